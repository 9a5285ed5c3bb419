/* SPDX-License-Identifier: MIT */
/* The text that is wanted on the LCD. Rows and columns count from 0 and must be in range. */
#pragma once

#include <stddef.h>
#include <stdio.h>

#include "text/font/frame.h"

struct charset;
struct rom_entry;
struct screen;

/* Allocates all that a screen needs, so that drawing cannot fail. NULL: no memory. */
struct screen *screen_create(unsigned columns, unsigned rows);
void screen_destroy(struct screen *screen);

/*
 * Gives the encoding of lines that are not UTF-8, and further characters of the ROM. Call it
 * before making a stream. Both must outlive the screen.
 */
void screen_configure(struct screen *screen, const struct charset *charset,
		      const struct rom_entry *characters, unsigned count);

/* Whether text that is not UTF-8 has come, and was read as Windows-1252 for lack of a charset. */
bool screen_guessed_encoding(const struct screen *screen);

void screen_clear(struct screen *screen);

/* How many cells @text takes in screen_set_line() or screen_put(). */
size_t screen_count_cells(const struct screen *screen, const char *text, size_t size);

/* Replaces a row. @text takes at most SCREEN_LINE_MAX cells; wider than the row, it scrolls. */
void screen_set_line(struct screen *screen, unsigned row, const char *text, size_t size);

/* Replaces a row with @text, less its outer spaces, centred by its width as it is shown. */
void screen_center(struct screen *screen, unsigned row, const char *text, size_t size);

/* Overwrites cells and leaves the rest. @text must fit in the row. */
void screen_put(struct screen *screen, unsigned row, unsigned column, const char *text,
		size_t size);

/* Overwrites @width cells with a bar whose first @dots columns of dots are lit. */
void screen_bar(struct screen *screen, unsigned row, unsigned column, unsigned width,
		unsigned dots);

/* Fills @cells, one for each column, with the start of a row. */
void screen_read_row(const struct screen *screen, unsigned row, uint32_t *cells);
bool screen_is_blank(const struct screen *screen);

/*
 * Writes a row as UTF-8 with no controls. To make the same row again, give that to screen_center()
 * if the row is centred, or else to screen_set_line(). Then give each of its fields, from the left,
 * to screen_put().
 */
void screen_write_row(const struct screen *screen, unsigned row, FILE *file);
/* The same into a string of @size bytes, which ends after the last character that fits. */
void screen_format_row(const struct screen *screen, unsigned row, char *ret, size_t size);
bool screen_row_is_centered(const struct screen *screen, unsigned row);

/* Bit n: a field starts at column n. */
uint64_t screen_row_fields(const struct screen *screen, unsigned row);
void screen_write_field(const struct screen *screen, unsigned row, unsigned column, FILE *file);
