/* SPDX-License-Identifier: MIT */
/*
 * Characters become cells. Nothing waits for the end of a grapheme: its first character shows
 * at once, and each later one takes those cells back and gives better ones.
 */
#pragma once

#include "text/font/cells.h"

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
};

/* Take back the last @erase cells, then write @cells. */
struct edit {
	unsigned erase;
	struct cells cells;
};

/* Printable ASCII always starts a grapheme and is its own cell, so a run can skip the rest. */
static inline struct grapheme grapheme_from_ascii(uint32_t character)
{
	return (struct grapheme){ .character = character, .last = character, .cell_count = 1 };
}

/* Returns false if @character changes no cell. */
bool grapheme_feed(struct grapheme *grapheme, uint32_t character, struct edit *ret);
