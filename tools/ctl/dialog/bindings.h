/* SPDX-License-Identifier: MIT */
/* What each key of a board does in a dialog. */
#pragma once

#include "common/keys.h"
#include "util/nsec.h"
#include "util/util.h"

enum dialog_action {
	DIALOG_NOTHING,
	DIALOG_UP,
	DIALOG_DOWN,
	DIALOG_LEFT,
	DIALOG_RIGHT,
	DIALOG_ACCEPT,
	/* Delete the last character, or cancel if there is none. */
	DIALOG_BACK,
	/* Delete the last character, and never cancel. */
	DIALOG_DELETE,
	DIALOG_DIGIT,
	/* Any other character. */
	DIALOG_LETTER,
	/* A key that has no meaning of its own, such as F1. */
	DIALOG_OTHER,
};

/* Sets of actions, for bindings_offer(). */
#define DIALOG_VERTICAL (BIT(DIALOG_UP) | BIT(DIALOG_DOWN))
#define DIALOG_ARROWS (DIALOG_VERTICAL | BIT(DIALOG_LEFT) | BIT(DIALOG_RIGHT))

struct dialog_input {
	enum dialog_action action;
	/* What the key types, or 0. */
	char character;
	bool is_turn, is_repeat;
	/* The time since the key before it. */
	nsec_t pause;
};

enum stroke {
	STROKE_DOWN,
	STROKE_REPEAT,
	STROKE_HOLD,
	STROKE_UP,
};

struct bindings {
	const struct key_list *list;
	struct dialog_input inputs[KEY_LIST_MAX];
	/* The accept key is down, and has not yet been held for long. */
	bool accept_is_down;
};

/* Gives each key its usual action. @list must outlive @bindings. */
void bindings_init(struct bindings *bindings, const struct key_list *list);

/*
 * Makes up for the keys that the board lacks:
 *  1. Without an accept key, Right accepts, if Up or Down is there to step with.
 *  2. Without a back key, Left goes back, on the same condition.
 *  3. Failing that, a long press of the accept key goes back, so a short one acts on release.
 */
void bindings_fill_gaps(struct bindings *bindings);

/* Whether some key has one of @actions, which has a bit for each. */
bool bindings_offer(const struct bindings *bindings, uint32_t actions);

struct dialog_input bindings_translate(struct bindings *bindings, const char *name,
				       enum stroke stroke);

/* 1 if @input goes to the next item of a list, -1 if to the one before, and else 0. */
int dialog_list_step(struct dialog_input input);

/* The same for a character or a number. Left and Right count only if Up and Down are missing. */
int bindings_value_step(const struct bindings *bindings, struct dialog_input input);

/* Whether a key is free to move the cursor to the right. */
bool bindings_move_right(const struct bindings *bindings);
