/* SPDX-License-Identifier: MIT */
/*
 * The transport for the PCF8574 and PCF8575. The chip has no registers: each byte, or pair of
 * bytes, goes to the pins. A 0 pulls a pin low, and a 1 is a weak pull-up, which also makes the pin
 * an input.
 */
#include "bus/expander.h"

static int pcf857x_read_pins(struct port *port, uint64_t *ret)
{
	struct i2c_client *client = expander_from_port(port)->client;
	uint8_t bytes[2] = { 0 };
	int r = client->read(client, I2C_NO_COMMAND, bytes, port->reg->width / 8);

	*ret = bytes[0] | bytes[1] << 8;
	return r;
}

static int pcf857x_write(struct port *port, const uint64_t *values, unsigned count)
{
	unsigned size = port->reg->width / 8;
	uint8_t bytes[EXPANDER_RUN_BYTES];

	for (unsigned i = 0; i < count * size; i++)
		bytes[i] = (uint8_t)((values[i / size] | port->reg->inputs) >> i % size * 8);
	return expander_send(expander_from_port(port), I2C_NO_COMMAND, bytes, count * size);
}

/* The chip powers up with all pins high, so the LCD's E must fall before RW and RS move. */
static int pcf857x_start(struct port *port, uint64_t value)
{
	uint64_t values[] = { 0, value };
	uint64_t pins;
	int r = pcf857x_read_pins(port, &pins);

	if (r < 0)
		return r;
	values[0] = expander_end_pulse(port, pins, value);
	return values[0] == pins ? pcf857x_write(port, &value, 1) : pcf857x_write(port, values, 2);
}

/* A pin that we hold low can read high only if the chip has lost power. */
static int pcf857x_read(struct port *port, uint64_t *ret)
{
	int r = pcf857x_read_pins(port, ret);

	return r == 0 && (*ret & port->reg->outputs & ~port->value) ? -ESTALE : r;
}

static int pcf857x_check(struct port *port)
{
	uint64_t pins;

	return pcf857x_read(port, &pins);
}

const struct transport pcf857x_transport = {
	.size = sizeof(struct expander),
	.open = expander_open,
	.close = expander_close,
	.start = pcf857x_start,
	.write = pcf857x_write,
	.read = pcf857x_read,
	.check = pcf857x_check,
	.check_when_quiet = true,
};
