/* SPDX-License-Identifier: MIT */
/* The parts of a screen: strings, titles, bars, icons, scrollers, frames and big numbers. */
#pragma once

#include <sys/queue.h>

#include "lcdproc/model/client.h"
#include "lcdproc/render/view.h"

struct widget;

/* In drawing order. What is in a frame comes straight after it. */
TAILQ_HEAD(widget_list, widget);

struct widget *widget_find(const struct widget_list *list, const char *id);

/* @frame_id is NULL for a widget of the screen itself. */
int widget_add(struct lcdproc_client *client, struct widget_list *list, const char *id,
	       const char *type, const char *frame_id);

/* A frame takes its contents with it. */
void widget_delete(struct lcdproc_client *client, struct widget_list *list, struct widget *widget);

/* Takes the parameters of widget_set. */
int widget_set(struct lcdproc_client *client, struct widget *widget, char **words, int count);

void widget_draw_all(const struct widget_list *list, const struct view *view);
