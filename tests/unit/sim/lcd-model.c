/* SPDX-License-Identifier: MIT */
/* The model is driven here store by store, without the drivers, to show that it catches faults. */
#include "fixture.h"

#define RS 0x100
#define RW 0x200
#define E 0x400
#define OUTPUT 0x800
#define WIRING LCD_20X2(LCD_ON_8_BITS "read = \"b:0-7\"; direction = \"a:11\";")

static void store(struct rig *rig, uint32_t value, nsec_t then_wait)
{
	rig->sim->bus.write(&rig->sim->bus, &rig->board->registers[0], value);
	rig->sim->clock += then_wait;
}

/* Every wait is the least that the data sheet allows. */
static void put(struct rig *rig, uint32_t lines, nsec_t then_wait)
{
	store(rig, OUTPUT | lines, 140);
	store(rig, OUTPUT | lines | E, 450);
	store(rig, OUTPUT | lines, then_wait);
}

static void send(struct rig *rig, uint32_t lines)
{
	put(rig, lines, 2400 * USEC);
}

static uint32_t get(struct rig *rig, uint32_t lines)
{
	uint32_t value;

	store(rig, RW | lines, 140);
	store(rig, RW | lines | E, 450);
	value = rig->sim->bus.read(&rig->sim->bus, &rig->board->registers[1]);
	store(rig, RW | lines, 500);
	return value;
}

static struct rig *started(void)
{
	struct rig *rig = rig_wire(WIRING);

	rig->sim->clock += 40 * MSEC;
	put(rig, 0x30, 4100 * USEC);
	put(rig, 0x30, 100 * USEC);
	send(rig, 0x30);
	send(rig, 0x38);
	send(rig, 0x01);
	assert_int_equal(rig->sim->wires.broken_rules, 0);
	return rig;
}

static void assert_caught(struct rig *rig, const char *rule)
{
	assert_int_equal(rig->sim->wires.broken_rules, 1);
	assert_contains(rig->sim->wires.last_broken_rule, rule);
	rig->sim->wires.broken_rules = 0;
	rig_destroy(rig);
}

static void test_short_e_pulse_is_caught(void **state)
{
	struct rig *rig = started();

	store(rig, OUTPUT | RS | 'x', 140);
	store(rig, OUTPUT | RS | 'x' | E, 449);
	store(rig, OUTPUT | RS | 'x', 0);
	assert_row(rig, 0, "");
	assert_caught(rig, "E pulse too short");
}

static void test_write_while_busy_is_caught(void **state)
{
	struct rig *rig = started();

	/* At 190 kHz a data byte takes 58.3 µs. */
	put(rig, RS | 'a', 58200);
	put(rig, RS | 'b', 58000);
	put(rig, RS | 'c', 0);
	assert_row(rig, 0, "ab");
	assert_caught(rig, "write while busy");

	rig = started();
	put(rig, 0x02, 2100 * USEC);
	put(rig, RS | 'a', 0);
	assert_caught(rig, "write while busy");
}

static void test_each_bus_rule_is_caught(void **state)
{
	static const struct {
		const char *rule;
		struct {
			uint32_t lines;
			nsec_t wait;
		} stores[5];
	} cases[] = {
		{ "not settled before E rose", { { OUTPUT | RS, 139 }, { OUTPUT | RS | E, 450 } } },
		{ "moved while E was high", { { OUTPUT | E, 450 }, { OUTPUT | RS | E, 1 } } },
		{ "data not set up",
		  { { OUTPUT | E, 300 }, { OUTPUT | E | 6, 194 }, { OUTPUT | 6, 1 } } },
		{ "not held", { { OUTPUT | E | 6, 450 }, { OUTPUT, 1 } } },
		{ "not held", { { OUTPUT | E | 6, 450 }, { OUTPUT | 6, 19 }, { OUTPUT, 1 } } },
		{ "cycle too short", { { RW, 140 }, { RW | E, 450 }, { RW, 549 }, { RW | E, 1 } } },
		{ "both ends drive", { { OUTPUT | RW, 140 }, { OUTPUT | RW | E, 1 } } },
		{ "nothing drives", { { 6, 140 }, { 6 | E, 450 }, { 6, 1 } } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct rig *rig = started();

		for (size_t s = 0; cases[i].stores[s].wait > 0; s++)
			store(rig, cases[i].stores[s].lines, cases[i].stores[s].wait);
		assert_caught(rig, cases[i].rule);
	}
}

static void test_start_up_rules_are_caught(void **state)
{
	struct rig *rig = rig_wire(WIRING);

	send(rig, 0x30);
	assert_caught(rig, "write while busy");

	rig = rig_wire(WIRING);
	rig->sim->clock += 40 * MSEC;
	put(rig, 0x30, 4 * MSEC);
	send(rig, 0x30);
	assert_caught(rig, "write while busy");

	rig = rig_wire(WIRING);
	rig->sim->clock += 40 * MSEC;
	send(rig, 0x0C);
	assert_caught(rig, "before start-up");
}

static void test_stray_accesses_are_caught(void **state)
{
	struct rig *rig = started();

	rig->sim->bus.read(&rig->sim->bus, &rig->board->registers[0]);
	assert_caught(rig, "a load where nothing can be read");

	rig = started();
	rig->sim->bus.write(&rig->sim->bus,
			    &(struct board_register){ .address = 0x100, .width = 32 }, 0);
	assert_caught(rig, "a store where nothing");

	rig = started();
	rig->sim->bus.write(&rig->sim->bus, &(struct board_register){ .width = 16 }, 0);
	assert_caught(rig, "wrong width");
}

static void test_address_counter_and_shifts(void **state)
{
	struct rig *rig = started();

	send(rig, 0x80 | 0x27);
	send(rig, RS | 'a');
	send(rig, RS | 'b');
	send(rig, 0x80 | 0x67);
	send(rig, RS | 'c');
	send(rig, RS | 'd');
	assert_row(rig, 0, "d");
	assert_row(rig, 1, "b");

	/* Display right, display left, cursor right. */
	send(rig, 0x1C);
	assert_row(rig, 0, "ad");
	assert_row(rig, 1, "cb");
	send(rig, 0x18);
	send(rig, 0x14);
	send(rig, RS | 'e');
	assert_row(rig, 0, "d e");

	/* Decrement; then increment with the display following. */
	send(rig, 0x04);
	send(rig, RS | 'f');
	send(rig, RS | 'g');
	assert_row(rig, 0, "d gf");
	send(rig, 0x07);
	send(rig, RS | 'h');
	assert_row(rig, 0, "hgf");
	send(rig, 0x02);
	assert_row(rig, 0, "dhgf");
	rig_destroy(rig);
}

static void test_cgram_cursor_and_reads(void **state)
{
	struct rig *rig = started();

	send(rig, 0x40 | 8);
	send(rig, RS | 0xF5);
	send(rig, 0x80);
	send(rig, RS | 9);
	assert_int_equal(rig_pattern(rig, 0, 0).rows[0], 0x15);

	put(rig, 0x0E, USEC);
	assert_true(lcd_model_cell(&rig->sim->lcd, 0, 1).underline);
	assert_int_equal(get(rig, 0), 0x80 | 1);
	rig->sim->clock += 53 * USEC;
	assert_int_equal(get(rig, 0), 1);

	send(rig, 0x80);
	assert_int_equal(get(rig, RS), 9);
	assert_int_equal(get(rig, 0), 0x80 | 1);
	rig_destroy(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_short_e_pulse_is_caught),
		cmocka_unit_test(test_write_while_busy_is_caught),
		cmocka_unit_test(test_each_bus_rule_is_caught),
		cmocka_unit_test(test_start_up_rules_are_caught),
		cmocka_unit_test(test_stray_accesses_are_caught),
		cmocka_unit_test(test_address_counter_and_shifts),
		cmocka_unit_test(test_cgram_cursor_and_reads),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
