/* SPDX-License-Identifier: MIT */
#include "util/number.h"

#include <errno.h>

#include "test.h"

static void test_whole_numbers(void **state)
{
	static const struct {
		const char *text;
		uint64_t value;
	} good[] = {
		{ "0", 0 },	 { "010", 10 },	 { "0x1070_0000", 0x10700000 },
		{ "0XfF", 255 }, { "0b101", 5 }, { "18446744073709551615", UINT64_MAX },
	};
	static const char *const bad[] = { "",	 "0x", "-1",   "+1",  " 1",  "1 ",
					   "1_", "_1", "1__2", "0b2", "1.5", "12a" };
	uint64_t value;

	for (size_t i = 0; i < ARRAY_SIZE(good); i++) {
		assert_int_equal(number_parse(good[i].text, &value), 0);
		assert_int_equal(value, good[i].value);
	}
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		assert_int_equal(number_parse(bad[i], &value), -EINVAL);
	assert_int_equal(number_parse("18446744073709551616", &value), -ERANGE);
}

static void test_thousandths(void **state)
{
	static const char *const bad[] = { "", ".", "1.2.3", "1,5", "1e3", "nan" };
	uint64_t value;

	assert_int_equal(number_parse_milli("12", &value), 0);
	assert_int_equal(value, 12000);
	assert_int_equal(number_parse_milli(".25", &value), 0);
	assert_int_equal(value, 250);
	assert_int_equal(number_parse_milli("33.33333333333333333333333", &value), 0);
	assert_int_equal(value, 33333);
	assert_int_equal(number_parse_milli("18446744073709552", &value), -ERANGE);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		assert_int_equal(number_parse_milli(bad[i], &value), -EINVAL);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_whole_numbers),
		cmocka_unit_test(test_thousandths),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
