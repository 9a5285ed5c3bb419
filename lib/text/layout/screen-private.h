/* SPDX-License-Identifier: MIT */
/* The inside of a screen, for the rest of lib/text. */
#pragma once

#include "text/layout/scroll.h"

struct screen {
	struct lexer_options options;
	/* Some text was not UTF-8, and was read in the legacy encoding. */
	bool had_legacy_text;
	/* Counts changes, so that a stream can tell whether the last line is still its own. */
	uint64_t revision;
	struct scroll scrolls[FRAME_ROWS_MAX];
	struct page page;
	/* The storage behind @page.lines. */
	struct line lines[];
};
