/* SPDX-License-Identifier: MIT */
/* The encoding of the clients' strings. LCDproc's protocol has no way to name one. */
#pragma once

#include "text/decode/charset.h"

/* LCDd shows the byte FF as a full block. Converted text has this control character for it. */
#define BLOCK_CONTROL 0x01

/* How to read a string that is not UTF-8. Zeroed, it is Windows-1252. */
struct lcdproc_charset {
	struct charset *legacy;
	/* Bytes are codes of the LCD's character ROM. */
	bool rom;
	/* The byte FF is needed as a letter, such as the я of CP1251. */
	bool ff_is_letter;
};

/* One character in the client's own encoding, so that values go back as they came. */
struct symbol {
	char bytes[CHARSET_CHARACTER_MAX + 1];
};

/* @name is "rom" or an iconv name. charset_strerror() explains a failure. */
int lcdproc_charset_init(struct lcdproc_charset *charset, const char *name);
void lcdproc_charset_finish(struct lcdproc_charset *charset);

/* @string has at most LIMIT_LINE bytes, and @ret has room for CHARSET_UTF8_SIZE(LIMIT_LINE). */
void lcdproc_charset_convert(const struct lcdproc_charset *charset, const char *string, char *ret);

/* Splits @string into at most @count characters, and returns how many there are. */
int lcdproc_charset_split(const struct lcdproc_charset *charset, const char *string,
			  struct symbol *ret, int count);
