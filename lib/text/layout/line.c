/* SPDX-License-Identifier: MIT */
#include "text/layout/line.h"

#include "text/decode/lexer.h"
#include "util/util.h"

#define TAB_WIDTH 4

void line_clear(struct line *line)
{
	line->length = 0;
	line->position = 0;
	line->anchors = 0;
	line->wraps = false;
}

void line_write(struct line *line, const uint32_t *cells, size_t count)
{
	for (size_t i = 0; i < count && line->position + i < SCREEN_LINE_MAX; i++)
		line->cells[line->position + i] = cells[i];
	line->position += count;
	line->length = MAX(line->length, line->position);
}

void line_write_ascii(struct line *line, const uint8_t *text, size_t count)
{
	for (size_t i = 0; i < count && line->position + i < SCREEN_LINE_MAX; i++)
		line->cells[line->position + i] = text[i];
	line->position += count;
	line->length = MAX(line->length, line->position);
}

static void blank(struct line *line, size_t start, size_t end)
{
	for (size_t i = start; i < MIN(end, SCREEN_LINE_MAX); i++)
		line->cells[i] = ' ';
}

void line_erase(struct line *line, size_t count)
{
	if (line->position == line->length)
		line->length -= count;
	else
		blank(line, line->position - count, line->position);
	line->position -= count;
}

void line_pad(struct line *line, size_t length)
{
	blank(line, line->length, length);
	line->length = MAX(line->length, length);
}

void line_tab(struct line *line)
{
	line->position += TAB_WIDTH - line->position % TAB_WIDTH;
	line_pad(line, line->position);
}

void line_backspace(struct line *line)
{
	if (line->position > 0)
		line->position--;
}

void line_decode(struct line *line, const char *text, size_t size)
{
	struct lexer lexer = { 0 };
	enum lexeme_kind kind;
	union lexeme lexeme;

	line_clear(line);
	decoder_feed(&lexer.decoder, text, size, true);
	while ((kind = lexer_next(&lexer, &lexeme)) != LEXEME_NONE) {
		if (kind == LEXEME_ASCII) {
			line_write_ascii(line, lexeme.ascii.text, lexeme.ascii.length);
		} else if (kind == LEXEME_EDIT) {
			line_erase(line, lexeme.edit.erase);
			line_write(line, lexeme.edit.cells.characters, lexeme.edit.cells.count);
		} else if (lexeme.control == '\t') {
			line_tab(line);
		} else if (lexeme.control == '\b') {
			line_backspace(line);
		}
	}
}
