/* SPDX-License-Identifier: MIT */
/* A client's string becomes cells. */
#pragma once

#include "lcdproc/model/charset.h"
#include "lcdproc/model/limit.h"

#define UTF8_SIZE_MAX 4
#define FULL_BLOCK 0x2588

/* The characters that show the daemon's glyphs. */
#define GLYPH_FIRST 0xE000
#define GLYPH_LAST 0xE0FF

/* Each is a character that the daemon shows in exactly one cell. */
struct text {
	int length;
	uint32_t cells[LIMIT_LINE];
};

/* Converts a string that a client sent. */
void text_decode(struct text *text, const struct lcdproc_charset *charset, const char *string);

/* Reads what text_encode() wrote, or printable ASCII. Much faster than text_decode(). */
void text_load(struct text *text, const char *string);

/* Writes @count cells as UTF-8. @string needs room for UTF8_SIZE_MAX bytes each, and a NUL. */
void text_encode(char *string, const uint32_t *cells, int count);
