/* SPDX-License-Identifier: MIT */
/* Lines become rows. */
#pragma once

#include "text/layout/page.h"

/* The part of a line that a row has, less trailing spaces. It may be wider than the row. */
struct span {
	/* The number of the line that the cells are from. */
	unsigned line;
	const uint32_t *cells;
	unsigned length;
	bool centered;
	bool continues_word;
	uint64_t anchors;
};

struct layout {
	/* Rows from @count on have no line, and are empty. */
	struct span rows[FRAME_ROWS_MAX];
	unsigned count;
};

/* The result points into @page, and holds until that changes. */
void layout_page(const struct page *page, struct layout *ret);

/* Makes each row a line of its own that does not wrap, so that a change to one moves no other. */
void layout_freeze(struct page *page);

/* The length of @cells without their trailing spaces. */
unsigned layout_trim(const uint32_t *cells, unsigned length);
