/* SPDX-License-Identifier: MIT */
/*
 * The transport for the PCF8574 and PCF8574A. The chip has no registers: each byte goes to the
 * pins. A 0 pulls a pin low, and a 1 is a weak pull-up, which also makes the pin an input.
 */
#include "bus/expander.h"

static int pcf8574_read_pins(struct port *port, uint8_t *ret)
{
	struct i2c_client *client = expander_from_port(port)->client;

	return client->read(client, I2C_NO_COMMAND, ret, 1);
}

static int pcf8574_write(struct port *port, const uint64_t *values, unsigned count)
{
	uint8_t bytes[EXPANDER_RUN_BYTES];

	for (unsigned i = 0; i < count; i++)
		bytes[i] = (uint8_t)(values[i] | port->reg->inputs);
	return expander_send(expander_from_port(port), I2C_NO_COMMAND, bytes, count);
}

/* The chip powers up with all pins high, so the LCD's E must fall before RW and RS move. */
static int pcf8574_start(struct port *port, uint64_t value)
{
	uint64_t values[] = { 0, value };
	uint8_t pins;
	int r = pcf8574_read_pins(port, &pins);

	if (r < 0)
		return r;
	values[0] = expander_end_pulse(port, pins, value);
	return values[0] == pins ? pcf8574_write(port, &value, 1) : pcf8574_write(port, values, 2);
}

/* A pin that we hold low can read high only if the chip has lost power. */
static int pcf8574_read(struct port *port, uint64_t *ret)
{
	uint8_t pins;
	int r = pcf8574_read_pins(port, &pins);

	if (r < 0)
		return r;
	*ret = pins;
	return pins & port->reg->outputs & ~port->value ? -ESTALE : 0;
}

static int pcf8574_check(struct port *port)
{
	uint64_t pins;

	return pcf8574_read(port, &pins);
}

const struct transport pcf8574_transport = {
	.size = sizeof(struct expander),
	.open = expander_open,
	.close = expander_close,
	.start = pcf8574_start,
	.write = pcf8574_write,
	.read = pcf8574_read,
	.check = pcf8574_check,
	.check_when_quiet = true,
};
