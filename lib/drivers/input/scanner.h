/* SPDX-License-Identifier: MIT */
/* Reads a matrix of contacts: select, let the lines settle, read, and on to the next. */
#pragma once

#include "bus/regmap.h"

struct scanner {
	struct regmap *regmap;
	const struct board_matrix *matrix;
	bool running;
	unsigned driven, sensed;
	nsec_t settled_at;
	/* Bit n: contact n read closed. Whole once the scan is over. */
	uint64_t closed;
};

void scanner_init(struct scanner *scanner, struct regmap *regmap,
		  const struct board_matrix *matrix);

/*
 * Between scans every line is driven. Returns whether the sense lines then read as the last scan
 * says they should. After a scan that found all contacts open, that proves that they still are.
 * With a drive code, one line at most is driven, so the answer is always no.
 */
bool scanner_is_unchanged(struct scanner *scanner);

/* Whether the first contact to close is sure to make an edge. */
bool scanner_has_edges(const struct scanner *scanner);

void scanner_start(struct scanner *scanner);

/* Goes as far as it can. While @running stays set, call it again at @settled_at. */
void scanner_step(struct scanner *scanner, nsec_t now);

/* Abandons a scan, and leaves no line driven. */
void scanner_stop(struct scanner *scanner);
