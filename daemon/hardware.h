/* SPDX-License-Identifier: MIT */
/* Picks what is behind the registers: mapped memory or the virtual board, traced or not. */
#pragma once

#include "options.h"
#include "system/memory.h"

struct hardware {
	struct bus *bus;
	/* NULL unless simulating, or tracing. */
	struct sim *sim;
	struct tracer *trace;
	struct memory memory;
};

/* @wiring is the virtual board's. Touches no register. Call hardware_close() in any case. */
int hardware_open(struct hardware *hardware, const struct options *options,
		  const struct board *board, const struct board *wiring);
void hardware_close(struct hardware *hardware);

void hardware_flush_trace(struct hardware *hardware);
