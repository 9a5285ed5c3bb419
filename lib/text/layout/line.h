/* SPDX-License-Identifier: MIT */
/* One line of text, a character to a cell, and the place where writing goes on. */
#pragma once

#include <stddef.h>

#include "text/font/cells.h"
#include "text/font/frame.h"

struct line {
	/* These count on past SCREEN_LINE_MAX, where cells are no longer kept. */
	size_t length;
	size_t position;
	/* Bit n: what is at column n was put there, and must not be pushed along. */
	uint64_t anchors;
	/* Plain text, which may take several rows. */
	bool wraps;
	uint32_t cells[SCREEN_LINE_MAX];
};

void line_clear(struct line *line);

/* Overwrites from the position onwards. */
void line_write(struct line *line, const uint32_t *cells, size_t count);
void line_write_ascii(struct line *line, const uint8_t *text, size_t count);

/* Takes back the @count cells before the position. */
void line_erase(struct line *line, size_t count);

void line_tab(struct line *line);
void line_backspace(struct line *line);

/* Adds spaces until the line is at least @length long. */
void line_pad(struct line *line, size_t length);

/* Replaces the line with a whole text, less its CRs, LFs and form feeds. */
void line_decode(struct line *line, const char *text, size_t size);
