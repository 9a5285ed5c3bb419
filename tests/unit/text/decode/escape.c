/* SPDX-License-Identifier: MIT */
#include "text/decode/escape.h"
#include "text/examples.h"

static void test_sequences_vanish_whole(void **state)
{
	static const struct example examples[] = {
		{ "\033[1;32mPASS \033[0m", "PASS" },
		{ "\033[?25l\033[2J\033[H\033[38:2:1:2:3m\033[1 qok", "ok" },
		{ "\033]0;títle\aok", "ok" },
		{ "\033]8;;http://example.org\033\\link\033]8;;\033\\", "link" },
		{ "\033Pq#0\a~~\033\\ok", "ok" },
		{ "\033Xa\033\\\033^b\033\\\033_c\033\\\033kd\033\\ok", "ok" },
		{ "\033(B\033)0\033#8\033%G\033$(Cok", "ok" },
		{ "\0337\033=\033M\033c\033OPok", "ok" },
		{ "\302\2331mo\302\235title\302\234k\302\220data\302\234", "ok" },
		{ "\033[1\033[2mok", "ok" },
		{ "\033[1\a\177mok", "ok" },
		{ 0 },
	};

	check_examples(20, 1, ROM_A00, examples);
}

static void test_a_broken_sequence_costs_one_line_at_most(void **state)
{
	static const struct example examples[] = {
		{ "a\033]0;title\nb", "a|b" },
		{ "a\033Pdata\rb", "b|" },
		{ "a\033_data\fb", "b|" },
		{ "a\033[12\nb", "a|b" },
		{ "a\033]0;title\030b", "ab|" },
		{ "a\033[1é", "aé|" },
		{ "a\033", "a|" },
		{ 0 },
	};

	check_examples(20, 2, ROM_A00, examples);
}

static void test_an_endless_string_is_given_up(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(20, 1);

	fixture_feed(&f, "\033]");
	for (unsigned length = 1; length < ESCAPE_LENGTH_MAX; length++)
		assert_false(fixture_feed(&f, "x"));
	fixture_feed(&f, "back");
	assert_string_equal(fixture_read(&f), "back");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_sequences_vanish_whole),
		cmocka_unit_test(test_a_broken_sequence_costs_one_line_at_most),
		cmocka_unit_test(test_an_endless_string_is_given_up),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
