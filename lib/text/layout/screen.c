/* SPDX-License-Identifier: MIT */
#include "text/layout/screen.h"

#include <string.h>
#include <utf8proc.h>

#include "text/layout/screen-private.h"
#include "util/util.h"

struct screen *screen_create(unsigned columns, unsigned rows)
{
	struct screen *screen = calloc(1, sizeof(*screen));

	if (!screen)
		return NULL;

	screen->page.columns = columns;
	screen->page.rows = rows;
	return screen;
}

void screen_destroy(struct screen *screen)
{
	free(screen);
}

void screen_clear(struct screen *screen)
{
	screen->page.line_count = 0;
	screen->revision++;
}

static struct line *line_at(struct screen *screen, unsigned number)
{
	return &screen->page.lines[page_index(&screen->page, number)];
}

struct line *screen_add_line(struct screen *screen)
{
	struct line *line;

	if (screen->page.line_count < screen->page.rows)
		screen->page.line_count++;
	else
		screen->page.first_line = page_index(&screen->page, 1);

	line = line_at(screen, screen->page.line_count - 1);
	line_clear(line);
	return line;
}

static void set_from_span(struct line *line, const struct span *span)
{
	if (line->cells != span->cells)
		memmove(line->cells, span->cells, span->length * sizeof(line->cells[0]));
	line_clear(line);
	line->length = span->length;
	line->anchors = span->anchors;
}

/* Makes each row a line of its own, so that changing @row cannot move the others. */
static struct line *edit_row(struct screen *screen, unsigned row)
{
	struct layout layout;

	/* No row comes from a line below it, so going upwards overwrites nothing still needed. */
	layout_page(&screen->page, &layout);
	for (unsigned i = layout.count; i-- > 0;)
		set_from_span(line_at(screen, i), &layout.rows[i]);

	screen->page.line_count = layout.count;
	while (screen->page.line_count <= row)
		screen_add_line(screen);
	screen->revision++;
	return line_at(screen, row);
}

size_t screen_measure(const char *text, size_t size)
{
	struct line line;

	line_decode(&line, text, size);
	return line.length;
}

void screen_set_line(struct screen *screen, unsigned row, const char *text, size_t size)
{
	struct line *line = edit_row(screen, row);

	line_decode(line, text, size);
	line->length = MIN(line->length, SCREEN_LINE_MAX);
}

/* Columns mean nothing in a row that moves, so it keeps only its visible part. */
static void stop_scrolling(struct screen *screen, unsigned row)
{
	struct scroll scrolls[FRAME_ROWS_MAX];
	struct layout layout;
	struct span *span = &layout.rows[row];

	layout_page(&screen->page, &layout);
	memcpy(scrolls, screen->scrolls, sizeof(scrolls));
	scroll_follow(scrolls, &layout);

	span->cells += MIN(scrolls[row].offset, span->length - screen->page.columns);
	span->length = screen->page.columns;
	set_from_span(line_at(screen, row), span);
}

static void overwrite(struct screen *screen, unsigned row, unsigned column, const uint32_t *cells,
		      size_t count)
{
	struct line *line;
	unsigned end;

	count = MIN(count, screen->page.columns - column);
	if (count == 0)
		return;

	line = edit_row(screen, row);
	if (line->length > screen->page.columns)
		stop_scrolling(screen, row);

	line_pad(line, column);
	line->position = column;
	line_write(line, cells, count);

	/* Anchor these cells, and whatever text comes next. */
	end = column + count;
	line->anchors &= ~(BIT64(end) - BIT64(column));
	line->anchors |= BIT64(column);
	while (end < line->length && line->cells[end] == ' ')
		end++;
	if (end < line->length)
		line->anchors |= BIT64(end);
}

void screen_put(struct screen *screen, unsigned row, unsigned column, const char *text, size_t size)
{
	struct line line;

	line_decode(&line, text, size);
	overwrite(screen, row, column, line.cells, line.length);
}

void screen_bar(struct screen *screen, unsigned row, unsigned column, unsigned width, unsigned dots)
{
	/* Saved screens hold these, so they must keep their meaning. */
	static const uint32_t by_dots[PATTERN_COLUMNS + 1] = { ' ', U'▎', U'▍', U'▋', U'▊', U'█' };
	uint32_t cells[FRAME_COLUMNS_MAX];

	width = MIN(width, FRAME_COLUMNS_MAX);
	for (unsigned i = 0; i < width; i++) {
		unsigned lit = MIN(dots, PATTERN_COLUMNS);

		cells[i] = by_dots[lit];
		dots -= lit;
	}
	overwrite(screen, row, column, cells, width);
}

void screen_write_row(const struct screen *screen, unsigned row, FILE *file)
{
	struct layout layout;

	layout_page(&screen->page, &layout);
	for (unsigned i = 0; i < layout.rows[row].length; i++) {
		uint8_t bytes[4];

		fwrite(bytes, 1, utf8proc_encode_char(layout.rows[row].cells[i], bytes), file);
	}
}
