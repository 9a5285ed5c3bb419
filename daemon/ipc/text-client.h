/* SPDX-License-Identifier: MIT */
/* Plain text, from lcd.sock and from the FIFO. */
#pragma once

#include "ipc/client.h"

int text_client_accept(struct listener *listener, int fd);

/* Reads from a copy of @fd. */
int text_client_open_fifo(struct client_pool *pool, int fd);

/* Takes in all text that has reached the sockets and the FIFO. It frees no client. */
void text_client_catch_up(struct client_pool *pool);
