/* SPDX-License-Identifier: MIT */
/* Everything that the bridge wants to see on the LCD at one moment. */
#pragma once

#include <stdint.h>

#include "lcdproc/model/display.h"

/* The state of the backlight. */
enum lamp {
	LAMP_SHARED, /* as the daemon's shared screen has it */
	LAMP_OFF,
	LAMP_ON,
};

struct picture {
	bool visible; /* if not, the rest means nothing */
	uint32_t cells[DISPLAY_ROWS_MAX][DISPLAY_COLUMNS_MAX];
	struct cursor cursor;
	enum lamp lamp;
};
