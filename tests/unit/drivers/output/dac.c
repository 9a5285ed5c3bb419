/* SPDX-License-Identifier: MIT */
#include "fixture.h"

static void test_each_channel_latches_its_own_value(void **state)
{
	struct fixture *f =
		fixture_create("dac = { data = \"a:0-7\"; select = \"a:8\"; write = \"!a:9\";"
			       "shutdown = \"a:10\"; };");

	assert_int_equal(f->sim->stores, 1);
	assert_int_equal(f->sim->wires.latches[0], 0x200);

	fixture_do(f, "dac a 0x80\ndac B 255");
	assert_int_equal(f->sim->wires.latches[0], 0x3FF);
	assert_int_equal(dac_model_output(&f->sim->dac, 0), 128);
	assert_int_equal(dac_model_output(&f->sim->dac, 1), 255);

	fixture_do(f, "dac 0 7");
	assert_contains(fixture_ask(f, "dac A 256"), "error range");
	assert_contains(fixture_ask(f, "dac 2 1"), "error syntax");
	assert_int_equal(dac_model_output(&f->sim->dac, 0), 7);
	assert_int_equal(dac_model_output(&f->sim->dac, 1), 255);
	fixture_destroy(f);
}

static void test_without_a_select_there_is_one_channel(void **state)
{
	struct fixture *f = fixture_create("dac = { data = \"a:0-7\"; write = \"!b:0\"; };");

	fixture_do(f, "dac A 9");
	assert_contains(fixture_ask(f, "dac B 1"), "error no-device");
	assert_int_equal(dac_model_output(&f->sim->dac, 0), 9);
	fixture_destroy(f);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_each_channel_latches_its_own_value),
		cmocka_unit_test(test_without_a_select_there_is_one_channel),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
