/* SPDX-License-Identifier: MIT */
/* The TCP socket, and a connection for each client. */
#pragma once

#include <systemd/sd-event.h>

#include "lcdproc/model/server.h"

struct tcp_server;

/* Logs its errors. Clients wait in the backlog until tcp_server_start(). */
int tcp_server_create(struct tcp_server **ret, sd_event *event, struct lcdproc_server *server,
		      const char *address, uint16_t port);
void tcp_server_destroy(struct tcp_server *tcp);

void tcp_server_start(struct tcp_server *tcp);

/* Sends what is queued for each client, and closes the connections that are done. */
void tcp_server_flush(struct tcp_server *tcp);
