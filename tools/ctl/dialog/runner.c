/* SPDX-License-Identifier: MIT */
/* The daemon drops a dialog with its connection, so a killed process leaves nothing behind. */
#include "dialog/runner.h"

#include "common/input.h"
#include "util/utf8.h"

/* Returns what the library returned. */
static int runner_connect(struct dialog_runner *runner)
{
	struct iopanel *panel = runner->ctl->panel;
	const char *status;
	/* This goes first, or "status" would wait for the last dialog's picture to go. */
	int r = iopanel_dialog(panel, true);

	if (r >= 0)
		r = iopanel_status(panel, &status);
	if (r < 0)
		return r;
	json_decref(runner->status);
	runner->status = json_loads(status, 0, NULL);
	status_lcd_size(runner->status, &runner->columns, &runner->rows);
	key_list_from_status(&runner->keys, runner->status);
	return 0;
}

/* Takes a failure of the library, and gets over it if that was a restart of the daemon. */
static int runner_recover(struct dialog_runner *runner, int r)
{
	nsec_t deadline = nsec_now() + runner->ctl->daemon_timeout_ms * MSEC;

	/* A daemon that is stopping may still accept a connection, and then drop it. */
	while (r < 0 && !iopanel_is_connected(runner->ctl->panel) && nsec_now() < deadline &&
	       ctl_connect(runner->ctl, deadline) == 0)
		r = runner_connect(runner);
	if (r >= 0 && (runner->columns == 0 || runner->rows == 0)) {
		log_error("%s: the daemon's status has no LCD", runner->ctl->command);
		return EXIT_NO_DAEMON;
	}
	return ctl_check(runner->ctl, r);
}

int runner_init(struct dialog_runner *runner, struct ctl *ctl)
{
	int status;

	*runner = (struct dialog_runner){ .ctl = ctl };
	status = runner_recover(runner, runner_connect(runner));
	input_use_board(ctl, runner->status);
	return status;
}

void runner_finish(struct dialog_runner *runner)
{
	json_decref(runner->status);
}

struct dialog_text runner_read_text(const struct dialog_runner *runner, const char *argument)
{
	_cleanup_free_ char *utf8 = input_to_utf8(runner->ctl, argument);

	return dialog_text_read(&runner->ctl->text, utf8);
}

/* Sends the cells before the first anchor as a line, and puts each field after it in place. */
static int send_line(struct iopanel *panel, unsigned row, const struct line *line)
{
	uint64_t anchors = line->anchors;
	int r = 0;

	for (size_t start = 0, end, field = 0; r >= 0 && (field == 0 || start < line->length);
	     start = end, field++, anchors &= anchors - 1) {
		char text[4 * SCREEN_LINE_MAX + 1];

		end = anchors ? (size_t)__builtin_ctzll(anchors) : line->length;
		utf8_encode(text, line->cells + start, end - start);
		r = field == 0 ? iopanel_line(panel, row + 1, text)
			       : iopanel_put(panel, row + 1, start + 1, text);
	}
	return r;
}

static int runner_send(const struct dialog_runner *runner, const struct dialog_page *page,
		       unsigned mark)
{
	struct iopanel *panel = runner->ctl->panel;
	int r = iopanel_begin(panel);

	for (unsigned row = 0; r >= 0 && row < page->rows; row++)
		r = send_line(panel, row, &page->lines[row]);
	if (r >= 0 && page->has_cursor)
		r = iopanel_cursor(panel, page->cursor_row + 1, page->cursor_column + 1,
				   IOPANEL_CURSOR_UNDERLINE);
	if (r >= 0 && runner->ctl->secret)
		r = iopanel_request(panel, "secret on", NULL);
	if (r >= 0)
		r = iopanel_mark(panel, mark);
	return r < 0 ? r : iopanel_commit(panel);
}

static enum dialog_state take_event(struct dialog *dialog, const struct iopanel_event *event)
{
	static const enum stroke strokes[] = {
		[IOPANEL_UP] = STROKE_UP,
		[IOPANEL_DOWN] = STROKE_DOWN,
		[IOPANEL_REPEAT] = STROKE_REPEAT,
	};

	if (event->type == IOPANEL_EVENT_SHOWN)
		dialog->shown = event->number;
	if (!*event->key)
		return DIALOG_OPEN;
	return dialog_take(dialog, event->key,
			   event->type == IOPANEL_EVENT_HOLD ? STROKE_HOLD : strokes[event->action],
			   nsec_now());
}

/*
 * Draws, and takes events until the picture is out of date. Keys that have queued up are all taken
 * first, so that a slow LCD skips pictures and does not fall behind. Returns the library's errors.
 */
static int runner_step(const struct dialog_runner *runner, struct dialog *dialog,
		       enum dialog_state *state)
{
	const struct ctl *ctl = runner->ctl;
	const nsec_t key_at = dialog->key_at;
	const nsec_t ends_at = ctl->key_timeout_ms ? key_at + ctl->key_timeout_ms * MSEC : NEVER;
	const struct iopanel_event *event;
	struct dialog_page page;
	int r;

	dialog_draw(dialog, runner->columns, runner->rows, nsec_now(), &page);
	r = runner_send(runner, &page, dialog->mark);
	while (r >= 0 && *state == DIALOG_OPEN) {
		nsec_t until = dialog->key_at != key_at ? 0 : nsec_earlier(page.next_at, ends_at);

		r = iopanel_next_event(ctl->panel, ctl_ms_until(until), &event);
		if (r <= 0)
			break;
		*state = take_event(dialog, event);
	}
	if (r == 0 && dialog->key_at == key_at && nsec_now() >= ends_at)
		*state = DIALOG_CANCELLED;
	return r;
}

static int runner_attach(const struct dialog_runner *runner, struct dialog *dialog)
{
	dialog->scroll_pause =
		status_number(status_at(runner->status, "lcd.scroll_pause_ms")) * MSEC;
	dialog->scroll_step =
		MAX(status_number(status_at(runner->status, "lcd.scroll_step_ms")), 1) * MSEC;
	if (dialog_attach(dialog, &runner->keys))
		return EXIT_SUCCESS;
	return ctl_refuse(
		"%s: this board has no usable keys. It needs one that accepts (# or Enter), and "
		"digits, arrows or an encoder; see iopanelctl(1).",
		runner->ctl->command);
}

int runner_run(struct dialog_runner *runner, struct dialog *dialog, const char *question)
{
	enum dialog_state state = DIALOG_OPEN;
	int status = runner_attach(runner, dialog);

	dialog->question = runner_read_text(runner, question);
	dialog->opened_at = dialog->key_at = nsec_now();
	while (status == EXIT_SUCCESS && state == DIALOG_OPEN) {
		int r = runner_step(runner, dialog, &state);

		if (r < 0)
			status = runner_recover(runner, r);
		if (r < 0 && status == EXIT_SUCCESS)
			status = runner_attach(runner, dialog);
	}
	free(dialog->question.cells);
	if (status != EXIT_SUCCESS)
		return status;

	/* A failure here is no reason to lose the user's answer. */
	iopanel_dialog(runner->ctl->panel, false);
	return state == DIALOG_ACCEPTED ? EXIT_SUCCESS : EXIT_CANCELLED;
}
