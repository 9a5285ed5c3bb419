/* SPDX-License-Identifier: MIT */
/* Everything that the bridge wants to see on the LCD at one moment. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "iopanel.h"

#define PICTURE_COLUMNS_MAX 40
#define PICTURE_ROWS_MAX 4

struct display_info {
	int columns, rows;
	bool has_backlight;
};

enum lamp {
	LAMP_SHARED, /* as the daemon's shared screen has it */
	LAMP_OFF,
	LAMP_ON,
};

/* Counts from 0. */
struct cursor {
	enum iopanel_cursor style;
	int x, y;
};

struct picture {
	bool visible; /* if not, the rest means nothing */
	uint32_t cells[PICTURE_ROWS_MAX][PICTURE_COLUMNS_MAX];
	struct cursor cursor;
	enum lamp lamp;
};
