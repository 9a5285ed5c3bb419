/* SPDX-License-Identifier: MIT */
/* Text from the user: arguments, standard input, and their encoding. */
#pragma once

#include "common/ctl.h"

struct input_chunk {
	/* 0 at the end, at the deadline and after a signal. */
	size_t size;
	bool ended;
	char bytes[16384];
};

/*
 * Reads once from standard input, waiting until @deadline. It fails with EXIT_NO_DAEMON as soon as
 * the daemon closes @socket, so that a command with quiet input does not outlive the daemon.
 */
int input_read(const struct ctl *ctl, int socket, nsec_t deadline, struct input_chunk *ret);

/* Says that the daemon has closed a socket, and returns EXIT_NO_DAEMON. */
int input_report_hang_up(const struct ctl *ctl);

/* Sets the charset of @ctl to the locale's, unless that is UTF-8 or ASCII. */
void input_use_locale(struct ctl *ctl);

/*
 * For commands that lay text out themselves: takes the characters that the board file adds to the
 * ROM, and lcd.encoding if there is no charset yet.
 */
void input_use_board(struct ctl *ctl, const json_t *status);

/* These return allocated strings. */
char *input_to_utf8(const struct ctl *ctl, const char *text);
char *input_join_arguments(const struct ctl *ctl);

/* As input_to_utf8(), but with no charset the bytes are left for the daemon to decode. */
char *input_for_daemon(const struct ctl *ctl, const char *text);
