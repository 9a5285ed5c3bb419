/* SPDX-License-Identifier: MIT */
/* The S3C2440A's converter with a resistive screen on it, noise and wild readings included. */
#pragma once

#include "sim/devices/wires.h"

struct touch_model {
	struct wires *wires;
	/* The pen is at @x, @y until @lifts_at. */
	unsigned x, y;
	nsec_t lifts_at;
	/* For tests: conversions never end. */
	bool hung;
	/* For tests: ADCDLY, the time from the start bit's store until the conversion begins. */
	nsec_t delay;

	bool start;
	nsec_t begins_at, done_at;
	uint64_t conversions;
	unsigned x_result, y_result, x_before, y_before;
};

void touch_model_store(struct touch_model *touch, nsec_t now);
void touch_model_load(struct touch_model *touch, struct wires_load *load, nsec_t now);
