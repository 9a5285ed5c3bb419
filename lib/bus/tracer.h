/* SPDX-License-Identifier: MIT */
/* A bus that passes everything on, and records the level of each named line as a VCD file. */
#pragma once

#include "bus/bus.h"

struct tracer;

int tracer_create(struct tracer **ret, const char *path, const struct board *board,
		  struct bus *inner);
void tracer_destroy(struct tracer *trace);

struct bus *tracer_bus(struct tracer *trace);
void tracer_flush(struct tracer *trace);
