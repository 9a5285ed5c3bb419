/* SPDX-License-Identifier: MIT */
/*
 * The virtual board: a host with a model of each chip and device behind it. The models see only
 * accesses and pins, and share no code or constants with the drivers and transports.
 */
#pragma once

#include "bus/host.h"
#include "sim/controller-model.h"
#include "sim/devices/dac-model.h"
#include "sim/devices/encoder-model.h"
#include "sim/devices/lcd-model.h"
#include "sim/devices/matrix-model.h"
#include "sim/devices/segments-model.h"
#include "sim/devices/touch-model.h"
#include "sim/expander-model.h"

enum sim_clock {
	SIM_REAL_CLOCK,
	SIM_VIRTUAL_CLOCK,
};

struct sim {
	struct host host;
	enum sim_clock clock_kind;
	/* The virtual clock moves by @tick at each reading, and when its owner sets it. */
	nsec_t clock, tick;
	/* A store is one that changes pins or could. I²C bytes include the addresses. */
	uint64_t stores, loads, i2c_bytes, i2c_transfers;

	/* Tests may set these. With @clock_hz, readings of the virtual clock move in steps. */
	unsigned clock_hz;
	bool gpio_lacks_edges;
	/* The adapter's limit, if not 0. */
	unsigned i2c_transfer_max;
	/* Once @i2c_bytes has reached this, if it is not 0, no byte is acknowledged. */
	uint64_t i2c_fails_at;
	/* What every access to a register's chip fails with, if not 0. */
	int errors[BOARD_REGISTERS_MAX];

	/* The open GPIO chips, and up to when their edges have been queued. */
	struct sim_gpio *gpios;
	nsec_t gpio_seen_at;

	struct wires wires;
	struct expander_model expanders[BOARD_REGISTERS_MAX];
	struct controller_model controllers[BOARD_REGISTERS_MAX];
	struct lcd_model lcd;
	struct segments_model segments;
	struct matrix_model keypad, buttons, switches;
	struct encoder_model encoder;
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
bool sim_key_is_turn(const struct sim *sim, unsigned code);

/* Bit n: LED n + 1 is lit. */
uint32_t sim_leds(const struct sim *sim);

/* Of the first controller chip in use, as a percentage of its steps. -1 if there is none. */
int sim_brightness(const struct sim *sim);

/* Powers up the chip of register @index anew, and the LCD with it if it is on that chip. */
void sim_power_cycle(struct sim *sim, unsigned index);

/* The rest is for the parts of the host, and the models of its chips. */

/* How the chip behind a kind of register answers. @position counts from 0, after the address. */
struct chip_model {
	void (*power_up)(struct sim *sim, const struct board_register *reg);
	/* For a chip on lines: they may have changed. */
	void (*watch)(struct sim *sim, const struct board_register *reg, nsec_t now);
	void (*i2c_write)(struct sim *sim, const struct board_register *reg, unsigned position,
			  uint8_t byte, nsec_t now);
	uint8_t (*i2c_read)(struct sim *sim, const struct board_register *reg, unsigned position,
			    nsec_t now);
};

#define KIND(name, transport, model, ...) extern const struct chip_model model;
#include "board/kinds.def"
extern const struct chip_model *const chip_models[REGISTER_KINDS];

/* The true time. On the virtual clock an access takes none, which is hardest for a driver. */
nsec_t sim_time(const struct sim *sim);
void sim_sleep_until(struct sim *sim, nsec_t time);

/* The outputs of @reg now have @levels, where they are @driven. */
void sim_drive(struct sim *sim, const struct board_register *reg, uint64_t levels, uint64_t driven,
	       nsec_t now);

/* The levels at the pins of @reg. Inputs in @unpulled are noise while nothing makes them active. */
uint64_t sim_sense(struct sim *sim, const struct board_register *reg, uint64_t unpulled,
		   nsec_t now);

/* The key memory of the controller chip @reg. */
uint64_t sim_sense_keys(struct sim *sim, const struct board_register *reg, nsec_t now);

uint32_t sim_memory_read(struct host *host, const struct board_register *access);
void sim_memory_write(struct host *host, const struct board_register *access, uint32_t value);
void sim_memory_write_clear(struct host *host, const struct board_register *access, uint32_t value);
/* Queues the edges that the contacts have made up to now, and returns that time. */
nsec_t sim_gpio_catch_up(struct sim *sim);
int sim_gpio_open(struct host *host, const struct board_register *access, struct gpio_lines **ret);
int sim_i2c_open(struct host *host, const struct board_register *access, struct i2c_client **ret);
