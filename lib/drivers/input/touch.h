/* SPDX-License-Identifier: MIT */
/* The resistive touch screen interface of the S3C2440A, polled. */
#pragma once

#include "bus/regmap.h"
#include "drivers/input/event.h"

#define TOUCH_SAMPLES 5

struct touch {
	struct regmap *regmap;
	const struct board_touch *config;
	struct event_sink *sink;

	enum {
		TOUCH_WATCHING,
		TOUCH_CONVERTING,
		TOUCH_CONFIRMING,
	} state;
	nsec_t next_at, give_up_at;
	unsigned count;
	unsigned x_samples[TOUCH_SAMPLES], y_samples[TOUCH_SAMPLES];

	bool down;
	unsigned x, y;
};

void touch_init(struct touch *touch, struct regmap *regmap, struct event_sink *sink);
nsec_t touch_step(struct touch *touch, nsec_t now);

/* Lifts the pen if it is down, and looks no more. */
void touch_stop(struct touch *touch);

/* The range of the X that events carry, or of their Y. */
static inline struct board_axis touch_axis(const struct board_touch *config, bool vertical)
{
	return vertical != config->swap_xy ? config->y_range : config->x_range;
}
