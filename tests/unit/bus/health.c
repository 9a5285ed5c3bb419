/* SPDX-License-Identifier: MIT */
/* Buses that fail and come back. */
#include "wirings.h"

#define MODULE(chip)                                                                               \
	REGISTERS(EXPANDER(a, 0x20, chip, "khz = 100;") EXPANDER(b, 0x21, chip, "")                \
			  REGISTER(c, 0, 8))                                                       \
	BACKPACK_LCD KEYPAD_ON("b", "b") "leds = { lines = \"c:0\"; }; input = { repeat = false; " \
					 "};"

static const char *const modules[] = { MODULE("pcf8574"), MODULE("mcp23008"), MODULE("mcp23017") };

static void plug(struct fixture *f, int error)
{
	for (unsigned i = 0; i < 2; i++) {
		f->sim->errors[i] = error;
		if (error == 0)
			sim_power_cycle(f->sim, i);
	}
}

static const char *fault(struct fixture *f)
{
	return panel_fault(&f->engine.panel);
}

static void test_pulled_module_releases_keys_and_is_redrawn_on_its_return(void **state)
{
	static const int errors[] = { -ENXIO, -EREMOTEIO, -EIO, -EAGAIN, -ETIMEDOUT };

	for (unsigned i = 0; i < 3 * ARRAY_SIZE(errors); i++) {
		struct fixture *f = fixture_create(modules[i % 3]);

		fixture_do(f, "line 1 before\nline 2 é");
		fixture_set_key(f, "5", true);
		fixture_run(f, 100 * MSEC);

		/* It is pulled in the middle of a frame. */
		fill_screen(f, 'x');
		fixture_run(f, i * 2 * MSEC);
		plug(f, errors[i / 3]);
		fixture_run(f, 20 * MSEC);
		assert_events(f, "+5 -5");
		fixture_do(f, "line 1 during\nline 2 é\nled 1 on");
		assert_contains(fault(f), "register \"a\" (/dev/i2c-1, address 0x20): ");
		assert_contains(fault(f), strerror(-errors[i / 3]));
		assert_int_equal(sim_leds(f->sim), 1);

		fixture_run(f, 11 * SEC + i * 37 * MSEC);
		plug(f, 0);
		fixture_run(f, 2 * SEC);
		assert_null(fault(f));
		assert_false(panel_needs_reopen(&f->engine.panel));
		assert_row(f, 0, "during");
		assert_memory_equal(fixture_pattern(f, 1, 0).rows,
				    f->engine.display.picture.frame
					    .slots[lcd_model_cell(&f->sim->lcd, 1, 0).code]
					    .rows,
				    8);
		assert_true(f->sim->lcd.ports[0].chip.display);

		/* The key that stayed down is not pressed a second time. */
		fixture_set_key(f, "5", false);
		fixture_do(f, "press 9");
		fixture_run(f, 300 * MSEC);
		assert_events(f, "+9 -9");
		fixture_destroy(f);
	}
}

static void test_transfer_that_fails_at_any_byte_bends_no_rule(void **state)
{
	for (unsigned i = 0; i < 3 * 30; i++) {
		struct fixture *f = fixture_create(modules[i % 3]);

		f->sim->i2c_fails_at = f->sim->i2c_bytes + 1 + i / 3;
		fixture_do(f, "line 2 half way through");
		assert_non_null(fault(f));
		f->sim->i2c_fails_at = 0;
		fixture_run(f, SEC);
		assert_row(f, 0, "");
		assert_row(f, 1, "half way through");
		assert_events(f, "");
		fixture_destroy(f);
	}
}

static void test_loss_of_power_between_two_accesses_is_noticed(void **state)
{
	for (unsigned i = 0; i < 3 * 10; i++) {
		struct fixture *f = fixture_create(modules[i % 3]);

		fixture_do(f, "line 1 kept");
		fixture_run(f, i * 50 * MSEC);
		plug(f, 0);
		fixture_run(f, 2 * SEC);
		assert_row(f, 0, "kept");
		assert_null(fault(f));
		assert_events(f, "");
		fixture_destroy(f);
	}
}

static void test_module_that_fails_before_its_first_scan_holds_nothing_up(void **state)
{
	struct fixture *f = fixture_wire(modules[0]);

	assert_int_equal(bus_open(&f->bus, f->board, &f->sim->host), 0);
	plug(f, -ENXIO);
	fixture_start_engine(f);
	assert_non_null(fault(f));
	plug(f, 0);
	fixture_do(f, "line 1 late");
	fixture_run(f, 2 * SEC);
	assert_row(f, 0, "late");
	fixture_destroy(f);
}

static void test_silent_address_is_refused(void **state)
{
	struct fixture *f = fixture_wire(modules[1]);

	f->sim->errors[1] = -ENXIO;
	assert_int_equal(bus_open(&f->bus, f->board, &f->sim->host), -ENXIO);
	assert_int_equal(f->sim->stores, 0);
	fixture_destroy(f);
}

static void test_device_that_is_gone_asks_for_a_new_start(void **state)
{
	struct fixture *f = fixture_create(REGISTERS(GPIO(a)) "leds = { lines = \"a:0\"; };");

	f->sim->errors[0] = -ENODEV;
	fixture_do(f, "led 1 on");
	assert_contains(fault(f), "register \"a\" (chip-a): ");
	assert_true(panel_needs_reopen(&f->engine.panel));
	fixture_destroy(f);
}

static void test_outputs_catch_up_and_switches_stay_put(void **state)
{
	struct fixture *f = fixture_create(
		REGISTERS(GPIO(a) REGISTER(b, 0, 8)) "leds = { lines = \"a:8\"; };"
						     "dac = { data = \"a:0-7\"; write = \"!b:0\"; "
						     "}; switches = { lines = \"a:9-10\"; };");

	fixture_do(f, "dac A 10\nswitch 1 on");
	fixture_run(f, SEC);
	assert_events(f, "+S1");

	f->sim->errors[0] = -EIO;
	fixture_do(f, "led 1 on\ndac A 200\nswitch 2 on");
	fixture_run(f, SEC);
	assert_int_equal(dac_model_output(&f->sim->dac, 0), 10);
	assert_events(f, "");

	f->sim->errors[0] = 0;
	fixture_run(f, SEC);
	assert_int_equal(dac_model_output(&f->sim->dac, 0), 200);
	assert_int_equal(sim_leds(f->sim), 1);
	assert_events(f, "+S2");
	fixture_destroy(f);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_pulled_module_releases_keys_and_is_redrawn_on_its_return),
		cmocka_unit_test(test_transfer_that_fails_at_any_byte_bends_no_rule),
		cmocka_unit_test(test_loss_of_power_between_two_accesses_is_noticed),
		cmocka_unit_test(test_module_that_fails_before_its_first_scan_holds_nothing_up),
		cmocka_unit_test(test_silent_address_is_refused),
		cmocka_unit_test(test_device_that_is_gone_asks_for_a_new_start),
		cmocka_unit_test(test_outputs_catch_up_and_switches_stay_put),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
