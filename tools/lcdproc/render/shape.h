/* SPDX-License-Identifier: MIT */
/* The patterns of bars, icons and big numbers. Shape N is the daemon's glyph N. */
#pragma once

#include <stdint.h>

#include "lcdproc/model/display.h"

#define FULL_BLOCK 0x2588
#define GLYPH_FIRST 0xE000
#define GLYPH_LAST 0xE0FF

enum lcdproc_shape {
	/* Partly lit cells, from one column or row of dots to all but one. */
	SHAPE_HBAR,
	SHAPE_VBAR = SHAPE_HBAR + CELL_WIDTH - 1,
	SHAPE_DIGIT_LEFT = SHAPE_VBAR + CELL_HEIGHT - 1,
	SHAPE_DIGIT_RIGHT,
	SHAPE_DIGIT_TOP,
	SHAPE_DIGIT_BOTTOM,
	SHAPE_DIGIT_TOP_AND_BOTTOM,
	SHAPE_DIGIT_DOT,
	SHAPE_HEART_OPEN,
	SHAPE_HEART_FILLED,
	SHAPE_ARROW_UP,
	SHAPE_ARROW_DOWN,
	SHAPE_CHECKBOX_OFF,
	SHAPE_CHECKBOX_ON,
	SHAPE_CHECKBOX_GRAY,
	SHAPE_ELLIPSIS,
	SHAPE_STOP,
	SHAPE_PAUSE,
	SHAPE_PLAY,
	SHAPE_PLAY_BACKWARDS,
	SHAPE_FORWARD,
	SHAPE_REWIND,
	SHAPE_NEXT,
	SHAPE_PREVIOUS,
	SHAPE_RECORD,
	SHAPE_COUNT,
};

/* The character that shows @shape. */
#define SHAPE_CELL(shape) ((uint32_t)(GLYPH_FIRST + (shape)))

void shape_pattern(enum lcdproc_shape shape, uint8_t rows[CELL_HEIGHT]);

/* The character that shows the icon @name, or 0 if there is no such icon. */
uint32_t shape_find_icon(const char *name);
