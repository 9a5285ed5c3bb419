/* SPDX-License-Identifier: MIT */
#include "text/examples.h"

static void test_still_rows_need_no_timer(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(4, 2);

	assert_string_equal(rig_print(&rig, "abcd efgh    "), "abcd|efgh");
	assert_true(rig.next == NEVER);
}

static void test_a_wide_row_rests_at_each_end(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(4, 1);
	static const struct {
		const char *reads;
		nsec_t lasts;
	} steps[] = {
		{ "abcd", RIG_PAUSE }, { "bcde", RIG_STEP },  { "cdef", RIG_STEP },
		{ "defg", RIG_PAUSE }, { "abcd", RIG_PAUSE }, { "bcde", RIG_STEP },
	};

	rig.now = 1000 * SEC;
	rig_set_line(&rig, 0, "abcdefg");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		assert_string_equal(rig_read(&rig), steps[i].reads);
		assert_int_equal(rig.next - rig.now, steps[i].lasts);
		rig.now = rig.next - 1;
		assert_string_equal(rig_read(&rig), steps[i].reads);
		rig.now++;
	}
}

static void test_a_late_frame_skips_nothing(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(4, 1);

	rig_print(&rig, "abcdefgh");
	rig.now = RIG_PAUSE + MSEC;
	assert_string_equal(rig_read(&rig), "bcde");
	assert_int_equal(rig.next, RIG_PAUSE + RIG_STEP);
	rig.now = 60 * SEC;
	assert_string_equal(rig_read(&rig), "cdef");
	assert_int_equal(rig.next, rig.now + RIG_STEP);
}

static void test_only_new_text_starts_again(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(4, 2);

	rig_print(&rig, "abcdefgh\n1");
	assert_string_equal(rig_step(&rig), "bcde|1");
	rig_set_line(&rig, 0, "abcdefgh");
	rig_put(&rig, 1, 0, "2");
	assert_string_equal(rig_step(&rig), "cdef|2");
	assert_string_equal(rig_print(&rig, "abcdefgh\n3"), "cdef|3");
	assert_string_equal(rig_print(&rig, "abcdefgh\nabcdefgh"), "cdef|abcd");
	assert_string_equal(rig_print(&rig, "Abcdefgh"), "Abcd|");
	assert_int_equal(rig.next, rig.now + RIG_PAUSE);
}

static void test_a_line_keeps_moving_as_it_grows_and_rises(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(4, 2);

	rig_feed(&rig, "1\nabcde");
	rig_read(&rig);
	assert_string_equal(rig_step(&rig), "1|bcde");
	rig_feed(&rig, "fg\n2");
	assert_string_equal(rig_step(&rig), "cdef|2");
}

static void test_put_stops_a_row_where_it_is(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(4, 1);

	rig_print(&rig, "abcdefgh");
	rig_step(&rig);
	rig_put(&rig, 0, 3, "!");
	assert_string_equal(rig_read(&rig), "bcd!");
	assert_true(rig.next == NEVER);
}

static void test_a_row_that_its_spelling_made_wide_scrolls(void **state)
{
	_cleanup_rig_ struct rig rig = rig_make(4, 1);

	rig.options.rom = ROM_A02;
	assert_string_equal(rig_print(&rig, "さくら"), "saku");
	assert_string_equal(rig_step(&rig), "kura");
	assert_string_equal(rig_step(&rig), "saku");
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
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
