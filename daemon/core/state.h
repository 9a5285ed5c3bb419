/* SPDX-License-Identifier: MIT */
/* What outlives the daemon: the shared screen, digits, LEDs and DAC. See iopaneld(8). */
#pragma once

#include "core/engine.h"

/* What the lines of a state mean. */
struct state_lines {
	void (*save)(const struct engine *engine, FILE *file);
	void (*restore)(struct engine *engine, char *line);
};

struct state {
	struct engine *engine;
	const struct state_lines *lines;
	int fd;
	uint64_t saved_changes;
	nsec_t next_save_at;
};

/* Brings back what @fd holds. Whatever cannot be used is logged and left out. */
void state_load(struct state *state, struct engine *engine, const struct state_lines *lines, int fd,
		const char *dir);
void state_restore(struct state *state, struct engine *engine, int fd);

/* Saves if anything has changed. */
void state_save(struct state *state);

/* As state_save(), but not too often. Returns when it next wants a step. */
nsec_t state_step(struct state *state, nsec_t now);
