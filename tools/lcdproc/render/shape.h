/* SPDX-License-Identifier: MIT */
/* The pieces of big numbers, which the daemon's font lacks. Shape N is the daemon's glyph N. */
#pragma once

#include <stdint.h>

#include "lcdproc/model/display.h"
#include "lcdproc/model/text.h"

enum lcdproc_shape {
	SHAPE_DIGIT_LEFT,
	SHAPE_DIGIT_RIGHT,
	SHAPE_DIGIT_TOP,
	SHAPE_DIGIT_BOTTOM,
	SHAPE_DIGIT_TOP_AND_BOTTOM,
	SHAPE_DIGIT_DOT,
	SHAPE_COUNT,
};

/* The character that shows @shape. */
#define SHAPE_CELL(shape) ((uint32_t)(GLYPH_FIRST + (shape)))

/* Top row first; bit 4 is the leftmost dot. */
extern const uint8_t shape_patterns[SHAPE_COUNT][CELL_HEIGHT];
