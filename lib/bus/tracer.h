/* SPDX-License-Identifier: MIT */
/* Records the level of each named line as a VCD file. */
#pragma once

#include "board/board.h"
#include "util/nsec.h"

struct tracer;

/* The trace's time counts from @now. Only its owner may read the file, as it shows key presses. */
int tracer_create(struct tracer **ret, const char *path, const struct board *board, nsec_t now);
void tracer_destroy(struct tracer *tracer, nsec_t now);

/* @value was read from @reg if @input is set, and otherwise stored. */
void tracer_record(struct tracer *tracer, const struct board_register *reg, uint64_t value,
		   bool input, nsec_t time);
void tracer_flush(struct tracer *tracer);
