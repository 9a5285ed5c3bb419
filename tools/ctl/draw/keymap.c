/* SPDX-License-Identifier: MIT */
#include "draw/keymap.h"

#include <string.h>
#include <strings.h>

/* Without q, which quits "watch". */
#define SPARE_LETTERS "abcdefghijklmnoprstuvwxyz0123456789"

static const char *const symbols[][2] = {
	{ "ASTERISK", "*" }, { "STAR", "*" }, { "POUND", "#" }, { "PLUS", "+" },  { "MINUS", "-" },
	{ "SLASH", "/" },    { "DOT", "." },  { "COMMA", "," }, { "EQUAL", "=" },
};

static const char *const sequences[][2] = {
	{ "UP", "\033[A" },   { "DOWN", "\033[B" },    { "RIGHT", "\033[C" },
	{ "LEFT", "\033[D" }, { "ENTER", "\n" },       { "SPACE", " " },
	{ "TAB", "\t" },      { "BACKSPACE", "\177" }, { "ESC", "\033" },
};

const char *keymap_legend(const char *name)
{
	static const char *const prefixes[] = { "KEY_NUMERIC_", "KEY_KP", "KEY_" };

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0) {
			name += strlen(prefixes[i]);
			break;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(symbols); i++)
		if (strcmp(name, symbols[i][0]) == 0)
			return symbols[i][1];
	return name;
}

const char *keymap_find(const struct keymap *keymap, const char *typed, size_t size)
{
	for (const struct keymap_entry *e = keymap->entries; e < keymap->entries + keymap->count;
	     e++)
		if (size > 0 && strlen(e->typed) == size && strncasecmp(e->typed, typed, size) == 0)
			return e->name;
	return NULL;
}

static void keymap_add(struct keymap *keymap, const json_t *names)
{
	const json_t *name;
	size_t i;

	json_array_foreach(names, i, name) {
		const char *legend = keymap_legend(status_text(name));
		const char *typed = strlen(legend) == 1 ? legend : "";
		struct keymap_entry *entry = &keymap->entries[keymap->count];

		if (!json_is_string(name) || keymap->count == KEYMAP_SIZE)
			continue;
		for (size_t s = 0; s < ARRAY_SIZE(sequences); s++)
			if (strcmp(legend, sequences[s][0]) == 0)
				typed = sequences[s][1];

		snprintf(entry->name, sizeof(entry->name), "%s", status_text(name));
		if (!keymap_find(keymap, typed, strlen(typed)))
			snprintf(entry->typed, sizeof(entry->typed), "%s", typed);
		keymap->count++;
	}
}

void keymap_init(struct keymap *keymap, const json_t *status)
{
	const char *letter = SPARE_LETTERS;
	const json_t *row;
	size_t i;

	*keymap = (struct keymap){ 0 };
	json_array_foreach(status_at(status, "keys.keypad"), i, row)
		keymap_add(keymap, row);
	keymap_add(keymap, status_at(status, "keys.buttons"));

	for (struct keymap_entry *e = keymap->entries; e < keymap->entries + keymap->count; e++) {
		if (e->typed[0])
			continue;
		while (*letter && keymap_find(keymap, letter, 1))
			letter++;
		e->typed[0] = *letter;
		e->spare = true;
	}
}

char keymap_spare_letter(const struct keymap *keymap, const char *name)
{
	for (const struct keymap_entry *e = keymap->entries; e < keymap->entries + keymap->count;
	     e++)
		if (strcmp(e->name, name) == 0)
			return e->spare ? e->typed[0] : '\0';
	return '\0';
}
