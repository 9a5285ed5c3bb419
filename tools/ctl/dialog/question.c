/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "dialog/dialog.h"

/* What stepping goes through. Every ROM has these, so none takes a CGRAM slot. */
static const char wheel[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
			    "!\"#$%&'()*+,;<=>?@[]^` :/_-.";

/* For the last character the wheel includes its NUL, so stepping can also take it away again. */
static void question_step(struct question *question, bool forward)
{
	char *character = &question->answer[question->cursor];
	size_t place = strchrnul(wheel, *character) - wheel, size;

	if (question->cursor == QUESTION_ANSWER_MAX)
		return;
	size = sizeof(wheel) - (character[1] != '\0');
	*character = wheel[(place + (forward ? 1 : size - 1)) % size];
	question->stepping = *character != '\0';
}

static enum dialog_state question_take(struct dialog *dialog, const struct bindings *bindings,
				       struct dialog_input input)
{
	struct question *question = container_of(dialog, struct question, dialog);
	bool has_vertical = bindings_offer(bindings, DIALOG_VERTICAL);
	size_t length = strlen(question->answer);

	question->stepping = false;
	switch (input.action) {
	case DIALOG_UP:
	case DIALOG_DOWN:
		question_step(question, input.action == DIALOG_UP);
		break;
	case DIALOG_LEFT:
	case DIALOG_RIGHT:
		if (!has_vertical)
			question_step(question, input.action == DIALOG_RIGHT);
		else if (input.action == DIALOG_RIGHT)
			question->cursor += question->cursor < length;
		else
			question->cursor -= question->cursor > 0;
		break;
	case DIALOG_ACCEPT:
		if (question->cursor == length ||
		    (has_vertical && bindings_offer(bindings, BIT(DIALOG_RIGHT))))
			return DIALOG_ACCEPTED;
		/* No other key can move on from a character that was picked. */
		question->cursor++;
		break;
	case DIALOG_BACK:
	case DIALOG_DELETE:
		if (length == 0)
			return input.action == DIALOG_BACK ? DIALOG_CANCELLED : DIALOG_OPEN;
		question->answer[length - 1] = '\0';
		question->cursor = MIN(question->cursor, length - 1);
		break;
	default:
		if (question->cursor < QUESTION_ANSWER_MAX)
			question->answer[question->cursor++] = input.character;
	}
	return DIALOG_OPEN;
}

/*
 * The answer has the second row. On an LCD of one row it follows the prompt, and takes the whole
 * row once the two no longer fit.
 */
static void question_draw(struct dialog *dialog, const struct bindings *bindings,
			  struct dialog_page *page)
{
	const struct question *question = container_of(dialog, struct question, dialog);
	size_t length = strlen(question->answer), first = 0;
	unsigned left = page_append(page, 0, question->prompt);
	struct page_row *row;

	page->cursor_row = page->row_count > 1;
	row = &page->rows[page->cursor_row];
	left = page->row_count > 1 || left == 0 ? 0 : left + 1;
	if (length > 0 && left + MAX(length, question->cursor + 1) > page->columns) {
		left = 0;
		row->text[0] = '\0';
	}
	if (question->cursor >= page->columns)
		first = question->cursor + 1 - page->columns;

	row->overlay_column = left;
	for (size_t i = first; i < length && i - first < page->columns; i++) {
		bool hidden = question->secret && !(question->stepping && i == question->cursor);

		row->overlay[i - first] = hidden ? '*' : question->answer[i];
	}
	page->cursor_column = MIN(left + question->cursor - first, page->columns - 1);
	page->cursor_on_secret = question->secret && question->stepping;
}

void question_init(struct question *question, const char *prompt, bool secret)
{
	*question = (struct question){
		.dialog = { DIALOG_ARROWS | BIT(DIALOG_DIGIT) | BIT(DIALOG_LETTER), question_take,
			    question_draw },
		.prompt = prompt,
		.secret = secret,
	};
}
