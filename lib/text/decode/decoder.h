/* SPDX-License-Identifier: MIT */
/* Bytes become characters: UTF-8, UTF-16 after a byte-order mark, or else Windows-1252. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define DECODER_BATCH 256

enum encoding {
	ENCODING_UNKNOWN,
	ENCODING_UTF8,
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
};

/* All zero at the start of a text. */
struct decoder {
	enum encoding encoding;
	/* The bytes of an unfinished character. */
	uint8_t held[4];
	unsigned held_count;
};

struct decoded {
	uint32_t characters[DECODER_BATCH];
	size_t count;
};

/* Decodes one batch, and returns how many of the bytes it took. */
size_t decoder_feed(struct decoder *decoder, const void *bytes, size_t size, struct decoded *ret);

/* Gives up on an unfinished character, and makes ready for another text. */
void decoder_end(struct decoder *decoder, struct decoded *ret);

/* A whole text as allocated, NUL-terminated UTF-8 with no byte-order mark. NULL: no memory. */
char *decoder_to_utf8(const void *bytes, size_t size, size_t *ret_size);
