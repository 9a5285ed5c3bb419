/* SPDX-License-Identifier: MIT */
/* The value of a numeric, alpha or ip item while the user changes it, a character at a time. */
#pragma once

#include "lcdproc/model/charset.h"
#include "lcdproc/model/item.h"

#define EDITOR_ALPHABET_MAX 256
#define EDITOR_STRING_SIZE (LIMIT_EDIT_LENGTH * CHARSET_CHARACTER_MAX + 1)

struct editor {
	struct item *item;
	/* An empty symbol ends the value. The cursor may be on it. */
	struct symbol symbols[LIMIT_EDIT_LENGTH + 1];
	int cursor, length_max;
	/* What Up and Down go through. */
	struct symbol alphabet[EDITOR_ALPHABET_MAX];
	int alphabet_size;
};

void editor_load(struct editor *editor, struct item *item);

/* Turns the character under the cursor to the next (1) or previous (-1) of its alphabet. */
void editor_turn(struct editor *editor, int direction);

/* Moves right (1) or left (-1). Returns false at either end. */
bool editor_move(struct editor *editor, int direction);

/* Enters the character that a key is named after, if the item allows it. */
void editor_type(struct editor *editor, const char *key);

/* Stores the value in the item and returns NULL, or returns what is wrong with it. */
const char *editor_store(struct editor *editor);

/* The first @count characters at most, masked if they are a password. */
void editor_show(const struct editor *editor, int count, char ret[EDITOR_STRING_SIZE]);
