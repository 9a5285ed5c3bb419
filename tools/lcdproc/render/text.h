/* SPDX-License-Identifier: MIT */
/* A client's bytes, UTF-8 or Latin-1, become cells. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "lcdproc/model/limit.h"

#define UTF8_SIZE_MAX 4

/* Each is a character that the daemon shows in exactly one cell. */
struct text {
	int length;
	uint32_t cells[LIMIT_LINE];
};

/* How many bytes the first character of @string has. */
size_t text_character_size(const char *string);

void text_decode(struct text *text, const char *string);

/* Writes @count cells as UTF-8. @string needs room for UTF8_SIZE_MAX bytes each, and a NUL. */
void text_encode(char *string, const uint32_t *cells, int count);
