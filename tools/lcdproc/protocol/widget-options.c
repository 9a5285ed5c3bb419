/* SPDX-License-Identifier: MIT */
/* The types of widget, and the parameters of widget_set. */
#include <ctype.h>
#include <string.h>

#include "lcdproc/protocol/options.h"
#include "lcdproc/protocol/tokenizer.h"
#include "lcdproc/render/shape.h"

#define PARAMETERS_MAX 8

enum widget_parameter {
	END,
	LEFT,
	TOP,
	RIGHT,
	BOTTOM,
	WIDTH,
	HEIGHT,
	DIGIT,
	NUMBER,
	DIRECTION,
	ICON,
	TEXT,
};

static const struct widget_syntax {
	const char *name;
	enum widget_parameter parameters[PARAMETERS_MAX + 1];
	const char *directions;
} types[] = {
	[WIDGET_STRING] = { "string", { LEFT, TOP, TEXT } },
	[WIDGET_TITLE] = { "title", { TEXT } },
	[WIDGET_HBAR] = { "hbar", { LEFT, TOP, NUMBER } },
	[WIDGET_VBAR] = { "vbar", { LEFT, TOP, NUMBER } },
	[WIDGET_ICON] = { "icon", { LEFT, TOP, ICON } },
	[WIDGET_NUMBER] = { "num", { LEFT, DIGIT } },
	[WIDGET_SCROLLER] = { "scroller",
			      { LEFT, TOP, RIGHT, BOTTOM, DIRECTION, NUMBER, TEXT },
			      "hvm" },
	[WIDGET_FRAME] = { "frame",
			   { LEFT, TOP, RIGHT, BOTTOM, WIDTH, HEIGHT, DIRECTION, NUMBER },
			   "hv" },
};

int widget_type_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (strcmp(name, types[i].name) == 0)
			return (int)i;
	return -ENOENT;
}

static bool widget_parse(const struct widget_syntax *type, enum widget_parameter parameter,
			 const char *word, struct widget_settings *settings)
{
	int number = tokenizer_to_number(word);

	switch (parameter) {
	case LEFT:
		settings->box.x = number - 1;
		break;
	case TOP:
		settings->box.y = number - 1;
		break;
	case RIGHT:
		settings->box.width = number - settings->box.x;
		break;
	case BOTTOM:
		settings->box.height = number - settings->box.y;
		break;
	case WIDTH:
		settings->content_width = number;
		break;
	case HEIGHT:
		settings->content_height = number;
		break;
	case DIGIT:
		settings->value = number;
		break;
	case NUMBER:
		settings->value = number;
		return true;
	case DIRECTION:
		settings->direction = word[0];
		return word[0] != '\0' && strchr(type->directions, word[0]);
	case ICON:
		settings->icon = shape_find_icon(word);
		return settings->icon != 0;
	default:
		return true;
	}
	return isdigit((unsigned char)word[0]);
}

int widget_set(struct lcdproc_client *client, struct widget *widget, char **words, int count)
{
	const struct widget_syntax *type = &types[widget->type];
	struct widget_settings settings = widget->settings;
	int wanted = 0;

	while (type->parameters[wanted] != END)
		wanted++;
	if (count != wanted)
		return lcdproc_client_refuse(client, "a %s takes %d parameters", type->name,
					     wanted);

	for (int i = 0; i < count; i++)
		if (!widget_parse(type, type->parameters[i], words[i], &settings))
			return lcdproc_client_refuse(client, "bad parameter \"%s\"", words[i]);

	if (type->parameters[count - 1] == TEXT &&
	    lcdproc_client_set_string(client, &settings.text, words[count - 1]) < 0)
		return -ENOMEM;

	widget->settings = settings;
	widget->set = true;
	return 0;
}
