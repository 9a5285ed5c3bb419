/* SPDX-License-Identifier: MIT */
/* The event loop that joins the TCP clients, the model and the daemon. */
#pragma once

#include <stdint.h>

#include "lcdproc/key-names.h"
#include "lcdproc/model/charset.h"

struct bridge_options {
	const char *runtime_dir; /* NULL for the usual one */
	const char *address;
	uint16_t port;
	struct lcdproc_charset charset;
	struct key_names key_names;
};

/* Runs until SIGTERM or SIGINT. Logs its errors. */
int bridge_run(const struct bridge_options *options);
