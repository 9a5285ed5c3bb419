/* SPDX-License-Identifier: MIT */
/* What the files of libiopanel share. libiopanel.sym keeps all of it private. */
#pragma once

#include <sys/queue.h>

#include "iopanel.h"
#include "net/line-reader.h"
#include "util/util.h"

/* Longer than any reply: the status of the largest board is about 6 kB. */
#define CONNECTION_LINE_MAX 65536
#define CONNECTION_ERROR_SIZE 256

struct queued_event {
	STAILQ_ENTRY(queued_event) link;
	struct iopanel_event event;
	char key[64];
	char line[];
};

struct iopanel {
	int fd;
	bool connected;
	/* How long a call waits for the daemon. Negative: no limit. */
	int timeout_ms;
	char error[CONNECTION_ERROR_SIZE];

	STAILQ_HEAD(, queued_event) events;
	struct queued_event *current_event;

	struct line_reader reader;
	char input[LINE_READER_SIZE(CONNECTION_LINE_MAX)];
	char dir[];
};

/* Records why a call failed, unless @panel is NULL. Returns @error, which %m prints. */
int connection_fail(struct iopanel *panel, int error, const char *format, ...) _printf_(3, 4);

/* Queues @line if it is an event that this version knows. */
int event_queue(struct iopanel *panel, const char *line);

/* Frees the event that the program has seen, and returns the next one, or NULL. */
struct queued_event *event_advance(struct iopanel *panel);
