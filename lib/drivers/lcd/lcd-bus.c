/* SPDX-License-Identifier: MIT */
#include "drivers/lcd/lcd-bus.h"

void lcd_bus_init(struct lcd_bus *bus, struct regmap *regmap, const struct board_lcd *config)
{
	*bus = (struct lcd_bus){
		.regmap = regmap,
		.config = config,
		.registers = signal_registers(&config->data) | signal_registers(&config->e) |
			     signal_registers(&config->rs) | signal_registers(&config->rw) |
			     signal_registers(&config->read) | signal_registers(&config->direction),
	};
	regmap_write(regmap, &config->direction, UINT32_MAX);
}

static bool lcd_bus_is_core(const struct lcd_bus *bus)
{
	return bus->config->instruction.width > 0;
}

const struct port_cost *lcd_bus_cost(const struct lcd_bus *bus, unsigned enable)
{
	const struct board_lcd *config = bus->config;

	return regmap_cost(bus->regmap,
			   lcd_bus_is_core(bus) ? config->data.pins : &config->e.pins[enable]);
}

/* Stores the lines that are set, and raises E. The next access waits until E may fall. */
static void lcd_bus_raise_e(struct lcd_bus *bus, unsigned enable, nsec_t ready_at)
{
	const struct board_lcd *config = bus->config;
	struct regmap *regmap = bus->regmap;

	if (regmap->dirty)
		regmap_wait(regmap, regmap_flush(regmap) + config->setup_ns);
	/* A pulse would latch whatever the lines that are down were left at. */
	if (lcd_bus_is_down(bus))
		return;
	regmap_wait(regmap, MAX(ready_at, bus->e_rose + config->cycle_ns));
	bus->e_rose = regmap_write(regmap, &config->e, BIT(enable));
	regmap_wait(regmap, bus->e_rose + config->pulse_ns);
}

/* The next access waits until the other lines may change. */
static void lcd_bus_lower_e(struct lcd_bus *bus)
{
	bus->e_fell = regmap_write(bus->regmap, &bus->config->e, 0);
	regmap_wait(bus->regmap, bus->e_fell + bus->config->hold_ns);
}

static void lcd_bus_strobe(struct lcd_bus *bus, unsigned enable, bool is_data, uint8_t lines,
			   nsec_t ready_at)
{
	const struct board_lcd *config = bus->config;

	if (lcd_bus_is_core(bus)) {
		/* The core's own pulse may still be running when the store is over. */
		regmap_wait(bus->regmap, ready_at);
		bus->e_fell = regmap_write(bus->regmap,
					   is_data ? &config->data : &config->instruction, lines) +
			      config->cycle_ns;
		return;
	}

	regmap_set(bus->regmap, &config->rs, is_data);
	regmap_set_with_strobe(bus->regmap, &config->data, lines, &config->e.pins[enable]);
	lcd_bus_raise_e(bus, enable, ready_at);
	lcd_bus_lower_e(bus);
}

nsec_t lcd_bus_write(struct lcd_bus *bus, unsigned enable, bool is_data, uint8_t byte,
		     nsec_t ready_at)
{
	if (bus->config->data.width == 4)
		lcd_bus_strobe(bus, enable, is_data, byte >> 4, ready_at);
	lcd_bus_strobe(bus, enable, is_data, byte, ready_at);
	return bus->e_fell;
}

nsec_t lcd_bus_write_once(struct lcd_bus *bus, unsigned enable, uint8_t instruction,
			  nsec_t ready_at)
{
	lcd_bus_strobe(bus, enable, false, instruction >> (8 - bus->config->data.width), ready_at);
	return bus->e_fell;
}

bool lcd_bus_read_busy(struct lcd_bus *bus, unsigned enable, nsec_t ready_at)
{
	const struct board_lcd *config = bus->config;
	struct regmap *regmap = bus->regmap;
	bool busy;

	/* Let go of the data lines before the controller may drive them. */
	regmap_write(regmap, &config->direction, 0);
	regmap_set(regmap, &config->rs, false);
	regmap_set(regmap, &config->rw, true);

	lcd_bus_raise_e(bus, enable, ready_at);
	busy = regmap_read(regmap, &config->read) >> (config->read.width - 1);
	lcd_bus_lower_e(bus);

	/* The second half is of no use, but must be clocked out. */
	if (config->read.width == 4) {
		lcd_bus_raise_e(bus, enable, 0);
		lcd_bus_lower_e(bus);
	}

	regmap_wait(regmap, regmap_write(regmap, &config->rw, false) + config->setup_ns);
	regmap_write(regmap, &config->direction, UINT32_MAX);
	return busy;
}

/* No batch spans registers, as E may rise only once the other stores are known to have worked. */
void lcd_bus_begin_batch(struct lcd_bus *bus, nsec_t now)
{
	if ((bus->registers & (bus->registers - 1)) == 0)
		regmap_begin_batch(bus->regmap, now);
}

nsec_t lcd_bus_end_batch(struct lcd_bus *bus)
{
	nsec_t lag = regmap_end_batch(bus->regmap);

	bus->e_rose += lag;
	bus->e_fell += lag;
	return lag;
}
