/* SPDX-License-Identifier: MIT */
/* Legacy encodings, for text that is not UTF-8. A NULL charset is Windows-1252. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define REPLACEMENT_CHARACTER 0xFFFD
/* No character has more bytes than this, in any encoding. */
#define CHARSET_CHARACTER_MAX 4
/* The room that @size bytes can need as UTF-8, with a NUL. */
#define CHARSET_UTF8_SIZE(size) (CHARSET_CHARACTER_MAX * (size) + 1)

struct charset;

/*
 * Takes any iconv name, and loads all that the conversion needs. Returns -EINVAL for an unknown
 * name, and -ENOTSUP for an encoding that changes the meaning of ASCII bytes, such as UTF-16.
 */
int charset_open(struct charset **ret, const char *name);
void charset_close(struct charset *charset);

/* An error of charset_open(), as words that follow the name. */
const char *charset_strerror(int error);

/*
 * Reads one character, which is REPLACEMENT_CHARACTER for a byte that has no meaning. Returns its
 * size, or 0 if it is unfinished and @more bytes may come.
 */
size_t charset_next(const struct charset *charset, const uint8_t *bytes, size_t size, bool more,
		    uint32_t *ret);

/* How many of @bytes are the start of a UTF-8 character without being all of it. */
size_t charset_utf8_fragment(const uint8_t *bytes, size_t size);

/* Whether a whole line is UTF-8. That includes UTF-8 whose last character was cut short. */
bool charset_is_utf8(const char *bytes, size_t size);

/* Converts a whole line, unless it is UTF-8. @ret has CHARSET_UTF8_SIZE(). Returns its length. */
size_t charset_to_utf8(const struct charset *charset, const char *bytes, size_t size, char *ret);
