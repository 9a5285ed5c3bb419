/* SPDX-License-Identifier: MIT */
/* DIP switches. Unlike keys, one that is on at start-up is reported, and none repeats. */
#pragma once

#include "drivers/input/contacts.h"
#include "drivers/input/event.h"

struct switches {
	struct contacts contacts;
	struct event_sink *sink;
	/* Bit n: switch n + 1 is on. */
	uint64_t on;
};

void switches_init(struct switches *switches, struct regmap *regmap, struct event_sink *sink);
nsec_t switches_step(struct switches *switches, nsec_t now);

/* The event that tells where a switch stands. */
struct event switches_position(const struct switches *switches, unsigned index);
