/* SPDX-License-Identifier: MIT */
/* Plain text, from lcd.sock and from the FIFO. */
#pragma once

#include "ipc/client.h"

/* On success the client owns @fd. */
int text_client_accept(struct client_pool *pool, int fd);

/* @fd stays the caller's. */
int text_client_add_fifo(struct client_pool *pool, int fd);
