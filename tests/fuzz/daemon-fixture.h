/* SPDX-License-Identifier: MIT */
/* A daemon without sockets, on the virtual board and the virtual clock. */
#pragma once

#include "commands/session.h"

struct fuzz_panel {
	struct engine engine;
	struct session session;
	struct event_sink sink;
};

/* A board with every kind of device. */
const struct board *fuzz_board(void);

void fuzz_panel_init(struct fuzz_panel *panel, const struct board *board);

/* Takes bytes as control.sock does. Aborts on a reply that is not one printable line. */
void fuzz_panel_run_script(struct fuzz_panel *panel, const void *bytes, size_t size);

/* Aborts if the hardware cannot catch up, a rule was broken, or the glass is not as believed. */
void fuzz_panel_finish(struct fuzz_panel *panel);
