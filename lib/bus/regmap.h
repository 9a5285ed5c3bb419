/* SPDX-License-Identifier: MIT */
/* One shadow for each register. Devices set signals; only this layer stores. */
#pragma once

#include "bus/bus.h"

struct regmap {
	const struct board *board;
	struct bus *bus;
	uint32_t shadows[BOARD_REGISTERS_MAX];
	uint64_t changed;
};

/* Stores each output register, in the file's order, with every signal inactive. */
void regmap_init(struct regmap *regmap, const struct board *board, struct bus *bus);

/* Stores them all again, for hardware that has lost power. */
void regmap_restore(struct regmap *regmap);

/* Changes shadows only. Bit n of @value makes line n active. */
void regmap_set(struct regmap *regmap, const struct signal *signal, uint32_t value);

/* A time that is certainly no earlier than any access so far. */
nsec_t regmap_now(const struct regmap *regmap);

/* Stores what changed, and returns regmap_now(). */
nsec_t regmap_flush(struct regmap *regmap);

/* regmap_set(), then regmap_flush(). */
nsec_t regmap_write(struct regmap *regmap, const struct signal *signal, uint32_t value);

/* Reads each register that @signal touches once. */
uint32_t regmap_read(struct regmap *regmap, const struct signal *signal);

/* Spins; for waits too short to hand back to the event loop. */
void regmap_wait(struct regmap *regmap, nsec_t deadline);
