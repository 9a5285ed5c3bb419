/* SPDX-License-Identifier: MIT */
/* The terminal, taken over for a live drawing and given back as it was. */
#pragma once

#include <termios.h>

#include "draw/canvas.h"

struct terminal {
	bool has_keyboard;
	struct termios saved;
	/* What is on the screen now. */
	char *picture;
	char typed[256];
	size_t typed_size;
};

void terminal_open(struct terminal *terminal);
void terminal_close(struct terminal *terminal);

/* 80 by 24, if standard output has no size. */
void terminal_size(unsigned *ret_width, unsigned *ret_height);

/* Writes nothing if nothing has changed. */
void terminal_show(struct terminal *terminal, const struct canvas *canvas);

/* Sleeps until something is typed, or for @timeout_ms. */
void terminal_wait(struct terminal *terminal, int timeout_ms);

/* The size of the first keystroke in @typed, escape sequence and all; 0 if there is none. */
size_t terminal_peek(const struct terminal *terminal);
void terminal_drop(struct terminal *terminal, size_t size);
