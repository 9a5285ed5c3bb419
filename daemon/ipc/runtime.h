/* SPDX-License-Identifier: MIT */
/* The runtime directory: its lock, the saved state, and sockets that are ours or systemd's. */
#pragma once

#include "system/privileges.h"

enum {
	ENDPOINT_FIFO,
	ENDPOINT_TEXT,
	ENDPOINT_CONTROL,
	ENDPOINT_COUNT,
};

struct endpoint {
	int fd;
	/* systemd made it, and it must outlive us. */
	bool inherited;
};

struct runtime {
	const char *dir;
	int dir_fd, state_fd;
	struct endpoint endpoints[ENDPOINT_COUNT];
};

/* Refuses to be a second daemon, and harms nothing. Call runtime_release() in any case. */
int runtime_claim(struct runtime *runtime, const char *dir);

/* Creates the endpoints that systemd has not passed in. */
int runtime_listen(struct runtime *runtime, mode_t mode, const struct privileges *privileges);

void runtime_release(struct runtime *runtime);
