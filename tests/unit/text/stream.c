/* SPDX-License-Identifier: MIT */
#include "text/examples.h"

static void test_lines(void **state)
{
	static const struct example examples[] = {
		{ "a\nb", "a|b" },
		{ "a\nb\n", "a|b" },
		{ "a\r\nb\r\n", "a|b" },
		{ "a\r\r\nb", "a|b" },
		{ "a\u2028b", "a|b" },
		{ "a\nb\nc\nd\ne\nf\n", "e|f" },
		{ "\nb", "|b" },
		{ "a\n\nc", "|c" },
		{ "a\nb\n\n\n", "a|b" },
		{ "a\n\n\fb", "b|" },
		{ 0 },
	};

	check_examples(10, 2, ROM_A00, examples);
}

static void test_controls(void **state)
{
	static const struct example examples[] = {
		{ "a\nb\fc", "c|" },
		{ "a\nb\f", "|" },
		{ "top\n100%\r5%", "top|5%" },
		{ "100%\r", "100%|" },
		{ "a\tb\tc", "a   b   c|" },
		{ "abcd\te", "abcd    e|" },
		{ "é\t안\tx", "é   an  x|" },
		{ "abc\b\bX", "aXc|" },
		{ "abc\b", "abc|" },
		{ "a\n\b\bb", "a|b" },
		{ "abc\b\b\be\u0301", "ébc|" },
		{ "a\n\u0301", "a|?" },
		{ 0 },
	};

	check_examples(10, 2, ROM_A00, examples);
}

static void test_only_text_replaces_the_screen(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 2);

	fixture_print(&f, "old\ntext");
	assert_false(fixture_feed(&f, ""));
	assert_false(fixture_feed(&f, "\xEF\xBB\xBF\033[0m\r\a"));
	assert_string_equal(fixture_read(&f), "old|text");
	assert_true(fixture_feed(&f, "new"));
	assert_string_equal(fixture_read(&f), "new|");
}

static void test_an_unfinished_character_waits_for_the_end(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 1);

	fixture_feed(&f, "caf\xE9");
	assert_string_equal(fixture_read(&f), "caf");
	assert_true(stream_end(f.stream));
	assert_string_equal(fixture_read(&f), "café");
	assert_false(stream_end(f.stream));
}

static void test_another_encoding_may_follow_the_end(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 2);
	static const char utf16[] = "\xFF\xFEh\0\xE9\0\r\0\n\0";

	for (size_t i = 0; i < sizeof(utf16) - 1; i++)
		stream_feed(f.stream, &utf16[i], 1);
	stream_end(f.stream);
	fixture_feed(&f, "für");
	assert_string_equal(fixture_read(&f), "hé|für");
}

static void test_a_stream_that_was_interrupted_starts_a_new_line(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 4);

	fixture_feed(&f, "one");
	fixture_print(&f, "other");
	fixture_feed(&f, "two");
	assert_string_equal(fixture_read(&f), "other|two||");

	fixture_put(&f, 0, 0, "O");
	fixture_feed(&f, "\nthree");
	assert_string_equal(fixture_read(&f), "Other|two|three|");

	screen_clear(f.screen);
	fixture_feed(&f, "\u0301\b\rfour");
	assert_string_equal(fixture_read(&f), "four|||");
}

static void test_an_overlong_line_continues_as_a_new_one(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 2);

	for (unsigned i = 0; i < SCREEN_LINE_MAX - 1; i++)
		fixture_feed(&f, "x");
	fixture_feed(&f, "e\u0301");
	assert_string_equal(fixture_read(&f), "xxxx|");
	fixture_feed(&f, "end");
	assert_string_equal(fixture_read(&f), "xxxx|end");
}

static void test_an_unfinished_escape_does_not_outlive_the_end(void **state)
{
	static const char *const starts[] = { "a\033", "a\033[1", "a\033]0;title", "a\033Pdata" };

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		_cleanup_fixture_ struct text_fixture f = fixture_make(10, 1);

		fixture_feed(&f, starts[i]);
		stream_end(f.stream);
		fixture_feed(&f, "Hello");
		assert_string_equal(fixture_read(&f), "aHello");
	}
}

static void test_empty_lines_still_come_first_after_an_interruption(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 4);

	fixture_feed(&f, "one\n\n");
	fixture_set_line(&f, 1, "other");
	fixture_feed(&f, "two");
	assert_string_equal(fixture_read(&f), "one|other||two");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_lines),
		cmocka_unit_test(test_controls),
		cmocka_unit_test(test_only_text_replaces_the_screen),
		cmocka_unit_test(test_an_unfinished_character_waits_for_the_end),
		cmocka_unit_test(test_another_encoding_may_follow_the_end),
		cmocka_unit_test(test_a_stream_that_was_interrupted_starts_a_new_line),
		cmocka_unit_test(test_an_overlong_line_continues_as_a_new_one),
		cmocka_unit_test(test_an_unfinished_escape_does_not_outlive_the_end),
		cmocka_unit_test(test_empty_lines_still_come_first_after_an_interruption),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
