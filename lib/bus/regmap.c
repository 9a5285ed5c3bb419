/* SPDX-License-Identifier: MIT */
#include "bus/regmap.h"

/* A longer wait costs less between two transfers than as repeated values inside one. */
#define PADDING_MAX 4

static struct port *regmap_port(const struct regmap *regmap, unsigned index)
{
	return regmap->bus->ports[index];
}

static void regmap_start(struct regmap *regmap, unsigned index)
{
	struct port *port = regmap_port(regmap, index);
	int r = bus_start(regmap->bus, port, regmap->shadows[index]);

	/* A chip that takes stores but keeps none would come back and fail again without end. */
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
	while (regmap->not_before > 0 &&
	       bus_now(regmap->bus) - regmap->lag + lead < regmap->not_before)
		;
	regmap->not_before = 0;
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
			const struct port *port = regmap_port(regmap, i);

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

void regmap_set_with_strobe(struct regmap *regmap, const struct signal *signal, uint32_t value,
			    const struct pin *strobe)
{
	uint64_t was_clean = ~regmap->dirty & BIT64(strobe->reg);

	regmap_set(regmap, signal, value);
	if (regmap_cost(regmap, strobe)->run_max > 0)
		regmap->dirty &= ~was_clean;
}

const struct port_cost *regmap_cost(const struct regmap *regmap, const struct pin *pin)
{
	return &regmap_port(regmap, pin->reg)->cost;
}

nsec_t regmap_now(const struct regmap *regmap)
{
	if (regmap->run_port)
		return regmap->run_ends_at;
	return bus_now(regmap->bus) + regmap->bus->clock_step - regmap->lag;
}

static void regmap_send_run(struct regmap *regmap)
{
	struct port *port = TAKE_PTR(regmap->run_port);
	nsec_t now;

	if (!port)
		return;
	bus_health_report_store(&regmap->health, port,
				bus_write(regmap->bus, port, regmap->bus->run, regmap->run_length));

	regmap->batch_has_sent = true;
	now = regmap_now(regmap);
	if (now > regmap->run_ends_at)
		regmap->lag += now - regmap->run_ends_at;
}

static void regmap_append(struct regmap *regmap, uint64_t value)
{
	regmap->bus->run[regmap->run_length++] = value;
	regmap->run_ends_at += regmap->run_port->cost.store_min;
}

static bool regmap_run_takes(const struct regmap *regmap, const struct port *port)
{
	return regmap->run_port == port && regmap->run_length < port->cost.run_max;
}

static void regmap_store(struct regmap *regmap, struct port *port, uint64_t value)
{
	const struct port_cost *cost = &port->cost;

	while (regmap_run_takes(regmap, port) &&
	       regmap->run_ends_at + cost->lead < regmap->not_before)
		regmap_append(regmap, regmap->bus->run[regmap->run_length - 1]);

	if (!regmap_run_takes(regmap, port)) {
		regmap_send_run(regmap);
		regmap_spin(regmap, cost->lead);
		if (regmap_is_down(regmap, BIT64(port->reg->index)))
			return;
		if (cost->run_max == 0) {
			bus_health_report_store(&regmap->health, port,
						bus_write(regmap->bus, port, &value, 1));
			return;
		}
		regmap->run_port = port;
		regmap->run_length = 0;
		regmap->run_ends_at = bus_now(regmap->bus) - regmap->lag;
	}
	regmap_append(regmap, value);
}

nsec_t regmap_flush(struct regmap *regmap)
{
	for (; regmap->dirty; regmap->dirty &= regmap->dirty - 1) {
		unsigned index = __builtin_ctzll(regmap->dirty);

		regmap_store(regmap, regmap_port(regmap, index), regmap->shadows[index]);
	}
	if (!regmap->batching)
		regmap_end_batch(regmap);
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

	regmap_send_run(regmap);
	regmap_spin(regmap, 0);

	for (uint64_t rest = signal_registers(signal); rest; rest &= rest - 1) {
		unsigned index = __builtin_ctzll(rest);
		struct port *port = regmap_port(regmap, index);
		uint64_t levels;

		if (regmap_is_down(regmap, BIT64(index)) ||
		    !bus_health_report(&regmap->health, port, bus_read(regmap->bus, port, &levels)))
			continue;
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

void regmap_begin_batch(struct regmap *regmap, nsec_t now)
{
	regmap->batching = true;
	regmap->batch_has_sent = false;
	regmap->batch_began_at = now;
}

nsec_t regmap_end_batch(struct regmap *regmap)
{
	nsec_t lag;

	regmap_send_run(regmap);
	lag = regmap->lag;
	if (regmap->not_before > 0)
		regmap->not_before += lag;
	regmap->lag = 0;
	regmap->batching = false;
	return lag;
}

bool regmap_batch_has_room(const struct regmap *regmap, nsec_t deadline, unsigned stores,
			   nsec_t until)
{
	const struct port_cost *cost;
	nsec_t uncovered;

	/* A batch that had to send a run already has held up the other devices long enough. */
	if (!regmap->run_port || regmap->batch_has_sent)
		return false;
	cost = &regmap->run_port->cost;
	uncovered = deadline - nsec_earlier(deadline, regmap->run_ends_at + cost->lead);
	if (uncovered > PADDING_MAX * cost->store_min)
		return false;

	stores += regmap->run_length +
		  (unsigned)((uncovered + cost->store_min - 1) / cost->store_min);
	return stores <= cost->run_max &&
	       regmap->batch_began_at + stores * cost->store_max <= until;
}

bool regmap_has_edges(const struct regmap *regmap, const struct signal *signal)
{
	for (unsigned i = 0; i < signal->width; i++)
		if (!regmap_port(regmap, signal->pins[i].reg)->has_edges)
			return false;
	return true;
}

uint64_t regmap_take_edges(struct regmap *regmap, nsec_t *next)
{
	uint64_t registers = 0;

	for (unsigned i = 0; i < regmap->board->register_count; i++) {
		struct port *port = regmap_port(regmap, i);
		nsec_t at = port && port->has_edges ? port->edges->take_edges(port->edges) : NEVER;

		if (at == 0)
			registers |= BIT64(i);
		*next = nsec_earlier(*next, at);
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
