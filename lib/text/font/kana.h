/* SPDX-License-Identifier: MIT */
/* Japanese kana: half-width katakana as ROM A00 has them, and Hepburn for the other ROM. */
#pragma once

#include "text/font/cells.h"

bool kana_is_full_width(uint32_t character);
bool kana_is_half_width(uint32_t character);
bool kana_is_voicing_mark(uint32_t character);

/* Adds the half-width form of a kana or of Japanese punctuation. Returns false for all else. */
bool kana_to_half_width(uint32_t character, struct cells *cells);

/* Adds the first syllable of half-width @text in ASCII. Returns how many characters that was. */
unsigned kana_romanise(const uint32_t *text, unsigned length, struct cells *cells);
