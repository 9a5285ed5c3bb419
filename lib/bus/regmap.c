/* SPDX-License-Identifier: MIT */
#include "bus/regmap.h"

void regmap_init(struct regmap *regmap, const struct board *board, struct bus *bus)
{
	*regmap = (struct regmap){ .board = board, .bus = bus };

	for (unsigned i = 0; i < board->register_count; i++)
		regmap->shadows[i] = board->registers[i].initial;
	for (unsigned i = 0; i < board->wire_count; i++)
		if (!board->wires[i].input)
			regmap_set(regmap, board->wires[i].signal, 0);
	regmap_set(regmap, &board->constant, UINT32_MAX);
	regmap_restore(regmap);
}

void regmap_restore(struct regmap *regmap)
{
	for (unsigned i = 0; i < regmap->board->register_count; i++)
		if (board_register_is_written(&regmap->board->registers[i]))
			regmap->changed |= BIT64(i);
	regmap_flush(regmap);
}

void regmap_set(struct regmap *regmap, const struct signal *signal, uint32_t value)
{
	for (unsigned i = 0; i < signal->width; i++) {
		struct pin pin = signal->pins[i];
		bool high = (value >> i & 1) != pin.active_low;

		if (high != (regmap->shadows[pin.reg] >> pin.bit & 1)) {
			regmap->shadows[pin.reg] ^= BIT(pin.bit);
			regmap->changed |= BIT64(pin.reg);
		}
	}
}

nsec_t regmap_now(const struct regmap *regmap)
{
	return regmap->bus->now(regmap->bus) + regmap->bus->resolution;
}

nsec_t regmap_flush(struct regmap *regmap)
{
	struct bus *bus = regmap->bus;

	for (; regmap->changed; regmap->changed &= regmap->changed - 1) {
		unsigned index = __builtin_ctzll(regmap->changed);
		const struct board_register *reg = &regmap->board->registers[index];
		uint32_t value = regmap->shadows[index];

		if (reg->shared)
			value |= bus->read(bus, reg) & ~reg->outputs;
		bus->write(bus, reg, value);
	}
	return regmap_now(regmap);
}

nsec_t regmap_write(struct regmap *regmap, const struct signal *signal, uint32_t value)
{
	regmap_set(regmap, signal, value);
	return regmap_flush(regmap);
}

uint32_t regmap_read(struct regmap *regmap, const struct signal *signal)
{
	struct bus *bus = regmap->bus;
	uint32_t value = 0, done = 0;

	for (unsigned first = 0; first < signal->width; first++) {
		unsigned index = signal->pins[first].reg;
		uint32_t levels;

		if (done & BIT(first))
			continue;

		levels = bus->read(bus, &regmap->board->registers[index]);
		for (unsigned i = first; i < signal->width; i++) {
			struct pin pin = signal->pins[i];

			if (pin.reg != index)
				continue;
			done |= BIT(i);
			if ((levels >> pin.bit & 1) != pin.active_low)
				value |= BIT(i);
		}
	}
	return value;
}

void regmap_wait(struct regmap *regmap, nsec_t deadline)
{
	while (deadline > 0 && regmap->bus->now(regmap->bus) < deadline)
		;
}
