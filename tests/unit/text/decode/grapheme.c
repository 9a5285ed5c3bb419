/* SPDX-License-Identifier: MIT */
#include "text/examples.h"

static void test_marks_compose(void **state)
{
	static const struct example examples[] = {
		{ "fu\u0308r", "für" },
		{ "Ło\u0301dz\u0301", "Łódź" },
		{ "и\u0306", "й" },
		{ "e\033[1m\u0301", "é" },
		{ "e\u0302\u0323 e\u0323\u0302 ệ", "e e e" },
		{ "q\u0301\u0302\u0303x", "qx" },
		{ "=\u0338", "!=" },
		{ "\u0301x", "?x" },
		{ 0 },
	};

	check_examples(20, 1, ROM_A00, examples);
}

static void test_a_grapheme_takes_one_cell(void **state)
{
	static const struct example examples[] = {
		{ "a👨\u200D👩\u200D👧b", "a?b" },
		{ "a👍🏽b", "a?b" },
		{ "🇸🇪🇩🇪🇫b", "???b" },
		{ "1\uFE0F\u20E3b", "1b" },
		{ "❤\uFE0Fb", "❤b" },
		{ "a\u200D👍", "a?" },
		{ 0 },
	};

	check_examples(20, 1, ROM_A00, examples);
}

static void test_invisible_characters_take_none(void **state)
{
	static const struct example examples[] = {
		{ "\uFEFFa\uFEFFb", "ab" },
		{ "a\001\002\a\v\016\177b", "ab" },
		{ "a\u00AD\u200B\u200E\u2060\u2066\u2069\uFE0F\U000E0041b", "ab" },
		{ "\u200D\uFE0F\u3164a", "a" },
		{ 0 },
	};

	check_examples(20, 1, ROM_A00, examples);
}

static void test_a_later_mark_amends_the_last_cell(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(20, 1);

	fixture_feed(&f, "cafe");
	assert_string_equal(fixture_read(&f), "cafe");
	assert_true(fixture_feed(&f, "\u0301"));
	assert_string_equal(fixture_read(&f), "café");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_marks_compose),
		cmocka_unit_test(test_a_grapheme_takes_one_cell),
		cmocka_unit_test(test_invisible_characters_take_none),
		cmocka_unit_test(test_a_later_mark_amends_the_last_cell),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
