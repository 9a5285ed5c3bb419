/* SPDX-License-Identifier: MIT */
/* Connections to control.sock: requests in, replies and events out, in order. */
#pragma once

#include "drivers/input/event.h"
#include "ipc/client.h"
#include "ipc/listener.h"

listener_handler control_accept;

/* Carries out what clients that have finished sending have sent. It frees no client. */
void control_catch_up(struct server *server);

/* Answers the "sync" and "status" requests that the hardware has caught up with, if any. */
bool control_resume_all(struct server *server);

/* Sends an event to every subscriber. It frees no client. */
void control_broadcast(struct server *server, const struct event *event);
