/* SPDX-License-Identifier: MIT */
/* Connections to control.sock: requests in, replies and events out, in order. */
#pragma once

#include "drivers/input/event.h"
#include "ipc/client.h"

int control_accept(struct listener *listener, int fd);

/* Carries out what clients that have finished sending have sent. It frees no client. */
void control_catch_up(struct client_pool *pool);

/* Answers the "sync" and "status" requests that the hardware has caught up with, if any. */
bool control_resume_all(struct client_pool *pool);

/* Sends an event to every subscriber. It frees no client. */
void control_broadcast(struct client_pool *pool, const struct event *event);
