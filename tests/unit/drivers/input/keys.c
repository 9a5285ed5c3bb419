/* SPDX-License-Identifier: MIT */
#include "board/keyname.h"
#include "drivers/input/ghost.h"
#include "fixture.h"

static const char *const methods[] = { "counter", "wait", "eager" };

static struct rig *rig_with_method(const char *devices, size_t method)
{
	char text[1024];

	snprintf(text, sizeof(text), "%s input = { debounce = \"%s\"; repeat = false; };", devices,
		 methods[method]);
	return rig_create(text);
}

/* "+1" closes a key, "-1" opens it, and each is followed by 40 ms. Returns the events. */
static const char *play(struct rig *rig, const char *script)
{
	char copy[256], *rest = copy;
	const char *word;

	snprintf(copy, sizeof(copy), "%s", script);
	while ((word = strsep(&rest, " "))) {
		rig_set_key(rig, word + 1, *word == '+');
		rig_run(rig, 40 * MSEC);
	}
	return rig_take_events(rig);
}

static void test_debounce_timelines(void **state)
{
	static const char samples[] = "01011111110100000";
	static const char *const downs[] = { "00000011111111100", "00000111111111000",
					     "01111111110000000" };

	for (unsigned method = 0; method < ARRAY_SIZE(downs); method++) {
		struct debounce debounce = { 0 };

		for (size_t i = 0; samples[i]; i++) {
			debounce_sample(&debounce, method, 4, samples[i] == '1', (i + 1) * MSEC,
					(i + 1) * MSEC);
			assert_int_equal(debounce.down, downs[method][i] == '1');
		}
	}
}

static void test_sample_from_before_a_stall_is_not_taken_as_settled(void **state)
{
	struct debounce debounce = { 0 };

	debounce_sample(&debounce, DEBOUNCE_EAGER, 10, true, MSEC, MSEC);
	debounce_sample(&debounce, DEBOUNCE_EAGER, 10, false, 2 * MSEC, 202 * MSEC);
	assert_true(debounce.down);
}

static void test_any_bounce_of_up_to_10_ms_gives_one_down_and_one_up(void **state)
{
	uint64_t seed = 3;

	for (size_t method = 0; method < ARRAY_SIZE(methods); method++) {
		struct rig *rig = rig_with_method(KEYPAD_4X4(""), method);

		for (unsigned round = 0; round < 600; round++) {
			bool closed = round % 2 == 0;

			rig->sim->keypad.bounce_time =
				round % 3 ? random_below(&seed, 10001) * USEC : 10 * MSEC;
			rig_set_key(rig, "6", closed);

			/* The promised latency, counted from when the contact settles. */
			rig_run(rig, rig->sim->keypad.bounce_time +
					     (method == DEBOUNCE_EAGER ? 11 : 22) * MSEC);
			assert_events(rig, closed ? "+6" : "-6");
			rig_run(rig, 12 * MSEC + random_below(&seed, 30000) * USEC);
			assert_events(rig, "");
		}
		rig_destroy(rig);
	}
}

static void test_short_tap_never_gives_a_lone_down(void **state)
{
	for (size_t method = 0; method < ARRAY_SIZE(methods); method++) {
		struct rig *rig = rig_with_method(KEYPAD_4X4(""), method);

		for (nsec_t tap = 100 * USEC; tap < 10 * MSEC; tap += 97 * USEC) {
			const char *events;

			rig->sim->keypad.bounce_time = 0;
			rig_set_key(rig, "1", true);
			rig_run(rig, tap);
			events = play(rig, "-1");
			if (*events)
				assert_string_equal(events, "+1 -1");
		}
		rig_destroy(rig);
	}
}

static void test_stall_that_ends_mid_bounce_gives_one_press(void **state)
{
	uint64_t seed = 4;

	for (unsigned round = 0; round < 300; round++) {
		struct rig *rig = rig_with_method(KEYPAD_4X4(""), round % 3);
		uint64_t scans;

		/* Another key keeps the scans going, so that the stall can fall inside one. */
		rig->sim->keypad.bounce_time = 10 * MSEC;
		rig_set_key(rig, "D", true);
		rig_run(rig, 10 * MSEC + random_below(&seed, 1200) * USEC);
		rig->sim->clock += 200 * MSEC;
		rig_set_key(rig, "1", true);

		scans = rig->engine.panel.keys.groups[0].contacts.scans;
		rig_run(rig, 3 * MSEC);
		assert_in_range(rig->engine.panel.keys.groups[0].contacts.scans - scans, 1, 4);

		rig_run(rig, 60 * MSEC);
		assert_int_equal(strlen(rig_take_events(rig)), strlen("+D +1"));
		assert_string_equal(play(rig, "-1 -D"), "-1 -D");
		rig_destroy(rig);
	}
}

static void test_slow_sense_lines_make_no_second_key(void **state)
{
	struct rig *rig = rig_create(KEYPAD_4X4(""));

	assert_string_equal(play(rig, "+A -A +1 -1"), "+A -A +1 -1");
	rig_destroy(rig);

	/* The same lines do fool a scan that hurries. */
	rig = rig_create(KEYPAD_4X4("settle_us = 10;"));
	rig->sim->keypad.recovery_time = 20 * USEC;
	assert_contains(play(rig, "+A"), "+1");
	rig_destroy(rig);
}

static void test_three_corners_in_every_order(void **state)
{
	static const char *const orders[] = { "124", "142", "214", "241", "412", "421" };

	for (unsigned i = 0; i < 3 * 6 * 6; i++) {
		struct rig *rig = rig_with_method(KEYPAD_4X4(""), i / 36);
		const char *in = orders[i / 6 % 6], *out = orders[i % 6];
		char script[32], expected[32];

		/* The third cannot be told from the ghost. */
		snprintf(script, sizeof(script), "+%c +%c +%c", in[0], in[1], in[2]);
		snprintf(expected, sizeof(expected), "+%c +%c", in[0], in[1]);
		assert_string_equal(play(rig, script), expected);

		snprintf(script, sizeof(script), "-%c -%c -%c", out[0], out[1], out[2]);
		assert_null(strchr(play(rig, script), '5'));
		for (const char *key = "1245"; *key; key++)
			assert_false(keys_is_down(&rig->engine.panel.keys,
						  keyname_parse((const char[]){ *key, 0 })));
		assert_string_equal(play(rig, "+5 -5"), "+5 -5");
		rig_destroy(rig);
	}
}

static void test_corners_that_bounce_together_make_no_ghost(void **state)
{
	uint64_t seed = 5;

	for (size_t method = 0; method < ARRAY_SIZE(methods); method++) {
		struct rig *rig = rig_with_method(KEYPAD_4X4(""), method);

		for (unsigned round = 0; round < 400; round++) {
			for (const char *key = "124"; *key; key++) {
				rig_set_key(rig, (const char[]){ *key, 0 }, round % 2 == 0);
				rig_run(rig, random_below(&seed, 1500) * USEC);
			}
			rig_run(rig, 45 * MSEC);
			assert_null(strchr(rig_take_events(rig), '5'));
		}
		rig_destroy(rig);
	}
}

static void test_ghost_is_doubted_though_its_cause_was_read_open(void **state)
{
	const struct board_matrix square = { .driven_count = 2,
					     .sensed_count = 2,
					     .codes = { 1, 2, 3, 4 } };

	/* No keys can give three corners at once: the fourth bounced between two reads. */
	assert_int_equal(ghost_find_doubtful(&square, 0xD), 0xD);
	assert_int_equal(ghost_find_doubtful(&square, 0xC), 0);
}

static void test_unfitted_corner_and_diodes_block_nothing(void **state)
{
	struct rig *rig = rig_create("keypad = { drive = \"b:0-1\"; sense = \"c:0-1\";"
				     "keys = ([1, 2], [4, \"\"]); };");

	assert_string_equal(play(rig, "+1 +2 +4 -1 -2 -4"), "+1 +2 +4 -1 -2 -4");
	rig_destroy(rig);

	rig = rig_create(KEYPAD_4X4("diodes = true;"));
	assert_string_equal(play(rig, "+1 +2 +4 +5 -1 -5 -2 -4"), "+1 +2 +4 +5 -1 -5 -2 -4");
	rig_destroy(rig);
}

static void test_rollover_and_lockout(void **state)
{
	struct rig *rig = rig_create(KEYPAD_4X4(""));

	assert_string_equal(play(rig, "+1 +2 +3 +D -2 -1 -D -3"), "+1 +2 +3 +D -2 -1 -D -3");
	rig_destroy(rig);

	rig = rig_create(KEYPAD_4X4("") "buttons = { lines = \"c:8\"; keys = [\"up\"]; };"
					"input = { rollover = \"lockout\"; };");
	assert_string_equal(play(rig, "+1 +2 -1 +UP -2 -UP +2 -2"), "+1 -1 +2 -2");
	rig_destroy(rig);
}

static void test_held_key_repeats_at_the_configured_rate(void **state)
{
	struct rig *rig = rig_create(
		KEYPAD_4X4("") "input = { repeat_delay_ms = 400; repeat_period_ms = 125; };");

	rig_set_key(rig, "1", true);
	rig_run(rig, SEC);
	assert_events(rig, "+1 =1 =1 =1 =1 =1");

	/* Only the latest key repeats. */
	rig_set_key(rig, "9", true);
	rig_run(rig, 30 * MSEC);
	rig_take_events(rig);
	rig_run(rig, 450 * MSEC);
	assert_events(rig, "=9");
	rig_destroy(rig);
}

static void test_key_released_during_sleep_gets_its_up_on_waking(void **state)
{
	struct rig *rig = rig_create(KEYPAD_4X4(""));

	assert_string_equal(play(rig, "+1"), "+1");
	rig_set_key(rig, "1", false);
	rig->sim->clock += 3600 * SEC;
	rig_run(rig, 22 * MSEC);
	assert_events(rig, "-1");
	rig_destroy(rig);
}

static void test_key_closed_at_start_up_is_silent_until_released(void **state)
{
	struct rig *rig = rig_wire(KEYPAD_4X4("") "input = { rollover = \"lockout\"; };");

	rig_set_key(rig, "1", true);
	rig->sim->clock += SEC;
	rig_start(rig);
	rig_run(rig, 2 * SEC);
	assert_string_equal(play(rig, "+9 -9 -1 +1 -1"), "+9 -9 +1 -1");
	rig_destroy(rig);
}

static void test_stopping_releases_keys_and_lines(void **state)
{
	struct rig *rig = rig_create(KEYPAD_4X4(""));

	play(rig, "+1 +9");
	engine_stop(&rig->engine);
	rig_run(rig, SEC);
	assert_events(rig, "-1 -9");
	assert_int_equal(rig->sim->wires.latches[1], 0xF);
	rig_destroy(rig);
}

static void test_contacts_with_one_code_are_one_key(void **state)
{
	struct rig *rig =
		rig_create("buttons = { lines = \"c:0-1\"; keys = [\"enter\", \"enter\"]; };");

	for (unsigned i = 0; i < 4; i++) {
		matrix_model_set(&rig->sim->buttons, i % 2, i < 2, rig->sim->clock);
		rig_run(rig, 40 * MSEC);
		assert_events(rig, i == 0 ? "+ENTER" : i == 3 ? "-ENTER" : "");
	}
	rig_destroy(rig);
}

static void test_idle_is_one_read_every_10_ms(void **state)
{
	struct rig *rig = rig_create(KEYPAD_4X4(""));
	uint64_t loads = rig->sim->loads, stores = rig->sim->stores;

	rig_run(rig, SEC);
	assert_int_equal(rig->sim->loads - loads, 100);
	assert_int_equal(rig->sim->stores, stores);
	rig_destroy(rig);
}

static void test_every_wiring_reports_every_key(void **state)
{
	static const char *const wirings[] = {
		"drive = \"b:0-3\"; sense = \"c:0-3\";",
		"drive = \"!b:3-0\"; sense = \"!c:9,a:0-2\"; driven = \"rows\";",
		"drive = \"!b:0-3\"; direction = \"a:0-3\"; sense = \"!b:4-7\";",
		"drive_select = \"b:0-2\"; sense = \"!c:0-3\";",
		"drive = \"b:0-3\"; sense = \"c:0\"; sense_select = \"b:4-6\";",
		"drive_select = \"b:0-1\"; sense = \"c:0\"; sense_select = \"b:4-5\";",
	};

	for (size_t w = 0; w < ARRAY_SIZE(wirings); w++) {
		char text[512];
		struct rig *rig;

		snprintf(text, sizeof(text), "keypad = { %s " KEYS_4X4 " };", wirings[w]);
		rig = rig_create(text);
		for (const char *key = "123A456B789CE0FD"; *key; key++) {
			snprintf(text, sizeof(text), "+%c -%c", *key, *key);
			assert_string_equal(play(rig, text), text);
		}
		rig_destroy(rig);
	}
}

/* The driver and the model read the same description, so pin it to the lines themselves. */
static void test_keys_are_where_the_file_says(void **state)
{
	struct rig *rig = rig_create(KEYPAD_4X4(""));

	matrix_model_set(&rig->sim->keypad, 2 * 4 + 1, true, rig->sim->clock);
	rig_run(rig, 40 * MSEC);
	assert_events(rig, "+6");
	rig_destroy(rig);

	rig = rig_create(KEYPAD_4X4("driven = \"rows\";"));
	matrix_model_set(&rig->sim->keypad, 2 * 4 + 1, true, rig->sim->clock);
	rig_run(rig, 40 * MSEC);
	assert_events(rig, "+8");
	rig_destroy(rig);
}

static void test_slow_scans_do_not_stretch_the_debounce(void **state)
{
	struct rig *rig = rig_create(KEYPAD_4X4("settle_us = 600;"));

	for (unsigned i = 0; i < 50; i++) {
		rig->sim->keypad.bounce_time = i % 11 * MSEC;
		assert_string_equal(play(rig, "+5"), "+5");
		assert_string_equal(play(rig, "-5"), "-5");
	}
	rig_destroy(rig);
}

static void test_switch_without_a_code_still_has_a_position(void **state)
{
	struct rig *rig = rig_create("switches = { lines = \"c:0-1\"; keys = [\"F1\", \"\"]; };");

	rig_do(rig, "switch 2 on");
	rig_run(rig, SEC);
	assert_events(rig, "+S2");
	rig_destroy(rig);
}

static void test_buttons_direct_and_multiplexed(void **state)
{
	struct rig *rig = rig_create("buttons = { lines = \"!c:0-2\"; keys = [1, 2, 3]; };");

	assert_string_equal(play(rig, "+1 +3 +2 -1 -2 -3"), "+1 +3 +2 -1 -2 -3");
	assert_int_equal(rig->sim->stores, 0);
	rig_destroy(rig);

	rig = rig_create(
		"buttons = { lines = \"c:0\"; select = \"b:0-2\"; keys = [1, 2, 3, 4, 5]; };");
	assert_string_equal(play(rig, "+5 +1 -5 +4 -1 -4"), "+5 +1 -5 +4 -1 -4");
	rig_destroy(rig);
}

static void test_banked_switches_are_known_at_start_up_and_never_repeat(void **state)
{
	struct rig *rig = rig_wire("switches = { lines = \"c:0-7\"; bank = \"b:0\"; };");

	for (unsigned contact = 0; contact <= 8; contact += contact ? 7 : 1)
		matrix_model_set(&rig->sim->switches, contact, true, rig->sim->clock);
	rig->sim->clock += SEC;
	rig_start(rig);
	assert_events(rig, "+S1 +S2 +S9");

	rig_do(rig, "switch 16 on");
	rig_run(rig, 2 * SEC);
	rig_do(rig, "switch 1 off");
	rig_run(rig, 2 * SEC);
	assert_events(rig, "+S16 -S1");
	rig_destroy(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_debounce_timelines),
		cmocka_unit_test(test_sample_from_before_a_stall_is_not_taken_as_settled),
		cmocka_unit_test(test_any_bounce_of_up_to_10_ms_gives_one_down_and_one_up),
		cmocka_unit_test(test_short_tap_never_gives_a_lone_down),
		cmocka_unit_test(test_stall_that_ends_mid_bounce_gives_one_press),
		cmocka_unit_test(test_slow_sense_lines_make_no_second_key),
		cmocka_unit_test(test_three_corners_in_every_order),
		cmocka_unit_test(test_corners_that_bounce_together_make_no_ghost),
		cmocka_unit_test(test_ghost_is_doubted_though_its_cause_was_read_open),
		cmocka_unit_test(test_unfitted_corner_and_diodes_block_nothing),
		cmocka_unit_test(test_rollover_and_lockout),
		cmocka_unit_test(test_held_key_repeats_at_the_configured_rate),
		cmocka_unit_test(test_key_released_during_sleep_gets_its_up_on_waking),
		cmocka_unit_test(test_key_closed_at_start_up_is_silent_until_released),
		cmocka_unit_test(test_stopping_releases_keys_and_lines),
		cmocka_unit_test(test_contacts_with_one_code_are_one_key),
		cmocka_unit_test(test_idle_is_one_read_every_10_ms),
		cmocka_unit_test(test_every_wiring_reports_every_key),
		cmocka_unit_test(test_keys_are_where_the_file_says),
		cmocka_unit_test(test_slow_scans_do_not_stretch_the_debounce),
		cmocka_unit_test(test_switch_without_a_code_still_has_a_position),
		cmocka_unit_test(test_buttons_direct_and_multiplexed),
		cmocka_unit_test(test_banked_switches_are_known_at_start_up_and_never_repeat),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
