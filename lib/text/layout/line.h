/* SPDX-License-Identifier: MIT */
/* One line of text, a character to a cell. */
#pragma once

#include "text/decode/lexer.h"
#include "text/font/frame.h"

/* At the start of a whole text, U+2060 WORD JOINER stands for line.continues_word. */
#define LINE_WORD_JOINER "\u2060"

struct line {
	/* The length can pass SCREEN_LINE_MAX, though later cells are not kept. */
	size_t length;
	/* Bit n: a field starts at column n, and a spelling before it must not push it along. */
	uint64_t anchors;
	/* The line is plain text, and may take several rows. */
	bool wraps;
	bool centered;
	/* The line starts with the rest of a word that was broken in the row above. */
	bool continues_word;
	uint32_t cells[SCREEN_LINE_MAX];
};

/* The column that a tab at @column leads to. */
static inline size_t line_tab_stop(size_t column)
{
	return (column / 4 + 1) * 4;
}

void line_clear(struct line *line);

/* These overwrite from @column onwards, and fill a gap before it with spaces. */
void line_write(struct line *line, size_t column, const uint32_t *cells, size_t count);
void line_write_ascii(struct line *line, size_t column, const uint8_t *text, size_t count);
void line_fill(struct line *line, size_t column, uint32_t cell, size_t count);

/* Blanks the cells from @start up to @end. If no cells follow, the line gets shorter. */
void line_erase(struct line *line, size_t start, size_t end);

/* Moves the cells at and after @from to @to, which inserts spaces or deletes cells. */
void line_shift(struct line *line, size_t from, size_t to);

/* Replaces the line with the cells and tabs of a whole text. Returns false if it is not UTF-8. */
bool line_read(struct line *line, const struct lexer_options *options, const char *text,
	       size_t size);
