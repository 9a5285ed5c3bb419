/* SPDX-License-Identifier: MIT */
/* What the commands of iopanelctl share. Unless said otherwise, an int result is an exit status. */
#pragma once

#include <jansson.h>
#include <signal.h>

#include "iopanel.h"
#include "text/decode/lexer.h"
#include "util/log.h"
#include "util/nsec.h"

enum {
	EXIT_REFUSED = 1,
	EXIT_USAGE = 2,
	EXIT_NO_DAEMON = 3,
	EXIT_CANCELLED = 4,
};

struct ctl {
	/* The options. Each is 0 or NULL if it was not given. */
	const char *given_dir, *title, *default_text, *min, *max, *fifo;
	bool json, svg, dots, hold, secret, number, ipv4, index;
	unsigned count, length, step_ms, page_ms, daemon_timeout_ms, key_timeout_ms;

	/* What messages begin with: the command's name, or the place in its input. */
	const char *command;
	int argc;
	char **argv;
	/* The encoding of arguments and input that are not UTF-8; NULL if none is known. */
	struct charset *charset;
	/* How the daemon reads UTF-8, after input_use_board(); @text points to @rom_entries. */
	struct lexer_options text;
	struct rom_entry *rom_entries;
	const char *runtime_dir;
	struct iopanel *panel;
};

typedef int ctl_handler(struct ctl *ctl);

/* Set by SIGINT, SIGTERM, SIGHUP and SIGPIPE once ctl_catch_signals() has been called. */
extern volatile sig_atomic_t ctl_interrupted;
void ctl_catch_signals(void);

/*
 * Connects, and replaces any connection that was lost. It tries until @deadline if no daemon runs.
 * Returns a negative errno.
 */
int ctl_connect(struct ctl *ctl, nsec_t deadline);

/* Logs an error, and gives the exit status for it. */
#define ctl_refuse(...) (log_error(__VA_ARGS__), EXIT_REFUSED)

/* Says why a library call failed, if it did. */
int ctl_check(const struct ctl *ctl, int result);

/* If @status is success, waits for the hardware. Otherwise it returns @status. */
int ctl_sync_after(struct ctl *ctl, int status);

_Noreturn void ctl_usage_error(const char *format, ...) _printf_(1, 2);
_Noreturn void ctl_out_of_memory(void);

/* Returns @memory, or exits if its allocation failed. */
static inline void *ctl_allocated(void *memory)
{
	if (!memory)
		ctl_out_of_memory();
	return memory;
}

/* Prints a line at once, without control characters, as the daemon might not be trusted. */
void ctl_print_line(const char *format, ...) _printf_(1, 2);

/* The time left, as poll() and iopanel_next_event() take it. */
int ctl_ms_until(nsec_t deadline);

/* Sleeps until @deadline, a signal, or the daemon's end, which the next request then reports. */
void ctl_sleep_until(const struct ctl *ctl, nsec_t deadline);

int ctl_get_status(struct ctl *ctl, json_t **ret);

/* As ctl_get_status(), for a command that needs an LCD. */
int ctl_get_lcd(struct ctl *ctl, json_t **ret_status, unsigned *ret_columns, unsigned *ret_rows);

/* The member at a path such as "lcd.rows"; NULL if it is absent or null. */
json_t *status_at(const json_t *status, const char *path);

/* 0 by 0 if the board has no LCD. */
void status_lcd_size(const json_t *status, unsigned *ret_columns, unsigned *ret_rows);

/* The value as a string or a number; "" or 0 if it is missing or of another type. */
const char *status_text(const json_t *value);
unsigned status_number(const json_t *value);
