/* SPDX-License-Identifier: MIT */
/* The terminal, taken over for a live drawing and given back as it was. */
#pragma once

#include <termios.h>

#include "draw/canvas.h"

struct tty {
	bool has_keyboard;
	struct termios saved;
	/* What is on the screen now. */
	char *picture;
	char typed[256];
	size_t typed_size;
};

void tty_open(struct tty *tty);
void tty_close(struct tty *tty);

/* The terminal's size; 80 by 24 if standard output has none. */
void tty_size(unsigned *ret_width, unsigned *ret_height);

/* Draws @canvas, unless the terminal already shows it. */
void tty_show(struct tty *tty, const struct canvas *canvas);

/* Sleeps until something is typed, or for @timeout_ms. */
void tty_wait(struct tty *tty, int timeout_ms);

/* The size of the first keystroke in @typed, which may be an escape sequence; 0 if there is none.
 */
size_t tty_peek(const struct tty *tty);
void tty_drop(struct tty *tty, size_t size);
