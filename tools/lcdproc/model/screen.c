/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/screen.h"

#include <string.h>

#define DEFAULT_DURATION 32

struct lcdproc_screen *lcdproc_screen_new(struct lcdproc_client *client, const char *id,
					  const struct display_info *display)
{
	struct lcdproc_screen *screen =
		LCDPROC_CLIENT_NEW(client, OBJECT_SCREEN, struct lcdproc_screen, id);

	if (!screen)
		return NULL;

	screen->client = client;
	LIST_INSERT_HEAD(&client->screens, screen, client_link);
	TAILQ_INIT(&screen->widgets);
	screen->width = display->columns;
	screen->height = display->rows;
	screen->priority = PRIORITY_INFO;
	screen->duration = DEFAULT_DURATION;
	screen->time_left = NEVER;
	return screen;
}

void lcdproc_screen_delete(struct lcdproc_screen *screen)
{
	while (!TAILQ_EMPTY(&screen->widgets))
		widget_delete(screen->client, &screen->widgets, TAILQ_FIRST(&screen->widgets));
	LIST_REMOVE(screen, client_link);
	LCDPROC_CLIENT_DELETE(screen->client, OBJECT_SCREEN, screen);
}

struct lcdproc_screen *lcdproc_screen_find(const struct lcdproc_client *client, const char *id)
{
	struct lcdproc_screen *screen;

	LIST_FOREACH(screen, &client->screens, client_link)
		if (strcmp(screen->id, id) == 0)
			break;
	return screen;
}
