/* SPDX-License-Identifier: MIT */
/* Plain text, whole and in pieces. The first byte picks the LCD, the second the pieces' size. */
#include <string.h>

#include "fuzz.h"
#include "text/decode/decoder.h"

static void check_to_utf8(const struct charset *charset, const char *text, size_t size)
{
	size_t length;
	size_t length_again;
	_cleanup_free_ char *utf8 = decoder_to_utf8_from(charset, text, size, &length);
	_cleanup_free_ char *again = decoder_to_utf8_from(charset, utf8, length, &length_again);
	_cleanup_free_ char *line = malloc(CHARSET_UTF8_SIZE(size));

	if (length != length_again || memcmp(utf8, again, length + 1) != 0)
		expect_unbroken("decoded text is not plain UTF-8");
	if (line && !charset_is_utf8(line, charset_to_utf8(charset, text, size, line)))
		expect_unbroken("a converted line is not UTF-8");
}

static void check_split(uint8_t lcd, size_t piece, const char *text, size_t size)
{
	_cleanup_fixture_ struct text_fixture whole = fixture_pick(lcd);
	_cleanup_fixture_ struct text_fixture split = fixture_pick(lcd);

	stream_print(whole.screen, text, size);
	for (size_t done = 0; done < size; done += piece) {
		stream_feed(split.stream, text + done, MIN(piece, size - done));
		if (done < 8 * piece)
			expect_unbroken(fixture_check_frame(&split));
	}
	stream_end(split.stream);
	expect_unbroken(fixture_check_same(&whole, &split));
	expect_unbroken(fixture_check_saved_rows(&whole));
	check_to_utf8(whole.charset, text, size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size < 2)
		return 0;

	check_split(data[0], 1 + data[1] % 16, (const char *)data + 2, size - 2);
	return 0;
}
