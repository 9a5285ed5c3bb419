/* SPDX-License-Identifier: MIT */
/* Which key of the terminal presses which key of the board. */
#pragma once

#include "common/keys.h"

struct keymap {
	struct key_list list;
	/* One for each key of @list. */
	struct keymap_entry {
		/* What the terminal sends for it; empty if the letters ran out. */
		char typed[8];
		bool spare;
	} entries[KEY_LIST_MAX];
};

/*
 * A key that a terminal's keyboard lacks gets a letter that nothing else uses.
 * @status must outlive the keymap.
 */
void keymap_init(struct keymap *keymap, const json_t *status);

/* The board's key for @size bytes from the terminal, or NULL. */
const struct listed_key *keymap_find(const struct keymap *keymap, const char *typed, size_t size);

char keymap_spare_letter(const struct keymap *keymap, const char *name);
