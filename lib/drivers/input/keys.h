/* SPDX-License-Identifier: MIT */
/* The keypad, the buttons and the encoder as one keyboard: downs, ups, rollover and repeat. */
#pragma once

#include "drivers/input/contacts.h"
#include "drivers/input/encoder.h"
#include "drivers/input/event.h"

/* The keypad, then the buttons. */
#define KEY_GROUPS 2

struct key_group {
	struct contacts contacts;
	/* Contacts that have been seen down, whether or not that made an event. */
	uint64_t seen;
	/* Of those, the ones whose down was sent, and the ones closed since start-up. */
	uint64_t reported, stuck;
};

struct keys {
	const struct board_input *input;
	struct event_sink *sink;
	/* For regmap_take_edges(). */
	struct edge_sink edges;
	struct key_group groups[KEY_GROUPS];
	struct encoder encoder;

	/* Only the latest key repeats. */
	struct key_group *repeat_group;
	unsigned repeat_contact;
	nsec_t repeat_at;

	uint64_t events;
};

void keys_init(struct keys *keys, struct regmap *regmap, struct event_sink *sink);

/* As contacts_wake(). */
void keys_wake(struct keys *keys, uint64_t registers);
nsec_t keys_step(struct keys *keys, nsec_t now);

/* Sends an up for every key that is down, and scans no more. */
void keys_stop(struct keys *keys);

bool keys_is_down(const struct keys *keys, unsigned code);
