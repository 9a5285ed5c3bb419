/* SPDX-License-Identifier: MIT */
/* One client's requests, and what it holds between them. It knows no sockets. */
#pragma once

#include "commands/command.h"
#include "core/state.h"

#define SESSION_QUEUE_MAX 1024
#define SESSION_QUEUE_BYTES_MAX (128 * 1024)

struct session {
	struct engine *engine;
	/* Made by the first request that needs it, and in use while session_has_layer(). */
	struct layer *layer;
	struct layer_watcher watcher;
	/* The mark of the last "shown" event. */
	unsigned shown;
	/* Between "dialog on" and "dialog off". The receiver is a dialog from the first commit. */
	bool in_dialog;

	struct receiver receiver;
	/*
	 * The owner sets this to get event lines, without their newline. It is called from inside
	 * the engine, so it must not run a request or finish a session.
	 */
	void (*send_event)(struct session *session, const char *line);

	/* Counts the requests that waited for the hardware. The owner may reset it. */
	unsigned waits;

	bool in_transaction;
	STAILQ_HEAD(, change) queue;
	size_t queue_length, queue_bytes;
};

/* The saved state as the requests of all devices. */
extern const struct state_lines device_state_lines;

void session_init(struct session *session, struct engine *engine);

/* Drops the layer, the grab, the subscription, and whatever was never committed. */
void session_finish(struct session *session);

/* Runs a line of @size bytes, which ends in a NUL and may be changed. Negative: refused. */
int session_run(struct session *session, char *line, size_t size, struct reply *reply);

/* The send() of a session's receiver. */
void session_send_event(struct receiver *receiver, const struct event *event, bool is_hold);

/* The seen() of a session's watcher. */
void session_send_shown(struct layer_watcher *watcher, bool visible, unsigned mark);

/* Sends an event for the position of each switch. */
void session_send_switches(struct session *session);

static inline bool session_is_listening(const struct session *session)
{
	return session->receiver.subscribed || session->receiver.grabbing;
}

static inline bool session_has_layer(const struct session *session)
{
	return session->in_dialog || (session->layer && session->layer->stacked);
}

/* Saves the state, and makes the reply to "sync". */
void reply_to_sync(struct reply *reply, struct state *state);

/* Makes an "error" reply. */
void reply_refuse(struct reply *reply, int error, const char *message);
