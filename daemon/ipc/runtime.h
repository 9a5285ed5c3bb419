/* SPDX-License-Identifier: MIT */
/* The files in the runtime directory: the saved state, and sockets that are ours or systemd's. */
#pragma once

#include "ipc/directory.h"
#include "system/privileges.h"

enum {
	ENDPOINT_FIFO,
	ENDPOINT_TEXT,
	ENDPOINT_CONTROL,
	ENDPOINT_COUNT,
};

struct endpoint {
	int fd;
	/* systemd made this endpoint, so the daemon must not remove it. */
	bool inherited;
};

struct runtime {
	struct directory dir;
	/* The lock on this file keeps a second daemon out. */
	int state_fd;
	struct endpoint endpoints[ENDPOINT_COUNT];
};

#define RUNTIME_EMPTY ((struct runtime){ { .fd = -1 }, -1, { { -1 }, { -1 }, { -1 } } })

/* Refuses to be a second daemon. @path and @simulate go to directory_open(). */
int runtime_claim(struct runtime *runtime, const char *path, bool simulate);

/* Creates the endpoints that systemd has not passed in. Each appears only once it is ready. */
int runtime_listen(struct runtime *runtime, mode_t mode, const struct privileges *privileges);

/* Leaves RUNTIME_EMPTY. */
void runtime_release(struct runtime *runtime);
