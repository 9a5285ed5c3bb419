/* SPDX-License-Identifier: MIT */
/* Decides who gets each input event, and makes holds from long presses. */
#pragma once

#include <sys/queue.h>

#include "board/board.h"
#include "drivers/input/event.h"
#include "util/nsec.h"

/* A client that can take events. Zero it, and set @send. */
struct receiver {
	/* A hold comes as the key's down event with @is_hold. This must not call the router. */
	void (*send)(struct receiver *receiver, const struct event *event, bool is_hold);
	bool subscribed, wants_holds, grabbing;
	/* A dialog gets holds. While it has the grab and is not @visible, keys go to nobody. */
	bool is_dialog, visible;
	/* The number of the first press that began after it subscribed. */
	uint64_t first_press;
	TAILQ_ENTRY(receiver) subscriber_link;
	LIST_ENTRY(receiver) grabber_link;
};

/* A key that is down, or a finger on the touch screen. */
struct press {
	struct event down;
	uint64_t number;
	/* A grabbed press belongs to @grabber alone, or to nobody if that is NULL. */
	bool grabbed;
	struct receiver *grabber;
	nsec_t hold_at;
	bool hold_was_late;
};

struct router {
	const struct board_input *input;
	struct event_sink *evdev;
	TAILQ_HEAD(, receiver) subscribers;
	/* The latest grab first. */
	LIST_HEAD(, receiver) grabbers;

	uint64_t next_press;
	unsigned press_count;
	struct press presses[BOARD_KEYS_MAX + 1];
};

/* @evdev gets what a subscriber without holds gets. The router must not move. */
void router_init(struct router *router, const struct board_input *input, struct event_sink *evdev);

/* The drivers send one down and one up for a press. With @withhold, a new press goes to nobody. */
void router_route(struct router *router, const struct event *event, bool withhold, nsec_t now);

/* Sends the holds that are due. Returns when the next one is. */
nsec_t router_step(struct router *router, nsec_t now);

/* Subscribing again can add holds, and takes nothing away. */
void router_subscribe(struct router *router, struct receiver *receiver, bool wants_holds);

/* When the latest grab ends, the one before it is in force again. */
void router_grab(struct router *router, struct receiver *receiver, bool on);

/* Ends the subscription and the grab. @receiver gets nothing more, and may be freed. */
void router_remove(struct router *router, struct receiver *receiver);

/* The dialog that has the keys, or NULL. */
const struct receiver *router_dialog(const struct router *router);

static inline bool router_is_grabbed(const struct router *router)
{
	return !LIST_EMPTY(&router->grabbers);
}

/* Whether the keys belong to a dialog that the user cannot see. */
bool router_awaits_dialog(const struct router *router);

/* Whether anyone may know that this key is down: it was not pressed during a grab. */
bool router_key_is_public(const struct router *router, unsigned code);
