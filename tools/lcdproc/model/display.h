/* SPDX-License-Identifier: MIT */
/* The LCD as LCDproc clients see it, and places on it. */
#pragma once

#include <stdbool.h>

#include "iopanel.h"

#define DISPLAY_COLUMNS_MAX 40
#define DISPLAY_ROWS_MAX 4

/* In dots. */
#define CELL_WIDTH 5
#define CELL_HEIGHT 8

struct display_info {
	int columns, rows;
	bool has_backlight;
};

/* What a client or a screen asks of the backlight. */
enum backlight {
	BACKLIGHT_OPEN, /* leave the choice to others */
	BACKLIGHT_OFF,
	BACKLIGHT_ON,
	BACKLIGHT_BLINK,
	BACKLIGHT_FLASH,
};

/* Counts from 0. */
struct cursor {
	enum iopanel_cursor style;
	int x, y;
};

/* Counts from 0. */
struct box {
	int x, y, width, height;
};
