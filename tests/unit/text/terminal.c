/* SPDX-License-Identifier: MIT */
#include "text/examples.h"

#define CSI "\033["
/* How curses starts, on a terminal of 24 rows and on one of 3. */
#define CURSES_24 CSI "?1049h" CSI "1;24r" CSI "H" CSI "2J"
#define CURSES_3 CSI "1;3r" CSI "H" CSI "J"

static void test_clear_and_home(void **state)
{
	static const struct example examples[] = {
		{ "CPU 10" CSI "2J" CSI "HCPU 11", "CPU 11||" },
		{ "a\nb" CSI "H" CSI "2J" CSI "3Jc", "c||" },
		{ "a\nb" CSI "H" CSI "Jc", "c||" },
		{ "a\nb\033cc", "c||" },
		{ "a\nb" CSI "2Jc", "| c|" },
		{ "a\nb" CSI "3J", "a|b|" },
		{ "one\ntwo\n" CSI "H1\n2\n", "1ne|2wo|" },
		{ "x" CSI "H" CSI "2Jhello wide world", "hello wide|world|" },
		{ "hello wide world" CSI "Hhello wide earth", "hello wide|earth|" },
		{ 0 },
	};

	check_examples(10, 3, ROM_A00, examples);
}

static void test_movement(void **state)
{
	static const struct example examples[] = {
		{ CSI "2;4Hx", "|   x|" },
		{ "abc" CSI ";2fx" CSI "3dy" CSI "6Gz", "axc||  y  z" },
		{ "abc" CSI "2Dx" CSI "Bx" CSI "2Cx" CSI "Ax", "axc   x|  x  x|" },
		{ "abc" CSI "2Ex" CSI "Fy", "abc|y|x" },
		{ "a\033Db\033Ec\033Md", "a| d|c" },
		{ "ab\0337\ncd\0338x" CSI "s\n" CSI "uy", "abxy|cd|" },
		{ "1\n2\n3\n" CSI "3A4\n5\n6\n", "4|5|6" },
		{ "abcd\r" CSI "Cx", "axcd||" },
		{ "e" CSI "C\u0301", "e ?||" },
		{ "hello wide world" CSI "2;1HW", "hello wide|World|" },
		{ CSI "2;1Hx" CSI "1;1Hhello wide world", "hello wide|x|" },
		{ 0 },
	};

	check_examples(10, 3, ROM_A00, examples);
}

static void test_the_cursor_stops_at_the_edges(void **state)
{
	static const struct example examples[] = {
		{ "a" CSI "99;99Hx", "a||         x" },
		{ "a" CSI "99B" CSI "99Cx", "a||         x" },
		{ "a\nb" CSI "99A" CSI "99Dx", "x|b|" },
		{ "a" CSI "0;0Hx", "x||" },
		{ "a" CSI "4294967298;1Hx", "a||x" },
		{ "0123456789" CSI "1;99Hx", "012345678x||" },
		{ "a\nb\nc\n" CSI "9;1Hx", "a|b|x" },
		{ 0 },
	};

	check_examples(10, 3, ROM_A00, examples);
}

static void test_erasing(void **state)
{
	static const struct example examples[] = {
		{ "abcde" CSI "3G" CSI "K", "ab||" },
		{ "abcde" CSI "3G" CSI "1K", "   de||" },
		{ "abcde" CSI "2Kx", "     x||" },
		{ "abcde" CSI "2G" CSI "2Xx", "ax de||" },
		{ "100%\r" CSI "K", "||" },
		{ "abc\ndef\nghi" CSI "2;2H" CSI "J", "abc|d|" },
		{ "abc\ndef\nghi" CSI "2;2H" CSI "1J", "|  f|ghi" },
		{ "hello " CSI "31m" CSI "Kwide" CSI "m" CSI "K world", "hello wide|world|" },
		{ 0 },
	};

	check_examples(10, 3, ROM_A00, examples);
}

static void test_all_else_vanishes(void **state)
{
	static const struct example examples[] = {
		{ "ab" CSI "?2J" CSI ">1D" CSI "1 D" CSI "1:2D\033OD\033#8c", "abc||" },
		{ "ab" CSI "S" CSI "T" CSI "L" CSI "M" CSI "3b" CSI "?1049l" CSI "rc", "abc||" },
		{ 0 },
	};

	check_examples(10, 3, ROM_A00, examples);
}

static void test_full_screen_programs(void **state)
{
	static const struct example examples[] = {
		{ CURSES_24 "19:21:41" CSI "24;80H" CSI "1;8H2" CSI "24;80H", "19:21:42||" },
		{ CURSES_24 "a" CSI "9;1Hbelow" CSI "7Ax" CSI "24;1H" CSI "?1049l\r", "a|     x|" },
		{ CURSES_24 "abc\rx", "xbc||" },
		{ CURSES_24 "hello wide world", "hello wide||" },
		{ CURSES_24 "0123456789" CSI "1;30Hx", "0123456789||" },
		{ CURSES_3 "-" CSI "4b|", "-----|||" },
		{ CURSES_3 "9 ok\r" CSI "@10", "10 ok||" },
		{ CURSES_3 "0123456789\r" CSI "2@" CSI "2P", "01234567||" },
		{ CURSES_3 "a\nb\nc\033Dd", "b|c| d" },
		{ CURSES_3 "10 ok\r" CSI "P9", "9 ok||" },
		{ CURSES_3 "a\nb\nc\n", "b|c|" },
		{ CURSES_3 "a\nb\nc" CSI "2d" CSI "M", "a|c|" },
		{ CURSES_3 "a\nb\nc" CSI "2d" CSI "L", "a||b" },
		{ CURSES_3 "a\nb\nc" CSI "2S", "c||" },
		{ CURSES_3 "a\nb\nc" CSI "T", "|a|b" },
		{ CURSES_3 "a\nb\nc" CSI "H\033Mx", "x|a|b" },
		{ CURSES_3 "a\nb\nc" CSI "2;3r" CSI "3;1H\nd", "a|c|d" },
		{ CURSES_24 "a" CSI "24;1H" CSI "?1049l\rnext", "a|next|" },
		{ CURSES_24 "a" CSI "H" CSI "J1\n2\n3\n4", "2|3|4" },
		{ 0 },
	};

	check_examples(10, 3, ROM_A00, examples);
}

/* The FIFO ends its text after each pause, and cannot tell whether the writer is still the same. */
static void test_full_screen_mode_lasts_over_a_pause_until_plain_text(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 2);

	fixture_feed(&f, CURSES_24 "10 s" CSI "24;80H");
	stream_end(f.stream);
	fixture_feed(&f, "\r" CSI "9dbelow" CSI "H2" CSI "24;80H");
	stream_end(f.stream);
	assert_string_equal(fixture_read(&f), "20 s|");
	fixture_feed(&f, "hello\n");
	assert_string_equal(fixture_read(&f), "20 s|hello");
}

static void test_a_move_alone_leaves_the_screen_of_others(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 2);

	fixture_print(&f, "old\ntext");
	assert_false(fixture_feed(&f, CSI "2;2H" CSI "K"));
	assert_string_equal(fixture_read(&f), "old|text");
	assert_true(fixture_feed(&f, "x"));
	assert_string_equal(fixture_read(&f), "| x");
	assert_true(fixture_feed(&f, CSI "2J"));
	assert_string_equal(fixture_read(&f), "|");
}

static void test_an_addressed_field_keeps_its_column(void **state)
{
	static const struct example examples[] = {
		{ "▁▂▃▄▅▆▇▏\n5€" CSI "2;8H42", "▁▂▃▄▅▆▇▏|5EUR   42" },
		{ 0 },
	};

	check_examples(10, 2, ROM_A00, examples);
}

static void test_requests_ignore_the_cursor(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 2);

	fixture_set_line(&f, 0, "top");
	fixture_set_line(&f, 1, "a" CSI "2J" CSI "Hb");
	assert_string_equal(fixture_read(&f), "top|ab");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_clear_and_home),
		cmocka_unit_test(test_movement),
		cmocka_unit_test(test_the_cursor_stops_at_the_edges),
		cmocka_unit_test(test_erasing),
		cmocka_unit_test(test_all_else_vanishes),
		cmocka_unit_test(test_full_screen_programs),
		cmocka_unit_test(test_full_screen_mode_lasts_over_a_pause_until_plain_text),
		cmocka_unit_test(test_a_move_alone_leaves_the_screen_of_others),
		cmocka_unit_test(test_an_addressed_field_keeps_its_column),
		cmocka_unit_test(test_requests_ignore_the_cursor),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
