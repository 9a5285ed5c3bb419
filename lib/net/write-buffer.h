/* SPDX-License-Identifier: MIT */
/* Lines on their way to a client that may be slow to read, or gone. */
#pragma once

#include "util/util.h"

struct write_buffer {
	char *bytes;
	size_t size, capacity;
	/* Nothing more can be delivered, so lines are dropped. */
	bool broken;
};

/* Queues @start, @rest and a newline. */
void write_buffer_add(struct write_buffer *output, const char *start, const char *rest);

/* Sends as much as the socket takes now. */
void write_buffer_flush(struct write_buffer *output, int fd);

/* Drops what is queued, and all that follows. */
void write_buffer_break(struct write_buffer *output);
