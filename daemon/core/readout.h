/* SPDX-License-Identifier: MIT */
/* The text on the seven-segment digits, and its scrolling. */
#pragma once

#include "drivers/output/seg7-font.h"
#include "drivers/output/segments.h"

#define READOUT_TEXT_MAX 512

enum readout_kind {
	/* Each is named for its request. */
	READOUT_DIGITS,
	READOUT_MARQUEE,
	READOUT_SEGMENTS,
};

struct readout {
	struct segments *segments;
	/* Where plain text goes on a board with digits and no LCD. Otherwise NULL. */
	struct screen *screen;

	enum readout_kind kind;
	/* Valid UTF-8 with no controls. Empty after raw patterns. */
	char text[READOUT_TEXT_MAX + 1];
	struct seg7_line line;
	/* The pattern of @line that is on the first digit, and when that next changes. */
	unsigned offset;
	nsec_t scrolls_at;
};

int readout_init(struct readout *readout, const struct board *board, struct segments *segments);
void readout_finish(struct readout *readout);

/* Returns the first digit, from 1, on which @patterns light a point that is not wired; or 0. */
unsigned readout_missing_point(const struct board_segments *config, const uint8_t *patterns);

/* Makes the line of a "digits" request, aligned to the right. -EMSGSIZE: it does not fit. */
int readout_encode(const struct board_segments *config, const char *text, struct seg7_line *ret,
		   const char **ret_bad);

/* These take what has been checked. Only readout_show() stores to the registers. */
void readout_set_digits(struct readout *readout, const char *text);
void readout_set_marquee(struct readout *readout, const char *text, nsec_t now);
void readout_set_segments(struct readout *readout, const uint8_t *patterns);
void readout_show(struct readout *readout);

/* Shows the line that plain text has left on @screen, as a marquee. */
void readout_show_screen(struct readout *readout, nsec_t now);

/* Returns when it next wants a step. */
nsec_t readout_step(struct readout *readout, nsec_t now);
