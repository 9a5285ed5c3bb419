/* SPDX-License-Identifier: MIT */
/* The clock of one drawing. It gives each moving part its position, and notes when to redraw. */
#pragma once

#include "lcdproc/model/screen.h"

struct ticker {
	nsec_t start; /* when everything was at its first position */
	nsec_t now;
	nsec_t next; /* NEVER while nothing moves */
};

static inline void ticker_wake_at(struct ticker *ticker, nsec_t time)
{
	ticker->next = nsec_earlier(ticker->next, time);
}

/* In both, a positive @speed is ticks for each step, and a negative one steps for each tick. */

/* 0, 1, ... @last, 0, 1, ... */
int ticker_loop(struct ticker *ticker, int speed, int last);

/* From 0 to @last and back, with @rest more steps spent at each end. */
int ticker_bounce(struct ticker *ticker, int speed, int last, int rest);
