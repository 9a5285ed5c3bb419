/* SPDX-License-Identifier: MIT */
#include "common/ctl.h"

#include <stdarg.h>
#include <string.h>

#include "util/printable.h"

volatile sig_atomic_t ctl_interrupted;

static void ctl_on_signal(int signal)
{
	ctl_interrupted = true;
}

void ctl_catch_signals(void)
{
	const struct sigaction action = { .sa_handler = ctl_on_signal };

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, &action, NULL);
	sigaction(SIGPIPE, &action, NULL);
}

int ctl_check(const struct ctl *ctl, int result)
{
	if (result >= 0)
		return EXIT_SUCCESS;
	log_error("%s: %s", ctl->command, iopanel_error(ctl->panel));
	return iopanel_is_connected(ctl->panel) ? EXIT_REFUSED : EXIT_NO_DAEMON;
}

void ctl_print_line(const char *format, ...)
{
	_cleanup_free_ char *text = NULL;
	va_list arguments;

	va_start(arguments, format);
	if (vasprintf(&text, format, arguments) >= 0) {
		printable_scrub(text);
		puts(text);
	}
	va_end(arguments);
	fflush(stdout);
}

int ctl_get_status(struct ctl *ctl, json_t **ret)
{
	json_error_t error;
	const char *text;
	int r = iopanel_status(ctl->panel, &text);

	if (r < 0)
		return ctl_check(ctl, r);

	*ret = json_loads(text, 0, &error);
	if (*ret)
		return EXIT_SUCCESS;
	log_error("The daemon's status is not JSON: %s", error.text);
	return EXIT_NO_DAEMON;
}

json_t *status_at(const json_t *status, const char *path)
{
	for (;;) {
		size_t length = strcspn(path, ".");
		json_t *member = json_object_getn(status, path, length);

		if (path[length] == '\0')
			return json_is_null(member) ? NULL : member;
		status = member;
		path += length + 1;
	}
}

const char *status_text(const json_t *value)
{
	return json_is_string(value) ? json_string_value(value) : "";
}

unsigned status_number(const json_t *value)
{
	return (unsigned)json_integer_value(value);
}
