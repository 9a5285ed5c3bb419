/* SPDX-License-Identifier: MIT */
/* The two dialogs, as state machines that do no I/O: keys go in, and a page comes out. */
#pragma once

#include "dialog/bindings.h"
#include "dialog/page.h"

#define QUESTION_ANSWER_MAX 255

enum dialog_state {
	DIALOG_OPEN,
	DIALOG_ACCEPTED,
	DIALOG_CANCELLED,
};

struct dialog {
	/* One of these actions, and an accept key, are enough to use the dialog. */
	uint32_t needs;
	enum dialog_state (*take)(struct dialog *dialog, const struct bindings *bindings,
				  struct dialog_input input);
	/* @page comes blank, with its size set. */
	void (*draw)(struct dialog *dialog, const struct bindings *bindings,
		     struct dialog_page *page);
};

static inline bool dialog_is_usable(const struct dialog *dialog, const struct bindings *bindings)
{
	return bindings_offer(bindings, dialog->needs) &&
	       bindings_offer(bindings, BIT(DIALOG_ACCEPT));
}

/* "ask": a line of ASCII, typed or picked by stepping through the characters. */
struct question {
	struct dialog dialog;
	const char *prompt;
	bool secret;
	char answer[QUESTION_ANSWER_MAX + 1];
	/* A place in @answer, or just past its end. */
	size_t cursor;
	/* The last key stepped the character under the cursor, so even a secret must show it. */
	bool stepping;
};

/* "menu": one item of a list. */
struct choice {
	struct dialog dialog;
	const char *title;
	char *const *items;
	size_t count, selected;
	/* The first item that is shown. */
	size_t top;
	/* The item's number, as far as it has been typed. */
	size_t number;
	bool key_seen;
};

/* The strings are UTF-8, and must outlive the dialog. @title may be NULL; @count is not 0. */
void question_init(struct question *question, const char *prompt, bool secret);
void choice_init(struct choice *choice, const char *title, char *const *items, size_t count);
