/* SPDX-License-Identifier: MIT */
/* The HD44780's pins: E, RS, RW and four or eight data lines, within their timings. */
#pragma once

#include "bus/regmap.h"

struct lcd_bus {
	struct regmap *regmap;
	const struct board_lcd *config;
	nsec_t e_rose, e_fell;
};

void lcd_bus_init(struct lcd_bus *bus, struct regmap *regmap, const struct board_lcd *config);

/* @enable picks the controller. Both return the time at which it latched. */
nsec_t lcd_bus_write(struct lcd_bus *bus, unsigned enable, bool is_data, uint8_t byte);

/* One strobe whatever the bus width, so a 4-bit bus carries only the upper half. */
nsec_t lcd_bus_write_once(struct lcd_bus *bus, unsigned enable, uint8_t instruction);

bool lcd_bus_read_busy(struct lcd_bus *bus, unsigned enable);
