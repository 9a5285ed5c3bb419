/* SPDX-License-Identifier: MIT */
#include "ipc/text-client.h"

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

#include "ipc/netcat.h"
#include "text/stream.h"
#include "util/log.h"
#include "util/timer.h"

/* Each read holds up the next key scan, by well under a millisecond at this size. */
#define READ_SIZE 8192
/* The FIFO never ends, but one writer's encoding or broken escape must not outlast it. */
#define FIFO_QUIET_TIME (2 * SEC)

struct text_client {
	struct client client;
	/* NULL if the board has no LCD. */
	struct stream *stream;
	bool is_fifo;
	sd_event_source *quiet;
};

static struct text_client *text_client_from_client(const struct client *client)
{
	return container_of(client, struct text_client, client);
}

static void text_client_show(struct text_client *text, bool changed)
{
	struct engine *engine = text->client.pool->engine;

	if (!changed)
		return;
	display_text_changed(&engine->display, engine->display.shared);
	engine->changes++;
}

/* Returns the bytes read, 0 at the end, or -EAGAIN. */
static ssize_t text_client_read(struct text_client *text)
{
	char bytes[READ_SIZE];
	ssize_t size = read(text->client.fd, bytes, sizeof(bytes));

	if (size <= 0)
		return size < 0 && errno == EAGAIN ? -EAGAIN : 0;

	if (text->quiet)
		timer_set(text->quiet, nsec_now() + FIFO_QUIET_TIME);
	client_mark_active(&text->client);
	text->client.pool->traffic.text_bytes += size;
	if (text->stream)
		text_client_show(text, stream_feed(text->stream, bytes, size));
	else
		log_warning("Text was sent, but this board has no LCD.");
	return size;
}

static void text_client_end_text(struct text_client *text)
{
	if (text->stream)
		text_client_show(text, stream_end(text->stream));
}

static int text_client_on_readable(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct client *client = userdata;

	if (text_client_read(text_client_from_client(client)) == 0) {
		text_client_end_text(text_client_from_client(client));
		client_destroy(client);
	}
	return 0;
}

static int text_client_on_quiet(sd_event_source *source, uint64_t usec, void *userdata)
{
	text_client_end_text(userdata);
	return 0;
}

/* Takes in what has arrived by now, and no more than one read of what comes meanwhile. */
static void text_client_read_backlog(struct text_client *text)
{
	int backlog = 0;
	ssize_t size;

	ioctl(text->client.fd, FIONREAD, &backlog);
	while ((size = text_client_read(text)) > 0) {
		text->client.pool->run_engine(text->client.pool);
		backlog -= (int)size;
		if (backlog < 0)
			return;
	}
	if (size == 0)
		text_client_end_text(text);
}

static enum eviction_priority text_client_eviction_priority(const struct client *client)
{
	return text_client_from_client(client)->is_fifo ? CLIENT_PERMANENT : CLIENT_ORDINARY;
}

static void text_client_drain(struct client *client)
{
	struct text_client *text = text_client_from_client(client);

	/* From here on the sender gets an error, and not the belief that its text arrived. */
	if (!text->is_fifo)
		shutdown(client->fd, SHUT_RD);
	text_client_read_backlog(text);
	text_client_end_text(text);
}

static void text_client_destroy(struct client *client, const char *reason)
{
	struct text_client *text = text_client_from_client(client);

	sd_event_source_disable_unref(text->quiet);
	if (text->stream)
		stream_destroy(text->stream);
	free(text);
}

static const struct client_kind text_client_kind = { text_client_eviction_priority,
						     text_client_drain, text_client_destroy };

static int text_client_create(struct client_pool *pool, int fd, bool is_fifo,
			      struct text_client **ret)
{
	const struct layer *shared = pool->engine->display.shared;
	struct text_client *text = calloc(1, sizeof(*text));
	int r = -ENOMEM;

	if (!text)
		return r;
	text->is_fifo = is_fifo;
	text->stream = shared ? stream_create(shared->screen) : NULL;
	if (text->stream || !shared)
		r = client_init(&text->client, &text_client_kind, pool, fd,
				text_client_on_readable);
	if (r < 0) {
		text_client_destroy(&text->client, NULL);
		return r;
	}
	*ret = text;
	return 0;
}

static void text_client_read_backlogs(struct client_pool *pool)
{
	struct client *client;

	TAILQ_FOREACH(client, &pool->clients, link)
		if (client->kind == &text_client_kind)
			text_client_read_backlog(text_client_from_client(client));
}

int text_client_accept(struct listener *listener, int fd)
{
	struct client_pool *pool = container_of(listener, struct client_pool, text_listener);
	struct text_client *text;
	int r;

	/* Or the end of a long text would land on top of the short one that was sent after it. */
	text_client_read_backlogs(pool);

	r = text_client_create(pool, fd, false, &text);
	if (r < 0)
		return r;
	netcat_release(fd);
	return 0;
}

int text_client_open_fifo(struct client_pool *pool, int fd)
{
	int copy = fcntl(fd, F_DUPFD_CLOEXEC, 0);
	struct text_client *text;
	int r;

	if (copy < 0)
		return -errno;
	r = text_client_create(pool, copy, true, &text);
	if (r < 0) {
		close(copy);
		return r;
	}
	return timer_add(pool->event, &text->quiet, text_client_on_quiet, text);
}

void text_client_catch_up(struct client_pool *pool)
{
	client_accept_waiting(pool, &pool->text_listener);
	text_client_read_backlogs(pool);
}
