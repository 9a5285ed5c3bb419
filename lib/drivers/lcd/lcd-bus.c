/* SPDX-License-Identifier: MIT */
#include "drivers/lcd/lcd-bus.h"

void lcd_bus_init(struct lcd_bus *bus, struct regmap *regmap, const struct board_lcd *config)
{
	*bus = (struct lcd_bus){ .regmap = regmap, .config = config };
	regmap_write(regmap, &config->direction, UINT32_MAX);
}

/* Stores the lines that are set, raises E, and returns when E may fall. */
static void lcd_bus_raise_e(struct lcd_bus *bus, unsigned enable)
{
	const struct board_lcd *config = bus->config;
	nsec_t settled = regmap_flush(bus->regmap) + config->setup_ns;

	regmap_wait(bus->regmap, MAX(settled, bus->e_rose + config->cycle_ns));
	bus->e_rose = regmap_write(bus->regmap, &config->e, BIT(enable));
	regmap_wait(bus->regmap, bus->e_rose + config->pulse_ns);
}

/* Returns when the other lines may change. */
static void lcd_bus_lower_e(struct lcd_bus *bus)
{
	bus->e_fell = regmap_write(bus->regmap, &bus->config->e, 0);
	regmap_wait(bus->regmap, bus->e_fell + bus->config->hold_ns);
}

static void lcd_bus_strobe(struct lcd_bus *bus, unsigned enable, bool is_data, uint8_t lines)
{
	regmap_set(bus->regmap, &bus->config->rs, is_data);
	regmap_set(bus->regmap, &bus->config->data, lines);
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
	struct regmap *regmap = bus->regmap;
	bool busy;

	/* Let go of the data lines before the controller may drive them. */
	regmap_write(regmap, &config->direction, 0);
	regmap_set(regmap, &config->rs, false);
	regmap_set(regmap, &config->rw, true);

	lcd_bus_raise_e(bus, enable);
	busy = regmap_read(regmap, &config->read) >> (config->read.width - 1);
	lcd_bus_lower_e(bus);

	/* The second half is of no use, but must be clocked out. */
	if (config->read.width == 4) {
		lcd_bus_raise_e(bus, enable);
		lcd_bus_lower_e(bus);
	}

	regmap_wait(regmap, regmap_write(regmap, &config->rw, false) + config->setup_ns);
	regmap_write(regmap, &config->direction, UINT32_MAX);
	return busy;
}
