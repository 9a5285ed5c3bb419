/* SPDX-License-Identifier: MIT */
#include "board/keyname.h"

#include <errno.h>
#include <linux/input-event-codes.h>

#include "test.h"

static void test_what_is_printed_on_a_key_names_it(void **state)
{
	static const struct {
		const char *name;
		int code;
	} cases[] = {
		{ "+", KEY_KPPLUS },
		{ "-", KEY_KPMINUS },
		{ "/", KEY_KPSLASH },
		{ "=", KEY_EQUAL },
		{ ".", KEY_DOT },
		{ ",", KEY_COMMA },
		{ " ", KEY_SPACE },
		{ "÷", KEY_KPSLASH },
		{ "↑", KEY_UP },
		{ "escape", KEY_ESC },
		{ "KEY_ESCAPE", KEY_ESC },
		{ "Return", KEY_ENTER },
		{ "Page Up", KEY_PAGEUP },
		{ "volume-down", KEY_VOLUMEDOWN },
		{ "ArrowLeft", KEY_LEFT },
		{ "numeric_pound", KEY_NUMERIC_POUND },
		{ "Vol+", KEY_VOLUMEUP },
		{ "vol -", KEY_VOLUMEDOWN },
		{ "Play/Pause", KEY_PLAYPAUSE },
		{ "minus", KEY_MINUS },
		{ "", -ENOENT },
		{ "KEY_", -ENOENT },
		{ "-1", -ENOENT },
		{ "A-", -ENOENT },
		{ "BTN_ESCAPE", -ENOENT },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_int_equal(keyname_parse(cases[i].name), cases[i].code);
}

static void test_no_alias_hides_an_evdev_name(void **state)
{
	for (int code = KEY_RESERVED + 1; code < KEY_MAX; code++)
		if (keyname_of(code))
			assert_int_equal(keyname_parse(keyname_of(code)), code);
}

static void test_hints_are_near_or_absent(void **state)
{
	static const char *const far[] = { "%", "10", "KEY_10", "Ä", "start1234", "boat1x" };
	struct suggestion storage;

	assert_contains(keyname_suggest("entr", &storage), "\"KEY_ENTER\"");
	assert_contains(keyname_suggest("key_bakspace", &storage), "\"KEY_BACKSPACE\"");
	assert_contains(keyname_suggest("btn_lefy", &storage), "\"BTN_LEFT\"");
	for (size_t i = 0; i < ARRAY_SIZE(far); i++)
		assert_string_equal(keyname_suggest(far[i], &storage), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_what_is_printed_on_a_key_names_it),
		cmocka_unit_test(test_no_alias_hides_an_evdev_name),
		cmocka_unit_test(test_hints_are_near_or_absent),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
