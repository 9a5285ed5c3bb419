/* SPDX-License-Identifier: MIT */
#include "hardware.h"

#include "bus/tracer.h"
#include "sim/sim.h"
#include "util/log.h"

int hardware_open(struct hardware *hardware, const struct options *options,
		  const struct board *board, const struct board *wiring)
{
	int r;

	if (options->simulate) {
		hardware->sim = sim_create(wiring, SIM_REAL_CLOCK);
		if (!hardware->sim)
			return log_error_errno(ENOMEM, "Cannot build the virtual board: %m");
		hardware->bus = &hardware->sim->bus;
	} else {
		r = memory_map(&hardware->memory, options->memory ? options->memory : board->memory,
			       board);
		if (r < 0)
			return r;
		hardware->bus = &hardware->memory.mmio.bus;
	}

	if (hardware->bus->resolution > 100 * USEC)
		log_warning(
			"The clock ticks only every %u µs, which makes the panel slow. Build the "
			"kernel with CONFIG_HIGH_RES_TIMERS.",
			(unsigned)(hardware->bus->resolution / USEC));

	if (options->trace) {
		r = tracer_create(&hardware->trace, options->trace, board, hardware->bus);
		if (r < 0)
			return log_error_errno(r, "Cannot write the trace %s: %m", options->trace);
		hardware->bus = tracer_bus(hardware->trace);
	}
	return 0;
}

void hardware_close(struct hardware *hardware)
{
	const struct wires *wires = hardware->sim ? &hardware->sim->wires : NULL;

	if (wires && wires->broken_rules > 0)
		log_error("The virtual board counted %ju broken rules. The last was: %s",
			  (uintmax_t)wires->broken_rules, wires->last_broken_rule);
	tracer_destroy(hardware->trace);
	sim_destroy(hardware->sim);
	memory_unmap(&hardware->memory);
}

void hardware_flush_trace(struct hardware *hardware)
{
	if (hardware->trace)
		tracer_flush(hardware->trace);
}
