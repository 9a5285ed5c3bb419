/* SPDX-License-Identifier: MIT */
#include "ipc/listener.h"

#include <poll.h>
#include <string.h>
#include <sys/socket.h>

#include "ipc/client.h"
#include "ipc/control-client.h"
#include "server.h"
#include "util/log.h"
#include "util/timer.h"

#define RETRY_TIME (250 * MSEC)

static int listener_accept(struct listener *listener)
{
	int fd = accept4(listener->fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	int r;

	if (fd < 0)
		return -errno;
	r = listener->handler(listener->server, fd);
	if (r < 0)
		close(fd);
	return r;
}

static int listener_on_retry(sd_event_source *source, uint64_t usec, void *userdata)
{
	struct listener *listener = userdata;

	return sd_event_source_set_enabled(listener->source, SD_EVENT_ON);
}

/* The connection stays in the backlog, so the socket would wake the loop again at once. */
static void listener_back_off(struct listener *listener, int error)
{
	log_warning("Cannot accept a connection: %s", strerror(-error));
	sd_event_source_set_enabled(listener->source, SD_EVENT_OFF);
	timer_set(listener->retry, nsec_now() + RETRY_TIME);
}

static int listener_on_connection(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct listener *listener = userdata;
	struct server *server = listener->server;
	int r;

	/* A newcomer must not overtake a client that had left before it came. */
	control_catch_up(server);

	/* Catching up may have let it in already, and then nobody need make room. */
	if (poll(&(struct pollfd){ fd, POLLIN }, 1, 0) == 0)
		return 0;
	if (server->traffic.clients >= server->clients_max)
		client_make_room(server);

	r = listener_accept(listener);
	if (r == -EMFILE && client_make_room(server))
		r = listener_accept(listener);
	if (r < 0 && r != -EAGAIN && r != -ECONNABORTED)
		listener_back_off(listener, r);
	return 0;
}

int listener_init(struct listener *listener, struct server *server, int fd,
		  listener_handler *handler)
{
	int r;

	*listener = (struct listener){ .server = server, .fd = fd, .handler = handler };
	r = timer_add(server->event, &listener->retry, listener_on_retry, listener);
	if (r < 0)
		return r;
	return sd_event_add_io(server->event, &listener->source, fd, EPOLLIN,
			       listener_on_connection, listener);
}

void listener_finish(struct listener *listener)
{
	sd_event_source_disable_unref(listener->source);
	sd_event_source_disable_unref(listener->retry);
}

void listener_accept_waiting(struct listener *listener)
{
	struct server *server = listener->server;

	while (listener->source && server->traffic.clients < server->clients_max &&
	       listener_accept(listener) == 0)
		;
}
