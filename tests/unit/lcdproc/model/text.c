/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/text.h"

#include "lcdproc/fixture.h"
#include "text/layout/line.h"

static struct text text;

static const char *round_trip(const char *string)
{
	static char utf8[LIMIT_LINE * UTF8_SIZE_MAX + 1];

	text_decode(&text, string);
	text_encode(utf8, text.cells, text.length);
	return utf8;
}

static void test_latin1_and_utf8_give_the_same_cells(void **state)
{
	assert_string_equal(round_trip("20\260C \344"), "20°C ä");
	assert_string_equal(round_trip("20°C ä"), "20°C ä");
	assert_string_equal(round_trip("20°C a\314\210"), "20°C ä");
	assert_int_equal(text.length, 6);
}

static void test_a_clipped_character_spares_the_rest(void **state)
{
	assert_string_equal(round_trip("ä\303"), "äÃ");
}

static void test_control_characters_keep_their_cells(void **state)
{
	assert_string_equal(round_trip("a\tb\033[1mc\n\177\205d"), "a b [1mc   d");
}

static void test_clients_cannot_show_the_shapes(void **state)
{
	assert_string_equal(round_trip("\356\200\200"), "?");
}

static void test_the_daemon_keeps_every_character_in_its_cells(void **state)
{
	for (uint32_t character = 1; character < 0x20000; character++) {
		char string[2 * UTF8_SIZE_MAX + 1];
		const char *utf8;
		struct line line;

		text_encode(string, (uint32_t[]){ character, character }, 2);
		utf8 = round_trip(string);
		line_decode(&line, utf8, strlen(utf8));
		assert_int_equal(line.length, text.length);
	}
}

static void test_a_long_spelling_stops_at_the_limit(void **state)
{
	char string[LIMIT_LINE + 1], *end = string;

	while (end + 3 < string + sizeof(string))
		end = stpcpy(end, "쌍");
	text_decode(&text, string);
	assert_in_range(text.length, LIMIT_LINE - CELLS_MAX, LIMIT_LINE);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_latin1_and_utf8_give_the_same_cells),
		cmocka_unit_test(test_a_clipped_character_spares_the_rest),
		cmocka_unit_test(test_control_characters_keep_their_cells),
		cmocka_unit_test(test_clients_cannot_show_the_shapes),
		cmocka_unit_test(test_the_daemon_keeps_every_character_in_its_cells),
		cmocka_unit_test(test_a_long_spelling_stops_at_the_limit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
