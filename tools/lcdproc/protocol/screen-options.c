/* SPDX-License-Identifier: MIT */
/* The options of screen_set. */
#include <string.h>

#include "lcdproc/protocol/options.h"
#include "lcdproc/protocol/tokenizer.h"

/* Protocol 0.2 had numbers for priorities, the most urgent lowest. */
#define FIRST_INFO_NUMBER 65
#define FIRST_BACKGROUND_NUMBER 192

int backlight_set(enum backlight *backlight, const char *word)
{
	static const char *const names[] = {
		[BACKLIGHT_OPEN] = "open",   [BACKLIGHT_OFF] = "off",	  [BACKLIGHT_ON] = "on",
		[BACKLIGHT_BLINK] = "blink", [BACKLIGHT_FLASH] = "flash",
	};
	int found = TOKENIZER_FIND(word, names);

	if (strcmp(word, "toggle") == 0)
		found = *backlight == BACKLIGHT_OFF ? BACKLIGHT_ON : BACKLIGHT_OFF;
	if (found < 0)
		return found;

	*backlight = found;
	return 0;
}

/* Several setters ignore a bad value and still succeed, because LCDd does. */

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
		lcdproc_client_refuse(screen->client, "\"%s\" is not an option with a value",
				      words[0]);
		return 1;
	}

	if (option->set(screen, words[1]) < 0)
		lcdproc_client_refuse(screen->client, "bad value for -%s", option->name);
	else
		lcdproc_client_send(screen->client, "success");
	return 2;
}
