/* SPDX-License-Identifier: MIT */
/*
 * The state is a script of requests, so it needs no parser of its own and stays readable for as
 * long as the protocol does. It is rewritten in place, through a descriptor that was opened while
 * the daemon still could; the last line marks where an older, longer state is to be ignored.
 */
#include "core/state.h"

#include <string.h>

#include "util/log.h"

#define FIRST_LINE "iopanel-state 1"
#define LAST_LINE "end"
#define STATE_BYTES_MAX (256 * 1024)
#define SAVE_INTERVAL (100 * MSEC)

static int state_write(struct state *state)
{
	_cleanup_free_ char *text = NULL;
	size_t size = 0;
	FILE *file = open_memstream(&text, &size);
	ssize_t written;

	if (!file)
		return -errno;
	fputs(FIRST_LINE "\n", file);
	state->lines->save(state->engine, file);
	fputs(LAST_LINE "\n", file);
	if (fclose(file) != 0)
		return -errno;

	written = pwrite(state->fd, text, size, 0);
	if (written < 0 || ftruncate(state->fd, written) < 0)
		return -errno;
	return (size_t)written == size ? 0 : -ENOSPC;
}

void state_save(struct state *state)
{
	int r;

	if (state->saved_changes == state->engine->changes)
		return;
	state->saved_changes = state->engine->changes;

	r = state_write(state);
	if (r < 0)
		log_warning("Cannot save the panel's state: %s", strerror(-r));
}

nsec_t state_step(struct state *state, nsec_t now)
{
	if (state->saved_changes == state->engine->changes)
		return NEVER;
	if (now < state->next_save_at)
		return state->next_save_at;

	state_save(state);
	state->next_save_at = now + SAVE_INTERVAL;
	return NEVER;
}

static void state_replay(struct state *state, char *text)
{
	char *line = strsep(&text, "\n");

	if (*line && strcmp(line, FIRST_LINE) != 0) {
		log_warning("The saved state is of an unknown format; starting blank.");
		return;
	}

	/* A line without its newline was cut short. */
	while ((line = strsep(&text, "\n")) && text && strcmp(line, LAST_LINE) != 0)
		state->lines->restore(state->engine, line);
}

void state_load(struct state *state, struct engine *engine, const struct state_lines *lines, int fd,
		const char *dir)
{
	_cleanup_free_ char *text = malloc(STATE_BYTES_MAX + 1);
	ssize_t size = text ? pread(fd, text, STATE_BYTES_MAX, 0) : -1;

	*state = (struct state){ .engine = engine, .lines = lines, .fd = fd };
	if (size < 0) {
		log_warning("Cannot read the saved state: %m");
	} else {
		text[size] = '\0';
		state_replay(state, text);
	}
	state->saved_changes = engine->changes;
}
