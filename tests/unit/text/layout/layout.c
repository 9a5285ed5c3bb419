/* SPDX-License-Identifier: MIT */
#include "text/examples.h"

static void test_wrapping(void **state)
{
	static const struct example examples[] = {
		{ "hello wide world", "hello wide|world" },
		{ "hello     world", "hello|world" },
		{ "  indented text", "  indented|text" },
		{ "0123456789 0123456789", "0123456789|0123456789" },
		{ "0123456789\nnext", "0123456789|next" },
		{ "0123456789     \nnext", "0123456789|next" },
		{ "hello 10\u00A0km", "hello|10 km" },
		{ "안녕 친구", "annyeong|chingu" },
		{ 0 },
	};

	check_examples(10, 2, ROM_A00, examples);
}

static void test_what_cannot_wrap_keeps_one_row(void **state)
{
	static const struct example examples[] = {
		{ "hello wide world\nnext", "hello wide|next" },
		{ "first\nhello wide world", "first|hello wide" },
		{ "one two three four five six", "one two th|" },
		{ "0123456789abcdefghijk", "0123456789|" },
		{ "hello wide world\n\n", "hello wide|world" },
		{ "\nhello wide world", "|hello wide" },
		{ 0 },
	};

	check_examples(10, 2, ROM_A00, examples);
}

static void test_spare_rows_go_to_the_first_line_that_can_use_them(void **state)
{
	static const struct example examples[] = {
		{ "hello wide world\nhello wide world", "hello wide|world|hello wide|world" },
		{ "hello wide world\nhello wide world\nend", "hello wide|world|hello wide|end" },
		{ "one two three four five six\nhello wide world\nend",
		  "one two th|hello wide|world|end" },
		{ 0 },
	};

	check_examples(10, 4, ROM_A00, examples);
}

static void test_a_wide_word_uses_free_rows(void **state)
{
	static const struct example two_rows[] = {
		{ "Temperature", "Temperat|ure" },
		{ "Temperature 21", "Temperat|ure 21" },
		{ "a Temperature", "a Temper|ature" },
		{ " Temperature", " Tempera|ture" },
		{ "Temperature\n21", "Temperat|21" },
		{ "one two Humidity", "one two|Humidity" },
		{ 0 },
	};
	static const struct example four_rows[] = {
		{ "Set Temperature", "Set|Temperat|ure|" },
		{ "0123456789abcdefghijklmnopqrstuv", "01234567|89abcdef|ghijklmn|opqrstuv" },
		{ "0123456789abcdefghijklmnopqrstuvw", "01234567|||" },
		{ 0 },
	};

	check_examples(8, 2, ROM_A00, two_rows);
	check_examples(8, 4, ROM_A00, four_rows);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_wrapping),
		cmocka_unit_test(test_what_cannot_wrap_keeps_one_row),
		cmocka_unit_test(test_spare_rows_go_to_the_first_line_that_can_use_them),
		cmocka_unit_test(test_a_wide_word_uses_free_rows),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
