/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/widget.h"

#include <ctype.h>
#include <string.h>

#include "lcdproc/protocol/tokenizer.h"
#include "lcdproc/render/shape.h"

#define PARAMETERS_MAX 8

enum parameter {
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

/* What widget_set gives. Each type uses some of it. */
struct settings {
	struct box box;
	int content_width, content_height;
	int value; /* a length, a digit or a speed */
	uint32_t icon;
	char direction;
	char *text;
};

struct widget_type {
	const char *name;
	enum parameter parameters[PARAMETERS_MAX + 1];
	/* NULL for a frame, which shows nothing of its own. */
	void (*draw)(const struct settings *settings, const struct view *view);
	const char *directions;
};

struct widget {
	TAILQ_ENTRY(widget) link;
	const struct widget_type *type;
	unsigned depth; /* how many frames it is in */
	bool set;
	struct settings settings;
	char id[];
};

static void widget_draw_string(const struct settings *settings, const struct view *view)
{
	/* As in LCDd, a string that starts left of the first column is not drawn at all. */
	if (settings->box.x >= 0)
		view_string(view, settings->box.x, settings->box.y, settings->text);
}

static void widget_draw_title(const struct settings *settings, const struct view *view)
{
	view_title(view, settings->text);
}

static void widget_draw_hbar(const struct settings *settings, const struct view *view)
{
	view_hbar(view, settings->box.x, settings->box.y, settings->value);
}

static void widget_draw_vbar(const struct settings *settings, const struct view *view)
{
	view_vbar(view, settings->box.x, settings->box.y, settings->value);
}

static void widget_draw_icon(const struct settings *settings, const struct view *view)
{
	view_put(view, settings->box.x, settings->box.y, settings->icon);
}

static void widget_draw_number(const struct settings *settings, const struct view *view)
{
	if (settings->value <= BIG_COLON)
		view_big_digit(view, settings->box.x, settings->value);
}

/* The text goes round and round, with half the width between its end and its start. */
static void widget_draw_marquee(const struct view *view, const struct text *text, int speed)
{
	int gap = view->width / 2, period = text->length + gap;
	int x = -ticker_loop(view->ticker, speed, period - 1);

	view_text(view, x, 0, text);
	view_fill(view, (struct box){ x + text->length, 0, gap, 1 }, ' ');
	view_text(view, x + period, 0, text);
}

/* The text is cut into rows, which move up and down. */
static void widget_draw_rows(const struct view *view, const struct text *text, int speed)
{
	int rows = (text->length + view->width - 1) / view->width;
	int first = ticker_bounce(view->ticker, speed, rows - view->height, 0);

	for (int row = first; row < rows; row++)
		view_text(view, -row * view->width, row - first, text);
}

static void widget_draw_scroller(const struct settings *settings, const struct view *outer)
{
	struct box box = settings->box;
	int speed = settings->value;
	struct view view;
	struct text text;

	if (box.width <= 0)
		return;
	/* Clients that scroll one row send all sorts of things for its bottom. */
	box.height = MAX(box.height, 1);
	view = view_inside(outer, box);
	text_decode(&text, settings->text);

	if (settings->direction == 'v')
		widget_draw_rows(&view, &text, speed);
	else if (settings->direction == 'm' && text.length > view.width)
		widget_draw_marquee(&view, &text, speed);
	else
		view_text(&view, -ticker_bounce(view.ticker, speed, text.length - view.width, 0), 0,
			  &text);
}

static struct view widget_frame_view(const struct settings *settings, const struct view *outer)
{
	struct view view = view_inside(outer, settings->box);
	int speed = settings->value;

	if (settings->direction == 'v')
		view_scroll(
			&view, 0,
			ticker_loop(view.ticker, speed, settings->content_height - view.height));
	else
		view_scroll(&view,
			    ticker_loop(view.ticker, speed, settings->content_width - view.width),
			    0);
	return view;
}

static const struct widget_type types[] = {
	{ "string", { LEFT, TOP, TEXT }, widget_draw_string },
	{ "title", { TEXT }, widget_draw_title },
	{ "hbar", { LEFT, TOP, NUMBER }, widget_draw_hbar },
	{ "vbar", { LEFT, TOP, NUMBER }, widget_draw_vbar },
	{ "icon", { LEFT, TOP, ICON }, widget_draw_icon },
	{ "num", { LEFT, DIGIT }, widget_draw_number },
	{ "scroller",
	  { LEFT, TOP, RIGHT, BOTTOM, DIRECTION, NUMBER, TEXT },
	  widget_draw_scroller,
	  "hvm" },
	{ "frame", { LEFT, TOP, RIGHT, BOTTOM, WIDTH, HEIGHT, DIRECTION, NUMBER }, NULL, "hv" },
};

static bool widget_is_frame(const struct widget *widget)
{
	return !widget->type->draw;
}

struct widget *widget_find(const struct widget_list *list, const char *id)
{
	struct widget *widget;

	TAILQ_FOREACH(widget, list, link)
		if (strcmp(widget->id, id) == 0)
			return widget;
	return NULL;
}

static const struct widget_type *widget_find_type(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (strcmp(name, types[i].name) == 0)
			return &types[i];
	return NULL;
}

/* The first widget after @widget that is not inside it, or NULL. */
static struct widget *widget_after(const struct widget *widget)
{
	struct widget *next = TAILQ_NEXT(widget, link);

	while (next && next->depth > widget->depth)
		next = TAILQ_NEXT(next, link);
	return next;
}

int widget_add(struct lcdproc_client *client, struct widget_list *list, const char *id,
	       const char *type, const char *frame_id)
{
	const struct widget_type *found = widget_find_type(type);
	struct widget *frame = frame_id ? widget_find(list, frame_id) : NULL;
	struct widget *widget, *before;

	if (!found)
		return lcdproc_client_refuse(client, "no widget type \"%s\"", type);
	if (frame_id && !(frame && widget_is_frame(frame)))
		return lcdproc_client_refuse(client, "no frame \"%s\"", frame_id);
	if (frame && frame->depth == LIMIT_FRAME_DEPTH)
		return lcdproc_client_refuse(client, "frames nest %d deep", LIMIT_FRAME_DEPTH);
	/* LCDd accepts a second widget of one id, but widget_set still means the first. */
	if (widget_find(list, id))
		return 0;

	widget = LCDPROC_CLIENT_NEW(client, OBJECT_WIDGET, struct widget, id);
	if (!widget)
		return -ENOMEM;
	widget->type = found;
	widget->depth = frame ? frame->depth + 1 : 0;

	before = frame ? widget_after(frame) : NULL;
	if (before)
		TAILQ_INSERT_BEFORE(before, widget, link);
	else
		TAILQ_INSERT_TAIL(list, widget, link);
	return 0;
}

void widget_delete(struct lcdproc_client *client, struct widget_list *list, struct widget *widget)
{
	const struct widget *end = widget_after(widget);

	while (widget != end) {
		struct widget *next = TAILQ_NEXT(widget, link);

		TAILQ_REMOVE(list, widget, link);
		lcdproc_client_set_string(client, &widget->settings.text, NULL);
		LCDPROC_CLIENT_DELETE(client, OBJECT_WIDGET, widget);
		widget = next;
	}
}

static bool widget_parse(const struct widget_type *type, enum parameter parameter, const char *word,
			 struct settings *settings)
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
	const struct widget_type *type = widget->type;
	struct settings settings = widget->settings;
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

void widget_draw_all(const struct widget_list *list, const struct view *view)
{
	/* The innermost frame may be added, though nothing may be put in it. */
	struct view views[LIMIT_FRAME_DEPTH + 2] = { *view };
	const struct widget *widget;

	TAILQ_FOREACH(widget, list, link) {
		const struct view *outer = &views[widget->depth];

		if (widget_is_frame(widget))
			views[widget->depth + 1] = widget_frame_view(&widget->settings, outer);
		else if (widget->set)
			widget->type->draw(&widget->settings, outer);
	}
}
