/* SPDX-License-Identifier: MIT */
/* Plain text, from lcd.sock and from the FIFO. */
#pragma once

#include "ipc/client.h"

/* The accept() of a pool's text listener. */
int text_client_accept(struct listener *listener, int fd);

/* Call this once the engine is ready. @fd stays the caller's. */
int text_client_add_fifo(struct client_pool *pool, int fd);
