/* SPDX-License-Identifier: MIT */
/* The event loop: it runs the engine, and serves the clients. */
#pragma once

#include "board/board.h"
#include "ipc/runtime.h"

struct hardware;
struct uinput;

/*
 * Opens the sockets and the loop, and drops privileges. Only then it makes the first stores,
 * restores the saved state, and serves until a signal says stop. Returns the exit status.
 */
int server_run(const struct board *board, struct runtime *runtime, struct hardware *hardware,
	       struct uinput *uinput, const struct privileges *privileges);
