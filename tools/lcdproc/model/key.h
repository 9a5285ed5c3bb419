/* SPDX-License-Identifier: MIT */
/* Keys by the names that clients know, and which client has reserved which. */
#pragma once

#include "lcdproc/model/client.h"

/* The keys that the bridge itself has a use for. */
enum navigation {
	NAVIGATE_UP,
	NAVIGATE_DOWN,
	NAVIGATE_LEFT,
	NAVIGATE_RIGHT,
	NAVIGATE_ENTER,
	NAVIGATE_ESCAPE,
	NAVIGATE_MENU,
	NAVIGATE_NONE,
};

/* Every client's reservations. A search tree, so that many clients do not slow each other down. */
struct key_table {
	void *root;
};

enum navigation key_navigation(const char *name);

static inline bool key_is_arrow(enum navigation navigation)
{
	return navigation <= NAVIGATE_RIGHT;
}

int key_reserve(struct key_table *table, struct lcdproc_client *client, const char *name,
		bool exclusive);

/* A NULL @name releases all of the client's keys. */
void key_release(struct key_table *table, struct lcdproc_client *client, const char *name);

/* Who gets the key while a screen of the client @visible, which may be NULL, shows; or NULL. */
struct lcdproc_client *key_owner(const struct key_table *table, const char *name,
				 struct lcdproc_client *visible);
