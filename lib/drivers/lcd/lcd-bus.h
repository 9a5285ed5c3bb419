/* SPDX-License-Identifier: MIT */
/* How a byte reaches the controller: through its pins, within their timings, or through a core. */
#pragma once

#include "bus/regmap.h"

/* The most stores that a byte takes: RS, and then E up and down for each half. */
#define LCD_BUS_STORES_MAX 5

struct lcd_bus {
	struct regmap *regmap;
	const struct board_lcd *config;
	/* The registers that hold any line of the bus. */
	uint64_t registers;
	nsec_t e_rose, e_fell;
};

void lcd_bus_init(struct lcd_bus *bus, struct regmap *regmap, const struct board_lcd *config);

static inline bool lcd_bus_is_down(const struct lcd_bus *bus)
{
	return regmap_is_down(bus->regmap, bus->registers);
}

/* What a store of the strobe costs. @enable picks the controller, here and below. */
const struct port_cost *lcd_bus_cost(const struct lcd_bus *bus, unsigned enable);

/* The controller sees nothing before @ready_at. Returns the time at which it latched. */
nsec_t lcd_bus_write(struct lcd_bus *bus, unsigned enable, bool is_data, uint8_t byte,
		     nsec_t ready_at);

/* The same with one strobe whatever the bus width, so a 4-bit bus carries only the upper half. */
nsec_t lcd_bus_write_once(struct lcd_bus *bus, unsigned enable, uint8_t instruction,
			  nsec_t ready_at);

bool lcd_bus_read_busy(struct lcd_bus *bus, unsigned enable, nsec_t ready_at);

/* As regmap_begin_batch() and regmap_end_batch(). The second corrects the bus's own times. */
void lcd_bus_begin_batch(struct lcd_bus *bus, nsec_t now);
nsec_t lcd_bus_end_batch(struct lcd_bus *bus);
