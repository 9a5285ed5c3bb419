/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "dialog/dialog.h"

static void choice_step(struct choice *choice, bool forward)
{
	choice->selected = (choice->selected + (forward ? 1 : choice->count - 1)) % choice->count;
	choice->number = 0;
}

/*
 * A digit adds to the number typed so far if there is such an item, and else starts a new number.
 * No number starts with 0, so that key steps on, which lets a keypad without arrows browse.
 */
static void choice_take_digit(struct choice *choice, size_t digit)
{
	size_t number = choice->number * 10 + digit;

	if (number > choice->count)
		number = digit;
	if (number == 0) {
		choice_step(choice, true);
	} else if (number <= choice->count) {
		choice->number = number;
		choice->selected = number - 1;
	}
}

static enum dialog_state choice_take(struct dialog *dialog, const struct bindings *bindings,
				     struct dialog_input input)
{
	struct choice *choice = container_of(dialog, struct choice, dialog);

	choice->key_seen = true;
	if (BIT(input.action) & DIALOG_ARROWS)
		choice_step(choice, input.action == DIALOG_DOWN || input.action == DIALOG_RIGHT);
	if (input.action == DIALOG_DIGIT)
		choice_take_digit(choice, input.character - '0');
	if (input.action == DIALOG_ACCEPT)
		return DIALOG_ACCEPTED;
	return input.action == DIALOG_BACK ? DIALOG_CANCELLED : DIALOG_OPEN;
}

/* Returns the width of the row. */
static unsigned choice_draw_item(const struct choice *choice, size_t index, bool numbered,
				 struct dialog_page *page, unsigned row)
{
	char start[32];

	snprintf(start, sizeof(start), numbered ? "%c%zu " : "%c",
		 index == choice->selected ? '>' : ' ', index + 1);
	page_append(page, row, start);
	return page_append(page, row, choice->items[index]);
}

/* On an LCD of one row the title goes before the item. If they do not fit, any key removes it. */
static void choice_draw_beside_title(const struct choice *choice, bool numbered,
				     struct dialog_page *page)
{
	unsigned left;

	page_append(page, 0, choice->title);
	left = page_append(page, 0, " ");
	if (choice_draw_item(choice, choice->selected, numbered, page, 0) <= page->columns) {
		page->cursor_column = left;
	} else if (choice->key_seen) {
		page->rows[0].text[0] = '\0';
		choice_draw_item(choice, choice->selected, numbered, page, 0);
	}
}

static void choice_draw(struct dialog *dialog, const struct bindings *bindings,
			struct dialog_page *page)
{
	struct choice *choice = container_of(dialog, struct choice, dialog);
	bool numbered = !bindings_offer(bindings, DIALOG_ARROWS);
	unsigned first_row = choice->title ? 1 : 0, height = page->row_count - first_row;

	if (height == 0) {
		choice_draw_beside_title(choice, numbered, page);
		return;
	}
	if (choice->title)
		page_append(page, 0, choice->title);

	choice->top = MIN(choice->top, choice->selected);
	if (choice->selected >= choice->top + height)
		choice->top = choice->selected + 1 - height;
	page->cursor_row = first_row + choice->selected - choice->top;

	for (unsigned i = 0; i < height && choice->top + i < choice->count; i++) {
		size_t index = choice->top + i;
		unsigned row = first_row + i;
		unsigned width = choice_draw_item(choice, index, numbered, page, row);
		bool more_below = i == height - 1 && index + 1 < choice->count;
		bool more_above = i == 0 && index > 0;

		/* Only the selected item scrolls sideways. */
		if (index != choice->selected)
			page_cut(page, row, page->columns);
		if (width < page->columns && (more_below || more_above)) {
			snprintf(page->rows[row].overlay, sizeof(page->rows[row].overlay), "%s",
				 more_below ? "↓" : "↑");
			page->rows[row].overlay_column = page->columns - 1;
		}
	}
}

void choice_init(struct choice *choice, const char *title, char *const *items, size_t count)
{
	*choice = (struct choice){
		.dialog = { DIALOG_ARROWS | BIT(DIALOG_DIGIT), choice_take, choice_draw },
		.title = title && *title ? title : NULL,
		.items = items,
		.count = count,
	};
}
