/* SPDX-License-Identifier: MIT */
/* A client's screen: its options and its widgets. */
#pragma once

#include "lcdproc/model/widget.h"
#include "util/nsec.h"

/* The protocol's unit of time. */
#define TICK (SEC / 8)

enum priority {
	PRIORITY_HIDDEN,
	PRIORITY_BACKGROUND,
	PRIORITY_INFO,
	PRIORITY_FOREGROUND,
	PRIORITY_ALERT,
	PRIORITY_INPUT,
};

struct lcdproc_screen {
	TAILQ_ENTRY(lcdproc_screen) link; /* in the playlist */
	LIST_ENTRY(lcdproc_screen) client_link;
	struct lcdproc_client *client;
	struct widget_list widgets;

	int width, height;
	enum priority priority;
	int duration; /* in ticks */
	bool heartbeat;
	enum backlight backlight;
	struct cursor cursor;

	/* How much longer it may be visible, or NEVER. The playlist counts this down. */
	nsec_t time_left;
	bool counting;

	char id[];
};

struct lcdproc_screen *lcdproc_screen_new(struct lcdproc_client *client, const char *id,
					  const struct display_info *display);
void lcdproc_screen_delete(struct lcdproc_screen *screen);

struct lcdproc_screen *lcdproc_screen_find(const struct lcdproc_client *client, const char *id);
