/* SPDX-License-Identifier: MIT */
#include "ipc/ipc.h"

#include <errno.h>
#include <sys/socket.h>

#include "ipc/control-client.h"
#include "ipc/text-client.h"

static int ipc_accept_text(struct listener *listener, int fd)
{
	return text_client_accept(&container_of(listener, struct ipc, text_listener)->pool, fd);
}

static int ipc_accept_control(struct listener *listener, int fd)
{
	return control_client_accept(&container_of(listener, struct ipc, control_listener)->pool,
				     fd);
}

static int ipc_make_room_for_text(struct listener *listener, bool out_of_descriptors)
{
	struct ipc *ipc = container_of(listener, struct ipc, text_listener);

	return client_pool_make_room(&ipc->pool, out_of_descriptors);
}

static int ipc_make_room_for_control(struct listener *listener, bool out_of_descriptors)
{
	struct client_pool *pool = &container_of(listener, struct ipc, control_listener)->pool;

	/* Held clients wait for text connections to be accepted, so leave a place for those. */
	if (pool->sequencer.held_count > 0 && pool->traffic.clients + 1 >= pool->clients_max)
		return -EAGAIN;
	return client_pool_make_room(pool, out_of_descriptors);
}

int ipc_init(struct ipc *ipc, sd_event *event, const struct runtime *runtime, struct engine *engine,
	     struct state *state)
{
	static const struct listener_ops text = { ipc_accept_text, ipc_make_room_for_text };
	static const struct listener_ops control = { ipc_accept_control,
						     ipc_make_room_for_control };
	int r;

	*ipc = (struct ipc){ runtime };
	r = client_pool_init(&ipc->pool, event, engine, state, &ipc->text_listener);
	if (r < 0)
		return r;

	r = listener_init(&ipc->text_listener, event, runtime->endpoints[ENDPOINT_TEXT].fd, &text);
	if (r >= 0)
		r = listener_init(&ipc->control_listener, event,
				  runtime->endpoints[ENDPOINT_CONTROL].fd, &control);
	if (r < 0)
		ipc_finish(ipc);
	return r;
}

void ipc_finish(struct ipc *ipc)
{
	client_pool_finish(&ipc->pool);
	listener_finish(&ipc->text_listener);
	listener_finish(&ipc->control_listener);
}

int ipc_start(struct ipc *ipc)
{
	return text_client_add_fifo(&ipc->pool, ipc->runtime->endpoints[ENDPOINT_FIFO].fd);
}

static void ipc_drain_accepted(struct client_pool *pool, bool held)
{
	struct client *client;

	TAILQ_FOREACH(client, &pool->clients, link)
		if ((client->entry.list == &pool->sequencer.held) == held)
			client->kind->drain(client);
}

/* The count keeps a flood of new connections from delaying the stop. */
static void ipc_drain_backlog(struct client_pool *pool, struct listener *listener)
{
	for (int i = 0; i <= SOMAXCONN && listener_accept(listener) >= 0; i++) {
		struct client *client = TAILQ_LAST(&pool->clients, client_list);

		client->kind->drain(client);
		if (client->kind->is_text || pool->traffic.clients > pool->clients_max)
			client_destroy(client);
	}
}

/* The order of connecting keeps the promises, except that held clients come after all text. */
void ipc_drain(struct ipc *ipc)
{
	const struct endpoint *endpoints = ipc->runtime->endpoints;
	struct client_pool *pool = &ipc->pool;

	pool->stopping = true;
	ipc_drain_accepted(pool, false);
	if (!endpoints[ENDPOINT_TEXT].inherited || pool->sequencer.held_count > 0)
		ipc_drain_backlog(pool, &ipc->text_listener);
	ipc_drain_accepted(pool, true);
	if (!endpoints[ENDPOINT_CONTROL].inherited)
		ipc_drain_backlog(pool, &ipc->control_listener);
}
