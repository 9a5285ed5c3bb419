/* SPDX-License-Identifier: MIT */
#include "text/layout/line.h"

#include "text/decode/decoder.h"
#include "text/decode/escape.h"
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

static void write_decoded(struct line *line, struct escape *escape, struct grapheme *grapheme,
			  const struct decoded *decoded)
{
	for (size_t i = 0; i < decoded->count; i++) {
		uint32_t character = decoded->characters[i];
		struct edit edit;

		if (escape_swallows(escape, character))
			continue;

		if (character == '\t') {
			line_tab(line);
			*grapheme = (struct grapheme){ 0 };
		} else if (character == '\b') {
			line_backspace(line);
			*grapheme = (struct grapheme){ 0 };
		} else if (grapheme_feed(grapheme, character, &edit)) {
			line_erase(line, edit.erase);
			line_write(line, edit.cells.characters, edit.cells.count);
		}
	}
}

void line_decode(struct line *line, const char *text, size_t size)
{
	struct decoder decoder = { 0 };
	struct escape escape = { 0 };
	struct grapheme grapheme = { 0 };
	struct decoded decoded;

	line_clear(line);
	for (size_t done = 0; done < size;) {
		done += decoder_feed(&decoder, text + done, size - done, &decoded);
		write_decoded(line, &escape, &grapheme, &decoded);
	}
	decoder_end(&decoder, &decoded);
	write_decoded(line, &escape, &grapheme, &decoded);
}
