/* SPDX-License-Identifier: MIT */
/* Where the user is in the clients' menus, and what each key does there. */
#pragma once

#include "lcdproc/model/editor.h"
#include "util/nsec.h"

struct menu {
	struct item *top;      /* lists each client's own menu */
	struct item *main;     /* from menu_set_main, or NULL */
	struct item *current;  /* NULL while the menu is closed */
	struct item *selected; /* use menu_selection() */
	struct editor editor;
	const char *error; /* why the edited value was refused */
	nsec_t idle_since; /* when the user last did something; NEVER: just now */
};

int menu_init(struct menu *menu);
void menu_finish(struct menu *menu);

/* Adds an item to @parent, or to the client's own menu if that is NULL. */
struct item *menu_add(struct menu *menu, struct lcdproc_client *client, struct item *parent,
		      enum item_type type, const char *id);
void menu_delete(struct menu *menu, struct item *item);

/* The client has set options of @item. */
void menu_reload(struct menu *menu, struct item *item);

/* Shows @item, or the menu that lists it if it has no page of its own. NULL closes. */
void menu_go(struct menu *menu, struct item *item);

/* Does nothing if no client has a menu. */
void menu_open(struct menu *menu);

/* An open menu wants the keys that move about in it, and an editor those of one character. */
bool menu_wants(const struct menu *menu, const char *key);
void menu_press(struct menu *menu, const char *key);

/* The entry of the current menu that keys act on, or NULL if it has none. */
struct item *menu_selection(const struct menu *menu);
