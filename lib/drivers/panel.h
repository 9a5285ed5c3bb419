/* SPDX-License-Identifier: MIT */
/* Every device of a board. A device that the board lacks does nothing. */
#pragma once

#include "drivers/input/keys.h"
#include "drivers/input/switches.h"
#include "drivers/input/touch.h"
#include "drivers/lcd/lcd.h"
#include "drivers/output/dac.h"
#include "drivers/output/leds.h"
#include "drivers/output/segments.h"

struct panel {
	const struct board *board;
	struct regmap regmap;
	struct lcd lcd;
	struct segments segments;
	struct leds leds;
	struct dac dac;
	struct keys keys;
	struct switches switches;
	struct touch touch;
	/* Of the controller chips, in percent. */
	unsigned brightness;
	/* When those chips next want a step, and when any other device does. */
	nsec_t chips_at, others_at;
};

/* Makes the first stores. The panel must not move afterwards. */
void panel_init(struct panel *panel, const struct board *board, struct bus *bus,
		struct event_sink *sink);

nsec_t panel_now(const struct panel *panel);

/* The time when the clock was last read. A new reading can cost a system call. */
static inline nsec_t panel_last_reading(const struct panel *panel)
{
	return panel->regmap.bus->last_reading;
}

/* Gives each device a short step, and returns when the first of them next wants one. */
nsec_t panel_step(struct panel *panel, nsec_t now);

/*
 * The time to spin for, if a step is wanted at @next. A controller chip may always be late, and
 * spinning through each of its slow edges would take much of a core.
 */
static inline nsec_t panel_urgent_at(const struct panel *panel, nsec_t next)
{
	return next == panel->chips_at ? panel->others_at : next;
}

/* @percent is 0 to 100; 0 is off. */
void panel_set_brightness(struct panel *panel, unsigned percent);

/* Whether each controller chip that works has been sent all that was set before @time. */
bool panel_chips_have_caught_up(const struct panel *panel, nsec_t time);

/* Whether every key and switch has been read once. */
bool panel_has_scanned(const struct panel *panel);

/* Writes everything again that the hardware may have lost. */
void panel_refresh(struct panel *panel);

/* NULL while every register works; otherwise one line that says which does not, and why. */
const char *panel_fault(const struct panel *panel);

/* Whether a device is gone, so that only a new start of the daemon can help. */
bool panel_needs_reopen(const struct panel *panel);

/* Drives the probe lines, waits for them to settle, and returns what is sensed. */
uint32_t panel_probe(struct panel *panel, uint32_t pattern);

/* Releases keys, and leaves safe whatever needs a running driver. The LCD can still be used. */
void panel_stop(struct panel *panel);
