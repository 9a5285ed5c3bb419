/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/key.h"

#include <string.h>

struct key {
	LIST_ENTRY(key) link;
	struct lcdproc_client *client;
	bool exclusive;
	char id[];
};

enum navigation key_navigation(const char *name)
{
	static const char *const names[] = {
		[NAVIGATE_UP] = "Up",	    [NAVIGATE_DOWN] = "Down",
		[NAVIGATE_LEFT] = "Left",   [NAVIGATE_RIGHT] = "Right",
		[NAVIGATE_ENTER] = "Enter", [NAVIGATE_ESCAPE] = "Escape",
		[NAVIGATE_MENU] = "Menu",
	};
	enum navigation key = 0;

	while (key < NAVIGATE_NONE && strcmp(name, names[key]) != 0)
		key++;
	return key;
}

int key_reserve(struct key_list *list, struct lcdproc_client *client, const char *name,
		bool exclusive)
{
	struct key *key;

	LIST_FOREACH(key, list, link) {
		if (strcmp(key->id, name) != 0)
			continue;
		if (exclusive || key->exclusive)
			return lcdproc_client_refuse(client, "key \"%s\" is taken", name);
		if (key->client == client)
			return 0;
	}

	key = LCDPROC_CLIENT_NEW(client, OBJECT_KEY, struct key, name);
	if (!key)
		return -ENOMEM;

	key->client = client;
	key->exclusive = exclusive;
	LIST_INSERT_HEAD(list, key, link);
	return 0;
}

void key_release(struct key_list *list, const struct lcdproc_client *client, const char *name)
{
	struct key *key, *next;

	for (key = LIST_FIRST(list); key; key = next) {
		next = LIST_NEXT(key, link);
		if (key->client == client && (!name || strcmp(key->id, name) == 0)) {
			LIST_REMOVE(key, link);
			LCDPROC_CLIENT_DELETE(key->client, OBJECT_KEY, key);
		}
	}
}

struct lcdproc_client *key_owner(const struct key_list *list, const char *name,
				 const struct lcdproc_client *visible)
{
	const struct key *key;

	LIST_FOREACH(key, list, link)
		if ((key->exclusive || key->client == visible) && strcmp(key->id, name) == 0)
			return key->client;
	return NULL;
}
