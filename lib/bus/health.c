/* SPDX-License-Identifier: MIT */
#include "bus/health.h"

#include <string.h>

#include "util/log.h"
#include "util/printable.h"

#define RETRY_PERIOD (250 * MSEC)
/*
 * A module that was unplugged between two accesses must still be redrawn within two seconds. That
 * takes this period, one retry, up to 500 ms of power-on time, and the frame.
 */
#define CHECK_PERIOD (1100 * MSEC)

void bus_health_init(struct bus_health *health, const struct board *board, struct bus *bus)
{
	*health = (struct bus_health){ .bus = bus, .retry_at = NEVER, .check_at = NEVER };

	/* A board file that turns the refresh off wants an idle bus to be silent. */
	for (unsigned i = 0; board->refresh_seconds > 0 && i < board->register_count; i++)
		if (bus->ports[i] && bus->ports[i]->transport->check)
			health->checked |= BIT64(i);
	if (health->checked)
		health->check_at = bus_now(bus) + CHECK_PERIOD;
}

static void bus_health_describe(struct bus_health *health, unsigned index)
{
	const struct board_register *reg = health->bus->ports[index]->reg;
	int error = health->errors[index];
	const char *cause = strerror(-error);
	char address[24] = "";

	if (board_register_is_i2c(reg))
		snprintf(address, sizeof(address), ", address 0x%02X", (unsigned)reg->address);
	if (error == -ESTALE)
		cause = "the chip has lost power, or is of another kind";
	else if (reg->link)
		cause = error == -ENXIO ? "the chip does not answer; check its wires and power"
					: "the register that has its lines is down";
	snprintf(health->fault, sizeof(health->fault), "register \"%s\" (%.128s%s): %s", reg->name,
		 reg->device ? reg->device : reg->traits->name, address, cause);
	printable_scrub(health->fault);
}

bool bus_health_report(struct bus_health *health, const struct port *port, int result)
{
	unsigned index = port->reg->index;
	bool was_down = health->down & BIT64(index);

	if (result == 0 && !was_down)
		return true;

	if (result == 0) {
		log_info("Register \"%s\" works again.", port->reg->name);
		health->down &= ~(BIT64(index) | port->reg->parts);
	} else if (!was_down) {
		health->down |= BIT64(index) | port->reg->parts;
		health->errors[index] = result;
		bus_health_describe(health, index);
		log_error("Cannot use %s. It will be tried again until it works.", health->fault);
	}

	health->gone |= result == -ENODEV;
	health->retry_at = health->down ? bus_now(health->bus) + RETRY_PERIOD : NEVER;
	if (health->down)
		bus_health_describe(health, __builtin_ctzll(health->down));
	return result == 0;
}

/* Where a store hides a loss of power, the check of a lone chip waits for a pause. */
void bus_health_report_store(struct bus_health *health, const struct port *port, int result)
{
	if (bus_health_report(health, port, result) && port->transport->check_when_quiet &&
	    health->checked == BIT64(port->reg->index))
		health->check_at = bus_now(health->bus) + CHECK_PERIOD;
}

void bus_health_check(struct bus_health *health)
{
	for (uint64_t rest = health->checked & ~health->down; rest; rest &= rest - 1) {
		struct port *port = health->bus->ports[__builtin_ctzll(rest)];

		bus_health_report(health, port, port->transport->check(port));
	}
	if (health->checked)
		health->check_at = bus_now(health->bus) + CHECK_PERIOD;
}

uint64_t bus_health_step(struct bus_health *health, nsec_t now)
{
	if (now >= health->check_at)
		bus_health_check(health);
	return now >= health->retry_at ? health->down : 0;
}
