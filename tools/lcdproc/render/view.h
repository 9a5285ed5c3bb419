/* SPDX-License-Identifier: MIT */
/* A window on a picture, and what can be drawn in one. Whatever falls outside is dropped. */
#pragma once

#include "lcdproc/model/text.h"
#include "lcdproc/render/picture.h"
#include "lcdproc/render/ticker.h"

#define BIG_COLON 10

struct view {
	struct picture *picture;
	struct ticker *ticker;
	int width, height;
	/* These two are in the picture's coordinates. */
	int origin_x, origin_y;
	struct box clip;
};

/* Makes @picture visible and blank, and returns a view of all of it. */
struct view view_begin(struct picture *picture, const struct display_info *display,
		       struct ticker *ticker);

/* The part of @view in @box, with coordinates of its own. */
struct view view_inside(const struct view *view, struct box box);

/* Moves what is drawn from now on left by @x and up by @y. */
void view_scroll(struct view *view, int x, int y);

void view_put(const struct view *view, int x, int y, uint32_t cell);
void view_fill(const struct view *view, struct box box, uint32_t cell);
void view_text(const struct view *view, int x, int y, const struct text *text);
/* @string is read with text_load(). */
void view_string(const struct view *view, int x, int y, const char *string);
void view_cursor(const struct view *view, struct cursor cursor);

/* Text in the top row, moving to and fro if it is wider than the view. */
void view_label(const struct view *view, const struct text *text);
void view_title(const struct view *view, const struct text *text);

/* Bars grow to the right and upwards. */
void view_hbar(const struct view *view, int x, int y, int dots);
void view_vbar(const struct view *view, int x, int y, int dots);

/* A digit three cells wide, or BIG_COLON, as tall as the view allows. */
void view_big_digit(const struct view *view, int x, int digit);
