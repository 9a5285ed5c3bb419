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

	bool batching, batch_has_sent;
	nsec_t batch_began_at;
	/* How far the batch's clock is behind the real one. */
	nsec_t lag;
	/* The port that the values in bus->run are for, and when the last would be stored. */
	struct port *run_port;
	unsigned run_length;
	nsec_t run_ends_at;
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

/*
 * As regmap_set(), for lines that are needed only when the coming pulse of @strobe ends. On a slow
 * wire they then share the store that begins the pulse.
 */
void regmap_set_with_strobe(struct regmap *regmap, const struct signal *signal, uint32_t value,
			    const struct pin *strobe);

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

/* What a store to @pin costs. */
const struct port_cost *regmap_cost(const struct regmap *regmap, const struct pin *pin);

/*
 * Between these two, stores to a slow wire are sent in runs, and a wait is filled with repeats of
 * the last value, if the wire's own time does not cover it.
 *
 * A run is sent later than it is made, so a batch has its own clock, which counts only the time
 * that is certain to pass between the stores. regmap_end_batch() returns how far it fell behind:
 * add that to each time that was taken in the batch and is used after it.
 */
void regmap_begin_batch(struct regmap *regmap, nsec_t now);
nsec_t regmap_end_batch(struct regmap *regmap);

/* Whether the run can take a wait until @deadline and then @stores more, and be over by @until. */
bool regmap_batch_has_room(const struct regmap *regmap, nsec_t deadline, unsigned stores,
			   nsec_t until);

/* Whether each line of @signal reports its edges. */
bool regmap_has_edges(const struct regmap *regmap, const struct signal *signal);

/* Returns the registers that have had an edge. @next becomes 0 then, or when to ask again. */
uint64_t regmap_take_edges(struct regmap *regmap, nsec_t *next);

/* Checks quiet chips, and tries those that are down. Returns the registers that have come back. */
uint64_t regmap_recover(struct regmap *regmap, nsec_t now);
