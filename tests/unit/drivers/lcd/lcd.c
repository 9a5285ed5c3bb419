/* SPDX-License-Identifier: MIT */
#include "fixture.h"

#define SIZED(columns, rows, more) "lcd = { columns = " #columns "; rows = " #rows "; " more " };"
#define TWO_ENABLES "data = \"a:0-7\"; rs = \"a:8\"; e = \"a:10-11\";"
#define READABLE(data)                                                              \
	"data = \"a:" data "\"; read = \"b:" data "\"; direction = \"c:" data "\";" \
	"rs = \"a:8\"; rw = \"a:9\";"

static const char *const wirings[] = {
	LCD_20X2(LCD_ON_8_BITS),
	LCD_20X2(LCD_ON_4_BITS),
	LCD_20X2("data = \"!a:7-0\"; rs = \"b:0\"; e = \"!c:5\";"),
	LCD_20X2(READABLE("0-7") "e = \"a:10\";"),
	LCD_20X2("data = \"a:0-3\"; read = \"a:0-3\"; direction = \"b:0\"; rs = \"a:8\"; rw = "
		 "\"a:9\";"
		 "e = \"a:10\";"),
	LCD_20X2(LCD_ON_4_BITS "oscillator_khz = 50; instruction_us = 400; clear_us = 20000;"
			       "setup_ns = 900; pulse_ns = 2000; hold_ns = 300; cycle_ns = 5000;"),
	SIZED(8, 1, LCD_ON_8_BITS),
	SIZED(8, 1, LCD_ON_4_BITS "font = \"5x10\";"),
	SIZED(16, 1, LCD_ON_8_BITS "split = true;"),
	SIZED(16, 4, LCD_ON_8_BITS),
	SIZED(16, 4, LCD_ON_8_BITS "row_offsets = [0, 0x40, 0x14, 0x54];"),
	SIZED(20, 4, LCD_ON_4_BITS),
	SIZED(40, 2, LCD_ON_8_BITS),
	SIZED(40, 4, TWO_ENABLES),
	SIZED(40, 4, READABLE("0-3") "e = \"a:10-11\";"),
};

static const struct lcd_chip *chip_of(const struct rig *rig)
{
	return &rig->sim->lcd.ports[0].chip;
}

static uint64_t bus_bytes(const struct rig *rig)
{
	return chip_of(rig)->address_writes + chip_of(rig)->data_writes;
}

/* The process loses the CPU at random: between steps, and between any two clock readings. */
static void preempt(struct rig *rig)
{
	uint64_t *seed = rig->context;

	rig->sim->tick = 20 + random_below(seed, 4) * random_below(seed, 200);
	if (random_below(seed, 50) == 0)
		rig->sim->clock += random_below(seed, 3000) * USEC;
}

static void test_any_sequence_of_screens_ends_as_the_right_ddram(void **state)
{
	uint64_t seed = 1;

	for (size_t w = 0; w < ARRAY_SIZE(wirings); w++) {
		struct rig *rig = rig_create(wirings[w]);
		unsigned rows = rig->board->lcd.rows, columns = rig->board->lcd.columns;
		char expected[FRAME_ROWS_MAX][FRAME_COLUMNS_MAX];

		memset(expected, ' ', sizeof(expected));
		rig->on_step = preempt;
		rig->context = &seed;

		for (unsigned round = 0; round < 300; round++) {
			unsigned row = random_below(&seed, rows),
				 column = random_below(&seed, columns);
			int length = 1 + (int)random_below(&seed, columns - column);
			char *cells = &expected[row][column];

			for (int i = 0; i < length; i++)
				cells[i] = "ab Z9"[random_below(&seed, 5)];
			assert_string_equal(
				rig_ask(rig, "put %u %u %.*s", row + 1, column + 1, length, cells),
				"ok");

			/* Most changes land in the middle of an earlier frame. */
			rig_run(rig, random_below(&seed, 9000) * USEC);
			if (round % 10 != 9)
				continue;
			rig_sync(rig);
			for (unsigned i = 0; i < rows * columns; i++)
				assert_int_equal(
					lcd_model_cell(&rig->sim->lcd, i / columns, i % columns)
						.code,
					expected[i / columns][i % columns]);
		}
		assert_int_equal(chip_of(rig)->clears, 1);
		assert_true(chip_of(rig)->display);
		rig_destroy(rig);
	}
}

static void test_rows_are_at_their_ddram_addresses(void **state)
{
	static const struct {
		const char *wiring;
		unsigned row, column, chip, address;
	} cases[] = {
		{ LCD_20X2(LCD_ON_8_BITS), 2, 20, 0, 0x53 },
		{ SIZED(20, 4, LCD_ON_8_BITS), 3, 1, 0, 0x14 },
		{ SIZED(20, 4, LCD_ON_8_BITS), 4, 20, 0, 0x67 },
		{ SIZED(16, 4, LCD_ON_8_BITS), 4, 1, 0, 0x50 },
		{ SIZED(16, 4, LCD_ON_8_BITS "row_offsets = [0, 0x40, 0x14, 0x54];"), 4, 1, 0,
		  0x54 },
		{ SIZED(16, 1, LCD_ON_8_BITS), 1, 9, 0, 0x08 },
		{ SIZED(16, 1, LCD_ON_8_BITS "split = true;"), 1, 9, 0, 0x40 },
		{ SIZED(40, 4, TWO_ENABLES), 4, 2, 1, 0x41 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct rig *rig = rig_create(cases[i].wiring);
		const struct lcd_chip *chip = &rig->sim->lcd.ports[cases[i].chip].chip;

		rig_do(rig, "put %u %u x\ncursor %u %u both", cases[i].row, cases[i].column,
		       cases[i].row, cases[i].column);
		assert_int_equal(chip->ddram[cases[i].address], 'x');
		assert_int_equal(chip->address, cases[i].address);
		assert_true(chip->underline && chip->blink);
		assert_false(rig->sim->lcd.ports[!cases[i].chip].chip.underline);
		rig_destroy(rig);
	}
}

static void test_only_changed_cells_are_sent(void **state)
{
	struct rig *rig = rig_create(LCD_20X2(LCD_ON_8_BITS));
	uint64_t before;

	rig_do(rig, "line 1 HELLO");
	before = bus_bytes(rig);
	rig_do(rig, "line 1 HI");
	assert_row(rig, 0, "HI");
	assert_int_equal(bus_bytes(rig) - before, 1 + 4);

	before = rig->sim->stores;
	rig_do(rig, "line 1 HI");
	assert_int_equal(rig->sim->stores, before);
	rig_do(rig, "put 2 7 x");
	assert_int_equal(rig->sim->stores - before, 2 * 3);

	rig_do(rig, "clear");
	assert_row(rig, 0, "");
	assert_int_equal(chip_of(rig)->clears, 1);
	rig_destroy(rig);
}

static void test_first_update_goes_at_once_and_later_ones_coalesce(void **state)
{
	struct rig *rig = rig_create(LCD_20X2(LCD_ON_8_BITS));
	uint64_t before;

	rig_run(rig, SEC);
	rig_ask(rig, "put 1 5 x");
	rig_run(rig, 60 * USEC);
	assert_row(rig, 0, "    x");

	before = chip_of(rig)->data_writes;
	for (unsigned i = 0; i < 1000; i++) {
		rig_ask(rig, "put 1 5 %c", 'A' + i % 23);
		rig_run(rig, MSEC);
	}
	assert_in_range(chip_of(rig)->data_writes - before, 49, 50);
	rig_destroy(rig);
}

static nsec_t coarse_now(struct bus *bus)
{
	struct sim *sim = container_of(bus, struct sim, bus);
	nsec_t reading = sim->clock - sim->clock % bus->resolution;

	/* Now and then the next store comes only a moment before a tick. */
	sim->clock +=
		50 + (wires_noise(sim->clock) % 8 ? 0 : wires_noise(~sim->clock) % bus->resolution);
	return reading;
}

static void test_coarse_clock_bends_no_rule(void **state)
{
	struct rig *rig = rig_wire(LCD_20X2(LCD_ON_4_BITS));

	/* A 32 kHz timer, as small boards have. */
	rig->sim->bus.resolution = 30518;
	rig->sim->bus.now = coarse_now;
	rig_start(rig);
	for (unsigned i = 0; i < 20; i++)
		rig_do(rig, "refresh\nline 1 a slow clock");
	assert_row(rig, 0, "a slow clock");
	rig_destroy(rig);
}

static nsec_t time_full_frame(struct rig *rig, char letter)
{
	char row[21] = "";
	nsec_t start;

	rig_run(rig, 100 * MSEC);
	memset(row, letter, 20);
	start = rig->sim->clock;
	rig_do(rig, "line 1 %s\nline 2 %s", row, row);
	assert_row(rig, 1, row);
	return rig->sim->clock - start;
}

static void test_busy_flag_follows_the_real_controller(void **state)
{
	struct rig *rig = rig_create(LCD_20X2(READABLE("0-7") "e = \"a:10\";"));

	/* Timed waits would take 2.39 ms whatever the part, and break a slower one. */
	rig->sim->lcd.oscillator_khz = 350;
	assert_in_range(time_full_frame(rig, 'a'), 1200 * USEC, 1800 * USEC);
	rig->sim->lcd.oscillator_khz = 100;
	assert_in_range(time_full_frame(rig, 'b'), 4400 * USEC, 5500 * USEC);
	rig_destroy(rig);
}

static void test_stuck_busy_flag_falls_back_to_timed_waits(void **state)
{
	for (int fault = LCD_FLAG_STUCK_LOW; fault <= LCD_FLAG_STUCK_HIGH; fault++) {
		struct rig *rig = rig_wire(LCD_20X2(READABLE("0-3") "e = \"a:10\";"));

		rig->sim->lcd.flag_fault = fault;
		rig_start(rig);
		assert_in_range(time_full_frame(rig, 'a'), 2300 * USEC, 2600 * USEC);
		assert_int_equal(rig->engine.panel.lcd.controllers[0].busy_timeouts,
				 fault == LCD_FLAG_STUCK_HIGH);
		rig_destroy(rig);
	}
}

static void test_tall_font_has_four_patterns_of_eleven_rows(void **state)
{
	static const uint8_t rows[] = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 };
	struct rig *rig = rig_create(SIZED(8, 1, LCD_ON_8_BITS "font = \"5x10\";"));

	rig_do(rig, "glyph 0 1F\nglyph 1 1 2 3 4 5 6 7 8 9 A B\nline 1 \uE000\uE001");
	assert_true(chip_of(rig)->tall_font);
	assert_row(rig, 0, "\x08\x02");
	assert_memory_equal(chip_of(rig)->cgram + 16, rows, sizeof(rows));
	rig_destroy(rig);
}

static void test_display_and_backlight(void **state)
{
	struct rig *rig = rig_create(LCD_20X2(LCD_ON_8_BITS "backlight = \"!b:3\";"));

	assert_int_equal(rig->sim->wires.latches[1], 0);
	rig_do(rig, "line 1 kept\ndisplay off\nbacklight off");
	assert_int_equal(rig->sim->wires.latches[1], 8);
	assert_false(chip_of(rig)->display);
	assert_row(rig, 0, "kept");
	rig_do(rig, "display on");
	assert_true(chip_of(rig)->display);
	rig_destroy(rig);
}

#define SLOT_CELLS 10

/* Which of twenty glyphs each cell had and is to have. Glyph n has n + 1 in every row. */
struct transition {
	unsigned from[SLOT_CELLS], to[SLOT_CELLS];
};

static void assert_no_wrong_shape(struct rig *rig)
{
	const struct transition *transition = rig->context;

	for (unsigned i = 0; i < SLOT_CELLS; i++) {
		struct pattern pattern;

		if (lcd_model_cell(&rig->sim->lcd, 0, i).code == ' ')
			continue;
		pattern = rig_pattern(rig, 0, i);
		assert_true(pattern.rows[0] == transition->from[i] + 1 ||
			    pattern.rows[0] == transition->to[i] + 1);
		assert_memory_equal(pattern.rows, pattern.rows + 1, 7);
	}
}

static void test_no_cell_flashes_a_wrong_shape_while_slots_change(void **state)
{
	struct rig *rig = rig_create(LCD_20X2(LCD_ON_8_BITS));
	struct transition transition = { 0 };
	uint64_t seed = 2;

	for (unsigned n = 1; n <= 20; n++)
		rig_do(rig, "glyph %u %X %X %X %X %X %X %X %X", n - 1, n, n, n, n, n, n, n, n);
	rig->context = &transition;
	rig->on_step = assert_no_wrong_shape;

	for (unsigned round = 0; round < 200; round++) {
		unsigned first = random_below(&seed, 20);

		memcpy(transition.from, transition.to, sizeof(transition.from));
		for (unsigned i = 0; i < SLOT_CELLS; i++) {
			transition.to[i] = (first + random_below(&seed, 8)) % 20;
			rig_ask(rig, "put 1 %u \xEE\x80%c", i + 1, 0x80 + transition.to[i]);
		}
		rig_sync(rig);
		for (unsigned i = 0; i < SLOT_CELLS; i++)
			assert_int_equal(rig_pattern(rig, 0, i).rows[7], transition.to[i] + 1);
	}
	rig_destroy(rig);
}

static void draw_sample(struct rig *rig)
{
	rig_do(rig, "glyph 0 1 2 3 4 5 6 7 8\nline %u \uE000 healed\ncursor 1 2 underline",
	       rig->board->lcd.rows);
}

static bool sample_is_on_glass(const struct rig *rig)
{
	unsigned last = rig->board->lcd.rows - 1;
	struct lcd_cell first = lcd_model_cell(&rig->sim->lcd, last, 0);

	for (unsigned row = 0; row < last; row++)
		if (*rig_row(rig, row))
			return false;
	return first.chip->display && first.code < 16 &&
	       strcmp(rig_row(rig, last) + 1, " healed") == 0 &&
	       memcmp(rig_pattern(rig, last, 0).rows, "\1\2\3\4\5\6\7\10", 8) == 0;
}

static void assert_healthy(struct rig *rig)
{
	assert_true(sample_is_on_glass(rig));
	assert_true(lcd_model_cell(&rig->sim->lcd, 0, 1).underline);

	/* The bus mode and entry mode must be right too. */
	rig_do(rig, "line 1 fine");
	assert_row(rig, 0, "fine");
	rig_do(rig, "line 1 ");
	draw_sample(rig);
}

static void test_every_fault_heals(void **state)
{
	for (size_t w = 0; w < ARRAY_SIZE(wirings); w++) {
		struct rig *rig = rig_create(wirings[w]);

		draw_sample(rig);
		for (unsigned i = 0; i < LCD_FAULT_COUNT * 16; i++) {
			rig->sim->lcd.unwired_data = i % 3 ? 0x0F : 0x00;
			rig_run(rig, MSEC);
			lcd_model_inject(&rig->sim->lcd, i / 16, i % 16);
			if (i % 4 == 0)
				rig_run(rig, 10 * SEC + 200 * MSEC);
			else
				rig_do(rig, "refresh");
			assert_healthy(rig);
		}
		rig_destroy(rig);
	}
}

static void test_refresh_that_outlasts_its_period_lets_pictures_through(void **state)
{
	struct rig *rig = rig_create(
		"refresh_seconds = 1;" SIZED(20, 4, LCD_ON_8_BITS "instruction_us = 10000;"));

	rig_do(rig, "line 1 àáâãåçèé");
	rig_run(rig, 3 * SEC);
	rig_do(rig, "line 2 through");
	assert_row(rig, 1, "through");
	rig_destroy(rig);
}

static void test_start_up_recovers_from_every_fault(void **state)
{
	for (size_t w = 0; w < 2; w++) {
		struct rig *rig = rig_create(wirings[w]);

		for (unsigned i = 0; i < LCD_FAULT_COUNT * 16; i++) {
			rig_kill(rig);
			lcd_model_inject(&rig->sim->lcd, i / 16, i % 16);
			rig_start(rig);
			draw_sample(rig);
			assert_healthy(rig);
		}
		rig_destroy(rig);
	}
}

struct disturbance {
	nsec_t since, total;
};

static void measure_disturbance(struct rig *rig)
{
	struct disturbance *disturbance = rig->context;

	if (disturbance->since)
		disturbance->total += rig->sim->clock - disturbance->since;
	disturbance->since =
		sample_is_on_glass(rig) && chip_of(rig)->two_lines ? 0 : rig->sim->clock;
}

/* A 4-bit bus can be brought into step only through one-line mode; crystal is 100 times slower. */
static void test_refresh_does_not_flicker(void **state)
{
	for (size_t w = 0; w < 2; w++) {
		struct rig *rig = rig_create(wirings[w]);
		struct disturbance disturbance = { 0 };
		uint64_t before;

		rig->sim->lcd.unwired_data = 0;
		draw_sample(rig);
		before = chip_of(rig)->data_writes;
		rig->context = &disturbance;
		rig->on_step = measure_disturbance;
		rig_do(rig, "refresh");

		assert_int_equal(chip_of(rig)->data_writes - before, 40 + 8);
		assert_int_equal(chip_of(rig)->clears, 1);
		assert_in_range(disturbance.total, 0, w == 0 ? 0 : 250 * USEC);
		rig_destroy(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_any_sequence_of_screens_ends_as_the_right_ddram),
		cmocka_unit_test(test_rows_are_at_their_ddram_addresses),
		cmocka_unit_test(test_only_changed_cells_are_sent),
		cmocka_unit_test(test_first_update_goes_at_once_and_later_ones_coalesce),
		cmocka_unit_test(test_coarse_clock_bends_no_rule),
		cmocka_unit_test(test_busy_flag_follows_the_real_controller),
		cmocka_unit_test(test_stuck_busy_flag_falls_back_to_timed_waits),
		cmocka_unit_test(test_tall_font_has_four_patterns_of_eleven_rows),
		cmocka_unit_test(test_display_and_backlight),
		cmocka_unit_test(test_no_cell_flashes_a_wrong_shape_while_slots_change),
		cmocka_unit_test(test_every_fault_heals),
		cmocka_unit_test(test_refresh_that_outlasts_its_period_lets_pictures_through),
		cmocka_unit_test(test_start_up_recovers_from_every_fault),
		cmocka_unit_test(test_refresh_does_not_flicker),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
