/* SPDX-License-Identifier: MIT */
/*
 * The virtual board: a bus with a model of each device behind it. The models see only register
 * accesses, and share no code or constants with the drivers.
 */
#pragma once

#include "bus/bus.h"
#include "sim/dac-model.h"
#include "sim/lcd-model.h"
#include "sim/matrix-model.h"
#include "sim/segments-model.h"
#include "sim/touch-model.h"

enum sim_clock {
	SIM_REAL_CLOCK,
	SIM_VIRTUAL_CLOCK,
};

struct sim {
	struct bus bus;
	/* The virtual clock moves by @tick at each reading, and when its owner sets it. */
	nsec_t clock, tick;
	uint64_t stores, loads;

	struct wires wires;
	struct lcd_model lcd;
	struct segments_model segments;
	struct matrix_model keypad, buttons, switches;
	struct dac_model dac;
	struct touch_model touch;
};

/* @board is how the models are wired; the drivers may believe another. NULL: no memory. */
struct sim *sim_create(const struct board *board, enum sim_clock clock);
void sim_destroy(struct sim *sim);

/*
 * As matrix_model_press() and matrix_model_hold(), by evdev code. A key of the encoder turns it by
 * one detent. -ENOENT: no such key is fitted.
 */
int sim_press(struct sim *sim, unsigned code, nsec_t duration);
int sim_hold(struct sim *sim, unsigned code, nsec_t duration);

/* Bit n: LED n + 1 is lit. */
uint32_t sim_leds(const struct sim *sim);
