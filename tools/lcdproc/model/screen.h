/* SPDX-License-Identifier: MIT */
/* A client's screen: its options and its widgets. */
#pragma once

#include "lcdproc/model/widget.h"

enum priority {
	PRIORITY_HIDDEN,
	PRIORITY_BACKGROUND,
	PRIORITY_INFO,
	PRIORITY_FOREGROUND,
	PRIORITY_ALERT,
	PRIORITY_INPUT,
};

struct screen {
	TAILQ_ENTRY(screen) link;
	struct client *client;
	struct widget_list widgets;

	int width, height;
	enum priority priority;
	int duration; /* in ticks */
	bool heartbeat;
	enum backlight backlight;
	struct cursor cursor;

	/* How much longer it may be on show, or NEVER. The playlist counts this down. */
	nsec_t time_left;
	bool counting;

	char id[];
};

struct screen *screen_new(struct client *client, const char *id, const struct display *display);
void screen_delete(struct screen *screen);

/* Takes one option of screen_set from the start of @words. Returns how many words it used. */
int screen_set_option(struct screen *screen, char **words, int count);

void screen_draw(const struct screen *screen, const struct view *view);
