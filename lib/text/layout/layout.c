/* SPDX-License-Identifier: MIT */
#include "text/layout/layout.h"

unsigned layout_trim(const uint32_t *cells, unsigned length)
{
	while (length > 0 && cells[length - 1] == ' ')
		length--;
	return length;
}

/* Breaks @rest at spaces. Returns how many rows that took, or 0 if @limit rows are too few. */
static unsigned wrap(struct span rest, unsigned columns, unsigned limit, struct span *rows)
{
	unsigned count = 0;

	while (rest.length > columns) {
		unsigned end = columns;
		unsigned length;

		while (end > 0 && rest.cells[end] != ' ')
			end--;
		length = layout_trim(rest.cells, end);
		if (length == 0 || count + 1 == limit)
			return 0;
		rows[count++] = (struct span){ rest.cells, length };

		while (rest.cells[end] == ' ')
			end++;
		rest.cells += end;
		rest.length -= end;
	}
	rows[count++] = rest;
	return count;
}

void layout_page(const struct page *page, struct layout *ret)
{
	*ret = (struct layout){ 0 };

	for (unsigned i = 0; i < page->line_count; i++) {
		const struct line *line = &page->lines[page_index(page, i)];
		struct span whole = { line->cells, layout_trim(line->cells, line->length),
				      line->anchors };
		unsigned lines_below = page->line_count - i - 1;
		unsigned limit = page->rows - ret->count - lines_below;
		struct span rows[FRAME_ROWS_MAX];
		unsigned count = line->wraps ? wrap(whole, page->columns, limit, rows) : 0;

		if (count == 0)
			ret->rows[ret->count++] = whole;
		for (unsigned row = 0; row < count; row++)
			ret->rows[ret->count++] = rows[row];
	}
}
