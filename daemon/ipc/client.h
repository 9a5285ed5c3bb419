/* SPDX-License-Identifier: MIT */
/* What every connection has in common: a descriptor, and a place in the pool's list. */
#pragma once

#include <sys/queue.h>
#include <systemd/sd-event.h>

#include "commands/status.h"
#include "core/state.h"
#include "net/listener.h"

#define CLIENTS_MAX 512

struct client;

/* The clients, and what they work on. */
struct client_pool {
	sd_event *event;
	struct engine *engine;
	struct state *state;
	/* A handler with much to do calls this in between. It frees no client. */
	void (*run_engine)(struct client_pool *pool);
	struct listener text_listener, control_listener;
	/* In the order in which they connected. */
	TAILQ_HEAD(, client) clients;
	unsigned clients_max, waiting_clients;
	struct traffic traffic;
	bool stopping;
};

/* How readily a connection is given up to make room for a new one. */
enum eviction_priority {
	CLIENT_ORDINARY,
	CLIENT_IDLE_BY_DESIGN,
	CLIENT_PERMANENT,
};

struct client_kind {
	enum eviction_priority (*eviction_priority)(const struct client *client);
	/* Takes in what has arrived, for the last time. It must not destroy the client. */
	void (*drain)(struct client *client);
	/* Sends what it can, and frees the client. @reason is NULL unless it is being turned out.
	 */
	void (*destroy)(struct client *client, const char *reason);
};

struct client {
	TAILQ_ENTRY(client) link;
	const struct client_kind *kind;
	struct client_pool *pool;
	int fd;
	sd_event_source *source;
	nsec_t active_at;
};

/* Raises the descriptor limit if it can, and returns how many clients fit. */
unsigned client_reserve_descriptors(void);

/* On success the client owns @fd, and @handler gets the client as its user data. */
int client_init(struct client *client, const struct client_kind *kind, struct client_pool *pool,
		int fd, sd_event_io_handler_t handler);
void client_destroy(struct client *client);

void client_mark_active(struct client *client);

/* Turns out the client that will miss it least. Returns false if there is none. */
bool client_make_room(struct client_pool *pool);

/* Accepts the connections that are waiting, as far as there is room without closing any. */
void client_accept_waiting(struct client_pool *pool, struct listener *listener);
