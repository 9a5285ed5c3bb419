/* SPDX-License-Identifier: MIT */
/* Lines on their way to a client that may be slow to read, or gone. */
#pragma once

#include "util/util.h"

struct outbox {
	char *bytes;
	size_t size, capacity;
	/* Nothing more can be delivered, so lines are dropped. */
	bool broken;
};

/* Queues @start, @rest and a newline. */
void outbox_add(struct outbox *outbox, const char *start, const char *rest);

/* Sends as much as the socket takes now. */
void outbox_flush(struct outbox *outbox, int fd);

/* Drops what is queued, and all that follows. */
void outbox_break(struct outbox *outbox);
