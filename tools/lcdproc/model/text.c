/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/text.h"

#include <utf8proc.h>

#include "lcdproc/model/charset.h"
#include "lcdproc/render/shape.h"
#include "text/decode/grapheme.h"

static uint32_t text_substitute(uint32_t character)
{
	/* Clients count one cell for a control character when they lay out a row. */
	if (utf8proc_category((int32_t)character) == UTF8PROC_CATEGORY_CC)
		return ' ';
	/* These would show the bridge's own shapes. */
	if (character >= GLYPH_FIRST && character <= GLYPH_LAST)
		return '?';
	return character;
}

/* Characters are spelled out here, so that the daemon does not add cells that shift the row. */
void text_decode(struct text *text, const char *string)
{
	struct grapheme grapheme = { 0 };

	text->length = 0;
	while (*string != '\0' && text->length <= LIMIT_LINE - CELLS_MAX) {
		uint32_t character;
		struct edit edit;

		string += charset_read(string, &character);
		if (!grapheme_feed(&grapheme, text_substitute(character), &edit))
			continue;

		text->length -= (int)edit.erase;
		for (unsigned i = 0; i < edit.cells.count; i++)
			text->cells[text->length++] = edit.cells.characters[i];
	}
}

void text_encode(char *string, const uint32_t *cells, int count)
{
	for (int i = 0; i < count; i++)
		string += utf8proc_encode_char((int32_t)cells[i], (uint8_t *)string);
	*string = '\0';
}
