/* SPDX-License-Identifier: MIT */
/*
 * A rotary encoder. Its two lines change in turn, so each change is a step one way or the other.
 * A bouncing line steps forward and back again, which cancels out, so it needs no debounce time:
 *
 *	a        0 1 0 1 1 1 1 0 1 0 0 0
 *	b        0 0 0 0 1 0 1 1 1 1 0 0
 *	steps    0 1 0 1 2 1 2 3 2 3 4 0
 *	detent   . . . . . . . . . . D .
 */
#pragma once

#include "bus/regmap.h"

struct encoder {
	struct regmap *regmap;
	const struct board_encoder *config;
	/* Both lines as one signal, so that they are read at the same moment. */
	struct signal lines;
	uint64_t registers;

	/* Where the lines stand in their cycle of four, or -1 before the first reading. */
	int phase;
	/* The phase that was last read, or -1 if an edge has come since. */
	int last_reading;
	/* Since the last detent, and the way that the last one went: 1 or -1. */
	int steps, direction;
	nsec_t moved_at, next_at;
	/* A register has been down since @phase was read. */
	bool failed;
	bool stopped;
};

void encoder_init(struct encoder *encoder, struct regmap *regmap);

/* As contacts_wake(). */
void encoder_wake(struct encoder *encoder, uint64_t registers);

/* Returns the detents just passed: positive if line a changed first. Call again at @next_at. */
int encoder_step(struct encoder *encoder, nsec_t now);

/* Likewise, for a queued edge of register @reg. So a stall of the daemon loses no turn. */
int encoder_take_edge(struct encoder *encoder, unsigned reg, const struct edge *edge);

void encoder_stop(struct encoder *encoder);
