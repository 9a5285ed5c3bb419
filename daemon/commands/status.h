/* SPDX-License-Identifier: MIT */
/* The JSON of the "status" request. */
#pragma once

#include <jansson.h>

#include "core/engine.h"

/* The counters that only the server knows. */
struct traffic {
	uint64_t text_bytes, requests;
	unsigned clients;
};

/* One allocated line. NULL: no memory. */
char *status_format(const struct engine *engine, const struct traffic *traffic);

/* Shared with status-virtual.c */
struct status_field {
	const char *name;
	json_t *value;
};

/* Takes over the values. @fields ends with an empty entry. */
json_t *status_object(const struct status_field *fields);
json_t *status_bytes(const uint8_t *bytes, size_t count);
json_t *status_cursor(struct lcd_cursor cursor);
json_t *status_virtual(const struct sim *sim);
