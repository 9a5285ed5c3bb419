/* SPDX-License-Identifier: MIT */
/* Plain text, from lcd.sock and from the FIFO. */
#pragma once

#include "client.h"
#include "listener.h"

listener_handler plain_accept;

/* Reads from a copy of @fd. */
int plain_open_fifo(struct server *server, int fd);

/* Notes how much text has arrived but is not yet read; then tells whether any of that is left. */
void plain_mark_backlog(struct server *server);
bool plain_has_backlog(const struct server *server);
