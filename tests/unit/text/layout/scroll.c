/* SPDX-License-Identifier: MIT */
#include "text/examples.h"

static void test_still_rows_need_no_timer(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 2);

	assert_string_equal(fixture_print(&f, "abcd efgh    "), "abcd|efgh");
	assert_true(f.next == NEVER);
}

static void test_a_wide_row_rests_at_each_end(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 1);
	static const struct {
		const char *reads;
		nsec_t lasts;
	} steps[] = {
		{ "abcd", FIXTURE_PAUSE }, { "bcde", FIXTURE_STEP },  { "cdef", FIXTURE_STEP },
		{ "defg", FIXTURE_PAUSE }, { "abcd", FIXTURE_PAUSE }, { "bcde", FIXTURE_STEP },
	};

	f.now = 1000 * SEC;
	fixture_set_line(&f, 0, "abcdefg");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		assert_string_equal(fixture_read(&f), steps[i].reads);
		assert_int_equal(f.next - f.now, steps[i].lasts);
		f.now = f.next - 1;
		assert_string_equal(fixture_read(&f), steps[i].reads);
		f.now++;
	}
}

static void test_a_late_frame_skips_nothing(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 1);

	fixture_print(&f, "abcdefgh");
	f.now = FIXTURE_PAUSE + MSEC;
	assert_string_equal(fixture_read(&f), "bcde");
	assert_int_equal(f.next, FIXTURE_PAUSE + FIXTURE_STEP);
	f.now = 60 * SEC;
	assert_string_equal(fixture_read(&f), "cdef");
	assert_int_equal(f.next, f.now + FIXTURE_STEP);
}

static void test_only_new_text_starts_again(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 2);

	fixture_print(&f, "abcdefgh\n1");
	assert_string_equal(fixture_step(&f), "bcde|1");
	fixture_set_line(&f, 0, "abcdefgh");
	fixture_put(&f, 1, 0, "2");
	assert_string_equal(fixture_step(&f), "cdef|2");
	assert_string_equal(fixture_print(&f, "abcdefgh\n3"), "cdef|3");
	assert_string_equal(fixture_print(&f, "abcdefgh\nabcdefgh"), "cdef|abcd");
	assert_string_equal(fixture_print(&f, "ABCDefgh\n3"), "ABCD|3");
	assert_int_equal(f.next, f.now + FIXTURE_PAUSE);
}

static void test_a_line_keeps_moving_as_it_grows_and_rises(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 2);

	fixture_feed(&f, "1\nabcde");
	fixture_read(&f);
	assert_string_equal(fixture_step(&f), "1|bcde");
	fixture_feed(&f, "fg\n2");
	assert_string_equal(fixture_step(&f), "cdef|2");
}

static void test_put_stops_a_row_where_it_is(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 1);

	fixture_print(&f, "abcdefgh");
	fixture_step(&f);
	fixture_put(&f, 0, 3, "!");
	assert_string_equal(fixture_read(&f), "bcd!");
	assert_true(f.next == NEVER);
}

static void test_a_row_that_its_spelling_made_wide_scrolls(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 1);

	f.options.rom = ROM_A02;
	assert_string_equal(fixture_print(&f, "さくら"), "saku");
	assert_string_equal(fixture_step(&f), "kura");
	assert_string_equal(fixture_step(&f), "saku");
}

/* Whether a row that has moved by one cell stays there when @first is replaced by @second. */
static bool keeps_its_place(const char *first, const char *second)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(8, 1);

	fixture_print(&f, first);
	fixture_step(&f);
	fixture_set_line(&f, 0, second);
	return strncmp(fixture_read(&f), second + 1, 4) == 0;
}

static void test_a_text_that_ticks_keeps_its_place(void **state)
{
	assert_true(keeps_its_place("12:59:59 all is well", "13:00:00 all is well"));
	assert_true(keeps_its_place("23.1 45.2 1013.9", "24.0 51.7 1020.1"));
	assert_true(keeps_its_place("8.868 3.689 8.470 12.345", "19.316 14.025 9.731 7.902"));
	assert_true(keeps_its_place("1766089766.123456", "1766089770.987012"));
	assert_true(keeps_its_place("Load 9% on the server", "Load 100% on the server"));
	assert_true(keeps_its_place("Load 100% on the server", "Load 9% on the server"));
	assert_true(keeps_its_place("Copying the files |", "Copying the files /"));
	assert_true(keeps_its_place("Pump is on, 980 kB/s", "Pump is off, 1.2 MB/s"));

	assert_false(keeps_its_place("12:59:59 all is well", "The door is open now"));
	assert_false(keeps_its_place("Title: Blue in Green", "Title: So What, live"));
	assert_false(keeps_its_place("0123456789012345", "9876543210987654"));
}

static void test_a_text_that_shrinks_leaves_no_gap_at_its_end(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(8, 1);

	fixture_print(&f, "counter 100");
	fixture_step(&f);
	fixture_step(&f);
	assert_string_equal(fixture_step(&f), "nter 100");
	assert_string_equal(fixture_print(&f, "counter 99"), "unter 99");
	assert_string_equal(fixture_step(&f), "counter");
}

static void test_a_row_that_is_blank_for_a_moment_keeps_its_place(void **state)
{
	_cleanup_fixture_ struct text_fixture f = fixture_make(4, 1);

	fixture_print(&f, "abcdefgh");
	fixture_step(&f);
	assert_string_equal(fixture_print(&f, "\033[2J"), "");
	assert_true(f.next == NEVER);
	f.now += 50 * MSEC;
	assert_string_equal(fixture_print(&f, "abcdefgh"), "bcde");

	fixture_print(&f, "");
	f.now += SEC;
	assert_string_equal(fixture_print(&f, "abcdefgh"), "abcd");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_still_rows_need_no_timer),
		cmocka_unit_test(test_a_wide_row_rests_at_each_end),
		cmocka_unit_test(test_a_late_frame_skips_nothing),
		cmocka_unit_test(test_only_new_text_starts_again),
		cmocka_unit_test(test_a_line_keeps_moving_as_it_grows_and_rises),
		cmocka_unit_test(test_put_stops_a_row_where_it_is),
		cmocka_unit_test(test_a_row_that_its_spelling_made_wide_scrolls),
		cmocka_unit_test(test_a_text_that_ticks_keeps_its_place),
		cmocka_unit_test(test_a_text_that_shrinks_leaves_no_gap_at_its_end),
		cmocka_unit_test(test_a_row_that_is_blank_for_a_moment_keeps_its_place),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
