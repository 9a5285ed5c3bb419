/* SPDX-License-Identifier: MIT */
/* A 5x8 font: shapes to load into CGRAM, and likenesses of the ROMs' shapes for drawing. */
#pragma once

#include "text/frame.h"

/* Returns false if the font has no shape for @character. */
bool font_pattern(uint32_t character, struct pattern *ret);
