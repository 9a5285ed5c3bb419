/* SPDX-License-Identifier: MIT */
/* The S3C2440A's converter with a resistive screen on it, noise and wild readings included. */
#pragma once

#include "sim/wires.h"

struct touch_model {
	struct wires *wires;
	/* The pen is at @x, @y until @lifts_at. */
	unsigned x, y;
	nsec_t lifts_at;
	/* For tests: conversions never end. */
	bool hung;

	bool start;
	nsec_t done_at;
	uint64_t conversions;
	unsigned x_result, y_result;
};

void touch_model_store(struct touch_model *touch, nsec_t now);
void touch_model_load(struct touch_model *touch, struct wires_load *load, nsec_t now);
