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
	/* What it amounts to so far, composed. */
	uint32_t character;
	/* Its latest code point, and what utf8proc remembers of the others. */
	uint32_t last;
	int32_t break_state;
	/* The Hangul syllable before it, whose last consonant is spelt along with it. */
	uint32_t syllable_before;
	unsigned cell_count;
	/* Once it has a mark: all of it, decomposed and in canonical order. */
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
