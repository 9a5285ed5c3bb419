/* SPDX-License-Identifier: MIT */
#include "ipc/control-client.h"

#include <poll.h>

#include "board/keyname.h"
#include "commands/session.h"
#include "ipc/text-client.h"
#include "net/line-reader.h"
#include "net/write-buffer.h"
#include "util/log.h"
#include "util/protocol.h"
#include "util/timer.h"

#define WRITE_BUFFER_MAX (64 * 1024)
#define STALL_SECONDS 5
/* A turn ends after this long, so that costly requests cannot hold up the keys. */
#define TURN_MAX (500 * USEC)

struct control_client {
	struct client client;
	struct session session;
	struct write_buffer output;
	/* Brings the next turn, or the end if the outbox stays over its limit until @drop_at. */
	sd_event_source *timer;
	nsec_t drop_at;
	bool hung_up;
	/* The turn ended with requests perhaps left in the inbox. */
	bool interrupted;

	/* Later requests stay unread while one waits, which keeps the replies in order. */
	bool waiting;
	enum reply_kind awaited;
	struct engine_fence fence;

	struct line_reader reader;
	char input[LINE_READER_SIZE(PROTOCOL_REQUEST_MAX)];
};

static const struct client_kind control_kind;

static struct control_client *control_from_client(const struct client *client)
{
	return container_of(client, struct control_client, client);
}

static void control_queue_event(struct control_client *control, const struct event *event)
{
	if (event->source == EVENT_KEY)
		write_buffer_printf(&control->output, "key %s %s\n", keyname_of(event->code),
				    protocol_key_actions[event->action]);
	else if (event->source == EVENT_SWITCH)
		write_buffer_printf(&control->output, "switch %u %s\n", event->contact + 1,
				    protocol_switch_actions[event->action]);
	else
		write_buffer_printf(&control->output, "touch %u %u %s\n", event->x, event->y,
				    protocol_touch_actions[event->action]);
}

static void control_queue_switches(struct control_client *control)
{
	const struct engine *engine = control->session.engine;

	for (unsigned i = 0; i < board_matrix_size(&engine->board->switches); i++) {
		struct event event = switches_position(&engine->panel.switches, i);

		control_queue_event(control, &event);
	}
}

static void control_queue_refusal(struct control_client *control, int error, const char *message)
{
	struct reply reply;

	reply_refuse(&reply, error, message);
	write_buffer_printf(&control->output, "%s\n", reply.line);
}

static void control_end_wait(struct control_client *control)
{
	struct client_pool *pool = control->client.pool;

	control->waiting = false;
	pool->waiting_clients--;

	if (control->awaited == REPLY_AFTER_SYNC) {
		state_save(pool->state);
		write_buffer_printf(&control->output, "ok\n");
	} else if (!control->output.broken) {
		_cleanup_free_ char *json = status_format(pool->engine, &pool->traffic);

		if (json)
			write_buffer_printf(&control->output, "ok %s\n", json);
		else
			control_queue_refusal(control, -ENOBUFS, "out of memory");
	}
}

/* Returns whether the client is free to go on. At shutdown, replies are held back anyway. */
static bool control_advance_wait(struct control_client *control)
{
	struct client_pool *pool = control->client.pool;

	if (control->waiting &&
	    (pool->stopping || engine_fence_reached(pool->engine, control->fence)))
		control_end_wait(control);
	return !control->waiting;
}

static void control_run_line(struct control_client *control, char *line, size_t size)
{
	struct client_pool *pool = control->client.pool;
	struct reply reply;

	session_run(&control->session, line, size, &reply);
	pool->traffic.requests += reply.kind != REPLY_NOTHING;

	if (reply.kind == REPLY_NOW || reply.kind == REPLY_THEN_SWITCHES)
		write_buffer_printf(&control->output, "%s\n", reply.line);
	if (reply.kind == REPLY_THEN_SWITCHES)
		control_queue_switches(control);

	if (reply.kind == REPLY_AFTER_SYNC || reply.kind == REPLY_WITH_STATUS) {
		/* At shutdown, newcomers are left for the next daemon. */
		if (!pool->stopping)
			text_client_catch_up(pool);
		control->fence = engine_set_fence(pool->engine);
		control->awaited = reply.kind;
		control->waiting = true;
		pool->waiting_clients++;
	}
}

static bool control_is_congested(const struct control_client *control)
{
	return control->output.size >= WRITE_BUFFER_MAX;
}

static void control_run_requests(struct control_client *control)
{
	nsec_t turn_ends_at = nsec_now() + TURN_MAX;

	control->interrupted = false;
	while (control_advance_wait(control)) {
		char *line;
		int size;

		control->interrupted = control_is_congested(control) || nsec_now() > turn_ends_at;
		if (control->interrupted)
			return;

		size = line_reader_next(&control->reader, &line);
		if (size == -EAGAIN)
			return;
		if (size < 0)
			control_queue_refusal(control, size, "a request is at most 4096 bytes");
		else
			control_run_line(control, line, size);
	}
}

static void control_set_timer(struct control_client *control)
{
	nsec_t time = control->interrupted && !control->waiting ? 0 : NEVER;

	if (!control_is_congested(control))
		control->drop_at = NEVER;
	else if (control->drop_at == NEVER)
		time = control->drop_at = nsec_now() + STALL_SECONDS * SEC;
	else
		time = control->drop_at;
	timer_set(control->timer, time);
}

/* Sends what it can, and tells the loop what the client now waits for. */
static void control_flush(struct control_client *control)
{
	struct client *client = &control->client;
	bool paused = control->waiting || control->interrupted;
	uint32_t events = paused || control->reader.ended ? 0 : EPOLLIN;

	if (client->pool->stopping)
		return;

	write_buffer_flush(&control->output, client->fd);
	control_set_timer(control);
	sd_event_source_set_io_events(client->source,
				      events | (control->output.size > 0 ? EPOLLOUT : 0));

	/* A hang-up cannot be masked, and would spin the loop during a pause. */
	sd_event_source_set_enabled(client->source,
				    control->hung_up && paused ? SD_EVENT_OFF : SD_EVENT_ON);
}

static bool control_is_finished(const struct control_client *control)
{
	bool still_listens = control->session.subscribed && !control->output.broken;

	return line_reader_is_finished(&control->reader) && !control->waiting &&
	       control->output.size == 0 && !still_listens;
}

static void control_take_turn(struct control_client *control)
{
	control_run_requests(control);
	control_flush(control);

	if (nsec_now() >= control->drop_at) {
		log_warning("A client has left %d KiB of replies unread for %d s; closing its "
			    "connection.",
			    WRITE_BUFFER_MAX / 1024, STALL_SECONDS);
		client_destroy(&control->client);
	} else if (control_is_finished(control)) {
		client_destroy(&control->client);
	}
}

static int control_on_timer(sd_event_source *source, uint64_t usec, void *userdata)
{
	control_take_turn(userdata);
	return 0;
}

static int control_on_ready(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct control_client *control = control_from_client(userdata);

	/* What it sent before it left is still carried out. */
	if (events & (EPOLLHUP | EPOLLERR)) {
		control->hung_up = true;
		write_buffer_break(&control->output);
	}
	if (line_reader_fill(&control->reader, fd) > 0)
		client_mark_active(&control->client);

	control_take_turn(control);
	return 0;
}

static enum eviction_priority control_eviction_priority(const struct client *client)
{
	const struct session *session = &control_from_client(client)->session;
	bool has_layer = session->layer && session->layer->stacked;

	return session->subscribed || has_layer ? CLIENT_IDLE_BY_DESIGN : CLIENT_ORDINARY;
}

static bool control_peer_has_ended(const struct control_client *control)
{
	return poll(&(struct pollfd){ control->client.fd, POLLRDHUP }, 1, 0) > 0;
}

/* Returns whether anything came, the end included. */
static bool control_read(struct control_client *control)
{
	return !control->reader.ended &&
	       line_reader_fill(&control->reader, control->client.fd) != -EAGAIN;
}

static void control_drain(struct client *client)
{
	struct control_client *control = control_from_client(client);
	bool whole = control_peer_has_ended(control);

	/* The end that this makes is ours, and must not pass half a request for a whole one. */
	shutdown(client->fd, SHUT_RD);
	do {
		if (control_is_congested(control))
			write_buffer_break(&control->output);
		control_run_requests(control);
	} while (control->interrupted ||
		 (control_read(control) && (whole || !control->reader.ended)));
}

static void control_destroy(struct client *client, const char *reason)
{
	struct control_client *control = control_from_client(client);

	if (reason)
		control_queue_refusal(control, -ENOBUFS, reason);
	write_buffer_flush(&control->output, client->fd);
	write_buffer_break(&control->output);

	client->pool->waiting_clients -= control->waiting;
	sd_event_source_disable_unref(control->timer);
	session_finish(&control->session);
	free(control);
}

static const struct client_kind control_kind = { control_eviction_priority, control_drain,
						 control_destroy };

int control_accept(struct listener *listener, int fd)
{
	struct client_pool *pool = container_of(listener, struct client_pool, control_listener);
	struct control_client *control = calloc(1, sizeof(*control));
	int r;

	if (!control)
		return -ENOMEM;
	session_init(&control->session, pool->engine);
	line_reader_init(&control->reader, control->input, sizeof(control->input), LINE_END_LF);
	control->drop_at = NEVER;

	r = timer_add(pool->event, &control->timer, control_on_timer, control);
	if (r >= 0)
		r = client_init(&control->client, &control_kind, pool, fd, control_on_ready);
	if (r < 0) {
		sd_event_source_unref(control->timer);
		free(control);
		return r;
	}

	text_client_catch_up(pool);
	return 0;
}

static void control_run_to_end(struct control_client *control)
{
	do {
		control_run_requests(control);
		control->client.pool->run_engine(control->client.pool);
	} while (!control->waiting && !control_is_congested(control) &&
		 (control->interrupted || control_read(control)));

	/* Its next turn will see it out. */
	control->interrupted = true;
	control_flush(control);
}

void control_catch_up(struct client_pool *pool)
{
	struct client *client;

	TAILQ_FOREACH(client, &pool->clients, link) {
		struct control_client *control = control_from_client(client);

		if (client->kind == &control_kind && !line_reader_is_finished(&control->reader) &&
		    control_peer_has_ended(control))
			control_run_to_end(control);
	}
}

bool control_resume_all(struct client_pool *pool)
{
	struct client *client;
	bool resumed = false;

	/* Their further requests get an ordinary turn: running them here could change the list. */
	TAILQ_FOREACH(client, &pool->clients, link) {
		struct control_client *control = control_from_client(client);

		if (client->kind != &control_kind || !control->waiting ||
		    !control_advance_wait(control))
			continue;
		control->interrupted = resumed = true;
		control_flush(control);
	}
	return resumed;
}

void control_broadcast(struct client_pool *pool, const struct event *event)
{
	struct client *client;

	TAILQ_FOREACH(client, &pool->clients, link) {
		struct control_client *control = control_from_client(client);

		if (client->kind != &control_kind || !control->session.subscribed)
			continue;
		control_queue_event(control, event);
		control_flush(control);
	}
}
