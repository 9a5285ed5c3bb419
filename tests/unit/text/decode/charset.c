/* SPDX-License-Identifier: MIT */
#include "text/decode/charset.h"

#include <errno.h>

#include "text/decode/decoder.h"
#include "text/examples.h"

static void test_names(void **state)
{
	static const char *const unknown[] = { "KLINGON", "", " ", "//" };
	static const char *const unsuitable[] = { "UTF-16",	 "UTF-16LE",	"UTF-32",   "UTF-7",
						  "ISO-2022-JP", "ISO-2022-KR", "EBCDIC-US" };
	struct charset *charset = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(unknown); i++)
		assert_int_equal(charset_open(&charset, unknown[i]), -EINVAL);
	for (size_t i = 0; i < ARRAY_SIZE(unsuitable); i++)
		assert_int_equal(charset_open(&charset, unsuitable[i]), -ENOTSUP);
	assert_null(charset);
}

/* A whole string, a request and a stream of single bytes must all agree. */
static void check_line(const char *name, const char *sent, const char *utf8)
{
	_cleanup_fixture_ struct text_fixture expected = fixture_make(40, 1);
	_cleanup_fixture_ struct text_fixture f = fixture_make(40, 1);
	char text[CHARSET_UTF8_SIZE(40)];
	struct charset *charset;

	assert_int_equal(charset_open(&charset, name), 0);
	assert_int_equal(charset_to_utf8(charset, sent, strlen(sent), text), strlen(utf8));
	assert_string_equal(text, utf8);

	fixture_print(&expected, utf8);
	fixture_configure(&f, charset, NULL, 0);
	fixture_set_line(&f, 0, sent);
	assert_string_equal(fixture_read(&f), expected.text);
	for (const char *byte = sent; *byte; byte++)
		stream_feed(f.stream, byte, 1);
	stream_end(f.stream);
	assert_string_equal(fixture_read(&f), expected.text);
	assert_false(screen_guessed_encoding(f.screen));
	charset_close(charset);
}

static void test_legacy_lines(void **state)
{
	check_line("CP949", "\xBE\xC8\xB3\xE7", "안녕");
	check_line("CP949", "\x8C\x63!", "똠!");
	check_line("CP1251", "\xCF\xF0\xE8\xE2\xE5\xF2", "Привет");
	check_line("koi8-r", "\xF0\xD2\xC9\xD7\xC5\xD4", "Привет");
	check_line("SHIFT_JIS", "\x83\x5C\x83\x89 C:\\", "ソラ C:\\");
	check_line("GB18030", "\x81\x30\x89\x38x", "ßx");
	check_line("CP1258", "\xE0 \xE9", "à é");
	check_line("windows-1252", "It\x92s 5\x80", "It’s 5€");
	check_line("CP437", "21\xF8", "21°");
}

static void test_utf8_works_beside_them(void **state)
{
	check_line("CP949", "안녕 é", "안녕 é");
	check_line("CP1251", "Привет", "Привет");
	check_line("CP1251", "При\xD0", "При�");
}

static void test_a_line_that_only_starts_as_utf8(void **state)
{
	check_line("CP949", "\xC4\xA1\xBE\xC8", "치안");
	check_line("CP949", "a\t\xC4\xA1\t\033[1m\033[K\xBE\xC8", "a\t치\t\033[1m\033[K안");
	check_line("CP1251", "\xD0\xB8\xE2", "Рёв");
	check_line("CP1252", "\xC2\x9Bm\xE9!", "Â›mé!");
	check_line("CP1252", "\xEC\x95\x88\xE9!", "ì•ˆé!");
}

static void test_a_bad_byte_loses_nothing_else(void **state)
{
	check_line("CP949", "\xBE\xC8\xFF\xB3\xE7 \xBE", "안�녕 �");
	check_line("ISO-8859-2", "\xB3\x9Bok\x9Dok", "ł�ok�ok");
	check_line("UTF-8", "é\xE9 é", "é� é");
}

static void test_each_line_of_a_stream_is_decided_by_itself(void **state)
{
	static const struct example examples[] = {
		{ "é\nCAF\xC9\xBB \xE9\né", "é|CAFÉ» é|é" },
		{ "\xE9\ré", "é||" },
		{ "\xE9\fé", "é||" },
		{ "é\033[2;2H\xC9\xBB\xE9!", "é| É»é!|" },
		{ 0 },
	};

	check_examples(20, 3, ROM_A00, examples);
}

static void test_a_line_is_not_taken_back_from_another_writer(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 3);

	fixture_feed(&f, "é");
	fixture_set_line(&f, 1, "other");
	fixture_feed(&f, "\xE9!");
	assert_string_equal(fixture_read(&f), "é|other|é!");
}

static void test_only_the_start_of_a_line_is_kept(void **state)
{
	for (size_t size = DECODER_LINE_MAX; size <= DECODER_LINE_MAX + 1; size++) {
		char bytes[DECODER_LINE_MAX + 3] = "é";
		_cleanup_free_ char *text = NULL;

		memset(bytes + 2, 'x', size - 2);
		bytes[size] = '\x80';
		text = decoder_to_utf8_from(NULL, bytes, size + 1, NULL);
		assert_memory_equal(text, size == DECODER_LINE_MAX ? "Ã©" : "éxx", 4);
		assert_string_equal(text + strlen(text) - 4, "x€");
	}
}

static void test_a_guess_is_reported(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 1);
	_cleanup_fixture_ struct text_fixture by_request = fixture_make(10, 1);

	fixture_print(&f, "é При\xD0");
	assert_false(screen_guessed_encoding(f.screen));
	fixture_print(&f, "\xE9");
	assert_true(screen_guessed_encoding(f.screen));
	fixture_put(&by_request, 0, 0, "\xE9");
	assert_true(screen_guessed_encoding(by_request.screen));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_names),
		cmocka_unit_test(test_legacy_lines),
		cmocka_unit_test(test_utf8_works_beside_them),
		cmocka_unit_test(test_a_line_that_only_starts_as_utf8),
		cmocka_unit_test(test_a_bad_byte_loses_nothing_else),
		cmocka_unit_test(test_each_line_of_a_stream_is_decided_by_itself),
		cmocka_unit_test(test_a_line_is_not_taken_back_from_another_writer),
		cmocka_unit_test(test_only_the_start_of_a_line_is_kept),
		cmocka_unit_test(test_a_guess_is_reported),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
