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
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 3);
	char endless[3 * SCREEN_LINE_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		assert_int_equal(screen_count_cells(f.screen, texts[i].text, strlen(texts[i].text)),
				 texts[i].cells);

	memset(endless, '\t', sizeof(endless));
	assert_int_equal(screen_count_cells(f.screen, endless, sizeof(endless)),
			 4 * sizeof(endless));
}

static void test_set_line_replaces_one_row(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 3);

	fixture_set_line(&f, 1, "HELLO");
	fixture_set_line(&f, 1, "HI");
	assert_string_equal(fixture_read(&f), "|HI|");
	fixture_set_line(&f, 1, "hello wide world");
	assert_string_equal(fixture_read(&f), "|hello wide|");
	screen_clear(f.screen);
	assert_string_equal(fixture_read(&f), "||");
}

static void test_put_leaves_the_rest(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 2);

	fixture_put(&f, 1, 3, "abcde");
	fixture_put(&f, 1, 4, "é ");
	fixture_put(&f, 1, 9, "!");
	assert_string_equal(fixture_read(&f), "|   aé de !");
}

static void test_rows_are_addressed_as_they_appear(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 4);

	fixture_print(&f, "hello wide world\nlast");
	fixture_put(&f, 1, 0, "W");
	assert_string_equal(fixture_read(&f), "hello wide|World|last|");
	fixture_set_line(&f, 0, "");
	assert_string_equal(fixture_read(&f), "|World|last|");

	fixture_print(&f, "0\n1\n2\nhello wide world\n4");
	fixture_set_line(&f, 3, "");
	assert_string_equal(fixture_read(&f), "1|2|hello wide|");
}

static unsigned lit_columns(const struct text_fixture *f, unsigned column)
{
	const struct pattern *pattern = fixture_pattern(f, 0, column);
	unsigned count;

	if (!pattern) {
		if (f->frame.codes[0][column] == ' ')
			return 0;
		assert_true(f->options.rom_has_block);
		assert_int_equal(rom_character(f->options.rom, f->frame.codes[0][column]), U'█');
		return PATTERN_COLUMNS;
	}

	count = __builtin_popcount(pattern->rows[0]);
	for (unsigned row = 0; row < (f->options.tall_font ? 10 : 8); row++)
		assert_int_equal(pattern->rows[row], low_bits(count) << (PATTERN_COLUMNS - count));
	return count;
}

static void test_a_bar_is_exact_to_one_column_of_dots(void **state)
{
	for (unsigned variant = 0; variant < 8; variant++) {
		_cleanup_fixture_ struct text_fixture f = fixture_make(8, 1);

		f.options.rom = variant & 1 ? ROM_A02 : ROM_A00;
		f.options.tall_font = variant & 2;
		f.options.rom_has_block = variant & 4;
		fixture_set_line(&f, 0, "[xxxxxx]");

		for (unsigned dots = 0; dots <= 30; dots++) {
			screen_bar(f.screen, 0, 1, 6, dots);
			assert_string_equal(fixture_check_saved_rows(&f), "");
			for (unsigned cell = 0; cell < 6; cell++)
				assert_int_equal(lit_columns(&f, 1 + cell),
						 CLAMP(dots, 5 * cell, 5 * cell + 5) - 5 * cell);
			assert_int_equal(f.frame.codes[0][7], ']');
		}
	}
}

static void test_the_saved_form_of_a_bar_is_fixed(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(10, 1);
	_cleanup_free_ char *saved = NULL;
	size_t size;
	FILE *file = open_memstream(&saved, &size);

	for (unsigned dots = 0; dots <= 5; dots++)
		screen_bar(f.screen, 0, dots, 1, dots);
	screen_write_row(f.screen, 0, file);
	fclose(file);
	assert_string_equal(saved, " ▎▍▋▊█");
}

static void test_centring_counts_the_cells_that_are_shown(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(12, 2);

	fixture_center(&f, 0, " \033[1mhi  ");
	fixture_center(&f, 1, "щи");
	assert_string_equal(fixture_read(&f), "     hi|     щи");
	fixture_set_line(&f, 0, "▁▂▃▄▅▆▇▏");
	assert_string_equal(fixture_read(&f), "▁▂▃▄▅▆▇▏|   shchi");
	assert_string_equal(fixture_check_saved_rows(&f), "");

	fixture_center(&f, 0, "far too wide for it");
	fixture_center(&f, 1, "mid");
	fixture_put(&f, 1, 0, "<");
	assert_string_equal(fixture_read(&f), "far too wide|<   mid");
	assert_string_equal(fixture_step(&f), "ar too wide|<   mid");
}

static void test_saved_fields_keep_their_columns(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(14, 2);
	_cleanup_fixture_ struct text_fixture loaded = fixture_make(14, 2);

	fixture_set_line(&f, 0, "▁▂▃▄▅▆▇▏");
	fixture_put(&f, 1, 0, "5€");
	fixture_put(&f, 1, 6, "ß");
	fixture_put(&f, 1, 7, " ");
	fixture_load(&loaded, &f);
	assert_string_equal(fixture_read(&loaded), "▁▂▃▄▅▆▇▏|5EUR  s");
	assert_string_equal(fixture_check_same(&f, &loaded), "");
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
		cmocka_unit_test(test_centring_counts_the_cells_that_are_shown),
		cmocka_unit_test(test_saved_fields_keep_their_columns),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
