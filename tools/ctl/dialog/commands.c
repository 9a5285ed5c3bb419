/* SPDX-License-Identifier: MIT */
/*
 * "ask" and "menu": runs a dialog on a layer, with the keys grabbed. The daemon drops both with the
 * connection, so nothing is left behind even if this process is killed.
 */
#include "dialog/commands.h"

#include <fcntl.h>
#include <string.h>
#include <sys/file.h>

#include "common/input.h"
#include "dialog/dialog.h"

struct dialog_runner {
	struct ctl *ctl;
	json_t *status;
	struct key_list keys;
	struct bindings bindings;
	unsigned columns, rows;
};

static int runner_init(struct dialog_runner *runner, struct ctl *ctl)
{
	int r;

	*runner = (struct dialog_runner){ ctl };
	r = ctl_get_lcd(ctl, &runner->status, &runner->columns, &runner->rows);
	if (r != EXIT_SUCCESS)
		return r;
	input_use_board_encoding(ctl, runner->status);
	key_list_from_status(&runner->keys, runner->status);
	bindings_init(&runner->bindings, &runner->keys);
	return EXIT_SUCCESS;
}

static void runner_finish(struct dialog_runner *runner)
{
	json_decref(runner->status);
}

/*
 * The keys are taken first, so that none can go elsewhere once the dialog shows.
 *
 * The latest grab has the keys, and the latest layer shows. Dialogs that start together take turns
 * through a lock on the runtime directory, or one could get the keys that were typed for the other.
 */
static int runner_take_panel(const struct dialog_runner *runner)
{
	_cleanup_close_ int lock = open(runner->ctl->runtime_dir, O_RDONLY | O_CLOEXEC);
	struct iopanel *panel = runner->ctl->panel;
	int r;

	if (lock >= 0)
		flock(lock, LOCK_EX);
	r = iopanel_grab(panel, true);
	if (r >= 0)
		r = iopanel_subscribe_hold(panel);
	return r < 0 ? r : ctl_cover_screen(runner->ctl, runner->status);
}

/* The next command of a script should find the screen and the keys free already. */
static void runner_release_panel(const struct dialog_runner *runner)
{
	struct iopanel *panel = runner->ctl->panel;

	/* A failure here is no reason to lose the user's answer. */
	if (iopanel_layer(panel, 0) >= 0 && iopanel_grab(panel, false) >= 0)
		iopanel_sync(panel);
}

static int send_row(struct iopanel *panel, unsigned number, const struct page_row *row)
{
	int r = iopanel_line(panel, number, row->text);

	if (r >= 0 && *row->overlay)
		r = iopanel_put(panel, number, row->overlay_column + 1, row->overlay);
	return r;
}

static int runner_draw(struct dialog_runner *runner, struct dialog *dialog)
{
	struct dialog_page page = { runner->columns, runner->rows };
	struct iopanel *panel = runner->ctl->panel;
	int r = iopanel_begin(panel);

	dialog->draw(dialog, &runner->bindings, &page);
	for (unsigned row = 0; r >= 0 && row < page.row_count; row++)
		r = send_row(panel, row + 1, &page.rows[row]);
	if (r >= 0)
		r = iopanel_cursor(panel, page.cursor_row + 1, page.cursor_column + 1,
				   IOPANEL_CURSOR_UNDERLINE);
	if (r >= 0)
		r = iopanel_request(panel, page.cursor_on_secret ? "secret on" : "secret off",
				    NULL);
	return r < 0 ? r : iopanel_commit(panel);
}

static enum stroke event_stroke(const struct iopanel_event *event)
{
	if (event->type == IOPANEL_EVENT_HOLD)
		return STROKE_HOLD;
	if (event->action == IOPANEL_REPEAT)
		return STROKE_REPEAT;
	return event->action == IOPANEL_DOWN ? STROKE_DOWN : STROKE_UP;
}

/* Returns 1 with a key that does something, 0 if the time-out passes first, or an error. */
static int runner_next_input(struct dialog_runner *runner, struct dialog_input *ret)
{
	const struct ctl *ctl = runner->ctl;
	nsec_t deadline = ctl->key_timeout_ms ? nsec_now() + ctl->key_timeout_ms * MSEC : NEVER;

	do {
		const struct iopanel_event *event;
		int r = iopanel_next_event(ctl->panel, ctl_ms_until(deadline), &event);

		if (r <= 0)
			return r;
		*ret = bindings_translate(&runner->bindings, event->key, event_stroke(event));
	} while (ret->action == DIALOG_NOTHING);
	return 1;
}

static int runner_run(struct dialog_runner *runner, struct dialog *dialog)
{
	enum dialog_state state = DIALOG_OPEN;
	struct dialog_input input;
	int r;

	if (!dialog_is_usable(dialog, &runner->bindings)) {
		log_error("%s: this board has no usable keys. It needs one that accepts (# or "
			  "Enter), and digits, arrows or an encoder; see iopanelctl(1).",
			  runner->ctl->command);
		return EXIT_REFUSED;
	}

	r = runner_take_panel(runner);
	while (r >= 0 && state == DIALOG_OPEN) {
		r = runner_draw(runner, dialog);
		if (r >= 0)
			r = runner_next_input(runner, &input);
		state = r > 0 ? dialog->take(dialog, &runner->bindings, input) : DIALOG_CANCELLED;
	}
	if (r < 0)
		return ctl_check(runner->ctl, r);

	runner_release_panel(runner);
	return state == DIALOG_ACCEPTED ? EXIT_SUCCESS : EXIT_CANCELLED;
}

int command_ask(struct ctl *ctl)
{
	_cleanup_(runner_finish) struct dialog_runner runner;
	_cleanup_free_ char *arguments = input_join_arguments(ctl), *prompt = NULL;
	struct question question;
	int r = runner_init(&runner, ctl);

	if (r != EXIT_SUCCESS)
		return r;
	prompt = input_to_utf8(ctl, arguments);
	question_init(&question, prompt, ctl->secret);
	r = runner_run(&runner, &question.dialog);
	if (r == EXIT_SUCCESS)
		puts(question.answer);
	return r;
}

int command_menu(struct ctl *ctl)
{
	_cleanup_(runner_finish) struct dialog_runner runner;
	_cleanup_free_ char *title = NULL,
			    **items = ctl_allocated(calloc(ctl->argc, sizeof(char *)));
	struct choice choice;
	int r = runner_init(&runner, ctl);

	if (r != EXIT_SUCCESS)
		return r;
	title = input_to_utf8(ctl, ctl->title ? ctl->title : "");
	for (int i = 0; i < ctl->argc; i++)
		items[i] = input_to_utf8(ctl, ctl->argv[i]);

	choice_init(&choice, title, items, ctl->argc);
	r = runner_run(&runner, &choice.dialog);
	/* The script compares this with its own argument, so it goes out unconverted. */
	if (r == EXIT_SUCCESS)
		puts(ctl->argv[choice.selected]);

	for (int i = 0; i < ctl->argc; i++)
		free(items[i]);
	return r;
}
