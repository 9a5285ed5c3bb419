/* SPDX-License-Identifier: MIT */
/* A listening socket, which makes room for newcomers and does not spin when it cannot. */
#pragma once

#include <systemd/sd-event.h>

struct server;

/* On success it owns @fd. */
typedef int listener_handler(struct server *server, int fd);

struct listener {
	struct server *server;
	int fd;
	listener_handler *handler;
	sd_event_source *source, *retry;
};

int listener_init(struct listener *listener, struct server *server, int fd,
		  listener_handler *handler);
void listener_finish(struct listener *listener);

/* Accepts those that are waiting, as far as there is room without closing any. */
void listener_accept_waiting(struct listener *listener);
