/* SPDX-License-Identifier: MIT */
/* The keys that a board has, and what is printed on them. */
#pragma once

#include <jansson.h>
#include <stdbool.h>

/* A keypad of 8x8, 32 buttons and an encoder. */
#define KEY_LIST_MAX 98

struct key_list {
	size_t count;
	struct listed_key {
		/* As evdev spells it. It points into the status. */
		const char *name;
		/* 1 or 2 for the two ways that an encoder turns, else 0. */
		unsigned turn;
	} keys[KEY_LIST_MAX];
};

/* Lists the keypad row by row, then the buttons, then the encoder. */
void key_list_from_status(struct key_list *list, const json_t *status);

/* What is printed on a key: "1" for KEY_1, "*" for KEY_KPASTERISK, "ENTER" for KEY_KPENTER. */
const char *key_legend(const char *name);
