/* SPDX-License-Identifier: MIT */
/*
 * A stand-in for /dev/i2c-N and /dev/gpiochipN, for LD_PRELOAD. The program is given a regular
 * file in place of the device. That file holds the struct below, and the test maps it too.
 *
 * The I²C chip is the common backpack: a PCF8574 with RS on bit 0, E on 2 and DB4-7 on 4-7. It
 * answers at every address.
 * The GPIO chip has 32 lines. Its edges are whatever the test writes to the FIFO "FILE.edges".
 * It also makes clock_getres() say 10 ms, which the daemon must not believe.
 */
#pragma once

#include <stdint.h>

#define STAND_IN_TEXT_SIZE 1024

/* tests/e2e/stand_in.py has the same layout. */
struct stand_in {
	/* The test sets these. 0 means: no time on the wire, plain I²C, no limit and no fault. */
	uint32_t khz, functions, transfer_max, error;
	/* For a transfer past the limit. 0 means EOPNOTSUPP. */
	uint32_t too_long_error;
	/* While this is set, a transfer does not return. */
	uint32_t blocks;
	uint32_t gpio_levels;

	/* The chip's latch, and counts. Addresses count as bytes. */
	uint32_t pins, bytes, transfers;
	/* The GPIO lines that were asked to be pulled up, and down. */
	uint32_t pulled_up, pulled_down;
	/* The characters that the LCD has latched, in a ring. */
	uint32_t nibbles;
	uint8_t text[STAND_IN_TEXT_SIZE];
};
