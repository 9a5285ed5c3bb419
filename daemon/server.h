/* SPDX-License-Identifier: MIT */
/* The event loop: it runs the engine, and serves the clients. */
#pragma once

#include <systemd/sd-event.h>

#include "commands/status.h"
#include "core/state.h"
#include "ipc/listener.h"
#include "ipc/runtime.h"

struct hardware;
struct uinput;

struct server {
	sd_event *event;
	const struct runtime *runtime;
	struct hardware *hardware;
	struct uinput *uinput;
	struct event_sink sink;
	struct engine engine;
	struct state state;

	nsec_t engine_at;
	/* Running the engine has changed what the loop must wait for. */
	bool sources_changed;
	unsigned waiting_clients;

	struct listener text_listener, control_listener;
	/* In the order in which they connected. */
	TAILQ_HEAD(client_list, client) clients;
	unsigned clients_max;
	struct traffic traffic;
	bool stopping;
};

/* Makes the first stores to the registers. Call server_finish() whether or not this fails. */
int server_init(struct server *server, const struct board *board, struct hardware *hardware,
		struct uinput *uinput);
void server_finish(struct server *server);

/* Restores the saved state, serves until a signal says stop, and leaves the panel in order. */
int server_serve(struct server *server, const struct runtime *runtime);

/* The loop calls this after each handler; one with much to do calls it too. It frees no client. */
void server_run_engine(struct server *server);

/* Holds back the signals that stop the daemon, until the loop can take them. */
void server_block_signals(void);
