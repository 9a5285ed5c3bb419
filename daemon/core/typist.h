/* SPDX-License-Identifier: MIT */
/*
 * One finger on the virtual board, which presses keys in turn. It watches the driver's events and
 * not only the clock, so a busy machine neither loses a key nor changes their order.
 */
#pragma once

#include "drivers/input/event.h"
#include "util/nsec.h"

#define TYPIST_KEYS_MAX 64

struct sim;

/* Starts as all zero. */
struct typist {
	/* The queue of keys. The first is being pressed. */
	struct typed_key {
		uint16_t code, ms;
	} keys[TYPIST_KEYS_MAX];
	unsigned count;

	enum {
		TYPIST_READY,
		TYPIST_AWAITING_DOWN,
		TYPIST_SAW_DOWN,
		TYPIST_AWAITING_UP,
	} phase;
	nsec_t lift_at, down_at;
};

/* A dialog accepts only what is on the LCD. So the finger waits for it, unless it turns a knob. */
enum typist_view {
	TYPIST_NO_DIALOG,
	TYPIST_DIALOG_CHANGING,
	TYPIST_DIALOG_STEADY,
};

/* Queues a press of at least @ms. -ENOBUFS: too many are waiting. */
int typist_add(struct typist *typist, unsigned code, unsigned ms);

/* Takes every event that the drivers send. */
void typist_observe(struct typist *typist, const struct event *event, nsec_t now);

/* Call this after the drivers' step. Returns when it next wants one. */
nsec_t typist_step(struct typist *typist, struct sim *sim, enum typist_view view, nsec_t now);
