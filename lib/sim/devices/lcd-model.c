/* SPDX-License-Identifier: MIT */
/* The figures are the data sheet's, for the slowest grade. A board file can only raise them. */
#include "sim/devices/lcd-model.h"

#define DATA_SETUP 195
#define DATA_DELAY 360
/* From a store to an LCD core until its E falls. */
#define CORE_PULSE 600

static unsigned lcd_model_chip_count(const struct lcd_model *lcd)
{
	return lcd->config->instruction.width > 0 ? 1 : lcd->config->e.width;
}

static uint8_t lcd_model_data_lines(const struct lcd_model *lcd)
{
	uint32_t lines = wires_get(lcd->wires, &lcd->config->data);

	return (uint8_t)(lcd->config->data.width == 4 ? lines << 4 | lcd->unwired_data : lines);
}

static bool lcd_model_is_driven(const struct lcd_model *lcd)
{
	const struct signal *direction = &lcd->config->direction;

	return wires_get(lcd->wires, direction) == low_bits(direction->width);
}

void lcd_model_init(struct lcd_model *lcd, struct wires *wires, nsec_t now)
{
	const struct board_lcd *config = &wires->board->lcd;

	*lcd = (struct lcd_model){
		.wires = wires,
		.config = config,
		.oscillator_khz = config->oscillator_khz,
		.unwired_data = 0x0F,
		.rs = wires_get(wires, &config->rs),
		.rw = wires_get(wires, &config->rw),
	};
	lcd->data = lcd_model_data_lines(lcd);
	lcd->driven = lcd_model_is_driven(lcd);

	/* The power-on reset cannot be trusted, so here it leaves the memories full of noise. */
	for (unsigned i = 0; i < lcd_model_chip_count(lcd); i++) {
		struct lcd_port *port = &lcd->ports[i];

		port->chip.is_ws0010 = config->controller == LCD_WS0010;
		lcd_chip_reset(&port->chip);
		lcd_chip_scramble(&port->chip, i);
		port->syncs_owed = port->chip.is_ws0010 ? 0 : 3;
		port->ready_at = now + MAX(15, config->power_on_ms) * MSEC;
		/* An expander may power up with E high. That is no strobe. */
		port->e = port->ignoring = wires_get(wires, &config->e) & BIT(i);
	}
}

static nsec_t lcd_model_scale(const struct lcd_model *lcd, unsigned microseconds_at_270_khz)
{
	return microseconds_at_270_khz * USEC * 270 / lcd->oscillator_khz;
}

static void lcd_model_go_busy(struct lcd_model *lcd, struct lcd_port *port,
			      enum lcd_chip_speed speed, nsec_t now)
{
	nsec_t time = MAX(lcd_model_scale(lcd, 37), lcd->config->instruction_us * USEC);

	if (speed != LCD_CHIP_QUICK)
		time = lcd_model_scale(lcd, 1520);
	/* The data sheet gives no time for clear; 2.4 ms is the longest on record. */
	if (speed == LCD_CHIP_CLEAR)
		time = MAX(time, (port->chip.is_ws0010 ? 6200 : 2400) * USEC);
	if (speed != LCD_CHIP_QUICK && lcd->config->clear_us > 3000)
		time = MAX(time, lcd->config->clear_us * USEC);

	port->flag_falls_at = now + time;
	port->ready_at = port->flag_falls_at + (lcd->rs ? lcd_model_scale(lcd, 4) : 0);
}

static void lcd_model_take_byte(struct lcd_model *lcd, struct lcd_port *port, uint8_t byte,
				nsec_t now)
{
	enum lcd_chip_speed speed = LCD_CHIP_QUICK;

	if (lcd->rs) {
		wires_require(lcd->wires, lcd_chip_address_exists(&port->chip),
			      "LCD: data written to an address that does not exist");
		lcd_chip_write(&port->chip, byte);
	} else {
		speed = lcd_chip_execute(&port->chip, byte);
	}
	lcd_model_go_busy(lcd, port, speed, now);
}

/* The rules of start-up go by strobes, since the bus mode is not yet known. */
static void lcd_model_count_sync(struct lcd_model *lcd, struct lcd_port *port, nsec_t now)
{
	static const nsec_t waits[] = { 0, 100 * USEC, 4100 * USEC };

	if (port->syncs_owed == 0 || !wires_require(lcd->wires, !lcd->rs && lcd->data >> 4 == 3,
						    "LCD: used before start-up by instruction"))
		return;
	port->syncs_owed--;
	port->ready_at = MAX(port->ready_at, now + waits[port->syncs_owed]);
}

/* Five zeros in a row put a WS0010's 4-bit bus back into the state that it powers up in. */
static void lcd_model_count_zeros(struct lcd_model *lcd, struct lcd_port *port)
{
	port->zeros = lcd->rs || lcd->data >> 4 ? 0 : port->zeros + 1;
	if (port->chip.is_ws0010 && port->zeros >= 5) {
		port->chip.eight_bits = true;
		port->second_half = false;
	}
}

/* Returns whether a strobe completes a byte. */
static bool lcd_port_count_half(struct lcd_port *port)
{
	bool completes = port->chip.eight_bits || port->second_half;

	port->second_half = !completes;
	return completes;
}

static void lcd_model_latch(struct lcd_model *lcd, struct lcd_port *port, nsec_t now)
{
	uint8_t byte = port->chip.eight_bits ? lcd->data : port->first_half | lcd->data >> 4;

	port->first_half = lcd->data & 0xF0;
	if (lcd_port_count_half(port))
		lcd_model_take_byte(lcd, port, byte, now);
	lcd_model_count_sync(lcd, port, now);
	lcd_model_count_zeros(lcd, port);
}

static void lcd_model_e_rises(struct lcd_model *lcd, struct lcd_port *port, nsec_t now)
{
	struct wires *wires = lcd->wires;
	bool reads_flag = lcd->rw && !lcd->rs;

	wires_require(wires, now - lcd->control_changed >= MAX(140, lcd->config->setup_ns),
		      "LCD: RS or RW not settled before E rose");
	wires_require(wires, now - port->e_rose >= MAX(1000, lcd->config->cycle_ns),
		      "LCD: E cycle too short");
	if (lcd->rw) {
		wires_require(wires, !lcd->driven, "LCD: both ends drive the data lines");
		wires_require(wires, port->syncs_owed == 0, "LCD: read before start-up");
	}

	port->ignoring =
		!wires_require(wires, reads_flag || now >= port->ready_at, "LCD: write while busy");
	port->e_rose = now;
}

static void lcd_model_e_falls(struct lcd_model *lcd, struct lcd_port *port, nsec_t now)
{
	struct wires *wires = lcd->wires;

	port->e_fell = now;
	if (!wires_require(wires, now - port->e_rose >= MAX(450, lcd->config->pulse_ns),
			   "LCD: E pulse too short") ||
	    port->ignoring)
		return;

	if (lcd->rw) {
		port->first_half = lcd->data & 0xF0;
		if (lcd_port_count_half(port) && lcd->rs) {
			lcd_chip_finish_read(&port->chip);
			lcd_model_go_busy(lcd, port, LCD_CHIP_QUICK, now);
		}
		return;
	}

	wires_require(wires, lcd->driven, "LCD: nothing drives the data lines");
	wires_require(wires, now - lcd->data_changed >= DATA_SETUP,
		      "LCD: data not set up before E fell");
	lcd_model_latch(lcd, port, now);
}

void lcd_model_core_store(struct lcd_model *lcd, unsigned reg, nsec_t now)
{
	const struct board_lcd *config = lcd->config;
	struct lcd_port *port = &lcd->ports[0];

	lcd->rs = reg == config->data.pins[0].reg;
	lcd->data = (uint8_t)wires_get(lcd->wires, lcd->rs ? &config->data : &config->instruction);
	if (!wires_require(lcd->wires, now >= port->ready_at, "LCD: write while busy"))
		return;
	lcd_model_latch(lcd, port, now + CORE_PULSE);
}

void lcd_model_store(struct lcd_model *lcd, nsec_t now)
{
	const struct board_lcd *config = lcd->config;
	struct wires *wires = lcd->wires;
	uint32_t e = wires_get(wires, &config->e);
	uint8_t data = lcd_model_data_lines(lcd);
	bool rs = wires_get(wires, &config->rs), rw = wires_get(wires, &config->rw);
	bool driven = lcd_model_is_driven(lcd);
	bool control_moves = rs != lcd->rs || rw != lcd->rw;
	bool data_moves = data != lcd->data || driven != lcd->driven;

	/* A falling E latches the lines as they were before this store. */
	for (unsigned i = 0; i < config->e.width; i++) {
		struct lcd_port *port = &lcd->ports[i];

		if (port->e && !(e & BIT(i))) {
			port->e = false;
			lcd_model_e_falls(lcd, port, now);
		}
		if (port->e)
			wires_require(wires, !control_moves,
				      "LCD: RS or RW moved while E was high");
		else if (control_moves || data_moves)
			wires_require(wires, now - port->e_fell >= MAX(10, config->hold_ns),
				      "LCD: lines not held after E fell");
	}

	if (control_moves)
		lcd->control_changed = now;
	if (data_moves)
		lcd->data_changed = now;
	lcd->rs = rs;
	lcd->rw = rw;
	lcd->data = data;
	lcd->driven = driven;

	for (unsigned i = 0; i < config->e.width; i++) {
		if (!lcd->ports[i].e && (e & BIT(i))) {
			lcd->ports[i].e = true;
			lcd_model_e_rises(lcd, &lcd->ports[i], now);
		}
	}
}

void lcd_model_load(struct lcd_model *lcd, struct wires_load *load, nsec_t now)
{
	const struct signal *read = &lcd->config->read;

	for (unsigned i = 0; i < lcd->config->e.width; i++) {
		const struct lcd_port *port = &lcd->ports[i];
		bool busy = now < port->flag_falls_at;
		uint8_t byte;

		if (!port->e || !lcd->rw || !signal_bits(read, load->reg))
			continue;
		/* A shared register is also read on the way to lowering E, which is later still. */
		wires_require(lcd->wires, now - port->e_rose >= DATA_DELAY,
			      "LCD: read before the data was valid");

		if (lcd->flag_fault != LCD_FLAG_WORKS)
			busy = lcd->flag_fault == LCD_FLAG_STUCK_HIGH;
		byte = lcd->rs ? lcd_chip_peek(&port->chip) : busy << 7 | port->chip.address;
		if (port->second_half)
			byte <<= 4;
		wires_answer(load, read, byte >> (8 - read->width));
	}
}

static void lcd_port_inject(struct lcd_port *port, bool wired_for_8, enum lcd_fault fault,
			    uint64_t seed)
{
	switch (fault) {
	case LCD_FAULT_POWER_CYCLE:
		lcd_chip_scramble(&port->chip, seed);
		lcd_chip_reset(&port->chip);
		port->second_half = false;
		break;
	case LCD_FAULT_WRONG_BUS_MODE:
		port->chip.eight_bits = !wired_for_8;
		port->second_half = false;
		break;
	case LCD_FAULT_HALF_BYTE:
		port->chip.eight_bits = false;
		port->second_half = true;
		port->first_half = (uint8_t)(seed << 4);
		break;
	case LCD_FAULT_SCRAMBLED_RAM:
		lcd_chip_scramble(&port->chip, seed);
		break;
	default:
		/* Address instructions are left out: the other faults move the counter too. */
		for (unsigned i = 0; i < 16; i++)
			lcd_chip_execute(&port->chip, wires_noise(seed << 4 | i) % 0x40);
		break;
	}
}

void lcd_model_inject(struct lcd_model *lcd, enum lcd_fault fault, uint64_t seed)
{
	for (unsigned i = 0; i < lcd_model_chip_count(lcd); i++)
		lcd_port_inject(&lcd->ports[i], lcd->config->data.width == 8, fault, seed);
}

struct lcd_cell lcd_model_cell(const struct lcd_model *lcd, unsigned row, unsigned column)
{
	const struct board_lcd *config = lcd->config;
	const unsigned usual_offsets[] = { 0x00, 0x40, config->columns, 0x40 + config->columns };
	bool on_second_chip = config->e.width == 2 && row >= 2;
	const struct lcd_chip *chip = &lcd->ports[on_second_chip].chip;
	struct lcd_cell cell = { .chip = chip, .code = 0x20 };
	unsigned wired = usual_offsets[on_second_chip ? row - 2 : row] + column;
	int address;

	if (config->has_row_offsets)
		wired = config->row_offsets[row] + column;
	if (config->split && 2 * column >= config->columns)
		wired = 0x40 + column - config->columns / 2;

	if (chip->graphic_mode || chip->power_off)
		return cell;
	/* In one-line mode nothing drives the second line. */
	if (!chip->two_lines && wired >= 0x40 && (config->rows > 1 || config->split))
		return cell;

	address = lcd_chip_address_shown(chip, wired);
	cell.code = chip->ddram[address];
	if (!chip->in_cgram && chip->address == address) {
		cell.underline = chip->underline;
		cell.blink = chip->blink;
	}
	return cell;
}
