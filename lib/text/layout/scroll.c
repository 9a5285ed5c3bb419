/* SPDX-License-Identifier: MIT */
#include "text/layout/scroll.h"

#include <string.h>

#include "util/util.h"

/* FNV-1a, a cell at a time. */
static uint64_t hash_cells(const uint32_t *cells, unsigned length)
{
	uint64_t hash = UINT64_C(0xCBF29CE484222325);

	for (unsigned i = 0; i < length; i++)
		hash = (hash ^ cells[i]) * UINT64_C(0x100000001B3);
	return hash;
}

/* Moves @old to @scroll, if that is free and @span starts with the text of @old. */
static void adopt(struct scroll *scroll, struct scroll *old, const struct span *span)
{
	if (scroll->length > 0 || old->length == 0 || old->length > span->length || span->anchors ||
	    old->hash != hash_cells(span->cells, old->length))
		return;

	*scroll = *old;
	*old = (struct scroll){ 0 };
	if (scroll->length < span->length) {
		scroll->hash = hash_cells(span->cells, span->length);
		scroll->length = span->length;
		scroll->end_visible = false;
	}
}

void scroll_follow(struct scroll scrolls[FRAME_ROWS_MAX], const struct layout *layout)
{
	struct scroll old[FRAME_ROWS_MAX];

	memcpy(old, scrolls, sizeof(old));
	memset(scrolls, 0, sizeof(old));

	/* Text that stayed in its row comes first, so that a copy cannot take its position. */
	for (unsigned row = 0; row < layout->count; row++)
		adopt(&scrolls[row], &old[row], &layout->rows[row]);
	for (unsigned row = 0; row < layout->count; row++)
		for (unsigned from = 0; from < FRAME_ROWS_MAX; from++)
			adopt(&scrolls[row], &old[from], &layout->rows[row]);
}

void scroll_step(struct scroll *scroll, nsec_t now)
{
	if (scroll->length > 0 && now >= scroll->due)
		scroll->offset = scroll->end_visible ? 0 : scroll->offset + 1;
}

nsec_t scroll_schedule(struct scroll *scroll, const struct span *span, bool end_visible,
		       nsec_t pause, nsec_t step, nsec_t now)
{
	bool resting = scroll->offset == 0 || end_visible;
	nsec_t wait = resting ? MAX(pause, step) : step;

	if (scroll->offset == 0 && end_visible) {
		*scroll = (struct scroll){ 0 };
		return NEVER;
	}

	if (scroll->length == 0) {
		scroll->hash = hash_cells(span->cells, span->length);
		scroll->length = span->length;
		scroll->due = now + wait;
	} else if (now >= scroll->due) {
		/* A frame that is a little late keeps the rhythm; a very late one restarts it. */
		scroll->due = (now - scroll->due < wait / 2 ? scroll->due : now) + wait;
	}
	scroll->end_visible = end_visible;
	return scroll->due;
}
