/* SPDX-License-Identifier: MIT */
/*
 * One shadow for each register, whatever its transport. Drivers set signals and ask for waits;
 * only this layer decides what is stored, and when.
 */
#pragma once

#include "bus/bus.h"
#include "bus/health.h"

/* A uint64_t that stands for a set of registers has bit n set for register n. */
struct regmap {
	const struct board *board;
	struct bus *bus;
	struct bus_health health;
	uint64_t shadows[BOARD_REGISTERS_MAX];
	uint64_t dirty;
	/* No access may start before this time. */
	nsec_t not_before;
};

/* Starts each register, in the file's order, with every signal inactive. */
void regmap_init(struct regmap *regmap, const struct board *board, struct bus *bus);

/* Starts them all again with their present values, for hardware that has lost power. */
void regmap_restore(struct regmap *regmap);

/* Whether any of @registers has failed, and has not come back yet. */
static inline bool regmap_is_down(const struct regmap *regmap, uint64_t registers)
{
	return regmap->health.down & registers;
}

/* Changes shadows only. Bit n of @value makes line n active. */
void regmap_set(struct regmap *regmap, const struct signal *signal, uint32_t value);

/* A time that is certainly no earlier than any access so far. */
nsec_t regmap_now(const struct regmap *regmap);

/* Stores what changed, and returns regmap_now(). A register that is down keeps its change. */
nsec_t regmap_flush(struct regmap *regmap);

/* regmap_set(), then regmap_flush(). */
nsec_t regmap_write(struct regmap *regmap, const struct signal *signal, uint32_t value);

/* Reads each register that @signal touches once. The lines of one that is down read inactive. */
uint32_t regmap_read(struct regmap *regmap, const struct signal *signal);

/* Holds the next access back until @deadline; for waits too short to hand back to the loop. */
void regmap_wait(struct regmap *regmap, nsec_t deadline);

/* For a driver that builds a run of values: the shadow of @port, which then counts as stored. */
static inline uint64_t regmap_take(struct regmap *regmap, const struct port *port)
{
	regmap->dirty &= ~BIT64(port->reg->index);
	return regmap->shadows[port->reg->index];
}

/* Stores @values in turn, unless the register is down. @count is 1 unless its cost allows a run. */
void regmap_store(struct regmap *regmap, struct port *port, const uint64_t *values, unsigned count);

/* Whether each line of @signal reports its edges. */
bool regmap_has_edges(const struct regmap *regmap, const struct signal *signal);

struct edge_sink {
	void (*take)(struct edge_sink *sink, unsigned reg, const struct edge *edge);
};

/*
 * Gives @sink the queued edges, and returns the registers that had any. @next becomes 0 then, or
 * when to ask again.
 */
uint64_t regmap_take_edges(struct regmap *regmap, struct edge_sink *sink, nsec_t *next);

/* Which line of @signal an edge of register @reg is on, or -1. */
static inline int edge_find_line(const struct edge *edge, unsigned reg, const struct signal *signal)
{
	for (unsigned i = 0; i < signal->width; i++)
		if (signal->pins[i].reg == reg && BIT64(signal->pins[i].bit) == edge->mask)
			return (int)i;
	return -1;
}

/* Checks quiet chips, and tries those that are down. Returns the registers that have come back. */
uint64_t regmap_recover(struct regmap *regmap, nsec_t now);
