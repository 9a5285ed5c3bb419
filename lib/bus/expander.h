/* SPDX-License-Identifier: MIT */
/* What the I²C port expanders share: finding the chip, the wire's cost, and long transfers. */
#pragma once

#include "bus/transport.h"

/* The most bytes of a run of stores. */
#define EXPANDER_RUN_BYTES 512

struct expander {
	struct port port;
	struct i2c_client *client;
	/* The most bytes of data in one transfer. */
	unsigned transfer_max;
};

static inline struct expander *expander_from_port(struct port *port)
{
	return container_of(port, struct expander, port);
}

/* A transport's open() and close(). Nothing is written, so an unknown chip comes to no harm. */
int expander_open(struct port *port);
void expander_close(struct port *port);

/*
 * Sends @bytes in as few transfers as the adapter and the chip allow. Each transfer starts with
 * @command, unless that is I2C_NO_COMMAND. On a chip of 16 pins, the bytes go to the registers
 * @command and @command + 1 in turn.
 */
int expander_send(struct expander *expander, int command, const uint8_t *bytes, unsigned count);

/* The same for whole values of the register's width, the low byte first. */
int expander_write(struct port *port, int command, const uint64_t *values, unsigned count);
int expander_read(struct port *port, int command, uint64_t *ret);

/* Moves only the strobes from @levels to @wanted, and waits until the other lines may move too. */
int expander_end_pulse(struct port *port, int command, uint64_t levels, uint64_t wanted);
