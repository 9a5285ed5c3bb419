/* SPDX-License-Identifier: MIT */
/* The TCP socket, and a connection for each client. */
#pragma once

#include <systemd/sd-event.h>

#include "lcdproc/model/server.h"

struct listener;

/* Logs its errors. Clients wait in the backlog until listener_start(). */
int listener_create(struct listener **ret, sd_event *event, struct server *server,
		    const char *address, uint16_t port);
void listener_destroy(struct listener *listener);

void listener_start(struct listener *listener);

/* Sends what is queued for each client, and closes the connections that are done. */
void listener_flush(struct listener *listener);
