/* SPDX-License-Identifier: MIT */
/* What the commands of iopanelctl share. A command returns an exit status. */
#pragma once

#include <jansson.h>
#include <signal.h>

#include "iopanel.h"
#include "util/log.h"

enum {
	EXIT_REFUSED = 1,
	EXIT_USAGE = 2,
	EXIT_NO_DAEMON = 3,
};

struct ctl {
	const char *runtime_dir;
	bool json, svg, dots;
	/* 0: no limit. */
	unsigned count;
	unsigned step_ms;

	const char *command;
	int argc;
	char **argv;
	struct iopanel *panel;
};

typedef int ctl_handler(struct ctl *ctl);

ctl_handler command_forward, command_print, command_batch, command_begin, command_layer;
ctl_handler command_keys, command_subscribe, command_status, command_show, command_watch;
ctl_handler command_test, command_learn;

/* Set by SIGINT, SIGTERM and SIGHUP once ctl_catch_signals() has been called. */
extern volatile sig_atomic_t ctl_interrupted;
void ctl_catch_signals(void);

/* Says why a library call failed, if it did, and returns the exit status for that. */
int ctl_check(const struct ctl *ctl, int result);

/* Prints a line at once, without control characters: the socket could be anyone's. */
void ctl_print_line(const char *format, ...) _printf_(1, 2);

int ctl_get_status(struct ctl *ctl, json_t **ret);

/* The member at a path such as "lcd.rows"; NULL if it is absent or null. */
json_t *status_at(const json_t *status, const char *path);

/* "" and 0 stand in for what is missing. */
const char *status_text(const json_t *value);
unsigned status_number(const json_t *value);
