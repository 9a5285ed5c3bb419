/* SPDX-License-Identifier: MIT */
/* A bus that passes everything on, and records the level of each named line as a VCD file. */
#pragma once

#include "bus/bus.h"

struct trace;

int trace_create(struct trace **ret, const char *path, const struct board *board,
		 struct bus *inner);
void trace_destroy(struct trace *trace);

struct bus *trace_bus(struct trace *trace);
void trace_flush(struct trace *trace);
