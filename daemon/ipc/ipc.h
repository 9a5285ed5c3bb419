/* SPDX-License-Identifier: MIT */
/* Serves the sockets and the FIFO of the runtime directory. */
#pragma once

#include "ipc/client.h"
#include "ipc/runtime.h"

struct ipc {
	const struct runtime *runtime;
	struct listener text_listener, control_listener;
	struct client_pool pool;
};

/* Opens every descriptor that it needs, but does not use @engine yet. @ipc must not move. */
int ipc_init(struct ipc *ipc, sd_event *event, const struct runtime *runtime, struct engine *engine,
	     struct state *state);
void ipc_finish(struct ipc *ipc);

/* Call this once the engine is ready, and before the loop runs. */
int ipc_start(struct ipc *ipc);

/*
 * Carries out all that clients have sent, because the daemon is stopping. Connections that wait
 * on a socket from systemd are left for the next daemon.
 */
void ipc_drain(struct ipc *ipc);
