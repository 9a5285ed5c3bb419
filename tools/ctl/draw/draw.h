/* SPDX-License-Identifier: MIT */
/* The panel as a drawing. On the virtual board it shows the state of the models. */
#pragma once

#include "common/ctl.h"
#include "draw/canvas.h"

struct keymap;

struct drawing {
	/* The LCD is drawn dot by dot if that fits in this many columns. */
	unsigned width;
	/* Said beside an LCD that is drawn in letters, or NULL. */
	const char *note;
	/* A blinking cursor is in its lit half. */
	bool blink;
	/* NULL unless keys can be typed. */
	const struct keymap *keymap;
	/* The key that "watch" is pressing, or NULL. The status leaves out grabbed keys. */
	const char *pressed;
};

void draw_panel(struct canvas *canvas, const json_t *status, const struct drawing *drawing);

/* The columns that an LCD of @columns takes when it is drawn dot by dot. */
unsigned draw_lcd_dotted_width(unsigned columns);

/* Draws from row @y down. */
void draw_lcd(struct canvas *canvas, unsigned y, const json_t *status,
	      const struct drawing *drawing);
