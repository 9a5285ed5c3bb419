/* SPDX-License-Identifier: MIT */
/* Seven-segment digits, each on its own lines or multiplexed. */
#pragma once

#include "bus/regmap.h"

struct segments {
	struct regmap *regmap;
	const struct board_segments *config;
	/* Leftmost first; bit 0 is segment a, bit 7 the point. */
	uint8_t patterns[BOARD_DIGITS_MAX];
	bool colon;

	/* Multiplexing: how many turns digits have had, and when the next begins. */
	uint64_t turns;
	nsec_t next_at;
};

void segments_init(struct segments *segments, struct regmap *regmap);
void segments_show(struct segments *segments, const uint8_t *patterns);
void segments_show_colon(struct segments *segments, bool lit);
nsec_t segments_step(struct segments *segments, nsec_t now);

/* Whether every digit has been lit since @turns had that value. */
bool segments_shown_since(const struct segments *segments, uint64_t turns);

/* Darkens multiplexed digits: one that stayed lit would get too much current. */
void segments_stop(struct segments *segments);
