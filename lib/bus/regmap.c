/* SPDX-License-Identifier: MIT */
#include "bus/regmap.h"

void registers_init(struct registers *registers, const struct board *board, struct bus *bus)
{
	*registers = (struct registers){ .board = board, .bus = bus };

	for (unsigned i = 0; i < board->register_count; i++)
		registers->shadows[i] = board->registers[i].initial;
	for (unsigned i = 0; i < board->wire_count; i++)
		if (!board->wires[i].input)
			registers_set(registers, board->wires[i].signal, 0);
	registers_set(registers, &board->constant, UINT32_MAX);
	registers_restore(registers);
}

void registers_restore(struct registers *registers)
{
	for (unsigned i = 0; i < registers->board->register_count; i++)
		if (board_register_is_written(&registers->board->registers[i]))
			registers->changed |= BIT64(i);
	registers_flush(registers);
}

void registers_set(struct registers *registers, const struct signal *signal, uint32_t value)
{
	for (unsigned i = 0; i < signal->width; i++) {
		struct pin pin = signal->pins[i];
		bool high = (value >> i & 1) != pin.active_low;

		if (high != (registers->shadows[pin.reg] >> pin.bit & 1)) {
			registers->shadows[pin.reg] ^= BIT(pin.bit);
			registers->changed |= BIT64(pin.reg);
		}
	}
}

nsec_t registers_now(const struct registers *registers)
{
	return registers->bus->now(registers->bus) + registers->bus->resolution;
}

nsec_t registers_flush(struct registers *registers)
{
	struct bus *bus = registers->bus;

	for (; registers->changed; registers->changed &= registers->changed - 1) {
		unsigned index = __builtin_ctzll(registers->changed);
		const struct board_register *reg = &registers->board->registers[index];
		uint32_t value = registers->shadows[index];

		if (reg->shared)
			value |= bus->read(bus, reg) & ~reg->outputs;
		bus->write(bus, reg, value);
	}
	return registers_now(registers);
}

nsec_t registers_write(struct registers *registers, const struct signal *signal, uint32_t value)
{
	registers_set(registers, signal, value);
	return registers_flush(registers);
}

uint32_t registers_read(struct registers *registers, const struct signal *signal)
{
	struct bus *bus = registers->bus;
	uint32_t value = 0, done = 0;

	for (unsigned first = 0; first < signal->width; first++) {
		unsigned index = signal->pins[first].reg;
		uint32_t levels;

		if (done & BIT(first))
			continue;

		levels = bus->read(bus, &registers->board->registers[index]);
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

void registers_wait(struct registers *registers, nsec_t deadline)
{
	while (deadline > 0 && registers->bus->now(registers->bus) < deadline)
		;
}
