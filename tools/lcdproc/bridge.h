/* SPDX-License-Identifier: MIT */
/* The event loop that joins the listener, the server and the panel. */
#pragma once

#include <stdint.h>

#include "lcdproc/key-names.h"

struct bridge_options {
	const char *runtime_dir; /* NULL for the usual one */
	const char *address;
	uint16_t port;
	struct key_names key_names;
};

/* Runs until SIGTERM or SIGINT. Logs its errors. */
int bridge_run(const struct bridge_options *options);
