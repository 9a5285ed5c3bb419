/* SPDX-License-Identifier: MIT */
#include "fixture.h"

#define FOUR_DIGITS "segments = { digits = [\"b:31-24\", \"b:16-23\", \"b:8-15\", \"b:0-7\"]; };"

static uint32_t patterns(const struct rig *rig)
{
	uint32_t all = 0;

	for (unsigned i = 0; i < 4; i++)
		all = all << 8 | segments_model_pattern(&rig->sim->segments, i);
	return all;
}

static void test_numbers_and_letters(void **state)
{
	static const struct {
		const char *text;
		uint32_t patterns;
	} cases[] = {
		{ "1234", 0x065B4F66 }, { "5678", 0x6D7D077F },	    { "90", 0x00006F3F },
		{ "12.5", 0x0006DB6D }, { "-7", 0x00004007 },	    { "+7", 0x00000007 },
		{ "beef", 0x7C797971 }, { "Err", 0x00795050 },	    { "AbCd", 0x777C395E },
		{ ".5", 0x0000806D },	{ "1.2.3.4.", 0x86DBCFE6 }, { "1..", 0x00008680 },
		{ "21°C", 0x5B066339 }, { "1,5 ", 0x00866D00 },	    { "", 0 },
	};
	struct rig *rig = rig_create(FOUR_DIGITS);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_do(rig, "digits %s", cases[i].text);
		assert_int_equal(patterns(rig), cases[i].patterns);
	}

	rig_do(rig, "segments 01 0x80");
	assert_int_equal(rig->sim->wires.latches[1], 0x80800000);
	rig_destroy(rig);
}

static void test_other_order_and_polarity_without_a_point(void **state)
{
	struct rig *rig = rig_create("segments = { digits = [\"a:6-0\", \"!b:0-6\"]; };");

	rig_do(rig, "digits 51");
	assert_int_equal(rig->sim->wires.latches[0], 0x5B);
	assert_int_equal(rig->sim->wires.latches[1], 0x79);
	assert_string_equal(rig_ask(rig, "digits 5.1"), "error no-device digit 1 has no point");
	rig_destroy(rig);
}

static void assert_multiplexed_evenly(const char *wiring)
{
	struct rig *rig = rig_create(wiring);
	const struct digit_model *digits = rig->sim->segments.digits;
	unsigned count = rig->board->segments.count;

	rig_do(rig, "digits %.*s", (int)count, "12345678901234567890123456789012");
	assert_int_equal(patterns(rig), 0x065B4F66);

	for (unsigned i = 0; i < 500; i++) {
		rig_ask(rig, "line 1 %020u", i * 1111111);
		rig_ask(rig, i % 50 ? "line 2 %020u" : "refresh", i * 7777777);
		rig_run(rig, 4 * MSEC);
	}
	for (unsigned i = 0; i < count; i++) {
		assert_in_range(digits[i].longest_round, 1, 10 * MSEC);
		assert_in_range(digits[i].lit_time, 2 * SEC / count * 97 / 100,
				2 * SEC / count * 103 / 100);
	}

	engine_stop(&rig->engine);
	rig_run(rig, 20 * MSEC);
	assert_int_equal(rig->sim->segments.lines | rig->sim->segments.selected, 0);
	rig_destroy(rig);
}

static void test_multiplexing_is_fast_even_and_dark_at_the_end(void **state)
{
	assert_multiplexed_evenly(
		LCD_20X2(LCD_ON_8_BITS) "segments = { lines = \"b:7-0\"; select = \"!c:5-0\"; };");
	assert_multiplexed_evenly(LCD_20X2(
		LCD_ON_4_BITS) "segments = { lines = \"!a:16-23\"; select = \"a:24-27\"; };");
	assert_multiplexed_evenly(
		LCD_20X2(LCD_ON_8_BITS) "segments = { lines = \"b:0-7\"; select = \"c:0-31\"; };");
}

static void test_blank_multiplexed_digits_cost_nothing(void **state)
{
	struct rig *rig = rig_create("segments = { lines = \"b:0-7\"; select = \"c:0-3\"; };");
	uint64_t stores;

	rig_do(rig, "digits 8");
	rig_do(rig, "digits");
	stores = rig->sim->stores;
	rig_run(rig, SEC);
	assert_int_equal(rig->sim->stores, stores);
	assert_int_equal(patterns(rig), 0);
	rig_destroy(rig);
}

static void test_model_catches_a_select_that_moves_while_lit(void **state)
{
	struct rig *rig = rig_wire("segments = { lines = \"a:0-7\"; select = \"a:8-9\"; };");

	rig->sim->bus.write(&rig->sim->bus, &rig->board->registers[0], 0x100);
	rig->sim->bus.write(&rig->sim->bus, &rig->board->registers[0], 0x106);
	assert_int_equal(rig->sim->wires.broken_rules, 0);
	rig->sim->bus.write(&rig->sim->bus, &rig->board->registers[0], 0x206);
	assert_int_equal(rig->sim->wires.broken_rules--, 1);
	rig_destroy(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_numbers_and_letters),
		cmocka_unit_test(test_other_order_and_polarity_without_a_point),
		cmocka_unit_test(test_multiplexing_is_fast_even_and_dark_at_the_end),
		cmocka_unit_test(test_blank_multiplexed_digits_cost_nothing),
		cmocka_unit_test(test_model_catches_a_select_that_moves_while_lit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
