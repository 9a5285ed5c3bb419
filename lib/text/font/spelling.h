/* SPDX-License-Identifier: MIT */
/* What to show for a character that cannot be shown as itself. */
#pragma once

#include "text/font/cells.h"

/*
 * Adds the cells that @character takes on a screen, whatever the ROM: itself if it has a shape,
 * or else characters that do. Each of those is in turn spelt as itself.
 */
void spelling_for_screen(uint32_t character, struct cells *cells);

/* Adds ASCII that both ROMs have, for a character that has a shape but found no CGRAM slot. */
void spelling_plain(uint32_t character, struct cells *cells);
