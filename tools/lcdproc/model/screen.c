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

struct screen *screen_new(struct client *client, const char *id, const struct display *display)
{
	struct screen *screen = CLIENT_NEW(client, OBJECT_SCREEN, struct screen, id);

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

void screen_delete(struct screen *screen)
{
	while (!TAILQ_EMPTY(&screen->widgets))
		widget_delete(screen->client, &screen->widgets, TAILQ_FIRST(&screen->widgets));
	CLIENT_DELETE(screen->client, OBJECT_SCREEN, screen);
}

/* Where a setter passes over a value that makes no sense, so does LCDd. */

static int screen_set_name(struct screen *screen, const char *value)
{
	/* LCDd shows the name in its own menu only, which the bridge does not have. */
	return 0;
}

static int screen_set_width(struct screen *screen, const char *value)
{
	if (word_to_number(value) > 0)
		screen->width = word_to_number(value);
	return 0;
}

static int screen_set_height(struct screen *screen, const char *value)
{
	if (word_to_number(value) > 0)
		screen->height = word_to_number(value);
	return 0;
}

static int screen_set_priority(struct screen *screen, const char *value)
{
	static const char *const names[] = {
		[PRIORITY_HIDDEN] = "hidden", [PRIORITY_BACKGROUND] = "background",
		[PRIORITY_INFO] = "info",     [PRIORITY_FOREGROUND] = "foreground",
		[PRIORITY_ALERT] = "alert",   [PRIORITY_INPUT] = "input",
	};
	int named = WORD_FIND(value, names);
	int number = word_to_number(value);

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

static int screen_set_duration(struct screen *screen, const char *value)
{
	if (word_to_number(value) > 0)
		screen->duration = word_to_number(value);
	return 0;
}

static int screen_set_timeout(struct screen *screen, const char *value)
{
	if (word_to_number(value) > 0) {
		screen->time_left = word_to_number(value) * TICK;
		screen->counting = false;
	}
	return 0;
}

static int screen_set_heartbeat(struct screen *screen, const char *value)
{
	screen->heartbeat = strcmp(value, "on") == 0;
	return 0;
}

static int screen_set_backlight(struct screen *screen, const char *value)
{
	return backlight_set(&screen->backlight, value);
}

static int screen_set_cursor(struct screen *screen, const char *value)
{
	static const char *const names[] = {
		[IOPANEL_CURSOR_OFF] = "off",
		[IOPANEL_CURSOR_UNDERLINE] = "under",
		[IOPANEL_CURSOR_BLINK] = "block",
		[IOPANEL_CURSOR_BOTH] = "on",
	};
	int style = WORD_FIND(value, names);

	if (style >= 0)
		screen->cursor.style = style;
	return 0;
}

static int parse_position(const char *value, int size, int *ret)
{
	int number = word_to_number(value);

	if (number < 1 || number > size)
		return -ERANGE;
	*ret = number - 1;
	return 0;
}

static int screen_set_cursor_x(struct screen *screen, const char *value)
{
	return parse_position(value, screen->width, &screen->cursor.x);
}

static int screen_set_cursor_y(struct screen *screen, const char *value)
{
	return parse_position(value, screen->height, &screen->cursor.y);
}

static const struct screen_option {
	const char *name;
	int (*set)(struct screen *screen, const char *value);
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
		if (strcmp(word_undashed(word), options[i].name) == 0)
			return &options[i];
	return NULL;
}

int screen_set_option(struct screen *screen, char **words, int count)
{
	const struct screen_option *option = screen_find_option(words[0]);

	if (!option || count < 2) {
		client_send(screen->client, "huh? \"%s\" is not an option with a value", words[0]);
		return 1;
	}

	if (option->set(screen, words[1]) < 0)
		client_send(screen->client, "huh? bad value for -%s", option->name);
	else
		client_send(screen->client, "success");
	return 2;
}

void screen_draw(const struct screen *screen, const struct view *view)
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
