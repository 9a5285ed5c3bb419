/* SPDX-License-Identifier: MIT */
/* What a client's screen and its widgets look like. */
#include "lcdproc/render/draw-screen.h"

#include "lcdproc/render/shape.h"

#define HEARTBEAT_SPEED 4

static void widget_draw_string(const struct widget_settings *settings, const struct view *view)
{
	/* As in LCDd, a string that starts left of the first column is not drawn at all. */
	if (settings->box.x >= 0)
		view_string(view, settings->box.x, settings->box.y, settings->text);
}

static void widget_draw_title(const struct widget_settings *settings, const struct view *view)
{
	view_title(view, settings->text);
}

static void widget_draw_hbar(const struct widget_settings *settings, const struct view *view)
{
	view_hbar(view, settings->box.x, settings->box.y, settings->value);
}

static void widget_draw_vbar(const struct widget_settings *settings, const struct view *view)
{
	view_vbar(view, settings->box.x, settings->box.y, settings->value);
}

static void widget_draw_icon(const struct widget_settings *settings, const struct view *view)
{
	view_put(view, settings->box.x, settings->box.y, settings->icon);
}

static void widget_draw_number(const struct widget_settings *settings, const struct view *view)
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

static void widget_draw_scroller(const struct widget_settings *settings, const struct view *outer)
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

static struct view widget_frame_view(const struct widget_settings *settings,
				     const struct view *outer)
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

static void (*const draw_functions[])(const struct widget_settings *, const struct view *) = {
	[WIDGET_STRING] = widget_draw_string,	  [WIDGET_TITLE] = widget_draw_title,
	[WIDGET_HBAR] = widget_draw_hbar,	  [WIDGET_VBAR] = widget_draw_vbar,
	[WIDGET_ICON] = widget_draw_icon,	  [WIDGET_NUMBER] = widget_draw_number,
	[WIDGET_SCROLLER] = widget_draw_scroller,
};

static void widget_draw_all(const struct widget_list *list, const struct view *view)
{
	/* The innermost frame may be added, though nothing may be put in it. */
	struct view views[LIMIT_FRAME_DEPTH + 2] = { *view };
	const struct widget *widget;

	TAILQ_FOREACH(widget, list, link) {
		const struct view *outer = &views[widget->depth];

		if (widget->type == WIDGET_FRAME)
			views[widget->depth + 1] = widget_frame_view(&widget->settings, outer);
		else if (widget->set)
			draw_functions[widget->type](&widget->settings, outer);
	}
}

void draw_screen(const struct lcdproc_screen *screen, const struct view *view)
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
