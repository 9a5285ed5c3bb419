/* SPDX-License-Identifier: MIT */
#include "board/keyname.h"

#include <ctype.h>
#include <errno.h>
#include <libevdev/libevdev.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define KEYNAME_MAX 64

static void keyname_normalize(const char *name, char full[KEYNAME_MAX])
{
	bool has_prefix = strncasecmp(name, "KEY_", 4) == 0 || strncasecmp(name, "BTN_", 4) == 0;

	snprintf(full, KEYNAME_MAX, "%s%s", has_prefix ? "" : "KEY_", name);
	for (char *c = full; *c; c++)
		*c = (char)toupper((unsigned char)*c);
}

int keyname_parse(const char *name)
{
	char full[KEYNAME_MAX];
	int code;

	if (strcmp(name, "*") == 0)
		return KEY_KPASTERISK;
	if (strcmp(name, "#") == 0)
		return KEY_NUMERIC_POUND;

	keyname_normalize(name, full);
	code = libevdev_event_code_from_name(EV_KEY, full);
	return code > KEY_RESERVED && code < KEY_MAX && keyname_of(code) ? code : -ENOENT;
}

const char *keyname_of(unsigned code)
{
	return libevdev_event_code_get_name(EV_KEY, code);
}

const char *keyname_suggest(const char *name, struct suggestion *storage)
{
	char full[KEYNAME_MAX];

	keyname_normalize(name, full);
	*storage = (struct suggestion){ .word = full };
	for (unsigned code = KEY_RESERVED + 1; code < KEY_MAX; code++)
		if (keyname_of(code))
			suggestion_consider(storage, keyname_of(code));
	storage->word = name;
	return suggestion_text(storage);
}
