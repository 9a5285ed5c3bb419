/* SPDX-License-Identifier: MIT */
/* The text that is wanted on the LCD. Rows and columns count from 0 and must be in range. */
#pragma once

#include <stddef.h>
#include <stdio.h>

#include "text/font/frame.h"

struct screen;

/* Nothing allocates after this, so drawing cannot fail. NULL: no memory. */
struct screen *screen_create(unsigned columns, unsigned rows);
void screen_destroy(struct screen *screen);

void screen_clear(struct screen *screen);

/* How many cells @text takes in screen_set_line() or screen_put(). */
size_t screen_measure(const char *text, size_t size);

/* Replaces a row. @text measures at most SCREEN_LINE_MAX; wider than the row, it scrolls. */
void screen_set_line(struct screen *screen, unsigned row, const char *text, size_t size);

/* Overwrites cells and leaves the rest. @text must fit in the row. */
void screen_put(struct screen *screen, unsigned row, unsigned column, const char *text,
		size_t size);

/* Overwrites @width cells with a bar whose first @dots columns of dots are lit. */
void screen_bar(struct screen *screen, unsigned row, unsigned column, unsigned width,
		unsigned dots);

/* Writes printable UTF-8 from which screen_set_line() makes the same row again. */
void screen_write_row(const struct screen *screen, unsigned row, FILE *file);
