/* SPDX-License-Identifier: MIT */
/* Everything that the bridge wants to see on the LCD at one moment. */
#pragma once

#include <stdint.h>

#include "lcdproc/model/display.h"

struct picture {
	bool visible;	/* if not, the rest means nothing */
	bool stays_lit; /* even if the panel is idle */
	uint32_t cells[DISPLAY_ROWS_MAX][DISPLAY_COLUMNS_MAX];
	struct cursor cursor;
	enum backlight backlight; /* open, off or on */
};
