/* SPDX-License-Identifier: MIT */
/* Accepts connections in an sd-event loop, one at a time, and does not spin when it cannot. */
#pragma once

#include <systemd/sd-event.h>

#include "util/util.h"

struct listener;

struct listener_ops {
	/* Takes over @fd, which does not block. After a failure the listener closes it. */
	int (*accept)(struct listener *listener, int fd);
	/*
	 * Optional. Runs before each accept, and again if that ran out of descriptors. Returns 0 to
	 * go on, -EAGAIN to be asked again after the loop's other work, or another negative errno.
	 */
	int (*make_room)(struct listener *listener, bool out_of_descriptors);
};

struct listener {
	const struct listener_ops *ops;
	int fd;
	sd_event_source *source, *retry;
	/* Connections taken from the backlog so far. */
	uint64_t accepted;
};

/* @fd must listen and not block, and stays the caller's. The listener must not move. */
int listener_init(struct listener *listener, sd_event *event, int fd,
		  const struct listener_ops *ops);

/* Does nothing to a zeroed listener. */
void listener_finish(struct listener *listener);

/* Accepts one connection now, without making room. -EAGAIN: none is waiting. */
int listener_accept(struct listener *listener);

/* Whether a connection is waiting, and the listener is not pausing after a failure. */
bool listener_has_backlog(const struct listener *listener);
