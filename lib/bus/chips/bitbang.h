/* SPDX-License-Identifier: MIT */
/* A serial link that the daemon makes itself, on a clock, a data line and perhaps a latch. */
#pragma once

#include "bus/regmap.h"

#define CHIP_FRAME_MAX 17

/* @writes bytes go out, and then @reads more come in after them. */
struct chip_frame {
	uint8_t bytes[CHIP_FRAME_MAX];
	uint8_t writes, reads;
};

/*
 * Each string is a list of moves:
 *
 *   C D L  raise the clock, the data or the latch; a change waits for the step after the last one
 *   c d l  lower it
 *   b      put the next bit on the data line, or let go of the line if the chip sends this bit
 *   ?      read the data line: the chip's bit, or after a byte its acknowledge
 *   w      wait one more step
 *
 * @begin must work from any levels, as a frame may have been cut short.
 */
struct bitbang_protocol {
	const char *begin, *bit, *after_byte, *end;
	bool msb_first;
};

struct bitbang {
	const struct bitbang_protocol *protocol;
	const struct board_register *reg;
	uint64_t registers;
	bool high[CHIP_LINES];
	/* No line may change before this. */
	nsec_t free_at;

	/* The next move, or NULL between frames; and how many strings of the frame are done. */
	const char *move;
	unsigned strings;
	bool unanswered, cut_short;
};

void bitbang_init(struct bitbang *link, const struct bitbang_protocol *protocol,
		  const struct board_register *reg);

/*
 * Works on @frame until @until, or until a wait is long enough to sleep through. -EINPROGRESS: call
 * again at link->free_at. -ENXIO: no acknowledge. -ENOLINK: the lines' register is down.
 */
int bitbang_send(struct bitbang *link, struct regmap *regmap, struct chip_frame *frame,
		 nsec_t until);
