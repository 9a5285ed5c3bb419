/* SPDX-License-Identifier: MIT */
#include "text/decode/decoder.h"

#include <uchar.h>
#include <utf8proc.h>

#include "util/util.h"

#define BYTE_ORDER_MARK 0xFEFF
#define REPLACEMENT_CHARACTER 0xFFFD
#define HIGH_SURROGATE 0xD800
#define LOW_SURROGATE 0xDC00
#define SURROGATE_MASK 0xFC00

static void emit(struct decoded *out, uint32_t character)
{
	out->characters[out->count++] = character;
}

static uint32_t from_windows_1252(uint8_t byte)
{
	/* The five holes must not become C1 controls: two of those would swallow what follows. */
	static const char16_t from_0x80[] = u"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";

	return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static void release_as_windows_1252(struct decoder *decoder, struct decoded *out)
{
	for (unsigned i = 0; i < decoder->held_count; i++)
		emit(out, from_windows_1252(decoder->held[i]));
	decoder->held_count = 0;
}

static bool utf8_continues(const struct decoder *decoder, uint8_t byte)
{
	if ((byte & 0xC0) != 0x80)
		return false;
	if (decoder->held_count > 1)
		return true;

	/* The second byte gives away overlong forms, surrogates and values past U+10FFFF. */
	switch (decoder->held[0]) {
	case 0xE0:
		return byte >= 0xA0;
	case 0xED:
		return byte < 0xA0;
	case 0xF0:
		return byte >= 0x90;
	case 0xF4:
		return byte < 0x90;
	default:
		return decoder->held[0] < 0xF4;
	}
}

static void utf8_continue(struct decoder *decoder, uint8_t byte, struct decoded *out)
{
	uint8_t lead = decoder->held[0];
	unsigned length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
	uint32_t character = lead & (0x7F >> length);

	decoder->held[decoder->held_count++] = byte;
	if (decoder->held_count < length)
		return;

	for (unsigned i = 1; i < length; i++)
		character = character << 6 | (decoder->held[i] & 0x3F);
	decoder->held_count = 0;
	emit(out, character);
}

static inline void feed_utf8(struct decoder *decoder, uint8_t byte, struct decoded *out)
{
	if (decoder->held_count > 0) {
		if (utf8_continues(decoder, byte)) {
			utf8_continue(decoder, byte, out);
			return;
		}
		release_as_windows_1252(decoder, out);
	}

	if (byte >= 0xC2 && byte <= 0xF4)
		decoder->held[decoder->held_count++] = byte;
	else
		emit(out, from_windows_1252(byte));
}

static uint32_t utf16_unit(const struct decoder *decoder, unsigned index)
{
	const uint8_t *pair = &decoder->held[2 * index];

	if (decoder->encoding == ENCODING_UTF16_BE)
		return pair[0] << 8 | pair[1];
	return pair[1] << 8 | pair[0];
}

static void feed_utf16(struct decoder *decoder, uint8_t byte, struct decoded *out)
{
	uint32_t unit;

	decoder->held[decoder->held_count++] = byte;
	if (decoder->held_count % 2 != 0)
		return;

	unit = utf16_unit(decoder, 0);
	if (decoder->held_count == 4) {
		uint32_t next = utf16_unit(decoder, 1);

		if ((next & SURROGATE_MASK) == LOW_SURROGATE) {
			emit(out, 0x10000 + ((unit - HIGH_SURROGATE) << 10) + next - LOW_SURROGATE);
			decoder->held_count = 0;
			return;
		}
		emit(out, REPLACEMENT_CHARACTER);
		decoder->held[0] = decoder->held[2];
		decoder->held[1] = decoder->held[3];
		decoder->held_count = 2;
		unit = next;
	}
	if ((unit & SURROGATE_MASK) == HIGH_SURROGATE)
		return;

	emit(out, (unit & SURROGATE_MASK) == LOW_SURROGATE ? REPLACEMENT_CHARACTER : unit);
	decoder->held_count = 0;
}

static void detect_encoding(struct decoder *decoder, uint8_t byte, struct decoded *out)
{
	bool could_be_mark = byte == 0xFE || byte == 0xFF;

	if (could_be_mark && decoder->held_count == 0) {
		decoder->held[decoder->held_count++] = byte;
	} else if (could_be_mark && byte != decoder->held[0]) {
		decoder->encoding = byte == 0xFE ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
		decoder->held_count = 0;
	} else {
		decoder->encoding = ENCODING_UTF8;
		feed_utf8(decoder, byte, out);
	}
}

size_t decoder_feed(struct decoder *decoder, const void *bytes, size_t size, struct decoded *ret)
{
	const uint8_t *input = bytes;

	/* No byte makes more than one character, but those held may do so too. */
	size = MIN(size, DECODER_BATCH - sizeof(decoder->held));
	ret->count = 0;

	for (size_t i = 0; i < size; i++) {
		if (decoder->encoding == ENCODING_UTF8)
			feed_utf8(decoder, input[i], ret);
		else if (decoder->encoding == ENCODING_UNKNOWN)
			detect_encoding(decoder, input[i], ret);
		else
			feed_utf16(decoder, input[i], ret);
	}
	return size;
}

void decoder_end(struct decoder *decoder, struct decoded *ret)
{
	ret->count = 0;
	if (decoder->encoding == ENCODING_UNKNOWN || decoder->encoding == ENCODING_UTF8)
		release_as_windows_1252(decoder, ret);
	else if (decoder->held_count > 0)
		emit(ret, REPLACEMENT_CHARACTER);
	*decoder = (struct decoder){ 0 };
}

static size_t append_utf8(uint8_t *text, size_t length, const struct decoded *decoded)
{
	for (size_t i = 0; i < decoded->count; i++)
		if (length > 0 || decoded->characters[i] != BYTE_ORDER_MARK)
			length += utf8proc_encode_char(decoded->characters[i], text + length);
	return length;
}

char *decoder_to_utf8(const void *bytes, size_t size, size_t *ret_size)
{
	struct decoder decoder = { 0 };
	struct decoded decoded;
	size_t length = 0;
	/* At worst, each byte is a character that takes three. */
	uint8_t *text = reallocarray(NULL, size + 1, 3);

	if (!text)
		return NULL;

	for (size_t done = 0; done < size;) {
		done += decoder_feed(&decoder, (const char *)bytes + done, size - done, &decoded);
		length = append_utf8(text, length, &decoded);
	}
	decoder_end(&decoder, &decoded);
	length = append_utf8(text, length, &decoded);

	text[length] = '\0';
	if (ret_size)
		*ret_size = length;
	return (char *)text;
}
