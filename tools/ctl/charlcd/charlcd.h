/* SPDX-License-Identifier: MIT */
/*
 * What the bytes written to the kernel's /dev/lcd do to an HD44780, with no I/O. The behaviour is
 * that of drivers/auxdisplay/charlcd.c since Linux 5.11. Rows and columns count from 0.
 */
#pragma once

#include "text/font/frame.h"
#include "util/util.h"

#define CHARLCD_GLYPHS 8
#define CHARLCD_GLYPH_ROWS 8
#define CHARLCD_ESCAPE_MAX 24
/* A line of the controller's memory, around which a display shift turns. */
#define CHARLCD_LINE_SIZE 40

enum charlcd_flag {
	CHARLCD_DISPLAY = 1 << 0,
	CHARLCD_CURSOR = 1 << 1,
	CHARLCD_BLINK = 1 << 2,
	CHARLCD_BACKLIGHT = 1 << 3,
};

/* Added to a Unicode character that another client drew, to tell it from a character code. */
#define CHARLCD_FOREIGN BIT(31)

/* To start, set the size and the flags, leave the rest zero, and call charlcd_blank(). */
struct charlcd {
	unsigned columns, rows;
	unsigned flags;
	uint32_t codes[FRAME_ROWS_MAX][CHARLCD_LINE_SIZE];
	uint8_t glyphs[CHARLCD_GLYPHS][CHARLCD_GLYPH_ROWS];
	/* @x is @columns when the row is full. */
	unsigned x, y;
	/* How many cells the display is shifted to the left. */
	unsigned shift;

	/* What the input has set since the caller last zeroed this. */
	struct charlcd_changes {
		/* A bit for each column of the display. */
		uint64_t cells[FRAME_ROWS_MAX];
		unsigned glyphs, flags;
		/* The backlight should go on for a few seconds. */
		bool flash;
	} changes;

	bool in_escape;
	size_t escape_size;
	char escape[CHARLCD_ESCAPE_MAX + 1];
};

/* Fills the controller's memory with spaces. */
void charlcd_blank(struct charlcd *lcd);

/* Notes what another client has put in a cell of the display, so that a shift takes it along. */
void charlcd_adopt(struct charlcd *lcd, unsigned row, unsigned column, uint32_t character);

/* Takes bytes split anywhere. */
void charlcd_write(struct charlcd *lcd, const void *bytes, size_t size);

/* The character code that the display shows in a cell. */
uint32_t charlcd_code_at(const struct charlcd *lcd, unsigned row, unsigned column);

/* The column of the display that the cursor is in, or -1 if a shift has moved it out of sight. */
int charlcd_cursor_column(const struct charlcd *lcd);
