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
	_cleanup_rig_ struct rig rig = rig_make(10, 2);

	rig_print(&rig, "old\ntext");
	assert_false(rig_feed(&rig, ""));
	assert_false(rig_feed(&rig, "\xEF\xBB\xBF\033[0m\r\a"));
	assert_string_equal(rig_read(&rig), "old|text");
	assert_true(rig_feed(&rig, "new"));
	assert_string_equal(rig_read(&rig), "new|");
}

static void test_an_unfinished_character_waits_for_the_end(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(10, 1);

	rig_feed(&rig, "caf\xE9");
	assert_string_equal(rig_read(&rig), "caf");
	assert_true(stream_end(rig.stream));
	assert_string_equal(rig_read(&rig), "café");
	assert_false(stream_end(rig.stream));
}

static void test_another_encoding_may_follow_the_end(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(10, 2);
	static const char utf16[] = "\xFF\xFEh\0\xE9\0\r\0\n\0";

	for (size_t i = 0; i < sizeof(utf16) - 1; i++)
		stream_feed(rig.stream, &utf16[i], 1);
	stream_end(rig.stream);
	rig_feed(&rig, "für");
	assert_string_equal(rig_read(&rig), "hé|für");
}

static void test_a_stream_that_was_interrupted_starts_a_new_line(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(10, 4);

	rig_feed(&rig, "one");
	rig_print(&rig, "other");
	rig_feed(&rig, "two");
	assert_string_equal(rig_read(&rig), "other|two||");

	rig_put(&rig, 0, 0, "O");
	rig_feed(&rig, "\nthree");
	assert_string_equal(rig_read(&rig), "Other|two|three|");

	screen_clear(rig.screen);
	rig_feed(&rig, "\u0301\b\rfour");
	assert_string_equal(rig_read(&rig), "four|||");
}

static void test_an_overlong_line_continues_as_a_new_one(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(4, 2);

	for (unsigned i = 0; i < SCREEN_LINE_MAX - 1; i++)
		rig_feed(&rig, "x");
	rig_feed(&rig, "e\u0301");
	assert_string_equal(rig_read(&rig), "xxxx|");
	rig_feed(&rig, "end");
	assert_string_equal(rig_read(&rig), "xxxx|end");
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
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
