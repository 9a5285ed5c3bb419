/* SPDX-License-Identifier: MIT */
#include "core/display.h"

#include <errno.h>
#include <string.h>

#include "text/layout/screen.h"
#include "text/stream.h"
#include "util/log.h"

#define NOTICE_PRIORITY (LAYER_PRIORITY_MAX + 1)

int display_init(struct display *display, const struct board_lcd *config)
{
	*display = (struct display){
		.config = config, .notice_ends_at = NEVER, .idle_at = NEVER, .stale_at = NEVER
	};
	TAILQ_INIT(&display->stack);
	if (config->rows == 0)
		return 0;

	display->shared = display_create_layer(display);
	display->notice = display_create_layer(display);
	display->greeting = config->greeting ? display_create_layer(display) : NULL;
	if (!display->shared || !display->notice || (config->greeting && !display->greeting)) {
		display_finish(display);
		return -ENOMEM;
	}

	display_stack(display, display->shared, 0);
	if (config->greeting) {
		stream_print(display->greeting->screen, config->greeting, strlen(config->greeting));
		display_stack(display, display->greeting, 0);
	}
	return 0;
}

void display_finish(struct display *display)
{
	display_destroy_layer(display, TAKE_PTR(display->notice));
	display_destroy_layer(display, TAKE_PTR(display->greeting));
	display_destroy_layer(display, TAKE_PTR(display->shared));
}

struct layer *display_create_layer(struct display *display)
{
	const struct board_lcd *config = display->config;
	_cleanup_free_ struct layer *layer = calloc(1, sizeof(*layer));

	if (!layer)
		return NULL;
	layer->screen = screen_create(config->columns, config->rows);
	if (!layer->screen)
		return NULL;
	screen_configure(layer->screen, config->charset, config->characters,
			 config->character_count);
	layer->glyphs.parent = display->shared ? &display->shared->glyphs : NULL;
	return TAKE_PTR(layer);
}

static void display_unlink(struct display *display, struct layer *layer)
{
	if (!layer->stacked)
		return;
	TAILQ_REMOVE(&display->stack, layer, link);
	layer->stacked = false;
	display_changed(display);
}

void display_destroy_layer(struct display *display, struct layer *layer)
{
	if (!layer)
		return;
	display_unlink(display, layer);
	screen_destroy(layer->screen);
	free(layer);
}

void display_stack(struct display *display, struct layer *layer, unsigned priority)
{
	struct layer *below;

	display_unlink(display, layer);
	layer->priority = priority;
	layer->stacked = true;
	display_changed(display);

	TAILQ_FOREACH(below, &display->stack, link) {
		if (below->priority <= priority) {
			TAILQ_INSERT_BEFORE(below, layer, link);
			return;
		}
	}
	TAILQ_INSERT_TAIL(&display->stack, layer, link);
}

void display_unstack(struct display *display, struct layer *layer)
{
	display_unlink(display, layer);
	screen_clear(layer->screen);
	*layer = (struct layer){ .screen = layer->screen, .glyphs.parent = layer->glyphs.parent };
}

void display_text_changed(struct display *display, const struct layer *layer)
{
	if (!display->warned_of_encoding && screen_guessed_encoding(layer->screen)) {
		display->warned_of_encoding = true;
		log_warning("Text that is not UTF-8 was read as Windows-1252. If it looks wrong, "
			    "set lcd.encoding in the board file.");
	}
	if (layer == display->shared) {
		display->shared_is_drawn = true;
		display_destroy_layer(display, TAKE_PTR(display->greeting));
	}
	display_changed(display);
}

void display_changed(struct display *display)
{
	if (display->config->rows > 0)
		display->stale_at = 0;
}

void display_notify(struct display *display, const char *text, nsec_t until)
{
	display_unstack(display, display->notice);
	stream_print(display->notice->screen, text, strlen(text));
	display_text_changed(display, display->notice);
	display_stack(display, display->notice, NOTICE_PRIORITY);
	display->notice->display = display->notice->backlight = LAYER_ON;
	display->notice_ends_at = until;
}

void display_wake(struct display *display, nsec_t now)
{
	if (display->config->idle_seconds > 0)
		display->idle_at = now + display->config->idle_seconds * SEC;
	if (display->picture_is_idle)
		display_changed(display);
}

void display_stop(struct display *display)
{
	display_unstack(display, display->notice);
	if (!display->config->farewell)
		return;

	/* The farewell never ends, so it must not light a backlight that was turned off. */
	display_notify(display, display->config->farewell, NEVER);
	display->notice->backlight = LAYER_INHERIT;
}

static bool is_switched_on(enum layer_switch own, enum layer_switch shared)
{
	return (own == LAYER_INHERIT ? shared : own) != LAYER_OFF;
}

/* Darkens the picture if the panel is idle. Returns when it will become so. */
static nsec_t display_apply_idle(struct display *display, const struct layer *top, nsec_t now)
{
	struct lcd_picture *picture = &display->picture;

	/* The time counts from the end of a notice: from the first picture without it. */
	display->picture_is_idle = false;
	if (top == display->notice || display->picture_priority == NOTICE_PRIORITY)
		display_wake(display, now);
	if (now < display->idle_at)
		return display->idle_at;

	display->picture_is_idle = true;
	if (display->config->backlight.width > 0)
		picture->backlight = false;
	else
		picture->display = false;
	return NEVER;
}

const struct lcd_picture *display_render(struct display *display, nsec_t now)
{
	const struct board_lcd *config = display->config;
	const struct render_options options = {
		.rom = config->rom,
		.tall_font = config->font == LCD_FONT_5X10,
		.rom_has_block = config->full_block,
		.scroll_pause = config->scroll_pause_ms * MSEC,
		.scroll_step = config->scroll_step_ms * MSEC,
	};
	struct lcd_picture *picture = &display->picture;
	const struct layer *top;
	nsec_t scrolls_at, idle_at;

	if (now >= display->notice_ends_at) {
		display_unstack(display, display->notice);
		display->notice_ends_at = NEVER;
	}

	top = TAILQ_FIRST(&display->stack);
	/* A frame keeps unused shapes, and the status would show those of a secret. */
	if (display->picture_is_secret && !top->secret)
		picture->frame = (struct frame){ 0 };
	scrolls_at = render_screen(top->screen, &top->glyphs, &options, now, &picture->frame);
	picture->cursor = top == display->greeting ? display->shared->cursor : top->cursor;
	picture->display = is_switched_on(top->display, display->shared->display);
	picture->backlight = is_switched_on(top->backlight, display->shared->backlight);
	idle_at = display_apply_idle(display, top, now);

	display->picture_priority = top->priority;
	display->picture_is_secret = top->secret;
	display->stale_at = nsec_earlier(picture->display ? scrolls_at : NEVER,
					 nsec_earlier(idle_at, display->notice_ends_at));
	return picture;
}
