/* SPDX-License-Identifier: MIT */
/* The seam between the drivers and the world: a clock, and an open port for each register. */
#pragma once

#include "bus/transport.h"

struct tracer;

struct bus {
	struct host *host;
	/* How far the clock may lag the true time, as measured by bus_open(). */
	nsec_t clock_step;
	/* What bus_now() last gave. Reading the clock can be a system call. */
	nsec_t last_reading;
	/* NULL for a register that nothing uses. */
	struct port *ports[BOARD_REGISTERS_MAX];
	/* The ports that are controller chips: bit n stands for register n. */
	uint64_t chips;
	/* Room for the longest run that a port takes. */
	uint64_t *run;
	/* The owner may set this, to have every access recorded. */
	struct tracer *tracer;
};

/* Changes no pin. A failure is logged, and leaves nothing to close. */
int bus_open(struct bus *bus, const struct board *board, struct host *host);
void bus_close(struct bus *bus);

static inline nsec_t bus_now(struct bus *bus)
{
	return bus->last_reading = bus->host->now(bus->host);
}
