/* SPDX-License-Identifier: MIT */
/* Korean in the Revised Romanization, which spells a syllable as it sounds next to the last. */
#pragma once

#include "text/font/cells.h"

/* A syllable, or one of the modern jamo that syllables are composed of. */
bool hangul_is_letter(uint32_t character);

/* The syllable that @jamo makes of @start, or 0. */
uint32_t hangul_compose(uint32_t start, uint32_t jamo);

/* How many cells the final consonant of a syllable takes. 0 for any other character. */
unsigned hangul_final_length(uint32_t character);

/* Adds the final consonant of @before, if it has one, and then @letter. */
void hangul_romanise(uint32_t before, uint32_t letter, struct cells *cells);
