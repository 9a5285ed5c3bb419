/* SPDX-License-Identifier: MIT */
/* Seven-segment digits as an eye sees them, and how evenly multiplexed ones are lit. */
#pragma once

#include "sim/devices/wires.h"

struct digit_model {
	uint8_t pattern;
	nsec_t lit_time;
	nsec_t selected_at, longest_round;
};

struct segments_model {
	struct wires *wires;
	const struct board_segments *config;
	uint32_t lines, selected;
	nsec_t changed_at, dark_at;
	struct digit_model digits[BOARD_DIGITS_MAX];
};

void segments_model_init(struct segments_model *segments, struct wires *wires);
void segments_model_store(struct segments_model *segments, nsec_t now);
uint8_t segments_model_pattern(const struct segments_model *segments, unsigned digit);
bool segments_model_colon(const struct segments_model *segments);
