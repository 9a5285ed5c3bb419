/* SPDX-License-Identifier: MIT */
/* A screen with a frame to render it into, and the rules that hold for any text. */
#pragma once

#include "text/layout/screen.h"
#include "text/render.h"
#include "text/stream.h"

#define RIG_PAUSE SEC
#define RIG_STEP (250 * MSEC)
#define _cleanup_rig_ __attribute__((cleanup(rig_finish)))

struct rig {
	unsigned columns;
	unsigned rows;
	struct screen *screen;
	struct stream *stream;
	struct glyphs glyphs;
	struct render_options options;
	struct frame frame;
	nsec_t now;
	/* What the last render returned. */
	nsec_t next;
	char text[FRAME_ROWS_MAX * (FRAME_COLUMNS_MAX * 4 + 1)];
};

/* ROM A00 with its block, and the 5x8 font. */
struct rig rig_make(unsigned columns, unsigned rows);
/* A size, ROM and font picked by the bits of @choice. */
struct rig rig_pick(uint8_t choice);
void rig_finish(struct rig *rig);

bool rig_feed(struct rig *rig, const char *text);
void rig_set_line(struct rig *rig, unsigned row, const char *text);
void rig_put(struct rig *rig, unsigned row, unsigned column, const char *text);

/* Renders. Returns the rows less their trailing spaces, with a bar between each and the next. */
const char *rig_read(struct rig *rig);
/* The same, after replacing the screen with @text. */
const char *rig_print(struct rig *rig, const char *text);
/* The same, at the time of the next change. */
const char *rig_step(struct rig *rig);

/* The pattern that a cell shows, or NULL if it is from the ROM. */
const struct pattern *rig_pattern(const struct rig *rig, unsigned row, unsigned column);

/* Each of these renders, and returns the rule that was broken or else "". */
const char *rig_check_frame(struct rig *rig);
const char *rig_check_saved_rows(struct rig *rig);
const char *rig_check_same(struct rig *rig, struct rig *other);
