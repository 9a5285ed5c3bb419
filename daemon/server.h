/* SPDX-License-Identifier: MIT */
/* The event loop: it runs the engine, and serves the clients. */
#pragma once

#include "ipc/ipc.h"

struct hardware;
struct uinput;

struct server {
	sd_event *event;
	const struct runtime *runtime;
	struct hardware *hardware;
	struct uinput *uinput;
	struct event_sink evdev;
	struct engine engine;
	struct state state;
	struct ipc ipc;

	/* When the engine next wants to run. */
	nsec_t engine_at;
	/* For systemd's STATUS: the usual text, and the last bus fault reported, or "". */
	char serving[256], fault[256];
	bool stop_requested;
};

/* Holds back the signals that stop the daemon, until the loop can take them. Call this first. */
void server_block_signals(void);

/* Opens all that the loop needs, and stores nothing to the registers. The server must not move. */
int server_init(struct server *server, const struct runtime *runtime, struct hardware *hardware,
		struct uinput *uinput);
void server_finish(struct server *server);

/*
 * Makes the first stores, restores the saved state, serves until a signal says stop, and leaves
 * the panel in order. Returns -ENODEV if it stopped because a device must be opened again.
 */
int server_serve(struct server *server, const struct board *board);
