/* SPDX-License-Identifier: MIT */
/* A 5x8 font: shapes to load into CGRAM, and stand-ins for the ROMs' shapes in pictures. */
#pragma once

#include "text/font/shapes.h"

/* Returns false if the font has no shape for @character. */
bool font_pattern(uint32_t character, struct pattern *ret);

/* The character whose shape @character shares, as Cyrillic А does Latin A's; or else itself. */
uint32_t font_twin(uint32_t character);

/* Block elements, which fill the cell to its edges. */
static inline bool font_is_block(uint32_t character)
{
	return character >= U'▀' && character <= U'▟';
}
