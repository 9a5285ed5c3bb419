/* SPDX-License-Identifier: MIT */
/* The parts of a screen: strings, titles, bars, icons, scrollers, frames and big numbers. */
#pragma once

#include <sys/queue.h>

#include "lcdproc/model/client.h"

enum widget_type {
	WIDGET_STRING,
	WIDGET_TITLE,
	WIDGET_HBAR,
	WIDGET_VBAR,
	WIDGET_ICON,
	WIDGET_NUMBER,
	WIDGET_SCROLLER,
	WIDGET_FRAME,
};

/* What widget_set gives. Each type uses some of it. */
struct widget_settings {
	struct box box;
	int content_width, content_height;
	int value; /* a length, a digit or a speed */
	uint32_t icon;
	char direction;
	char *text; /* cells, as utf8_encode() writes them */
};

struct widget {
	TAILQ_ENTRY(widget) link;
	enum widget_type type;
	unsigned depth; /* how many frames it is in */
	bool set;	/* false until the first widget_set */
	struct widget_settings settings;
	char id[];
};

/* In drawing order. What is in a frame comes straight after it. */
TAILQ_HEAD(widget_list, widget);

struct widget *widget_find(const struct widget_list *list, const char *id);

/* @frame_id is NULL for a widget of the screen itself. */
int widget_add(struct lcdproc_client *client, struct widget_list *list, const char *id,
	       enum widget_type type, const char *frame_id);

/* Deleting a frame also deletes the widgets in it. */
void widget_delete(struct lcdproc_client *client, struct widget_list *list, struct widget *widget);
