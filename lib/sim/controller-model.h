/* SPDX-License-Identifier: MIT */
/* What the models of the controller chips share. Each keeps its commands in its own file. */
#pragma once

#include "sim/devices/wires.h"

struct controller_model {
	uint8_t memory[CHIP_BYTES_MAX];
	/* Bit n: byte n has been written since power-up. */
	uint64_t written;
	/* The brightness in sixteenths of the chip's range, or 0 while it is dark. */
	unsigned brightness;

	/* The mode registers, of each chip in a chain. Their meaning is the model's own. */
	uint8_t modes[CHIP_CHAIN_MAX][16];
	uint8_t command, address;
	uint64_t keys;
	nsec_t keys_read_at;

	/* A link on lines: bit n is set while line n is active. It outlasts a loss of power. */
	unsigned active;
	nsec_t changed_at, clock_rose_at;
	bool in_frame, pulls_data_low;
	/* The clock's rising edges in this frame, and the bits that they took. */
	unsigned clocks;
	uint16_t words[CHIP_CHAIN_MAX];

	/* For tests: the whole bytes that it has taken. */
	uint64_t bytes;
};

/* The memory comes up full of noise. */
void controller_model_power_up(struct controller_model *chip);

/* Says which of the outputs of one byte of the memory are @lit. */
void controller_model_show(struct wires *wires, const struct board_register *reg, unsigned byte,
			   uint8_t lit);

/* Returns the line that has changed, or -1. Changes must be @least and the file's step apart. */
int controller_model_watch(struct controller_model *chip, struct wires *wires,
			   const struct board_register *reg, nsec_t least, nsec_t now);
