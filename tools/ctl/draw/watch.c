/* SPDX-License-Identifier: MIT */
/* "show" and "watch". */
#include "draw/draw.h"
#include "draw/keymap.h"
#include "draw/terminal.h"
#include "util/nsec.h"

#define REDRAW_MS 40
#define HINT_ROWS 5
#define BLINK_TIME (400 * MSEC)
/* Pasted keys are pressed one after another, as one finger would, and so make no ghosts. */
#define PRESS_MS 80
#define PRESS_INTERVAL (130 * MSEC)

struct watch {
	struct ctl *ctl;
	struct terminal terminal;
	struct keymap keymap;
	nsec_t next_press_at;
	char last_event[64];
};

/* Too big for the stack. */
static struct canvas canvas;

int command_show(struct ctl *ctl)
{
	struct drawing drawing = { .blink = true };
	json_auto_t *status = NULL;
	int r = ctl_get_status(ctl, &status);

	if (r != EXIT_SUCCESS)
		return r;

	drawing.width = ctl->dots || ctl->svg ? CANVAS_WIDTH : 0;
	canvas_reset(&canvas, ctl->svg || canvas_color_is_wanted());
	draw_panel(&canvas, status, &drawing);

	if (ctl->svg)
		canvas_write_svg(&canvas, stdout);
	for (unsigned y = 0; !ctl->svg && y < canvas.height; y++) {
		canvas_write_row(&canvas, y, CANVAS_WIDTH, stdout);
		putchar('\n');
	}
	return EXIT_SUCCESS;
}

static void watch_draw_hints(const struct watch *watch, const json_t *status)
{
	const char *dir = watch->ctl->runtime_dir;
	const char *quit = keymap_find(&watch->keymap, "q", 1) ? "Ctrl-C" : "q";
	unsigned y = canvas.height + 1, x;

	x = canvas_print(&canvas, 0, y, STYLE_DIM, "%s%s quits.",
			 watch->keymap.count > 0 ? "Type to press keys; " : "", quit);
	canvas_print(&canvas, x + 2, y, STYLE_PLAIN, "%s", watch->last_event);

	canvas_print(&canvas, 0, ++y, STYLE_DIM, "In another terminal:");
	if (status_at(status, "lcd"))
		canvas_print(&canvas, 2, ++y, STYLE_PLAIN, "echo Hello | nc -U %s/lcd.sock", dir);
	canvas_print(&canvas, 2, ++y, STYLE_PLAIN, "%s --runtime-dir %s keys",
		     program_invocation_name, dir);
}

static void watch_draw(struct watch *watch, const json_t *status)
{
	struct drawing drawing = { .blink = nsec_now() / BLINK_TIME % 2, .keymap = &watch->keymap };
	unsigned width, height;

	/* Dots if they fit both ways, else letters. */
	terminal_size(&width, &height);
	for (drawing.width = width - 1;; drawing.width = 0) {
		canvas_reset(&canvas, canvas_color_is_wanted());
		draw_panel(&canvas, status, &drawing);
		if (canvas.height + HINT_ROWS <= height || drawing.width == 0)
			break;
	}
	watch_draw_hints(watch, status);
	terminal_show(&watch->terminal, &canvas);
}

/* Returns 1 to go on, 0 to quit, or the library's error. */
static int watch_take_keystrokes(struct watch *watch)
{
	struct terminal *terminal = &watch->terminal;
	size_t size;

	while ((size = terminal_peek(terminal)) > 0 && nsec_now() >= watch->next_press_at) {
		const char *key = keymap_find(&watch->keymap, terminal->typed, size);

		if (!key && terminal->typed[0] == 'q')
			return 0;
		terminal_drop(terminal, size);
		if (!key)
			continue;

		watch->next_press_at = nsec_now() + PRESS_INTERVAL;
		/* A refusal only means that a held key is typed faster than it can be pressed. */
		if (iopanel_press(watch->ctl->panel, key, PRESS_MS) < 0 &&
		    !iopanel_is_connected(watch->ctl->panel))
			return -ENOTCONN;
	}
	return 1;
}

static int watch_take_events(struct watch *watch)
{
	const struct iopanel_event *event;
	int r;

	while ((r = iopanel_next_event(watch->ctl->panel, 0, &event)) > 0)
		snprintf(watch->last_event, sizeof(watch->last_event), "%s", event->line);
	return r == -EINTR ? 0 : r;
}

static int watch_run(struct watch *watch)
{
	int r = iopanel_subscribe(watch->ctl->panel);

	while (r >= 0 && !ctl_interrupted) {
		json_auto_t *status = NULL;
		const char *text;

		r = iopanel_status(watch->ctl->panel, &text);
		if (r < 0)
			break;
		status = json_loads(text, 0, NULL);
		watch_draw(watch, status);

		terminal_wait(&watch->terminal, REDRAW_MS);
		r = watch_take_keystrokes(watch);
		if (r <= 0)
			break;
		r = watch_take_events(watch);
	}
	return r;
}

int command_watch(struct ctl *ctl)
{
	struct watch watch = { .ctl = ctl };
	json_auto_t *status = NULL;
	int r;

	if (!isatty(STDOUT_FILENO))
		return command_show(ctl);

	r = ctl_get_status(ctl, &status);
	if (r != EXIT_SUCCESS)
		return r;
	if (status_at(status, "virtual"))
		keymap_init(&watch.keymap, status);

	ctl_catch_signals();
	terminal_open(&watch.terminal);
	r = watch_run(&watch);
	terminal_close(&watch.terminal);
	return ctl_check(ctl, r);
}
