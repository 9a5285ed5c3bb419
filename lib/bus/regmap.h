/* SPDX-License-Identifier: MIT */
/* One shadow for each register. Devices set signals; only this layer stores. */
#pragma once

#include "bus/bus.h"

struct registers {
	const struct board *board;
	struct bus *bus;
	uint32_t shadows[BOARD_REGISTERS_MAX];
	uint64_t changed;
};

/* Stores each output register, in the file's order, with every signal inactive. */
void registers_init(struct registers *registers, const struct board *board, struct bus *bus);

/* Stores them all again, for hardware that has lost power. */
void registers_restore(struct registers *registers);

/* Changes shadows only. Bit n of @value makes line n active. */
void registers_set(struct registers *registers, const struct signal *signal, uint32_t value);

/* A time that is certainly no earlier than any access so far. */
nsec_t registers_now(const struct registers *registers);

/* Stores what changed, and returns registers_now(). */
nsec_t registers_flush(struct registers *registers);

/* registers_set(), then registers_flush(). */
nsec_t registers_write(struct registers *registers, const struct signal *signal, uint32_t value);

/* Reads each register that @signal touches once. */
uint32_t registers_read(struct registers *registers, const struct signal *signal);

/* Spins; for waits too short to hand back to the event loop. */
void registers_wait(struct registers *registers, nsec_t deadline);
