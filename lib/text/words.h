/* SPDX-License-Identifier: MIT */
/*
 * Greek and Cyrillic words. Many of their letters look like other Latin ones, so a word that mixes
 * the two alphabets cannot be read. A word, which is all that stands between two spaces, shows
 * either all of these letters as themselves, or all of them spelt in Latin.
 */
#pragma once

#include "text/font/rom.h"
#include "text/font/slots.h"
#include "text/font/spelling.h"
#include "text/layout/layout.h"

/* Whether the cell at @position is a Greek or Cyrillic letter, and not a unit sign. */
bool words_is_letter(const struct page *page, struct page_position position);

bool words_on_page(const struct page *page);

/*
 * Fills @shapes, up to its capacity, so that the most letters of @page are in words that need no
 * other shapes. Text that is out of view counts too, so that scrolling cannot change the choice.
 */
void words_choose_shapes(const struct page *page, const struct rom_map *rom, struct slots *shapes);

/* Whether @rom and @shapes have every letter of the word around @position. */
bool words_is_native(const struct page *page, struct page_position position,
		     const struct rom_map *rom, const struct slots *shapes);

/* Tells the language by the letters that only it has. With none of those, it is Russian. */
enum spelling_language words_language(const struct page *page);

/* Adds ASCII for the cell at @position, which need not be a letter. */
void words_spell(const struct page *page, struct page_position position,
		 enum spelling_language language, struct cells *cells);
