/* SPDX-License-Identifier: MIT */
/* The words that set up a screen, a widget or a menu item. A bad one is answered with "huh?". */
#pragma once

#include "lcdproc/model/item.h"
#include "lcdproc/model/screen.h"

/* Changes *@backlight as @word says, or returns -ENOENT, without an answer. */
int backlight_set(enum backlight *backlight, const char *word);

/* An enum widget_type, or -ENOENT. */
int widget_type_find(const char *name);

/* Takes the parameters of widget_set. */
int widget_set(struct lcdproc_client *client, struct widget *widget, char **words, int count);

/* Takes one option of screen_set from the start of @words. Returns how many words it used. */
int screen_set_option(struct lcdproc_screen *screen, char **words, int count);

/* An enum item_type, or -ENOENT. */
int item_type_find(const char *name);

/* Sets -next or -prev, if @target is one of the client's items or a TARGET_ word. */
int item_set_target(struct item *item, char **field, const char *target);

/* Takes one option of menu_set_item from the start of @words. Returns how many words it used. */
int item_set_option(struct item *item, char **words, int count);
