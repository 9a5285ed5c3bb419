/* SPDX-License-Identifier: MIT */
#include "server.h"

#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <systemd/sd-daemon.h>

#include "hardware.h"
#include "ipc/control-client.h"
#include "ipc/text-client.h"
#include "system/uinput.h"
#include "util/log.h"

/* Sleeping overshoots by tens of microseconds, which is most of an LCD byte. So spin on these. */
#define SPIN_MAX (150 * USEC)
/* After this long at it, let the clients in. A whole 20x4 frame just fits. */
#define SLICE (5 * MSEC)

static const int stop_signals[] = { SIGTERM, SIGINT, SIGHUP };

/* Returns when the engine next wants to run. */
static nsec_t server_spin_engine(struct server *server)
{
	struct engine *engine = &server->engine;
	nsec_t start = panel_now(&engine->panel), now = start;

	for (;;) {
		nsec_t next = engine_step(engine, now);

		now = panel_now(&engine->panel);
		if (next > now + SPIN_MAX || now - start > SLICE)
			return next;
		while (now < next)
			now = panel_now(&engine->panel);
	}
}

static void server_run_engine(struct client_pool *pool)
{
	struct server *server = container_of(pool, struct server, pool);
	nsec_t next;

	if (server->pool.stopping)
		return;

	next = server_spin_engine(server);
	server->engine_at = nsec_earlier(next, state_step(&server->state, nsec_now()));
	hardware_flush_trace(server->hardware);

	if (server->pool.waiting_clients > 0)
		server->sources_changed |= control_resume_all(pool);
}

/*
 * Runs the engine until the loop has something to do. A timer source would do the same, but
 * costs half as much again for each of the hundred idle looks at the keys in a second.
 */
static void server_sleep(struct server *server)
{
	struct pollfd loop = { .fd = sd_event_get_fd(server->pool.event), .events = POLLIN };

	for (server->sources_changed = false; !server->sources_changed;
	     server_run_engine(&server->pool)) {
		nsec_t now = nsec_now();
		struct timespec timeout = nsec_to_timespec(MAX(server->engine_at, now) - now);

		if (ppoll(&loop, 1, server->engine_at == NEVER ? NULL : &timeout, NULL) != 0)
			return;
	}
}

/* The engine and the clients take turns, so neither can starve the other. */
static int server_loop(struct server *server)
{
	int r = 0;

	while (r >= 0 && !server->pool.stopping) {
		server_run_engine(&server->pool);
		r = sd_event_prepare(server->pool.event);
		if (r == 0) {
			server_sleep(server);
			r = sd_event_wait(server->pool.event, 0);
		}
		if (r > 0)
			r = sd_event_dispatch(server->pool.event);
	}
	return r;
}

/* For start-up and shutdown, when there is nothing else to do. */
static void server_settle(struct server *server)
{
	struct engine_fence fence = engine_set_fence(&server->engine);

	for (;;) {
		struct timespec next = nsec_to_timespec(server_spin_engine(server));

		if (engine_fence_reached(&server->engine, fence))
			return;
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &next, NULL);
	}
}

/* Not sd_event_exit(): a loop that has ended takes no more clients, and some may be waiting. */
static int server_on_signal(sd_event_source *source, const struct signalfd_siginfo *info,
			    void *userdata)
{
	struct server *server = userdata;
	struct sigaction inherited;

	/* A blocked signal is delivered even if nohup(1) has asked for it to be ignored. */
	sigaction(SIGHUP, NULL, &inherited);
	if (info->ssi_signo != SIGHUP || inherited.sa_handler != SIG_IGN)
		server->pool.stopping = true;
	return 0;
}

static void server_on_event(struct event_sink *sink, const struct event *event)
{
	struct server *server = container_of(sink, struct server, sink);

	uinput_send(server->uinput, event);
	control_broadcast(&server->pool, event);
	server->sources_changed = true;
}

void server_block_signals(void)
{
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(stop_signals); i++)
		sigaddset(&set, stop_signals[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	signal(SIGPIPE, SIG_IGN);
}

static int server_create_sources(struct server *server)
{
	int r = sd_event_new(&server->pool.event);

	for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(stop_signals); i++)
		r = sd_event_add_signal(server->pool.event, NULL, stop_signals[i], server_on_signal,
					server);
	if (r >= 0)
		r = sd_event_set_watchdog(server->pool.event, true);
	return r;
}

int server_init(struct server *server, const struct board *board, struct hardware *hardware,
		struct uinput *uinput)
{
	int r;

	*server = (struct server){
		.hardware = hardware,
		.uinput = uinput,
		.sink.emit = server_on_event,
		.pool = { .engine = &server->engine,
			  .state = &server->state,
			  .run_engine = server_run_engine,
			  .clients_max = client_reserve_descriptors() },
	};
	TAILQ_INIT(&server->pool.clients);
	prctl(PR_SET_TIMERSLACK, 1UL);

	r = engine_init(&server->engine, board, hardware->bus, hardware->sim, &server->sink);
	if (r >= 0)
		r = server_create_sources(server);
	return r < 0 ? log_error_errno(r, "Cannot set up the event loop: %m") : 0;
}

static void server_drop_clients(struct server *server)
{
	while (!TAILQ_EMPTY(&server->pool.clients))
		client_destroy(TAILQ_FIRST(&server->pool.clients));
}

void server_finish(struct server *server)
{
	server_drop_clients(server);
	listener_finish(&server->pool.text_listener);
	listener_finish(&server->pool.control_listener);
	sd_event_unref(server->pool.event);
	engine_finish(&server->engine);
}

static int server_make_room(struct client_pool *pool, struct listener *listener,
			    bool out_of_descriptors)
{
	if (out_of_descriptors)
		return client_make_room(pool) ? 0 : -EMFILE;

	/* A newcomer must not overtake a client that had left before it came. */
	control_catch_up(pool);

	/* Catching up may have let it in already, and then nobody need make room. */
	if (pool->traffic.clients >= pool->clients_max && listener_has_backlog(listener))
		client_make_room(pool);
	return 0;
}

static int server_make_room_for_text(struct listener *listener, bool out_of_descriptors)
{
	return server_make_room(container_of(listener, struct client_pool, text_listener), listener,
				out_of_descriptors);
}

static int server_make_room_for_control(struct listener *listener, bool out_of_descriptors)
{
	return server_make_room(container_of(listener, struct client_pool, control_listener),
				listener, out_of_descriptors);
}

static int server_listen(struct server *server)
{
	static const struct listener_ops text = { text_client_accept, server_make_room_for_text };
	static const struct listener_ops control = { control_accept, server_make_room_for_control };
	const struct endpoint *endpoints = server->runtime->endpoints;
	struct client_pool *pool = &server->pool;
	int r = listener_init(&pool->text_listener, pool->event, endpoints[ENDPOINT_TEXT].fd,
			      &text);

	if (r >= 0)
		r = listener_init(&pool->control_listener, pool->event,
				  endpoints[ENDPOINT_CONTROL].fd, &control);
	if (r >= 0)
		r = text_client_open_fifo(pool, endpoints[ENDPOINT_FIFO].fd);
	return r < 0 ? log_error_errno(r, "Cannot listen: %m") : 0;
}

/* What clients have sent still counts. Under systemd, newcomers wait for the next daemon. */
static void server_stop(struct server *server)
{
	const struct endpoint *endpoints = server->runtime->endpoints;
	struct client *client;

	server->pool.stopping = true;
	if (!endpoints[ENDPOINT_TEXT].inherited)
		client_accept_waiting(&server->pool, &server->pool.text_listener);
	if (!endpoints[ENDPOINT_CONTROL].inherited)
		client_accept_waiting(&server->pool, &server->pool.control_listener);
	TAILQ_FOREACH(client, &server->pool.clients, link)
		client->kind->drain(client);

	state_save(&server->state);
	engine_stop(&server->engine);
	server_settle(server);

	/* Their layers go with them. */
	server_drop_clients(server);
	server_settle(server);
}

int server_serve(struct server *server, const struct runtime *runtime)
{
	const char *board = server->engine.board->name;
	const char *how = server->engine.sim ? " (virtual)" : "";
	int r;

	server->runtime = runtime;
	state_restore(&server->state, &server->engine, runtime->state_fd);
	server_settle(server);

	r = server_listen(server);
	if (r == 0) {
		log_info("Serving %s%s in %s", board, how, runtime->dir);
		sd_notifyf(false, "READY=1\nSTATUS=Serving %s%s in %s", board, how, runtime->dir);
		r = server_loop(server);
		if (r < 0)
			log_error_errno(r, "The event loop failed: %m");
	}

	sd_notify(false, "STOPPING=1\nSTATUS=Stopping");
	server_stop(server);
	return r;
}
