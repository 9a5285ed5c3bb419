/* SPDX-License-Identifier: MIT */
#include "bus/regmap.h"

#include "bus/tracer.h"

/* Only the end of a run has a clock reading, so the earlier stores are dated by their cost. */
static void regmap_note_stores(struct bus *bus, struct port *port, const uint64_t *values,
			       unsigned count)
{
	nsec_t end = bus->tracer ? bus_now(bus) : 0;

	for (unsigned i = 0; bus->tracer && i < count; i++)
		tracer_record(bus->tracer, port->reg, values[i], false,
			      end - (count - 1 - i) * port->cost.store_min);
	port->value = values[count - 1];
}

static void regmap_start(struct regmap *regmap, unsigned index)
{
	struct port *port = regmap->bus->ports[index];
	int r;

	if (!port || !port->transport->start)
		return;
	r = port->transport->start(port, regmap->shadows[index]);
	if (r == 0 && !port->reg->is_action)
		regmap_note_stores(regmap->bus, port, &regmap->shadows[index], 1);
	/* A chip of the wrong kind takes every store, so it must also pass its check. */
	if (r == 0 && regmap_is_down(regmap, BIT64(index)) && port->transport->check)
		r = port->transport->check(port);
	bus_health_report(&regmap->health, port, r);
}

void regmap_init(struct regmap *regmap, const struct board *board, struct bus *bus)
{
	*regmap = (struct regmap){ .board = board, .bus = bus };
	bus_health_init(&regmap->health, board, bus);

	for (unsigned i = 0; i < board->register_count; i++)
		regmap->shadows[i] = board->registers[i].initial;
	for (unsigned i = 0; i < board->wire_count; i++)
		if (!board->wires[i].input)
			regmap_set(regmap, board->wires[i].signal, 0);
	regmap_set(regmap, &board->constant, UINT32_MAX);
	regmap_restore(regmap);
}

/* Spins until an access that takes @lead to reach the pins is allowed. */
static void regmap_spin(struct regmap *regmap, nsec_t lead)
{
	while (regmap->bus->last_reading + lead < regmap->not_before)
		bus_now(regmap->bus);
}

/* An expander may power up with the LCD's E high, which must fall before any other chip moves. */
static bool regmap_starts_first(const struct port *port)
{
	return port->strobes && board_register_is_i2c(port->reg);
}

void regmap_restore(struct regmap *regmap)
{
	regmap_spin(regmap, 0);
	regmap->dirty = 0;
	for (int first = 1; first >= 0; first--) {
		for (unsigned i = 0; i < regmap->board->register_count; i++) {
			const struct port *port = regmap->bus->ports[i];

			if (port && regmap_starts_first(port) == first &&
			    !regmap_is_down(regmap, BIT64(i)))
				regmap_start(regmap, i);
		}
	}
}

void regmap_set(struct regmap *regmap, const struct signal *signal, uint32_t value)
{
	for (unsigned i = 0; i < signal->width; i++) {
		struct pin pin = signal->pins[i];
		bool high = (value >> i & 1) != pin.active_low;
		bool changes = high != (regmap->shadows[pin.reg] >> pin.bit & 1);

		regmap->shadows[pin.reg] ^= (uint64_t)changes << pin.bit;
		if (changes || regmap->board->registers[pin.reg].is_action)
			regmap->dirty |= BIT64(pin.reg);
	}
}

nsec_t regmap_now(const struct regmap *regmap)
{
	return bus_now(regmap->bus) + regmap->bus->clock_step;
}

void regmap_store(struct regmap *regmap, struct port *port, const uint64_t *values, unsigned count)
{
	int r;

	if (regmap_is_down(regmap, BIT64(port->reg->index)))
		return;
	regmap_spin(regmap, port->cost.lead);
	r = port->transport->write(port, values, count);
	if (r == 0)
		regmap_note_stores(regmap->bus, port, values, count);
	bus_health_report_store(&regmap->health, port, r);
}

nsec_t regmap_flush(struct regmap *regmap)
{
	for (; regmap->dirty; regmap->dirty &= regmap->dirty - 1) {
		unsigned index = __builtin_ctzll(regmap->dirty);

		regmap_store(regmap, regmap->bus->ports[index], &regmap->shadows[index], 1);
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
	uint32_t value = 0;

	regmap_spin(regmap, 0);
	for (uint64_t rest = signal_registers(signal); rest; rest &= rest - 1) {
		unsigned index = __builtin_ctzll(rest);
		struct port *port = regmap->bus->ports[index];
		uint64_t levels;

		if (regmap_is_down(regmap, BIT64(index)) ||
		    !bus_health_report(&regmap->health, port, port->transport->read(port, &levels)))
			continue;
		if (regmap->bus->tracer)
			tracer_record(regmap->bus->tracer, port->reg, levels, true,
				      bus_now(regmap->bus));
		for (unsigned i = 0; i < signal->width; i++) {
			struct pin pin = signal->pins[i];

			if (pin.reg == index && (levels >> pin.bit & 1) != pin.active_low)
				value |= BIT(i);
		}
	}
	return value;
}

void regmap_wait(struct regmap *regmap, nsec_t deadline)
{
	regmap->not_before = MAX(regmap->not_before, deadline);
}

bool regmap_has_edges(const struct regmap *regmap, const struct signal *signal)
{
	for (unsigned i = 0; i < signal->width; i++)
		if (!regmap->bus->ports[signal->pins[i].reg]->has_edges)
			return false;
	return true;
}

uint64_t regmap_take_edges(struct regmap *regmap, struct edge_sink *sink, nsec_t *next)
{
	uint64_t registers = 0;

	for (unsigned i = 0; i < regmap->board->register_count; i++) {
		struct port *port = regmap->bus->ports[i];
		struct edge edge;

		/* The limit keeps a noisy line from holding the daemon in this loop. */
		for (unsigned n = 0; port && port->lines && port->has_edges && n < GPIO_EDGES_MAX;
		     n++) {
			nsec_t at = port->lines->take_edge(port->lines, &edge);

			*next = nsec_earlier(*next, at);
			if (at > 0)
				break;
			registers |= BIT64(i);
			sink->take(sink, i, &edge);
		}
	}
	return registers;
}

uint64_t regmap_recover(struct regmap *regmap, nsec_t now)
{
	uint64_t was_down = regmap->health.down;

	for (uint64_t due = bus_health_step(&regmap->health, now); due; due &= due - 1)
		regmap_start(regmap, __builtin_ctzll(due));
	return was_down & ~regmap->health.down;
}
