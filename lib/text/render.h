/* SPDX-License-Identifier: MIT */
/* A screen becomes a frame: ROM codes, CGRAM slots and sideways scrolling. */
#pragma once

#include "text/font/frame.h"
#include "text/font/rom.h"
#include "util/nsec.h"

struct screen;

/* Patterns that clients defined. One that is not defined here is looked up in @parent. */
struct glyphs {
	const struct glyphs *parent;
	bool defined[GLYPH_COUNT];
	struct pattern patterns[GLYPH_COUNT];
};

struct render_options {
	enum rom rom;
	bool tall_font;
	/* The ROM has the full block at 0xFF. */
	bool rom_has_block;
	/* A wide row rests at each end for the pause, and moves one cell in each step. */
	nsec_t scroll_pause;
	nsec_t scroll_step;
};

/*
 * @frame comes in as the picture on the LCD (all zero at first) and goes out as the new one.
 * Shapes keep their slots, and new ones go first to slots that the old picture does not show.
 * Returns when the picture next changes by itself: NEVER unless a row is scrolling.
 */
nsec_t render_screen(struct screen *screen, const struct glyphs *glyphs,
		     const struct render_options *options, nsec_t now, struct frame *frame);
