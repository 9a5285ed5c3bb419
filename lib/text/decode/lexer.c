/* SPDX-License-Identifier: MIT */
#include "text/decode/lexer.h"

#define LINE_SEPARATOR 0x2028
#define PARAGRAPH_SEPARATOR 0x2029

/* Most text is printable ASCII, which needs none of the three stages. */
static bool take_ascii(struct lexer *lexer, union lexeme *ret)
{
	struct decoder *decoder = &lexer->decoder;
	size_t end = decoder->next;

	if (decoder->encoding != ENCODING_UTF8 || lexer->escape.state != ESCAPE_NONE)
		return false;
	while (end < decoder->count && is_printable_ascii(decoder->bytes[end]))
		end++;
	if (end == decoder->next)
		return false;

	ret->ascii.text = decoder->bytes + decoder->next;
	ret->ascii.length = end - decoder->next;
	decoder->next = end;
	lexer->grapheme = grapheme_from_ascii(decoder->bytes[end - 1]);
	return true;
}

enum lexeme_kind lexer_next(struct lexer *lexer, union lexeme *ret)
{
	while (!take_ascii(lexer, ret)) {
		uint32_t character = decoder_next(&lexer->decoder);

		if (character == DECODER_EMPTY)
			return LEXEME_NONE;
		if (escape_swallows(&lexer->escape, character))
			continue;

		if (character == LINE_SEPARATOR || character == PARAGRAPH_SEPARATOR)
			character = '\n';
		if (character >= '\b' && character <= '\r' && character != '\v') {
			lexer->grapheme = (struct grapheme){ 0 };
			ret->control = (char)character;
			return LEXEME_CONTROL;
		}
		if (grapheme_feed(&lexer->grapheme, character, &ret->edit))
			return LEXEME_EDIT;
	}
	return LEXEME_ASCII;
}
