/* SPDX-License-Identifier: MIT */
/* The event loop: it runs the engine, and serves the clients. */
#pragma once

#include <systemd/sd-event.h>

#include "ipc/client.h"
#include "ipc/runtime.h"

struct hardware;
struct uinput;

struct server {
	const struct runtime *runtime;
	struct hardware *hardware;
	struct uinput *uinput;
	struct event_sink sink;
	struct engine engine;
	struct state state;

	nsec_t engine_at;
	/* Running the engine has changed what the loop must wait for. */
	bool sources_changed;
	struct client_pool pool;
};

/* Makes the first stores to the registers. Call server_finish() whether or not this fails. */
int server_init(struct server *server, const struct board *board, struct hardware *hardware,
		struct uinput *uinput);
void server_finish(struct server *server);

/* Restores the saved state, serves until a signal says stop, and leaves the panel in order. */
int server_serve(struct server *server, const struct runtime *runtime);

/* Holds back the signals that stop the daemon, until the loop can take them. */
void server_block_signals(void);
