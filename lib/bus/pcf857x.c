/* SPDX-License-Identifier: MIT */
/*
 * The transport for the PCF8574 and PCF8575. The chip has no registers: each byte, or pair of
 * bytes, goes to the pins. A 0 pulls a pin low, and a 1 is a weak pull-up, which also makes the pin
 * an input.
 */
#include "bus/expander.h"

/* After this long with no access, the chip is read before it is written. */
#define QUIET_TIME (50 * MSEC)

struct pcf857x {
	struct expander expander;
	nsec_t accessed_at;
};

/* Returns how long the chip had been left alone. */
static nsec_t pcf857x_note_access(struct port *port)
{
	struct pcf857x *pcf = container_of(port, struct pcf857x, expander.port);
	nsec_t before = pcf->accessed_at;

	pcf->accessed_at = port->host->now(port->host);
	return pcf->accessed_at - before;
}

static int pcf857x_read_pins(struct port *port, uint64_t *ret)
{
	int r = expander_read(port, I2C_NO_COMMAND, ret);

	pcf857x_note_access(port);
	return r;
}

/* The chip powers up with all pins high, so the LCD's E must fall before RW and RS move. */
static int pcf857x_start(struct port *port, uint64_t value)
{
	uint64_t pins;
	int r = pcf857x_read_pins(port, &pins);

	if (r == 0)
		r = expander_end_pulse(port, I2C_NO_COMMAND, pins, value);
	return r < 0 ? r : expander_write(port, I2C_NO_COMMAND, &value, 1);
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

/* A store hides a loss of power. The LCD behind the chip would then never be started again. */
static int pcf857x_write(struct port *port, const uint64_t *values, unsigned count)
{
	int r = pcf857x_note_access(port) > QUIET_TIME ? pcf857x_check(port) : 0;

	return r < 0 ? r : expander_write(port, I2C_NO_COMMAND, values, count);
}

const struct transport pcf857x_transport = {
	.size = sizeof(struct pcf857x),
	.open = expander_open,
	.close = expander_close,
	.start = pcf857x_start,
	.write = pcf857x_write,
	.read = pcf857x_read,
	.check = pcf857x_check,
	.check_when_quiet = true,
};
