/* SPDX-License-Identifier: MIT */
/* Bytes become cells and control functions, by way of the decoder, escapes and graphemes. */
#pragma once

#include "text/decode/decoder.h"
#include "text/decode/escape.h"
#include "text/decode/grapheme.h"
#include "text/font/rom.h"

/* What a board file says about text. */
struct lexer_options {
	const struct charset *charset;
	/* A character that the board file lists keeps one cell, and is never spelt out. */
	struct rom_map rom;
};

/* Feed a lexer by calling decoder_feed() on its decoder. */
struct lexer {
	const struct lexer_options *options;
	struct escape escape;
	struct grapheme grapheme;
	struct decoder decoder;
};

enum lexeme_kind {
	/* The bytes are used up. */
	LEXEME_NONE,
	LEXEME_ASCII,
	LEXEME_EDIT,
	LEXEME_SEQUENCE,
	/* The line is not UTF-8, and goes on in the legacy encoding. */
	LEXEME_NOT_UTF8,
};

union lexeme {
	/* A run of printable characters, each its own cell. It lasts until the next lexeme. */
	struct {
		const uint8_t *text;
		size_t length;
	} ascii;
	struct edit edit;
	/* An escape sequence, backspace, tab, line feed, form feed or carriage return. */
	struct sequence sequence;
};

/* @options must outlive the lexer. */
void lexer_init(struct lexer *lexer, const struct lexer_options *options);

enum lexeme_kind lexer_next(struct lexer *lexer, union lexeme *ret);

/* Call when the cursor has moved, so that no later edit takes back cells at the new place. */
static inline void lexer_end_grapheme(struct lexer *lexer)
{
	lexer->grapheme = (struct grapheme){ 0 };
}

/* As decoder_rewind(). On true, the caller takes back the cells of the line. */
bool lexer_rewind(struct lexer *lexer);
