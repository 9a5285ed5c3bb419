/* SPDX-License-Identifier: MIT */
/* What a dialog wants on the LCD. Rows and columns count from 0. */
#pragma once

#include "text/font/frame.h"
#include "util/util.h"

/* Well within the limits of one request. Longer text is cut. */
#define PAGE_TEXT_MAX 512

struct dialog_page {
	unsigned columns, row_count;
	struct page_row {
		/* UTF-8. It scrolls if it is wider than the LCD. */
		char text[PAGE_TEXT_MAX + 1];
		/* Written over @text at a fixed column, however the daemon spells @text. */
		char overlay[FRAME_COLUMNS_MAX + 1];
		unsigned overlay_column;
	} rows[FRAME_ROWS_MAX];
	unsigned cursor_row, cursor_column;
	/* The cell under the cursor shows a character of a secret. */
	bool cursor_on_secret;
};

/* Appends @text to a row, with spaces for line breaks. Returns the row's width in cells. */
unsigned page_append(struct dialog_page *page, unsigned row, const char *text);

/* Drops characters from the end of a row until it is at most @width cells wide. */
void page_cut(struct dialog_page *page, unsigned row, unsigned width);
