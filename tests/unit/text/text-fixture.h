/* SPDX-License-Identifier: MIT */
/* A screen with a frame to render it into, and the rules that hold for any text. */
#pragma once

#include "text/layout/screen.h"
#include "text/render.h"
#include "text/stream.h"

#define FIXTURE_PAUSE SEC
#define FIXTURE_STEP (250 * MSEC)
#define _cleanup_fixture_ __attribute__((cleanup(fixture_finish)))

struct text_fixture {
	unsigned columns;
	unsigned rows;
	struct screen *screen;
	struct stream *stream;
	const struct charset *charset;
	struct rom_map rom;
	struct glyphs glyphs;
	struct render_options options;
	struct frame frame;
	nsec_t now;
	/* What the last render returned. */
	nsec_t next;
	char text[FRAME_ROWS_MAX * (FRAME_COLUMNS_MAX * 4 + 1)];
};

/* ROM A00 with its block, and the 5x8 font. */
struct text_fixture fixture_make(unsigned columns, unsigned rows);
/* A size, ROM, font and legacy encoding picked by the bits of @choice. */
struct text_fixture fixture_pick(uint8_t choice);
/* Gives the screen a legacy encoding and ROM entries, and starts a new stream. */
void fixture_configure(struct text_fixture *f, const struct charset *charset,
		       const struct rom_entry *entries, unsigned count);
void fixture_finish(struct text_fixture *f);

bool fixture_feed(struct text_fixture *f, const char *text);
void fixture_set_line(struct text_fixture *f, unsigned row, const char *text);
void fixture_center(struct text_fixture *f, unsigned row, const char *text);
void fixture_put(struct text_fixture *f, unsigned row, unsigned column, const char *text);

/* Copies the rows of @from, by way of the text that the saved state would hold. */
void fixture_load(struct text_fixture *f, const struct text_fixture *from);

/* Renders. Returns the rows less their trailing spaces, with a bar between each and the next. */
const char *fixture_read(struct text_fixture *f);
/* The same, after replacing the screen with @text. */
const char *fixture_print(struct text_fixture *f, const char *text);
/* The same, at the time of the next change. */
const char *fixture_step(struct text_fixture *f);

/* The pattern that a cell shows, or NULL if it is from the ROM. */
const struct pattern *fixture_pattern(const struct text_fixture *f, unsigned row, unsigned column);

/* Each of these renders, and returns the rule that was broken or else "". */
const char *fixture_check_frame(struct text_fixture *f);
const char *fixture_check_saved_rows(struct text_fixture *f);
const char *fixture_check_same(struct text_fixture *f, struct text_fixture *other);
