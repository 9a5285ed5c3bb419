/* SPDX-License-Identifier: MIT */
/* Bytes become characters: UTF-8, UTF-16 after a byte-order mark, or else Windows-1252. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* From decoder_next(): the bytes are used up, or end in an unfinished character. */
#define DECODER_EMPTY UINT32_MAX

enum encoding {
	ENCODING_UNKNOWN,
	ENCODING_UTF8,
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
};

/* All zero at the start of a text. */
struct decoder {
	enum encoding encoding;
	/* What was fed, and is not yet in @bytes. */
	const uint8_t *input;
	size_t input_size;
	bool input_is_last;
	/* Those from @next to @count are still to be decoded. */
	size_t next, count;
	uint8_t bytes[256];
};

/*
 * Gives the decoder bytes, split anywhere. They must last until decoder_next() has returned
 * DECODER_EMPTY. After the @last of a text, another text may follow.
 */
void decoder_feed(struct decoder *decoder, const void *bytes, size_t size, bool last);

uint32_t decoder_next(struct decoder *decoder);

/* A whole text as allocated, NUL-terminated UTF-8 with no byte-order mark. NULL: no memory. */
char *decoder_to_utf8(const void *bytes, size_t size, size_t *ret_size);
