/* SPDX-License-Identifier: MIT */
/* The inside of a screen, for the rest of lib/text. */
#pragma once

#include "text/layout/scroll.h"

struct screen {
	struct page page;
	/* Counts changes, so that a stream can tell whether the last line is still its own. */
	uint64_t revision;
	struct scroll scrolls[FRAME_ROWS_MAX];
};

/* Adds an empty line at the bottom. If the screen is full, the top line goes. */
struct line *screen_add_line(struct screen *screen);
