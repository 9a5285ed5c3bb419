/* SPDX-License-Identifier: MIT */
/* The screens that want the LCD, and the picture of the one on top. */
#pragma once

#include <sys/queue.h>

#include "drivers/lcd/lcd.h"
#include "text/render.h"

/* An idle layer lies under the shared screen, and shows while that is blank. */
#define LAYER_PRIORITY_IDLE (-1)
#define LAYER_PRIORITY_MAX 255

enum layer_switch {
	LAYER_INHERIT,
	LAYER_OFF,
	LAYER_ON,
};

/* Is told when a layer comes to be wholly on the LCD and lit, with which mark, and when not. */
struct layer_watcher {
	void (*seen)(struct layer_watcher *watcher, bool visible, unsigned mark);
};

struct layer {
	TAILQ_ENTRY(layer) link;
	bool stacked;
	int priority;
	struct screen *screen;
	struct glyphs glyphs;
	struct lcd_cursor cursor;
	enum layer_switch display, backlight;
	/* Until then it is lit, whatever @backlight and the idle time-out say. */
	nsec_t lit_until;
	/* The character under the cursor must not appear in the status. */
	bool secret;
	/* The owner's name for the present contents, or 0. */
	unsigned mark;
	struct layer_watcher *watcher;
};

struct display {
	const struct board_lcd *config;
	/* The layers, the top one first. */
	TAILQ_HEAD(, layer) stack;
	struct layer *shared, *greeting, *notice;
	bool shared_is_drawn, warned_of_encoding, stopped;
	nsec_t notice_ends_at;
	/* When lcd.idle_seconds runs out. */
	nsec_t idle_at;

	struct lcd_picture picture;
	/* The layer that @picture shows, or NULL if that has gone since. */
	const struct layer *picture_layer;
	int picture_priority;
	unsigned picture_mark;
	/* "Idle": the time-out has darkened it. "Kept lit": by a layer's @lit_until. */
	bool picture_is_secret, picture_is_idle, picture_is_kept_lit;
	/* When @picture goes out of date: 0 after a change. */
	nsec_t stale_at;
	/* Until then @picture stays on the LCD, even if it is out of date. */
	nsec_t lingers_until;

	/* The layer that the user can read, or NULL. */
	const struct layer *visible;
};

/* Without an LCD there are no layers, and the picture is never stale. */
int display_init(struct display *display, const struct board_lcd *config);
void display_finish(struct display *display);

/* A blank layer that is not yet in the stack. NULL: no memory. */
struct layer *display_create_layer(struct display *display);
void display_destroy_layer(struct display *display, struct layer *layer);

/* Puts @layer above all others of its priority or lower. */
void display_stack(struct display *display, struct layer *layer, int priority);

/* Takes @layer out of the stack, and blanks it. */
void display_unstack(struct display *display, struct layer *layer);

/* Call this before a dialog's layer goes. Its picture stays, for the next dialog to replace. */
void display_linger(struct display *display, const struct layer *layer, nsec_t now);

/* Call one of these after changing a layer's text, or anything else of it. */
void display_text_changed(struct display *display, const struct layer *layer);
void display_changed(struct display *display);

/* Covers every layer with @text, lit, and replaces the notice before. */
void display_notify(struct display *display, const char *text, nsec_t until);
void display_end_notice(struct display *display);

/* Whether a secret is being entered, on the LCD or under another layer. */
bool display_has_secret(const struct display *display);

/* Someone is using the panel: undoes the idle time-out, and starts it again. */
void display_wake(struct display *display, nsec_t now);

/* Ends any notice, since no daemon will be there to end it later, and shows the farewell. */
void display_stop(struct display *display);

const struct lcd_picture *display_render(struct display *display, nsec_t now);

/* Says that the last picture is wholly on the LCD, or that the LCD shows nothing. */
void display_confirm(struct display *display, bool on_lcd);
