/* SPDX-License-Identifier: MIT */
/* What the outputs show, saved for the next daemon. See iopaneld(8). */
#pragma once

#include "core/engine.h"

#define STATE_FILE "iopanel.state"

/* What the lines of a state mean. */
struct state_lines {
	void (*save)(const struct engine *engine, FILE *file);
	void (*restore)(struct engine *engine, char *line);
};

struct state {
	struct engine *engine;
	const struct state_lines *lines;
	int fd;
	/* Where a deleted file is made again. The owner may set it after state_load(). */
	int dir_fd;
	const char *dir;
	uint64_t saved_changes;
	nsec_t next_save_at;
	/* The result of the last save. */
	int error;
};

/*
 * Restores what @fd holds. Whatever cannot be used is logged and left out. @fd is STATE_FILE in
 * @dir, which is used only in messages. Both must outlive @state.
 */
void state_load(struct state *state, struct engine *engine, const struct state_lines *lines, int fd,
		const char *dir);

/* Saves now, if anything is unsaved. A failure is logged, and leaves the last good state. */
int state_save(struct state *state);

/* As state_save(), but not too often, and again after a failure. Returns when to call it next. */
nsec_t state_step(struct state *state, nsec_t now);
