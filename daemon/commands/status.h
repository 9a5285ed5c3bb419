/* SPDX-License-Identifier: MIT */
/* The JSON of the "status" request. */
#pragma once

#include "core/engine.h"

/* The counters that only the server knows. */
struct traffic {
	uint64_t text_bytes, requests;
	unsigned clients;
};

/* One allocated line. NULL: no memory. */
char *status_format(const struct engine *engine, const struct traffic *traffic);
