/* SPDX-License-Identifier: MIT */
/* Picks what is behind the registers: real hardware or the virtual board, traced or not. */
#pragma once

#include <systemd/sd-event.h>

#include "bus/bus.h"
#include "bus/kernel/linux-host.h"
#include "options.h"
#include "system/memory.h"

struct hardware {
	struct bus bus;
	/* NULL unless simulating. */
	struct sim *sim;

	struct memory memory;
	struct linux_host linux_host;
};

/* @wiring is the virtual board's. Changes no pin. A failure is logged, and leaves nothing open. */
int hardware_open(struct hardware *hardware, const struct options *options,
		  const struct board *board, const struct board *wiring);
void hardware_close(struct hardware *hardware);

/* Makes @event wake up on the edges of GPIO inputs. The engine's next step then takes them. */
int hardware_watch(struct hardware *hardware, sd_event *event);

void hardware_flush_trace(struct hardware *hardware);
