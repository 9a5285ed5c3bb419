/* SPDX-License-Identifier: MIT */
/* Lines become rows. */
#pragma once

#include "text/layout/line.h"

/* The lines of a screen, as a ring of at most @rows. */
struct page {
	unsigned columns;
	unsigned rows;
	unsigned first_line;
	unsigned line_count;
	struct line lines[FRAME_ROWS_MAX];
};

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

/* Where in the ring the @number-th line from the top is. */
static inline unsigned page_index(const struct page *page, unsigned number)
{
	return (page->first_line + number) % FRAME_ROWS_MAX;
}

/* The result points into @page, and holds until that changes. */
void layout_page(const struct page *page, struct layout *ret);

/* The length of @cells without their trailing spaces. */
unsigned layout_trim(const uint32_t *cells, unsigned length);
