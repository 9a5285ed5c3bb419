/* SPDX-License-Identifier: MIT */
/* What an open menu looks like. */
#include "lcdproc/render/draw-menu.h"

#include "lcdproc/render/shape.h"

static const char *or_empty(const char *string)
{
	return string ? string : "";
}

static const char *menu_label(const struct item *item)
{
	if (!item->client)
		return "Menu";
	if (item == item->client->menu && !item->text)
		return item->client->name;
	return or_empty(item->text);
}

static void menu_decode_number(struct text *text, int number)
{
	char string[16];

	snprintf(string, sizeof(string), "%d", number);
	text_decode(text, string);
}

/* What shows at the right of an entry. */
static void menu_decode_value(struct text *text, const struct item *item)
{
	static const enum lcdproc_shape boxes[] = {
		[CHECKBOX_OFF] = SHAPE_CHECKBOX_OFF,
		[CHECKBOX_ON] = SHAPE_CHECKBOX_ON,
		[CHECKBOX_GRAY] = SHAPE_CHECKBOX_GRAY,
	};
	char string[LIMIT_LINE + 1];
	const char *choice;
	size_t size;

	switch (item->type) {
	case ITEM_MENU:
		text_decode(text, ">");
		break;
	case ITEM_CHECKBOX:
		text->cells[0] = SHAPE_CELL(boxes[item->number]);
		text->length = 1;
		break;
	case ITEM_RING:
		choice = item_choice(item, item->number, &size);
		snprintf(string, sizeof(string), "%.*s", (int)size, or_empty(choice));
		text_decode(text, string);
		break;
	case ITEM_SLIDER:
	case ITEM_NUMERIC:
		menu_decode_number(text, item->number);
		break;
	default:
		text_decode(text,
			    *or_empty(item->password_character) ? "" : or_empty(item->string));
	}
}

/* A label on the left and a value on the right, in the top row. The label keeps half or more. */
static void menu_draw_pair(const struct view *view, const char *string, const struct text *value,
			   bool moving)
{
	struct view left;
	struct text label;
	int room, x;

	text_decode(&label, string);
	room = view->width - MIN(label.length, view->width / 2) - 1;
	x = view->width - MIN(value->length, room);
	view_text(view, x, 0, value);

	left = view_inside(view, (struct box){ 0, 0, value->length > 0 ? x - 1 : x, 1 });
	if (moving)
		view_label(&left, &label);
	else
		view_text(&left, 0, 0, &label);
}

static void menu_draw_entry(const struct view *view, int y, const struct item *item, bool selected)
{
	/* The first column is for the pointer, and the last for the arrows. */
	struct view row = view_inside(view, (struct box){ 1, y, view->width - 2, 1 });
	struct text value;

	menu_decode_value(&value, item);
	menu_draw_pair(&row, menu_label(item), &value, selected);
	if (selected)
		view_put(view, 0, y, '>');
}

/* The title is the first line of the list, and scrolls off with the rest. */
static void menu_draw_list(const struct menu *menu, const struct view *view)
{
	const struct item *selection = menu_selection(menu), *item;
	int first = 0, lines = 1, y;

	TAILQ_FOREACH(item, &menu->current->children, link) {
		lines += !item->hidden;
		if (item == selection)
			first = MAX(lines - view->height, 0);
	}

	if (first == 0)
		view_title(view, menu_label(menu->current));

	y = 1 - first;
	TAILQ_FOREACH(item, &menu->current->children, link) {
		if (!item->hidden && y >= 0 && y < view->height)
			menu_draw_entry(view, y, item, item == selection);
		y += !item->hidden;
	}

	if (first > 1)
		view_put(view, view->width - 1, 0, SHAPE_CELL(SHAPE_ARROW_UP));
	if (first + view->height < lines)
		view_put(view, view->width - 1, view->height - 1, SHAPE_CELL(SHAPE_ARROW_DOWN));
}

static void menu_draw_slider(const struct item *item, const struct view *view)
{
	int64_t range = (int64_t)item->maximum - item->minimum;
	int64_t place = (int64_t)item->number - item->minimum;
	int y = view->height / 2, left, right;
	struct text text;

	menu_decode_number(&text, item->number);
	menu_draw_pair(view, menu_label(item), &text, true);
	if (y == 0)
		return;

	text_decode(&text, or_empty(item->minimum_text));
	view_text(view, 0, y, &text);
	left = text.length;

	text_decode(&text, or_empty(item->maximum_text));
	right = view->width - text.length;
	view_text(view, right, y, &text);

	if (range > 0)
		view_hbar(view, left, y,
			  (int)(CLAMP(place, 0, range) * (right - left) * CELL_WIDTH / range));
}

static void menu_draw_editor(const struct menu *menu, const struct view *view)
{
	int y = view->height / 2;
	struct view row = view_inside(view, (struct box){ 1, y, view->width - 1, 1 });
	char string[EDITOR_STRING_SIZE];
	struct text text;

	/* With one row, an error covers the value and the label is left out. */
	if (y > 0 || menu->error) {
		text_decode(&text, menu->error ? menu->error : menu_label(menu->current));
		view_label(view, &text);
		if (y == 0)
			return;
	}

	editor_show(&menu->editor, menu->editor.cursor, string);
	text_decode(&text, string);
	view_scroll(&row, MAX(text.length - row.width + 1, 0), 0);
	view_cursor(&row, (struct cursor){ IOPANEL_CURSOR_BOTH, text.length, 0 });

	editor_show(&menu->editor, LIMIT_EDIT_LENGTH, string);
	view_string(&row, 0, 0, string);
}

void draw_menu(const struct menu *menu, const struct view *view)
{
	if (menu->current->type == ITEM_MENU)
		menu_draw_list(menu, view);
	else if (menu->current->type == ITEM_SLIDER)
		menu_draw_slider(menu->current, view);
	else
		menu_draw_editor(menu, view);
}
