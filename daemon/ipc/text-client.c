/* SPDX-License-Identifier: MIT */
#include "ipc/text-client.h"

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

#include "server.h"
#include "text/stream.h"
#include "util/log.h"
#include "util/timer.h"

/* Each read holds up the next key scan, by well under a millisecond at this size. */
#define READ_SIZE 8192
/* The FIFO never ends, but one writer's encoding or broken escape must not outlast it. */
#define FIFO_QUIET_TIME (2 * SEC)

struct plain {
	struct client client;
	/* NULL if the board has no LCD. */
	struct stream *stream;
	bool is_fifo;
	sd_event_source *quiet;
};

static struct plain *plain_from_client(const struct client *client)
{
	return container_of(client, struct plain, client);
}

static void plain_show(struct plain *plain, bool changed)
{
	struct engine *engine = &plain->client.server->engine;

	if (!changed)
		return;
	display_text_changed(&engine->display, engine->display.shared);
	engine->changes++;
}

/* Returns the bytes read, 0 at the end, or -EAGAIN. */
static ssize_t plain_read(struct plain *plain)
{
	char bytes[READ_SIZE];
	ssize_t size = read(plain->client.fd, bytes, sizeof(bytes));

	if (size <= 0)
		return size < 0 && errno == EAGAIN ? -EAGAIN : 0;

	if (plain->quiet)
		timer_set(plain->quiet, nsec_now() + FIFO_QUIET_TIME);
	client_mark_active(&plain->client);
	plain->client.server->traffic.text_bytes += size;
	if (plain->stream)
		plain_show(plain, stream_feed(plain->stream, bytes, size));
	else
		log_warning("Text was sent, but this board has no LCD.");
	return size;
}

static void plain_end_text(struct plain *plain)
{
	if (plain->stream)
		plain_show(plain, stream_end(plain->stream));
}

static int plain_on_readable(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct client *client = userdata;

	if (plain_read(plain_from_client(client)) == 0) {
		plain_end_text(plain_from_client(client));
		client_destroy(client);
	}
	return 0;
}

static int plain_on_quiet(sd_event_source *source, uint64_t usec, void *userdata)
{
	plain_end_text(userdata);
	return 0;
}

/* Takes in what has arrived by now, and no more than one read of what comes meanwhile. */
static void plain_read_backlog(struct plain *plain)
{
	int backlog = 0;
	ssize_t size;

	ioctl(plain->client.fd, FIONREAD, &backlog);
	while ((size = plain_read(plain)) > 0) {
		server_run_engine(plain->client.server);
		backlog -= (int)size;
		if (backlog < 0)
			return;
	}
	if (size == 0)
		plain_end_text(plain);
}

static enum client_worth plain_worth(const struct client *client)
{
	return plain_from_client(client)->is_fifo ? CLIENT_PERMANENT : CLIENT_ORDINARY;
}

static void plain_drain(struct client *client)
{
	struct plain *plain = plain_from_client(client);

	/* From here on the sender gets an error, and not the belief that its text arrived. */
	if (!plain->is_fifo)
		shutdown(client->fd, SHUT_RD);
	plain_read_backlog(plain);
	plain_end_text(plain);
}

static void plain_destroy(struct client *client, const char *reason)
{
	struct plain *plain = plain_from_client(client);

	sd_event_source_disable_unref(plain->quiet);
	if (plain->stream)
		stream_destroy(plain->stream);
	free(plain);
}

static const struct client_kind plain_kind = { plain_worth, plain_drain, plain_destroy };

static int plain_create(struct server *server, int fd, bool is_fifo, struct plain **ret)
{
	const struct layer *shared = server->engine.display.shared;
	struct plain *plain = calloc(1, sizeof(*plain));
	int r = -ENOMEM;

	if (!plain)
		return r;
	plain->is_fifo = is_fifo;
	plain->stream = shared ? stream_create(shared->screen) : NULL;
	if (plain->stream || !shared)
		r = client_init(&plain->client, &plain_kind, server, fd, plain_on_readable);
	if (r < 0) {
		plain_destroy(&plain->client, NULL);
		return r;
	}
	*ret = plain;
	return 0;
}

/*
 * OpenBSD's nc, without -N, never says that its input has ended; it waits until we stop sending.
 * But socat takes that as its cue to quit in mid-stream. So only nc may be told, and in doubt
 * nobody is: a hang can be seen, and lost text cannot.
 */
static bool peer_is_netcat(int fd)
{
	static const char *const names[] = { "nc\n", "nc.openbsd\n", "netcat\n" };
	_cleanup_close_ int comm = -1;
	struct ucred peer;
	socklen_t size = sizeof(peer);
	char path[32], name[32] = "";

	if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) < 0)
		return false;
	snprintf(path, sizeof(path), "/proc/%d/comm", (int)peer.pid);
	comm = open(path, O_RDONLY | O_CLOEXEC);
	if (comm < 0 || read(comm, name, sizeof(name) - 1) < 0)
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (strcmp(name, names[i]) == 0)
			return true;
	return false;
}

static void plain_read_backlogs(struct server *server)
{
	struct client *client;

	TAILQ_FOREACH(client, &server->clients, link)
		if (client->kind == &plain_kind)
			plain_read_backlog(plain_from_client(client));
}

int plain_accept(struct server *server, int fd)
{
	struct plain *plain;
	int r;

	/* Or the end of a long text would land on top of the short one that was sent after it. */
	plain_read_backlogs(server);

	r = plain_create(server, fd, false, &plain);
	if (r < 0)
		return r;
	if (peer_is_netcat(fd))
		shutdown(fd, SHUT_WR);
	return 0;
}

int plain_open_fifo(struct server *server, int fd)
{
	int copy = fcntl(fd, F_DUPFD_CLOEXEC, 0);
	struct plain *plain;
	int r;

	if (copy < 0)
		return -errno;
	r = plain_create(server, copy, true, &plain);
	if (r < 0) {
		close(copy);
		return r;
	}
	return timer_add(server->event, &plain->quiet, plain_on_quiet, plain);
}

void plain_catch_up(struct server *server)
{
	listener_accept_waiting(&server->text_listener);
	plain_read_backlogs(server);
}
