/* SPDX-License-Identifier: MIT */
/* The TCP socket, and a connection for each client. */
#pragma once

#include "lcdproc/model/server.h"
#include "net/listener.h"

struct tcp_server {
	struct lcdproc_server *server;
	int fd;
	struct listener listener;
	TAILQ_HEAD(, tcp_connection) connections; /* oldest first */
	unsigned connection_count;
};

/* Logs its errors. Clients wait in the backlog until tcp_server_start(). */
int tcp_server_init(struct tcp_server *tcp, struct lcdproc_server *server, const char *address,
		    uint16_t port);

/* Does nothing to a zeroed server. */
void tcp_server_finish(struct tcp_server *tcp);

/* Begins to accept clients, unless it does already. */
int tcp_server_start(struct tcp_server *tcp, sd_event *event);
