/* SPDX-License-Identifier: MIT */
/* Bytes become cells and control characters, by way of the decoder, escapes and graphemes. */
#pragma once

#include "text/decode/decoder.h"
#include "text/decode/escape.h"
#include "text/decode/grapheme.h"

/* All zero at the start of a text. Its bytes go to decoder_feed(). */
struct lexer {
	struct decoder decoder;
	struct escape escape;
	struct grapheme grapheme;
};

enum lexeme_kind {
	/* The bytes are used up. */
	LEXEME_NONE,
	LEXEME_ASCII,
	LEXEME_EDIT,
	LEXEME_CONTROL,
};

union lexeme {
	/* A run of printable characters, each its own cell. It lasts until the next lexeme. */
	struct {
		const uint8_t *text;
		size_t length;
	} ascii;
	struct edit edit;
	/* Backspace, tab, line feed, form feed or carriage return. */
	char control;
};

enum lexeme_kind lexer_next(struct lexer *lexer, union lexeme *ret);
