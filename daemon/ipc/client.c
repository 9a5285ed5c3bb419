/* SPDX-License-Identifier: MIT */
#include "ipc/client.h"

#include <sys/ioctl.h>
#include <sys/resource.h>

#include "util/log.h"

/* For the loop, the listeners, uinput, the state and a look into /proc. */
#define OWN_DESCRIPTORS 24

unsigned client_reserve_descriptors(void)
{
	struct rlimit limit;

	if (getrlimit(RLIMIT_NOFILE, &limit) < 0 || limit.rlim_cur >= CLIENTS_MAX + OWN_DESCRIPTORS)
		return CLIENTS_MAX;

	limit.rlim_cur = MIN(limit.rlim_max, CLIENTS_MAX + OWN_DESCRIPTORS);
	setrlimit(RLIMIT_NOFILE, &limit);
	return (unsigned)MAX(limit.rlim_cur, OWN_DESCRIPTORS + 2) - OWN_DESCRIPTORS;
}

static bool client_is_connection(const struct client *client)
{
	return client->kind->eviction_priority(client) != CLIENT_PERMANENT;
}

int client_init(struct client *client, const struct client_kind *kind, struct client_pool *pool,
		int fd, sd_event_io_handler_t handler)
{
	int r;

	*client = (struct client){ .kind = kind, .pool = pool, .fd = fd };
	client_mark_active(client);
	r = sd_event_add_io(pool->event, &client->source, fd, EPOLLIN, handler, client);
	if (r < 0)
		return r;

	TAILQ_INSERT_TAIL(&pool->clients, client, link);
	pool->traffic.clients += client_is_connection(client);
	return 0;
}

static void client_end(struct client *client, const char *reason)
{
	int fd = client->fd;

	TAILQ_REMOVE(&client->pool->clients, client, link);
	client->pool->traffic.clients -= client_is_connection(client);
	client->source = sd_event_source_disable_unref(client->source);
	client->kind->destroy(client, reason);
	close(fd);
}

void client_destroy(struct client *client)
{
	client_end(client, NULL);
}

void client_mark_active(struct client *client)
{
	client->active_at = nsec_now();
}

bool client_make_room(struct client_pool *pool)
{
	struct client *client, *idlest = NULL, *newest = NULL, *victim;

	TAILQ_FOREACH(client, &pool->clients, link) {
		enum eviction_priority eviction_priority = client->kind->eviction_priority(client);
		int unread = 0;

		/* One that is only waiting for its turn is not idle. */
		if (ioctl(client->fd, FIONREAD, &unread) == 0 && unread > 0)
			client_mark_active(client);
		if (eviction_priority == CLIENT_ORDINARY &&
		    (!idlest || client->active_at < idlest->active_at))
			idlest = client;
		if (eviction_priority == CLIENT_IDLE_BY_DESIGN)
			newest = client;
	}

	/* Failing an ordinary one, take the newest: long-standing services keep their place. */
	victim = idlest ? idlest : newest;
	if (!victim)
		return false;

	log_warning("Too many connections (%u); closing an idle one.", pool->traffic.clients);
	client_end(victim, "too many connections; this one was idle");
	return true;
}

void client_accept_waiting(struct client_pool *pool, struct listener *listener)
{
	while (listener->source && pool->traffic.clients < pool->clients_max &&
	       listener_accept(listener) == 0)
		;
}
