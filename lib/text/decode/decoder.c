/* SPDX-License-Identifier: MIT */
#include "text/decode/decoder.h"

#include <string.h>
#include <uchar.h>
#include <utf8proc.h>

#include "util/util.h"

#define BYTE_ORDER_MARK 0xFEFF
#define REPLACEMENT_CHARACTER 0xFFFD
#define HIGH_SURROGATE 0xD800
#define LOW_SURROGATE 0xDC00
#define SURROGATE_MASK 0xFC00
/* No character has more bytes than this. */
#define CHARACTER_SIZE_MAX 4

static uint32_t from_windows_1252(uint8_t byte)
{
	/* The five holes must not become C1 controls: two of those would swallow what follows. */
	static const char16_t from_0x80[] = u"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";

	return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/* Whether all of @bytes could be the start of one UTF-8 character. */
static bool is_utf8_fragment(const uint8_t *bytes, size_t size)
{
	if (bytes[0] < 0xC2 || bytes[0] > 0xF4 ||
	    size > 1U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0))
		return false;
	for (size_t i = 1; i < size; i++)
		if ((bytes[i] & 0xC0) != 0x80)
			return false;
	return true;
}

/* These read one character, and return its size, or 0 to wait for more bytes. */
static size_t read_utf8(const struct decoder *decoder, const uint8_t *bytes, size_t size,
			uint32_t *ret)
{
	utf8proc_ssize_t used = utf8proc_iterate(bytes, size, (int32_t *)ret);

	if (used > 0)
		return used;
	*ret = from_windows_1252(bytes[0]);
	return decoder->input_is_last || !is_utf8_fragment(bytes, size);
}

static uint32_t utf16_unit(const struct decoder *decoder, const uint8_t *pair)
{
	return decoder->encoding == ENCODING_UTF16_BE ? pair[0] << 8 | pair[1]
						      : pair[1] << 8 | pair[0];
}

static size_t read_utf16(const struct decoder *decoder, const uint8_t *bytes, size_t size,
			 uint32_t *ret)
{
	uint32_t unit = size < 2 ? 0 : utf16_unit(decoder, bytes);
	bool is_high = (unit & SURROGATE_MASK) == HIGH_SURROGATE;

	*ret = REPLACEMENT_CHARACTER;
	if (size < (is_high ? 4 : 2))
		return decoder->input_is_last ? size : 0;

	if (is_high && (utf16_unit(decoder, bytes + 2) & SURROGATE_MASK) == LOW_SURROGATE) {
		*ret = 0x10000 + ((unit - HIGH_SURROGATE) << 10) + utf16_unit(decoder, bytes + 2) -
		       LOW_SURROGATE;
		return 4;
	}
	if (utf8proc_codepoint_valid(unit))
		*ret = unit;
	return 2;
}

static size_t read_character(struct decoder *decoder, uint32_t *ret)
{
	const uint8_t *bytes = decoder->bytes + decoder->next;
	size_t size = decoder->count - decoder->next;

	if (size == 0)
		return 0;
	if (decoder->encoding == ENCODING_UNKNOWN) {
		if (size == 1 && bytes[0] >= 0xFE && !decoder->input_is_last)
			return 0;
		decoder->encoding = ENCODING_UTF8;
		if (size > 1 && bytes[0] >= 0xFE && (bytes[0] ^ bytes[1]) == 1)
			decoder->encoding =
				bytes[0] == 0xFF ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
	}
	if (decoder->encoding == ENCODING_UTF8)
		return read_utf8(decoder, bytes, size, ret);
	return read_utf16(decoder, bytes, size, ret);
}

static void refill(struct decoder *decoder)
{
	size_t kept = decoder->count - decoder->next;
	size_t added = MIN(decoder->input_size, sizeof(decoder->bytes) - kept);

	memmove(decoder->bytes, decoder->bytes + decoder->next, kept);
	memcpy(decoder->bytes + kept, decoder->input, added);
	decoder->next = 0;
	decoder->count = kept + added;
	decoder->input += added;
	decoder->input_size -= added;
}

void decoder_feed(struct decoder *decoder, const void *bytes, size_t size, bool last)
{
	decoder->input = bytes;
	decoder->input_size = size;
	decoder->input_is_last = last;
}

uint32_t decoder_next(struct decoder *decoder)
{
	uint32_t character;
	size_t used;

	if (decoder->input_size > 0 && decoder->count - decoder->next < CHARACTER_SIZE_MAX)
		refill(decoder);
	used = read_character(decoder, &character);
	decoder->next += used;
	if (used > 0)
		return character;

	if (decoder->input_is_last)
		decoder->encoding = ENCODING_UNKNOWN;
	return DECODER_EMPTY;
}

char *decoder_to_utf8(const void *bytes, size_t size, size_t *ret_size)
{
	struct decoder decoder = { 0 };
	uint32_t character;
	size_t length = 0;
	/* At worst, each byte is a character that takes three. */
	uint8_t *text = reallocarray(NULL, size + 1, 3);

	if (!text)
		return NULL;

	decoder_feed(&decoder, bytes, size, true);
	while ((character = decoder_next(&decoder)) != DECODER_EMPTY)
		if (length > 0 || character != BYTE_ORDER_MARK)
			length += utf8proc_encode_char(character, text + length);

	text[length] = '\0';
	if (ret_size)
		*ret_size = length;
	return (char *)text;
}
