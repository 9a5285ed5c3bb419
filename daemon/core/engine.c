/* SPDX-License-Identifier: MIT */
#include "core/engine.h"

static void engine_schedule_refresh(struct engine *engine, nsec_t now)
{
	unsigned seconds = engine->board->refresh_seconds;

	engine->refresh_at = seconds > 0 ? now + seconds * SEC : NEVER;
}

int engine_init(struct engine *engine, const struct board *board, struct bus *bus, struct sim *sim,
		struct event_sink *sink)
{
	*engine = (struct engine){ .board = board, .sim = sim, .digits_have_text = true };
	panel_init(&engine->panel, board, bus, sink);
	engine_schedule_refresh(engine, panel_now(&engine->panel));
	return display_init(&engine->display, &board->lcd);
}

void engine_finish(struct engine *engine)
{
	display_finish(&engine->display);
}

static nsec_t engine_picture_due_at(const struct engine *engine)
{
	return nsec_earlier(engine->display.stale_at, engine->refresh_at);
}

static nsec_t engine_next_picture_at(const struct engine *engine)
{
	nsec_t ready_at = lcd_ready_at(&engine->panel.lcd);

	return MAX(ready_at, engine_picture_due_at(engine));
}

/* Rendering only when the LCD can take a picture is what makes updates coalesce. */
nsec_t engine_step(struct engine *engine, nsec_t now)
{
	nsec_t next;

	if (now >= engine_next_picture_at(engine)) {
		if (board_has_lcd(engine->board))
			lcd_show(&engine->panel.lcd, display_render(&engine->display, now), now);
		/* Each refresh follows a picture, so neither can crowd the other out. */
		if (now >= engine->refresh_at) {
			panel_refresh(&engine->panel);
			engine_schedule_refresh(engine, now);
		}
		engine->pictures++;
	}

	next = panel_step(&engine->panel, now);
	return nsec_earlier(next, engine_next_picture_at(engine));
}

struct engine_fence engine_set_fence(const struct engine *engine)
{
	bool picture_is_due = engine_picture_due_at(engine) <= panel_now(&engine->panel);

	return (struct engine_fence){ engine->pictures + picture_is_due,
				      engine->panel.segments.turns };
}

bool engine_fence_reached(const struct engine *engine, struct engine_fence fence)
{
	/* A picture is handed over only once the one before it is on the glass. */
	uint64_t shown = engine->pictures + lcd_is_idle(&engine->panel.lcd);

	return shown > fence.picture && panel_has_scanned(&engine->panel) &&
	       segments_shown_since(&engine->panel.segments, fence.digit_turns);
}

void engine_stop(struct engine *engine)
{
	struct display *display = &engine->display;

	panel_stop(&engine->panel);
	engine->refresh_at = NEVER;
	if (!board_has_lcd(engine->board))
		return;

	/* Nothing would be left to take a notice down again. */
	if (engine->board->lcd.farewell)
		display_notify(display, engine->board->lcd.farewell, NEVER);
	else
		display_unstack(display, display->notice);
}
