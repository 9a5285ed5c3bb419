/* SPDX-License-Identifier: MIT */
/* The tree of menu items, and their options. */
#pragma once

#include <sys/queue.h>

#include "lcdproc/model/client.h"

/* The id of a client's root menu. Commands may also call it "". */
#define CLIENT_MENU_ID "_client_menu_"

/* Where -next and -prev can lead, besides an item. */
#define TARGET_NONE "_none_"
#define TARGET_CLOSE "_close_"
#define TARGET_QUIT "_quit_"

enum item_type {
	ITEM_MENU,
	/* These are used in the menu that lists them. */
	ITEM_ACTION,
	ITEM_CHECKBOX,
	ITEM_RING,
	/* This opens a page of its own. */
	ITEM_SLIDER,
	/* These open the editor. */
	ITEM_NUMERIC,
	ITEM_ALPHA,
	ITEM_IP,
};

enum checkbox {
	CHECKBOX_OFF,
	CHECKBOX_ON,
	CHECKBOX_GRAY,
};

/* A string that is NULL has its default. */
struct item {
	TAILQ_ENTRY(item) link;
	TAILQ_HEAD(item_list, item) children;
	struct item *parent;
	struct lcdproc_client *client; /* NULL for the menu that lists the clients */
	enum item_type type;

	char *text, *next, *previous;
	bool hidden;

	int number;	      /* the value of a checkbox, ring, slider or numeric */
	char *string;	      /* the value of an alpha or ip */
	int minimum, maximum; /* of the number, or of the string's length */

	bool allow_gray;
	char *choices;
	int step;
	char *minimum_text, *maximum_text;
	bool allow_capitals, allow_small, allow_digits;
	char *allowed_extra, *password_character;
	bool ipv6;

	char id[];
};

extern const char *const checkbox_names[CHECKBOX_GRAY + 1];

struct item *item_new(struct lcdproc_client *client, struct item *parent, enum item_type type,
		      const char *id);

/* Deleting a menu also deletes the items in it. */
void item_delete(struct item *item);

/* Looks at @root and everything below it. @root may be NULL. */
struct item *item_find(struct item *root, const char *id);

/* True for @ancestor itself too. @item may be NULL. */
bool item_is_in(const struct item *item, const struct item *ancestor);

static inline bool item_is_inline(const struct item *item)
{
	return item->type >= ITEM_ACTION && item->type <= ITEM_RING;
}

static inline bool item_is_edited(const struct item *item)
{
	return item->type >= ITEM_NUMERIC;
}

/* Tabs divide the choices of a ring. */
int item_choice_count(const struct item *item);

/* Brings a slider's value into its range, and wraps a ring's value round its choices. */
void item_fit_value(struct item *item);
