/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "text/examples.h"

static void test_measure(void **state)
{
	static const struct {
		const char *text;
		size_t cells;
	} texts[] = {
		{ "", 0 },	   { "abc ", 4 },  { "Łódź", 4 },    { "e\u0301", 1 },
		{ "안녕", 8 },	   { "が", 2 },	   { "a\tb", 5 },    { "a\r\n\fb", 2 },
		{ "\033[1ma", 1 }, { "ab\bc", 2 }, { "caf\xE9", 4 },
	};
	char endless[3 * SCREEN_LINE_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		assert_int_equal(screen_measure(texts[i].text, strlen(texts[i].text)),
				 texts[i].cells);

	memset(endless, '\t', sizeof(endless));
	assert_int_equal(screen_measure(endless, sizeof(endless)), 4 * sizeof(endless));
}

static void test_set_line_replaces_one_row(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(10, 3);

	rig_set_line(&rig, 1, "HELLO");
	rig_set_line(&rig, 1, "HI");
	assert_string_equal(rig_read(&rig), "|HI|");
	rig_set_line(&rig, 1, "hello wide world");
	assert_string_equal(rig_read(&rig), "|hello wide|");
	screen_clear(rig.screen);
	assert_string_equal(rig_read(&rig), "||");
}

static void test_put_leaves_the_rest(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(10, 2);

	rig_put(&rig, 1, 3, "abcde");
	rig_put(&rig, 1, 4, "é ");
	rig_put(&rig, 1, 9, "!");
	assert_string_equal(rig_read(&rig), "|   aé de !");
}

static void test_rows_are_addressed_as_they_appear(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(10, 4);

	rig_print(&rig, "hello wide world\nlast");
	rig_put(&rig, 1, 0, "W");
	assert_string_equal(rig_read(&rig), "hello wide|World|last|");
	rig_set_line(&rig, 0, "");
	assert_string_equal(rig_read(&rig), "|World|last|");

	rig_print(&rig, "0\n1\n2\nhello wide world\n4");
	rig_set_line(&rig, 3, "");
	assert_string_equal(rig_read(&rig), "1|2|hello wide|");
}

static unsigned lit_columns(const struct rig *rig, unsigned column)
{
	const struct pattern *pattern = rig_pattern(rig, 0, column);
	unsigned count;

	if (!pattern) {
		if (rig->frame.codes[0][column] == ' ')
			return 0;
		assert_true(rig->options.rom_has_block);
		assert_int_equal(rom_character(rig->options.rom, rig->frame.codes[0][column]),
				 U'█');
		return PATTERN_COLUMNS;
	}

	count = __builtin_popcount(pattern->rows[0]);
	for (unsigned row = 0; row < (rig->options.tall_font ? 10 : 8); row++)
		assert_int_equal(pattern->rows[row], low_bits(count) << (PATTERN_COLUMNS - count));
	return count;
}

static void test_a_bar_is_exact_to_one_column_of_dots(void **state)
{
	for (unsigned variant = 0; variant < 8; variant++) {
		_cleanup_rig_ struct rig rig = rig_make(8, 1);

		rig.options.rom = variant & 1 ? ROM_A02 : ROM_A00;
		rig.options.tall_font = variant & 2;
		rig.options.rom_has_block = variant & 4;
		rig_set_line(&rig, 0, "[xxxxxx]");

		for (unsigned dots = 0; dots <= 30; dots++) {
			screen_bar(rig.screen, 0, 1, 6, dots);
			assert_string_equal(rig_check_saved_rows(&rig), "");
			for (unsigned cell = 0; cell < 6; cell++)
				assert_int_equal(lit_columns(&rig, 1 + cell),
						 CLAMP(dots, 5 * cell, 5 * cell + 5) - 5 * cell);
			assert_int_equal(rig.frame.codes[0][7], ']');
		}
	}
}

static void test_the_saved_form_of_a_bar_is_fixed(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(10, 1);
	_cleanup_free_ char *saved = NULL;
	size_t size;
	FILE *file = open_memstream(&saved, &size);

	for (unsigned dots = 0; dots <= 5; dots++)
		screen_bar(rig.screen, 0, dots, 1, dots);
	screen_write_row(rig.screen, 0, file);
	fclose(file);
	assert_string_equal(saved, " ▎▍▋▊█");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_measure),
		cmocka_unit_test(test_set_line_replaces_one_row),
		cmocka_unit_test(test_put_leaves_the_rest),
		cmocka_unit_test(test_rows_are_addressed_as_they_appear),
		cmocka_unit_test(test_a_bar_is_exact_to_one_column_of_dots),
		cmocka_unit_test(test_the_saved_form_of_a_bar_is_fixed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
