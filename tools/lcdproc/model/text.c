/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/text.h"

#include <utf8proc.h>

#include "text/decode/grapheme.h"

static uint32_t text_substitute(uint32_t character)
{
	/* What LCDd shows on an HD44780 for these bytes. */
	if (character == BLOCK_CONTROL)
		return FULL_BLOCK;
	if (character == 0x1A)
		return U'→';
	if (character == 0x1B || character == 0x7F)
		return U'←';

	/* Clients count one cell for a control character when they lay out a row. */
	if (utf8proc_category((int32_t)character) == UTF8PROC_CATEGORY_CC)
		return ' ';
	/* On the bridge's layer, these characters would show pieces of big numbers. */
	if (character >= GLYPH_FIRST && character <= GLYPH_LAST)
		return '?';
	return character;
}

/* Characters are spelled out here, so that the daemon does not add cells that shift the row. */
void text_decode(struct text *text, const struct lcdproc_charset *charset, const char *string)
{
	char utf8[CHARSET_UTF8_SIZE(LIMIT_LINE)];
	struct grapheme grapheme = { 0 };

	lcdproc_charset_convert(charset, string, utf8);
	string = utf8;

	text->length = 0;
	while (*string != '\0' && text->length <= LIMIT_LINE - CELLS_MAX) {
		struct edit edit;

		if (!grapheme_feed(&grapheme, text_substitute(utf8_next(&string)), &edit))
			continue;

		text->length -= (int)edit.erase;
		for (unsigned i = 0; i < edit.cells.count; i++)
			text->cells[text->length++] = edit.cells.characters[i];
	}
}

void text_load(struct text *text, const char *string)
{
	for (text->length = 0; *string != '\0' && text->length < LIMIT_LINE; text->length++)
		text->cells[text->length] = utf8_next(&string);
}
