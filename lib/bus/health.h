/* SPDX-License-Identifier: MIT */
/* Which registers are down, why, and when to check a chip or to try it again. */
#pragma once

#include "bus/bus.h"

struct bus_health {
	struct bus *bus;
	/* The registers that have failed, and those with a check(). Bit n is register n. */
	uint64_t down, checked;
	/* A device is gone for good, and only opening it again can help. */
	bool gone;
	/* Why the first register that is still down went down; for people. */
	char fault[256];
	int errors[BOARD_REGISTERS_MAX];

	nsec_t retry_at, check_at;
};

void bus_health_init(struct bus_health *health, const struct board *board, struct bus *bus);

/* Takes the result of an access, logs a change, and returns whether the access worked. */
bool bus_health_report(struct bus_health *health, const struct port *port, int result);
void bus_health_report_store(struct bus_health *health, const struct port *port, int result);

/* Looks for chips that have lost power, unless the board file turns the refresh off. */
void bus_health_check(struct bus_health *health);

/* Checks the chips if that is due. Returns the registers that are down and due for another try. */
uint64_t bus_health_step(struct bus_health *health, nsec_t now);

static inline nsec_t bus_health_next_at(const struct bus_health *health)
{
	return nsec_earlier(health->retry_at, health->check_at);
}
