/* SPDX-License-Identifier: MIT */
/* Which key of the terminal presses which key of the board. */
#pragma once

#include "common/ctl.h"

/* A keypad of 8x8, and 32 buttons. */
#define KEYMAP_SIZE 96

struct keymap {
	size_t count;
	struct keymap_entry {
		char name[48];
		/* What the terminal sends for it; empty if the letters ran out. */
		char typed[8];
		bool spare;
	} entries[KEYMAP_SIZE];
};

/* A key that a terminal's keyboard lacks gets a letter that nothing else uses. */
void keymap_init(struct keymap *keymap, const json_t *status);

/* The board's key for @size bytes from the terminal, or NULL. */
const char *keymap_find(const struct keymap *keymap, const char *typed, size_t size);

char keymap_spare_letter(const struct keymap *keymap, const char *name);

/* What is printed on a key: "1" for KEY_1, "*" for KEY_KPASTERISK. */
const char *keymap_legend(const char *name);
