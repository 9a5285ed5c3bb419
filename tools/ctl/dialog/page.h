/* SPDX-License-Identifier: MIT */
/* What a dialog wants on the LCD. Rows and columns count from 0. */
#pragma once

#include "text/layout/line.h"
#include "util/nsec.h"
#include "util/util.h"

/* Text with a character for each cell of the LCD, and '\n' where it had a line break. */
struct dialog_text {
	uint32_t *cells;
	size_t length;
};

struct dialog_page {
	unsigned columns, rows;
	/* How the daemon scrolls a wide row, which the dialog does alike. */
	nsec_t scroll_pause, scroll_step;
	/* The question scrolls from @opened_at on, and the answer from the last key on. */
	nsec_t now, opened_at, key_at;
	/* A key has been pressed. */
	bool started;

	/* When moving text needs the next drawing, or NEVER. */
	nsec_t next_at;
	/* A line with no anchors may be wider than the LCD; the daemon then scrolls it. */
	struct line lines[FRAME_ROWS_MAX];
	/* The first cell after the question, where the answer goes. */
	unsigned answer_row, answer_column;
	bool has_cursor;
	unsigned cursor_row, cursor_column;
};

/* The caller frees the cells. */
struct dialog_text dialog_text_read(const struct lexer_options *options, const char *utf8);

/* The columns that @text takes at most, which is when it must be spelt in plain letters. */
size_t dialog_text_width(struct dialog_text text);

/* Takes the first row off @rest: up to a line break, or the words that fit in @width. */
struct dialog_text dialog_text_wrap(struct dialog_text *rest, unsigned width);

/*
 * These draw at a fixed column. The first cuts what is wider than @width; the second scrolls it
 * from the time @since, and returns whether its end is out of view.
 */
void page_put(struct dialog_page *page, unsigned row, unsigned column, unsigned width,
	      struct dialog_text text);
bool page_put_scrolling(struct dialog_page *page, unsigned row, unsigned column, unsigned width,
			struct dialog_text text, nsec_t since);

/* How many periods have passed @since that time. The page is drawn again after the next. */
uint64_t page_count_periods(struct dialog_page *page, nsec_t since, nsec_t period);

/* Marks the last column of a row of a list that goes on. Returns the columns that are left. */
unsigned page_put_arrow(struct dialog_page *page, unsigned row, bool more_above, bool more_below);

/* Draws the question, and sets the place for an answer of @answer_width columns. */
void page_put_question(struct dialog_page *page, struct dialog_text question, size_t answer_width);

/* Draws the question, and as much of @answer as fits around its cell @cursor. */
void page_put_form(struct dialog_page *page, struct dialog_text question, struct dialog_text answer,
		   size_t cursor);

/* Writes ASCII into @cells, which must have room for it. */
struct dialog_text dialog_text_from_ascii(uint32_t *cells, const char *ascii);
