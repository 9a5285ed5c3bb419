/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/screen.h"

#include <string.h>

#include "lcdproc/protocol/tokenizer.h"
#include "lcdproc/render/shape.h"

#define DEFAULT_DURATION 32
#define HEARTBEAT_SPEED 4

/* Protocol 0.2 had numbers for priorities, the most urgent lowest. */
#define FIRST_INFO_NUMBER 65
#define FIRST_BACKGROUND_NUMBER 192

struct lcdproc_screen *lcdproc_screen_new(struct lcdproc_client *client, const char *id,
					  const struct display_info *display)
{
	struct lcdproc_screen *screen =
		LCDPROC_CLIENT_NEW(client, OBJECT_SCREEN, struct lcdproc_screen, id);

	if (!screen)
		return NULL;

	screen->client = client;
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
	LCDPROC_CLIENT_DELETE(screen->client, OBJECT_SCREEN, screen);
}

/* Where a setter passes over a value that makes no sense, so does LCDd. */

static int screen_set_name(struct lcdproc_screen *screen, const char *value)
{
	/* LCDd shows the name in its own menu only, which the bridge does not have. */
	return 0;
}

static int screen_set_width(struct lcdproc_screen *screen, const char *value)
{
	if (tokenizer_to_number(value) > 0)
		screen->width = tokenizer_to_number(value);
	return 0;
}

static int screen_set_height(struct lcdproc_screen *screen, const char *value)
{
	if (tokenizer_to_number(value) > 0)
		screen->height = tokenizer_to_number(value);
	return 0;
}

static int screen_set_priority(struct lcdproc_screen *screen, const char *value)
{
	static const char *const names[] = {
		[PRIORITY_HIDDEN] = "hidden", [PRIORITY_BACKGROUND] = "background",
		[PRIORITY_INFO] = "info",     [PRIORITY_FOREGROUND] = "foreground",
		[PRIORITY_ALERT] = "alert",   [PRIORITY_INPUT] = "input",
	};
	int named = TOKENIZER_FIND(value, names);
	int number = tokenizer_to_number(value);

	if (named >= 0)
		screen->priority = named;
	else if (number >= FIRST_BACKGROUND_NUMBER)
		screen->priority = PRIORITY_BACKGROUND;
	else if (number >= FIRST_INFO_NUMBER)
		screen->priority = PRIORITY_INFO;
	else if (number > 0)
		screen->priority = PRIORITY_FOREGROUND;
	else
		return -EINVAL;
	return 0;
}

static int screen_set_duration(struct lcdproc_screen *screen, const char *value)
{
	if (tokenizer_to_number(value) > 0)
		screen->duration = tokenizer_to_number(value);
	return 0;
}

static int screen_set_timeout(struct lcdproc_screen *screen, const char *value)
{
	if (tokenizer_to_number(value) > 0) {
		screen->time_left = tokenizer_to_number(value) * TICK;
		screen->counting = false;
	}
	return 0;
}

static int screen_set_heartbeat(struct lcdproc_screen *screen, const char *value)
{
	screen->heartbeat = strcmp(value, "on") == 0;
	return 0;
}

static int screen_set_backlight(struct lcdproc_screen *screen, const char *value)
{
	return backlight_set(&screen->backlight, value);
}

static int screen_set_cursor(struct lcdproc_screen *screen, const char *value)
{
	static const char *const names[] = {
		[IOPANEL_CURSOR_OFF] = "off",
		[IOPANEL_CURSOR_UNDERLINE] = "under",
		[IOPANEL_CURSOR_BLINK] = "block",
		[IOPANEL_CURSOR_BOTH] = "on",
	};
	int style = TOKENIZER_FIND(value, names);

	if (style >= 0)
		screen->cursor.style = style;
	return 0;
}

static int parse_position(const char *value, int size, int *ret)
{
	int number = tokenizer_to_number(value);

	if (number < 1 || number > size)
		return -ERANGE;
	*ret = number - 1;
	return 0;
}

static int screen_set_cursor_x(struct lcdproc_screen *screen, const char *value)
{
	return parse_position(value, screen->width, &screen->cursor.x);
}

static int screen_set_cursor_y(struct lcdproc_screen *screen, const char *value)
{
	return parse_position(value, screen->height, &screen->cursor.y);
}

static const struct screen_option {
	const char *name;
	int (*set)(struct lcdproc_screen *screen, const char *value);
} options[] = {
	{ "name", screen_set_name },	       { "wid", screen_set_width },
	{ "hgt", screen_set_height },	       { "priority", screen_set_priority },
	{ "duration", screen_set_duration },   { "timeout", screen_set_timeout },
	{ "heartbeat", screen_set_heartbeat }, { "backlight", screen_set_backlight },
	{ "cursor", screen_set_cursor },       { "cursor_x", screen_set_cursor_x },
	{ "cursor_y", screen_set_cursor_y },
};

static const struct screen_option *screen_find_option(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(options); i++)
		if (strcmp(tokenizer_undashed(word), options[i].name) == 0)
			return &options[i];
	return NULL;
}

int screen_set_option(struct lcdproc_screen *screen, char **words, int count)
{
	const struct screen_option *option = screen_find_option(words[0]);

	if (!option || count < 2) {
		lcdproc_client_send(screen->client, "huh? \"%s\" is not an option with a value",
				    words[0]);
		return 1;
	}

	if (option->set(screen, words[1]) < 0)
		lcdproc_client_send(screen->client, "huh? bad value for -%s", option->name);
	else
		lcdproc_client_send(screen->client, "success");
	return 2;
}

void screen_draw(const struct lcdproc_screen *screen, const struct view *view)
{
	/* A screen taller than the display goes by once in its duration. */
	int speed = MAX(screen->duration / screen->height, 1);
	struct view content = *view;

	view_scroll(&content, 0, ticker_loop(view->ticker, speed, screen->height - view->height));
	widget_draw_all(&screen->widgets, &content);
	view_cursor(&content, screen->cursor);

	if (screen->heartbeat) {
		bool open = ticker_loop(view->ticker, HEARTBEAT_SPEED, 1);

		view_put(view, view->width - 1, 0,
			 SHAPE_CELL(open ? SHAPE_HEART_OPEN : SHAPE_HEART_FILLED));
	}
}
