/* SPDX-License-Identifier: MIT */
#include "drivers/lcd/lcd-bus.h"

void lcd_bus_init(struct lcd_bus *bus, struct registers *registers, const struct board_lcd *config)
{
	*bus = (struct lcd_bus){ .registers = registers, .config = config };
	registers_write(registers, &config->direction, UINT32_MAX);
}

/* Stores the lines that are set, raises E, and returns when E may fall. */
static void lcd_bus_raise_e(struct lcd_bus *bus, unsigned enable)
{
	const struct board_lcd *config = bus->config;
	nsec_t settled = registers_flush(bus->registers) + config->setup_ns;

	registers_wait(bus->registers, MAX(settled, bus->e_rose + config->cycle_ns));
	bus->e_rose = registers_write(bus->registers, &config->e, BIT(enable));
	registers_wait(bus->registers, bus->e_rose + config->pulse_ns);
}

/* Returns when the other lines may change. */
static void lcd_bus_lower_e(struct lcd_bus *bus)
{
	bus->e_fell = registers_write(bus->registers, &bus->config->e, 0);
	registers_wait(bus->registers, bus->e_fell + bus->config->hold_ns);
}

static void lcd_bus_strobe(struct lcd_bus *bus, unsigned enable, bool is_data, uint8_t lines)
{
	registers_set(bus->registers, &bus->config->rs, is_data);
	registers_set(bus->registers, &bus->config->data, lines);
	lcd_bus_raise_e(bus, enable);
	lcd_bus_lower_e(bus);
}

nsec_t lcd_bus_write(struct lcd_bus *bus, unsigned enable, bool is_data, uint8_t byte)
{
	if (bus->config->data.width == 4)
		lcd_bus_strobe(bus, enable, is_data, byte >> 4);
	lcd_bus_strobe(bus, enable, is_data, byte);
	return bus->e_fell;
}

nsec_t lcd_bus_write_once(struct lcd_bus *bus, unsigned enable, uint8_t instruction)
{
	lcd_bus_strobe(bus, enable, false, instruction >> (8 - bus->config->data.width));
	return bus->e_fell;
}

bool lcd_bus_read_busy(struct lcd_bus *bus, unsigned enable)
{
	const struct board_lcd *config = bus->config;
	struct registers *registers = bus->registers;
	bool busy;

	/* Let go of the data lines before the controller may drive them. */
	registers_write(registers, &config->direction, 0);
	registers_set(registers, &config->rs, false);
	registers_set(registers, &config->rw, true);

	lcd_bus_raise_e(bus, enable);
	busy = registers_read(registers, &config->read) >> (config->read.width - 1);
	lcd_bus_lower_e(bus);

	/* The second half is of no use, but must be clocked out. */
	if (config->read.width == 4) {
		lcd_bus_raise_e(bus, enable);
		lcd_bus_lower_e(bus);
	}

	registers_wait(registers,
		       registers_write(registers, &config->rw, false) + config->setup_ns);
	registers_write(registers, &config->direction, UINT32_MAX);
	return busy;
}
