/* SPDX-License-Identifier: MIT */
/*
 * Characters become cells. Nothing waits for the end of a grapheme: its first character shows
 * at once, and each later one takes those cells back and gives better ones.
 */
#pragma once

#include "text/font/cells.h"

/* Marks past this many code points in a grapheme are dropped. */
#define GRAPHEME_PARTS_MAX 8

/* The grapheme in progress. All zero where there is none. */
struct grapheme {
	/* The grapheme so far, composed to one character. */
	uint32_t character;
	/* The latest code point, and utf8proc's state for finding the grapheme's end. */
	uint32_t last;
	int32_t break_state;
	/* The previous Hangul syllable, whose last consonant is spelt along with this one. */
	uint32_t syllable_before;
	unsigned cell_count;
	/* The code points, decomposed and in canonical order. Empty until a mark comes. */
	unsigned part_count;
	int32_t parts[GRAPHEME_PARTS_MAX];
};

/* Take back the last @erase cells, then write @cells. */
struct edit {
	unsigned erase;
	struct cells cells;
};

/* ASCII and other common letters always start a grapheme, and each is its own cell. */
static inline struct grapheme grapheme_from_letter(uint32_t character)
{
	return (struct grapheme){ .character = character, .last = character, .cell_count = 1 };
}

/* Returns false if @character changes no cell. */
bool grapheme_feed(struct grapheme *grapheme, uint32_t character, struct edit *ret);
