/* SPDX-License-Identifier: MIT */
/*
 * One contact's samples become a steady state. With a debounce time of 4 ms:
 *
 *	sample   0 1 0 1 1 1 1 1 1 1 0 1 0 0 0 0 0
 *	counter  . . . . . . D . . . . . . . . U .
 *	wait     . . . . . D . . . . . . . . U . .
 *	eager    . D . . . . . . . . U . . . . . .
 */
#pragma once

#include "board/board.h"
#include "util/nsec.h"

struct debounce {
	bool down;
	/* Counter: for how many milliseconds the samples have, on balance, differed from @down. */
	uint8_t count;
	nsec_t counted_at;
	/* Wait and eager: samples before this time are ignored; 0 at rest. */
	nsec_t until;
};

/* The sample was read between @from and @to, which a stall can put far apart. */
void debounce_sample(struct debounce *debounce, enum debounce_method method, unsigned time_ms,
		     bool closed, nsec_t from, nsec_t to);

static inline bool debounce_is_moving(const struct debounce *debounce)
{
	return debounce->count > 0 || debounce->until > 0;
}
