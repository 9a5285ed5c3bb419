/* SPDX-License-Identifier: MIT */
/* A client's string becomes cells. */
#pragma once

#include "lcdproc/model/charset.h"
#include "lcdproc/model/limit.h"

/* Each is a character that the daemon shows in exactly one cell. */
struct text {
	int length;
	uint32_t cells[LIMIT_LINE];
};

void text_decode(struct text *text, const char *string);

/* Writes @count cells as UTF-8. @string needs room for UTF8_SIZE_MAX bytes each, and a NUL. */
void text_encode(char *string, const uint32_t *cells, int count);
