/* SPDX-License-Identifier: MIT */
/* A client's string becomes cells. */
#pragma once

#include "lcdproc/model/charset.h"
#include "lcdproc/model/limit.h"
#include "util/utf8.h"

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

/* Reads what utf8_encode() wrote, or printable ASCII. Much faster than text_decode(). */
void text_load(struct text *text, const char *string);
