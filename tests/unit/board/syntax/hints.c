/* SPDX-License-Identifier: MIT */
#include "../parse.h"

#define TWO_REGISTERS "registers = {" REGISTER(text, 0, 16) REGISTER(kout, 2, 16) "};"

static void test_other_programs_names_for_settings(void **state)
{
	static const char *const cases[][2] = {
		{ "lcd = { cols = 1; };", "did you mean \"columns\"?" },
		{ "lcd = { numLines = 1; };", "did you mean \"rows\"?" },
		{ "lcd = { enable = 1; };", "did you mean \"e\"?" },
		{ "lcd = { EN = 1; };", "did you mean \"e\"?" },
		{ "lcd = { pin_rs = 1; };", "did you mean \"rs\"?" },
		{ "lcd = { LCD_RW = 1; };", "did you mean \"rw\"?" },
		{ "lcd = { enable-gpios = 1; };", "did you mean \"e\"?" },
		{ "lcd = { pins_data = 1; };", "did you mean \"data\"?" },
		{ "lcd = { d4 = 1; };", "all the data lines" },
		{ "lcd = { Size = 1; };", "columns = 20; rows = 4;" },
		{ "lcd = { display-height-chars = 1; };", "did you mean \"rows\"?" },
		{ "lcd = { CharMap = 1; };", "did you mean \"rom\"?" },
		{ "lcd = { rowOffsets = 1; };", "did you mean \"row_offsets\"?" },
		{ "lcd = { backlight_timeout = 1; };", "did you mean \"idle_seconds\"?" },
		{ "lcd = { bl = 1; };", "did you mean \"backlight\"?" },
		{ "keypad = { rowPins = 1; };", "did you mean \"sense\"?" },
		{ "keypad = { col-gpios = 1; };", "did you mean \"drive\"?" },
		{ "keypad = { keymap = 1; };", "did you mean \"keys\"?" },
		{ "leds = { pins = 1; };", "did you mean \"lines\"?" },
		{ "encoder = { clk = 1; };", "did you mean \"a\"?" },
		{ "encoder = { pinB = 1; };", "did you mean \"b\"?" },
		{ "input = { holdTime = 1; };", "did you mean \"hold_ms\"?" },
		{ "input = { hold_s = 1; };", "did you mean \"hold_ms\"?" },
		{ "leds = { active_low = true; };", "a ! in front of a signal" },
		{ "lcd = { ConnectionType = 1; };", "\"registers\" says how" },
		{ "encoder = { sw = 1; };", "goes in \"buttons\"" },
		{ "led = 1;", "did you mean \"leds\"?" },
		{ "display = 1;", "did you mean \"lcd\"?" },
		{ "columns = 1;", "belongs in \"lcd\"" },
		{ "keypad = { debounce_ms = 1; };", "belongs in \"input\"" },
		{ "lcd = { address = 1; };", "belongs in \"registers\"" },
		{ "lcd = { keypad = 1; };", "belongs at the top level" },
		{ ONE_REGISTER("reg = 1;"), "did you mean \"address\"?" },
		{ ONE_REGISTER("bus = 1;"), "did you mean \"i2c\"?" },
		{ ONE_REGISTER("clock-frequency = 1;"), "did you mean \"khz\"?" },
		{ "registers = { address = 0; };", "a register is a group with a name" },
	};

	assert_refusals(cases);
}

static void test_no_hint_is_better_than_a_far_one(void **state)
{
	assert_string_equal(refusal("lcd = { x = 1; };"), "f:1: lcd.x: unknown setting");
	assert_string_equal(refusal("lcd = { contrast = 1; };"),
			    "f:1: lcd.contrast: unknown setting");
	assert_string_equal(refusal("lcd = { bold = 1; };"), "f:1: lcd.bold: unknown setting");
}

static const char *signal_refusal(const char *registers, const char *signal)
{
	char text[512];

	snprintf(text, sizeof(text), "%s leds = { lines = \"%s\"; };", registers, signal);
	return refusal(text);
}

static void test_other_languages_spellings_of_signals(void **state)
{
	static const char *const cases[][2] = {
		{ "text[3:0]", "did you mean \"text:0-3\"?" },
		{ "text[5]", "did you mean \"text:5\"?" },
		{ "~kout:0", "did you mean \"!kout:0\"?" },
		{ "/kout:0-3", "did you mean \"!kout:0-3\"?" },
		{ "~kout[3:0], text[7]", "did you mean \"!kout:0-3,+text:7\"?" },
		{ "text(7 downto 4)", "did you mean \"text:4-7\"?" },
		{ "text:7..4", "did you mean \"text:7-4\"?" },
		{ "text:0–7", "did you mean \"text:0-7\"?" },
		{ "text<7:4>", "did you mean \"text:4-7\"?" },
		{ "text:GPIO7", "did you mean \"text:7\"?" },
		{ "!text:P3", "did you mean \"!text:3\"?" },
		{ "text.3", "did you mean \"text:3\"?" },
		{ "text 3", "did you mean \"text:3\"?" },
		{ "text:7:0", "did you mean \"text:0-7\"?" },
		{ "!text:0,2,5", "did you mean \"!text:0,!text:2,!text:5\"?" },
		{ "text:0;kout:1", "did you mean \"text:0,kout:1\"?" },
	};
	static const char *const hopeless[] = {
		"text:0x80", "3", "texts[3]", "{text[1], text[0]}", "text:3-", "text:B3", ""
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(signal_refusal(TWO_REGISTERS, cases[i][0]), cases[i][1]);
	for (size_t i = 0; i < ARRAY_SIZE(hopeless); i++)
		assert_null(strstr(signal_refusal(TWO_REGISTERS, hopeless[i]), "did you mean"));

	assert_contains(signal_refusal(ONE_REGISTER("gpio = 0;"), "GPIO17, 27"), "\"r:17,r:27\"?");
	assert_contains(
		signal_refusal(ONE_REGISTER("i2c = 1; address = 0x20; chip = \"mcp23017\";"),
			       "r:GPA1, r:GPB2, B4-6"),
		"\"r:1,r:10,r:12-14\"?");
	assert_contains(signal_refusal(ONE_REGISTER("i2c = 1; address = 0x20; chip = \"pcf8575\";"),
				       "r:P1, r:P07, r:P10, r:P14-17"),
			"\"r:1,r:7,r:8,r:12-15\"?");
	assert_contains(refusal(ONE_REGISTER("gpio = 0;") "leds = { lines = 12; };"), "\"r:12\"?");
	assert_contains(refusal(TWO_REGISTERS "leds = { lines = [5, 4]; };"), "one signal, like");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_other_programs_names_for_settings),
		cmocka_unit_test(test_no_hint_is_better_than_a_far_one),
		cmocka_unit_test(test_other_languages_spellings_of_signals),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
