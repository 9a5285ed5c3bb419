/* SPDX-License-Identifier: MIT */
/* Dialogs as state machines that do no I/O: keys go in, and pages and an answer come out. */
#pragma once

#include "dialog/bindings.h"
#include "dialog/page.h"

#define QUESTION_LENGTH_MAX 255
#define DIALOG_ANSWER_SIZE (4 * QUESTION_LENGTH_MAX + 1)
#define ADDRESS_NUMBERS 4
/* Any number of this many digits fits in an int64_t. */
#define NUMBER_DIGITS_MAX 18

enum dialog_state {
	DIALOG_OPEN,
	DIALOG_ACCEPTED,
	DIALOG_CANCELLED,
};

struct dialog {
	const struct dialog_operations *operations;
	struct dialog_text question;
	struct bindings bindings;
	nsec_t scroll_pause, scroll_step;
	/* @key_at is when a key last did something. Until @started, it is @opened_at. */
	nsec_t opened_at, key_at;
	bool started;

	/* @mark names the pictures of the present answer; it changes whenever the answer does. */
	unsigned mark;
	/* The mark of the picture on the LCD, now and when the last key went down; 0 for none. */
	unsigned shown, shown_at_down;
};

struct dialog_operations {
	/* The board needs a key for one of @to_answer, and a key for one of @to_end. */
	uint32_t to_answer, to_end;
	/* DIALOG_ACCEPTED may be overruled, so it must leave the dialog fit to go on. */
	enum dialog_state (*take)(struct dialog *dialog, struct dialog_input input);
	/* @page comes blank, with its size and times set. */
	void (*draw)(struct dialog *dialog, struct dialog_page *page);
	/* Writes what accepting would give now. NULL if the dialog asks nothing. */
	void (*answer)(const struct dialog *dialog, char ret[DIALOG_ANSWER_SIZE]);
};

/* Starts the dialog, or goes on with it after the daemon's restart. False: the keys will not do. */
bool dialog_attach(struct dialog *dialog, const struct key_list *keys);

/* Takes a key event. It accepts only the answer that was on the LCD when the key went down. */
enum dialog_state dialog_take(struct dialog *dialog, const char *key, enum stroke stroke,
			      nsec_t now);

void dialog_draw(struct dialog *dialog, unsigned columns, unsigned rows, nsec_t now,
		 struct dialog_page *ret);

/* "ask": a line of text, typed or picked by stepping through the characters. */
struct question {
	struct dialog dialog;
	const struct lexer_options *options;
	bool secret;
	size_t length_max;
	/* The characters, and a 0 after them. */
	uint32_t text[QUESTION_LENGTH_MAX + 1];
	/* A place in @text, or just past its end. */
	size_t cursor;
	/* The last key stepped the character under the cursor, so even a secret must show it. */
	bool stepping;
};

/* Returns false if @start, which is UTF-8, is too long or has a control character. */
bool question_init(struct question *question, const struct lexer_options *options,
		   const char *start, size_t length_max, bool secret);

/* "ask --number" and "ask --ipv4": whole numbers in a range, with dots between them. */
struct numbers {
	struct dialog dialog;
	int64_t min, max, values[ADDRESS_NUMBERS];
	/* How many numbers there are, and which of them the cursor is on. */
	size_t count, current;
	/* The digits that were typed for the current number, and have yet to replace it. */
	char typed[NUMBER_DIGITS_MAX + 2];
	/* The last key tried to leave a number that is out of range. */
	bool refused;
	/* The last key was a third digit, so a key that would move on has nothing left to do. */
	bool moved_on;
	/* How many steps have followed each other quickly, and their direction. */
	unsigned run;
	int run_direction;
};

/* @values has @count numbers, each from @min to @max. */
void numbers_init(struct numbers *numbers, const int64_t *values, size_t count, int64_t min,
		  int64_t max);

/* "menu" and "confirm": one item of a list. The answer is its number, from 1. */
struct choice {
	struct dialog dialog;
	const struct dialog_text *items;
	size_t count, selected;
	/* The first item that is shown. */
	size_t top;
	/* The item's number, as far as it has been typed. */
	size_t number;
};

/* @items must outlive the dialog, and @selected be less than @count. */
void choice_init(struct choice *choice, const struct dialog_text *items, size_t count,
		 size_t selected);

/* "message": the question alone. */
struct message {
	struct dialog dialog;
	/* The first row of the text that is shown, and the last value that this can have. */
	size_t top, top_max;
};

void message_init(struct message *message);
