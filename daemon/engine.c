/* SPDX-License-Identifier: MIT */
#include "engine.h"

int engine_init(struct engine *engine, const struct board *board, struct bus *bus, struct sim *sim,
		struct event_sink *sink)
{
	*engine = (struct engine){ .board = board, .sim = sim, .digits_have_text = true };
	panel_init(&engine->panel, board, bus, sink);
	return display_init(&engine->display, &board->lcd);
}

void engine_finish(struct engine *engine)
{
	display_finish(&engine->display);
}

static nsec_t engine_next_picture_at(const struct engine *engine)
{
	nsec_t ready_at = lcd_ready_at(&engine->panel.lcd);

	return MAX(ready_at, engine->refresh_wanted ? 0 : engine->display.stale_at);
}

/* Rendering only when the LCD can take a picture is what makes updates coalesce. */
nsec_t engine_step(struct engine *engine, nsec_t now)
{
	nsec_t next;

	if (now >= engine_next_picture_at(engine)) {
		/* Paced with the pictures, a stream of refreshes cannot crowd them out. */
		if (engine->refresh_wanted)
			panel_refresh(&engine->panel, now);
		if (board_has_lcd(engine->board))
			lcd_show(&engine->panel.lcd, display_render(&engine->display, now), now);
		engine->refresh_wanted = false;
		engine->pictures++;
	}

	next = panel_step(&engine->panel, now);
	return nsec_earlier(next, engine_next_picture_at(engine));
}

struct engine_ticket engine_take_ticket(const struct engine *engine)
{
	bool picture_is_due =
		engine->refresh_wanted || engine->display.stale_at <= panel_now(&engine->panel);

	return (struct engine_ticket){ engine->pictures + picture_is_due,
				       engine->panel.segments.turns };
}

bool engine_has_served(const struct engine *engine, struct engine_ticket ticket)
{
	/* A picture is handed over only once the one before it is on the glass. */
	uint64_t on_glass = engine->pictures + lcd_is_idle(&engine->panel.lcd);

	return on_glass > ticket.picture && panel_has_scanned(&engine->panel) &&
	       segments_shown_since(&engine->panel.segments, ticket.digit_turns);
}

void engine_stop(struct engine *engine)
{
	struct display *display = &engine->display;

	panel_stop(&engine->panel);
	if (!board_has_lcd(engine->board))
		return;

	/* Nothing would be left to take a notice down again. */
	if (engine->board->lcd.farewell)
		display_notify(display, engine->board->lcd.farewell, NEVER);
	else
		display_unstack(display, display->notice);
}
