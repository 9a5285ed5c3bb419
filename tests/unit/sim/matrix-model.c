/* SPDX-License-Identifier: MIT */
/* The key tests mean something only if the model really bounces, ghosts and lags. */
#include "fixture.h"

static uint32_t sense(struct rig *rig, uint32_t columns, nsec_t after)
{
	struct bus *bus = &rig->sim->bus;

	bus->write(bus, &rig->board->registers[1], ~columns);
	rig->sim->clock += after;
	return ~bus->read(bus, &rig->board->registers[2]) & 0xF;
}

static void test_contacts_bounce_and_then_rest(void **state)
{
	struct rig *rig = rig_wire(KEYPAD_4X4(""));
	unsigned changes = 0, last = 0;

	rig_set_key(rig, "1", true);
	for (unsigned i = 0; i < 50; i++) {
		unsigned rows = sense(rig, 1, 100 * USEC);

		changes += rows != last;
		last = rows;
	}
	assert_in_range(changes, 5, 50);
	for (unsigned i = 0; i < 50; i++)
		assert_int_equal(sense(rig, 1, 100 * USEC), 1);
	rig_destroy(rig);
}

static void test_three_corners_make_a_ghost_unless_there_are_diodes(void **state)
{
	for (int diodes = 0; diodes <= 1; diodes++) {
		struct rig *rig = rig_wire(diodes ? KEYPAD_4X4("diodes = true;") : KEYPAD_4X4(""));

		rig_set_key(rig, "1", true);
		rig_set_key(rig, "2", true);
		rig_set_key(rig, "4", true);
		assert_int_equal(sense(rig, 2, 20 * MSEC), diodes ? 1 : 3);
		rig_destroy(rig);
	}
}

static void test_sense_lines_take_20_us_to_recover(void **state)
{
	struct rig *rig = rig_wire(KEYPAD_4X4(""));

	rig_set_key(rig, "A", true);
	assert_int_equal(sense(rig, 8, 20 * MSEC), 1);
	assert_int_equal(sense(rig, 1, 19 * USEC), 1);
	assert_int_equal(sense(rig, 1, USEC), 0);
	rig_destroy(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_contacts_bounce_and_then_rest),
		cmocka_unit_test(test_three_corners_make_a_ghost_unless_there_are_diodes),
		cmocka_unit_test(test_sense_lines_take_20_us_to_recover),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
