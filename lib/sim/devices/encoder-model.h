/* SPDX-License-Identifier: MIT */
/* A rotary encoder: two contacts that bounce, and that close and open in turn. */
#pragma once

#include "sim/devices/matrix-model.h"

struct encoder_model {
	struct board_matrix lines;
	struct matrix_model contacts;
	/* Tests may change this. */
	nsec_t detent_time;

	/* The contacts after the queued turns (bit 0 is a, bit 1 is b), and when those end. */
	unsigned closed;
	nsec_t rests_at;
};

/* The model must not move afterwards. */
void encoder_model_init(struct encoder_model *encoder, struct wires *wires);

/* Queues one detent, in which contact @first moves first. -ENOBUFS: too many are queued. */
int encoder_model_turn(struct encoder_model *encoder, unsigned first, nsec_t now);
