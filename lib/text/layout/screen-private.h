/* SPDX-License-Identifier: MIT */
/* The inside of a screen, for the rest of lib/text. */
#pragma once

#include "text/layout/line.h"
#include "text/layout/scroll.h"

struct screen {
	unsigned columns;
	unsigned rows;
	/* Counts changes, so that a stream can tell whether the last line is still its own. */
	uint64_t revision;
	/* A ring of at most @rows lines. */
	unsigned first_line;
	unsigned line_count;
	struct line lines[FRAME_ROWS_MAX];
	struct scroll scrolls[FRAME_ROWS_MAX];
};

/* Where in the ring the @number-th line from the top is. */
static inline unsigned screen_line_index(const struct screen *screen, unsigned number)
{
	return (screen->first_line + number) % FRAME_ROWS_MAX;
}

/* Adds an empty line at the bottom. If the screen is full, the top line goes. */
struct line *screen_add_line(struct screen *screen);
