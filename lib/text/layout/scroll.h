/* SPDX-License-Identifier: MIT */
/*
 * Sideways scrolling. It belongs to a row's text, not to the row or the request that set it, so it
 * goes on when the text is set again, changes a little, grows at its end, or moves up the screen.
 */
#pragma once

#include "text/layout/layout.h"
#include "util/nsec.h"

/* A text is recognised by this many cells at its start. */
#define SCROLL_SAMPLE_MAX 80

/* The scrolling of one row. It is all zero while the row stands still. */
struct scroll {
	/* The text that is moving: the low bits of its first cells, and its whole length. */
	uint16_t sample[SCROLL_SAMPLE_MAX];
	unsigned length;
	/* The index of the first visible cell. */
	unsigned offset;
	bool end_visible;
	nsec_t due;
	/* While the row is blank: until when the text may come back and go on. Otherwise 0. */
	nsec_t expires;
};

/* Moves each of @scrolls to the row that now has its text, or else stops it. */
void scroll_follow(struct scroll scrolls[FRAME_ROWS_MAX], const struct layout *layout,
		   unsigned columns, nsec_t now);

/* Takes a step if one is due: never more, so that a late frame skips no text. */
void scroll_step(struct scroll *scroll, nsec_t now);

/* Call after scroll_step() and drawing the row. Returns when the next step is due, or NEVER. */
nsec_t scroll_schedule(struct scroll *scroll, const struct span *span, bool end_visible,
		       nsec_t pause, nsec_t step, nsec_t now);
