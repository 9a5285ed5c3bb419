/* SPDX-License-Identifier: MIT */
/* The commands that print lines: events and status. */
#include <stdarg.h>

#include "common/ctl.h"
#include "util/printable.h"

/* The daemon sends nothing that could act on a terminal, but the socket could be anyone's. */
static _printf_(1, 2) void print_safely(const char *format, ...)
{
	char text[512];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	printable_scrub(text);
	fputs(text, stdout);
}

static int print_events(struct ctl *ctl, bool keys_only)
{
	int r = iopanel_subscribe(ctl->panel);

	for (unsigned printed = 0; r >= 0 && (ctl->count == 0 || printed < ctl->count);) {
		const struct iopanel_event *event;

		r = iopanel_next_event(ctl->panel, -1, &event);
		if (r <= 0 || (keys_only && event->type != IOPANEL_EVENT_KEY))
			continue;
		print_safely("%s", event->line);
		putchar('\n');
		if (fflush(stdout) != 0)
			break;
		printed++;
	}
	return ctl_check(ctl, r);
}

int command_keys(struct ctl *ctl)
{
	return print_events(ctl, true);
}

int command_subscribe(struct ctl *ctl)
{
	return print_events(ctl, false);
}

static void print_value(const json_t *value)
{
	if (json_is_string(value))
		print_safely(" %s", status_text(value));
	else if (json_is_boolean(value))
		printf(" %s", json_is_true(value) ? "on" : "off");
	else if (json_is_integer(value))
		printf(" %" JSON_INTEGER_FORMAT, json_integer_value(value));
	else
		fputs(" -", stdout);
}

/* Prints a value or a list of them, unless there is none. */
static void print_field(const char *label, const json_t *field)
{
	const json_t *value;
	size_t i;

	if (!field || (json_is_array(field) && json_array_size(field) == 0))
		return;
	print_safely("%14s:", label);
	if (!json_is_array(field))
		print_value(field);
	json_array_foreach(field, i, value)
		print_value(value);
	putchar('\n');
}

static void print_summary(const json_t *status)
{
	static const char *const fields[][2] = {
		{ "display", "lcd.display" },
		{ "backlight", "lcd.backlight" },
		{ "layer", "lcd.layer" },
		{ "digits", "digits.text" },
		{ "LEDs", "leds" },
		{ "keys down", "keys.down" },
		{ "switches", "switches" },
		{ "DAC", "dac" },
		{ "touched", "touch.down" },
		{ "broken rules", "virtual.broken_rules" },
		{ "latest", "virtual.last_broken_rule" },
	};
	const char *name;
	json_t *value;
	size_t i;

	print_safely("%14s: %s%s", "board", status_text(status_at(status, "board")),
		     status_at(status, "virtual") ? " (virtual)" : "");
	putchar('\n');
	print_field("daemon", status_at(status, "version"));

	json_array_foreach(status_at(status, "lcd.rows"), i, value) {
		print_safely("%12s %zu: |%s|", "row", i + 1, status_text(value));
		putchar('\n');
	}
	for (i = 0; i < ARRAY_SIZE(fields); i++)
		print_field(fields[i][0], status_at(status, fields[i][1]));
	json_object_foreach(status_at(status, "counters"), name, value)
		print_field(name, value);
}

int command_status(struct ctl *ctl)
{
	json_auto_t *status = NULL;
	_cleanup_free_ char *text = NULL;
	int r = ctl_get_status(ctl, &status);

	if (r != EXIT_SUCCESS)
		return r;
	if (!ctl->json) {
		print_summary(status);
		return EXIT_SUCCESS;
	}

	text = json_dumps(status, JSON_COMPACT);
	if (!text)
		return EXIT_REFUSED;
	printable_scrub(text);
	puts(text);
	return EXIT_SUCCESS;
}
