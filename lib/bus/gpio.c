/* SPDX-License-Identifier: MIT */
/* The transport for the lines of a GPIO chip. */
#include "bus/transport.h"

static int gpio_open(struct port *port)
{
	return port->host->open_gpio(port->host, port->reg, &port->lines);
}

static void gpio_close(struct port *port)
{
	port->lines->close(port->lines);
}

/*
 * A store may still be on its way when the call returns, so the wait after it could be too short.
 * A read from the same chip completes it. It is no fault if a chip with only outputs refuses that.
 */
static void gpio_complete_store(struct port *port, uint64_t mask)
{
	if (mask)
		port->lines->get(port->lines, mask & -mask, &(uint64_t){ 0 });
}

static int gpio_configure(struct port *port, uint64_t value)
{
	const struct board_register *reg = port->reg;
	/* A pad keeps the pull that it booted with, unless it is given another. */
	const uint64_t pulled = reg->inputs | reg->floating;
	const struct gpio_config config = {
		.outputs = reg->outputs,
		.inputs = reg->inputs,
		.open_drain = reg->floating & reg->active_low,
		.open_source = reg->floating & ~reg->active_low,
		.pull_up = pulled & reg->active_low,
		.pull_down = pulled & ~reg->active_low,
		.levels = value,
	};
	int r = port->lines->configure(port->lines, &config);

	if (r >= 0)
		gpio_complete_store(port, reg->outputs);
	port->has_edges = r > 0;
	return MIN(r, 0);
}

static int gpio_store(struct port *port, uint64_t mask, uint64_t value)
{
	int r = mask ? port->lines->set(port->lines, mask, value) : 0;

	if (r == 0)
		gpio_complete_store(port, mask);
	/* A chip that failed may be an expander that has lost its directions. */
	port->configured = r == 0;
	return r;
}

static int gpio_read(struct port *port, uint64_t *ret)
{
	int r = port->lines->get(port->lines, port->reg->inputs | port->reg->read_back, ret);

	port->configured = r == 0;
	return r;
}

/* A refresh does not configure the lines again, as that could glitch them or lose an edge. */
static int gpio_start(struct port *port, uint64_t value)
{
	int r;

	if (port->configured)
		return gpio_store(port, port->reg->outputs, value);

	r = gpio_configure(port, value);
	port->configured = r == 0;
	/* The kernel may answer all that from a cache. Only a read shows that the chip is there. */
	return r == 0 && port->reg->inputs ? gpio_read(port, &(uint64_t){ 0 }) : r;
}

static int gpio_write(struct port *port, const uint64_t *values, unsigned count)
{
	return gpio_store(port, values[0] ^ port->value, values[0]);
}

const struct transport gpio_transport = {
	.size = sizeof(struct port),
	.open = gpio_open,
	.close = gpio_close,
	.start = gpio_start,
	.write = gpio_write,
	.read = gpio_read,
};
