/* SPDX-License-Identifier: MIT */
/* The screens that want the LCD, and the picture of the one on top. */
#pragma once

#include <sys/queue.h>

#include "drivers/lcd/lcd.h"
#include "text/render.h"

#define LAYER_PRIORITY_MAX 255

enum layer_switch {
	LAYER_INHERIT,
	LAYER_OFF,
	LAYER_ON,
};

struct layer {
	TAILQ_ENTRY(layer) link;
	bool stacked;
	unsigned priority;
	struct screen *screen;
	struct glyphs glyphs;
	struct lcd_cursor cursor;
	enum layer_switch display, backlight;
	/* The character under the cursor must not appear in the status. */
	bool secret;
};

struct display {
	const struct board_lcd *config;
	/* The top one first. */
	TAILQ_HEAD(, layer) stack;
	struct layer *shared, *greeting, *notice;
	bool shared_is_drawn, warned_of_encoding;
	nsec_t notice_ends_at;
	/* When lcd.idle_seconds runs out. */
	nsec_t idle_at;

	struct lcd_picture picture;
	unsigned picture_priority;
	bool picture_is_secret, picture_is_idle;
	/* When @picture goes out of date: 0 after a change. */
	nsec_t stale_at;
};

/* Without an LCD there are no layers, and the picture is never stale. */
int display_init(struct display *display, const struct board_lcd *config);
void display_finish(struct display *display);

/* A blank layer that is not yet in the stack. NULL: no memory. */
struct layer *display_create_layer(struct display *display);
void display_destroy_layer(struct display *display, struct layer *layer);

/* Puts @layer above all others of its priority or lower. */
void display_stack(struct display *display, struct layer *layer, unsigned priority);

/* Takes @layer out of the stack, and blanks it. */
void display_unstack(struct display *display, struct layer *layer);

/* Call one of these after changing a layer's text, or anything else of it. */
void display_text_changed(struct display *display, const struct layer *layer);
void display_changed(struct display *display);

/* Covers every layer with @text, lit, and replaces the notice before. */
void display_notify(struct display *display, const char *text, nsec_t until);

/* Someone is using the panel: undoes the idle time-out, and starts it again. */
void display_wake(struct display *display, nsec_t now);

/* Ends any notice, since no daemon will be there to end it later, and shows the farewell. */
void display_stop(struct display *display);

const struct lcd_picture *display_render(struct display *display, nsec_t now);
