/* SPDX-License-Identifier: MIT */
/* The drivers, what they should show, and where their events go. It knows no event loop. */
#pragma once

#include "core/display.h"
#include "core/readout.h"
#include "core/router.h"
#include "core/typist.h"
#include "drivers/panel.h"

struct engine {
	const struct board *board;
	/* The virtual board, or NULL on real hardware. */
	struct sim *sim;
	struct panel panel;
	struct display display;
	struct readout readout;
	/* Takes the drivers' events. */
	struct event_sink input;
	struct router router;
	struct typist typist;

	/* When the next refresh is due: 0 if a client has asked for one. */
	nsec_t refresh_at;

	/* Pictures handed to the LCD, and changes that may need saving. */
	uint64_t pictures, changes;
};

/* Marks a moment. It is reached once all that was asked for until then is on the hardware. */
struct engine_fence {
	uint64_t picture;
	uint64_t digit_turns;
	nsec_t set_at;
};

/*
 * Makes the first stores. @evdev gets the events that are for the input devices; see router.h.
 * The engine must not move. After a failure, engine_finish() is allowed but not needed.
 */
int engine_init(struct engine *engine, const struct board *board, struct bus *bus, struct sim *sim,
		struct event_sink *evdev);
void engine_finish(struct engine *engine);

/* Returns when it next wants a step. */
nsec_t engine_step(struct engine *engine, nsec_t now);

/* Where plain text goes: the shared screen, or else the digits. NULL if the board has neither. */
struct screen *engine_text_screen(const struct engine *engine);
void engine_text_changed(struct engine *engine);

struct engine_fence engine_set_fence(const struct engine *engine);
/* The same, but it does not wait for the last dialog's picture to go. */
struct engine_fence engine_set_dialog_fence(const struct engine *engine);
bool engine_fence_reached(const struct engine *engine, struct engine_fence fence);

/* Stops the drivers as panel_stop() does, and queues the farewell. */
void engine_stop(struct engine *engine);
