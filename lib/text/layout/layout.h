/* SPDX-License-Identifier: MIT */
/* Lines become rows. */
#pragma once

#include "text/font/frame.h"

struct screen;

/* The part of a line that a row has, less trailing spaces. It may be wider than the row. */
struct span {
	const uint32_t *cells;
	unsigned length;
	uint64_t anchors;
};

struct layout {
	/* Rows from @count on have no line, and are empty. */
	struct span rows[FRAME_ROWS_MAX];
	unsigned count;
};

/* The result points into @screen, and holds until that changes. */
void layout_screen(const struct screen *screen, struct layout *ret);

/* The length of @cells without their trailing spaces. */
unsigned layout_trim(const uint32_t *cells, unsigned length);
