/* SPDX-License-Identifier: MIT */
/* One client's requests, and what it holds between them. It knows no sockets. */
#pragma once

#include "core/engine.h"

#define SESSION_QUEUE_MAX 1024
#define SESSION_QUEUE_BYTES_MAX (128 * 1024)

struct change;

struct session {
	struct engine *engine;
	/* Made by the first "layer", and in use while it is stacked. */
	struct layer *layer;
	bool subscribed;

	bool in_transaction;
	STAILQ_HEAD(, change) queue;
	size_t queue_length, queue_bytes;
};

/* What the caller must do about a request. */
enum reply_kind {
	REPLY_NOTHING,
	REPLY_NOW,
	REPLY_THEN_SWITCHES,
	REPLY_AFTER_SYNC,
	REPLY_WITH_STATUS,
};

struct reply {
	enum reply_kind kind;
	char line[256];
};

void session_init(struct session *session, struct engine *engine);

/* Drops the layer, and whatever was never committed. */
void session_finish(struct session *session);

/* Runs a line of @size bytes, which ends in a NUL and may be changed. Negative: refused. */
int session_run(struct session *session, char *line, size_t size, struct reply *reply);

/* Makes an "error" reply. */
void reply_refuse(struct reply *reply, int error, const char *message);
