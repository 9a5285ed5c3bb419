/* SPDX-License-Identifier: MIT */
/*
 * The scan loop. While a contact moves, there is a scan each millisecond. At rest, one cheap read
 * shows whether a scan is needed: after an edge if the lines report edges, and else at intervals.
 */
#pragma once

#include "drivers/input/debounce.h"
#include "drivers/input/scanner.h"

struct contacts {
	struct scanner scanner;
	const struct board_input *input;
	uint64_t registers;
	nsec_t idle_period;
	/* When the last scan began, and when the next is due if no edge comes first. */
	nsec_t started_at, scan_at;
	struct debounce debounce[MATRIX_KEYS_MAX];
	struct edge last_edges[SIGNAL_WIDTH_MAX];
	bool moving, woken, stopped;

	uint64_t scans;
	/* Scans since start-up or the last fault. The first is not debounced. */
	uint64_t good_scans;
	/* A register is down, so nothing is known of the contacts. */
	bool failed;
	/* Bit n: contact n is closed, steady, and no ghost. */
	uint64_t down;
};

void contacts_init(struct contacts *contacts, struct regmap *regmap,
		   const struct board_matrix *matrix, nsec_t idle_period);

/* Brings the next step forward if any of @registers is in use: it has had an edge, or is back. */
void contacts_wake(struct contacts *contacts, uint64_t registers);

/*
 * Takes a queued edge of register @reg. Returns whether it ends a press or a pause that the scans
 * were too late for, which @down then has. Only a contact with a line of its own can be told so.
 */
bool contacts_take_edge(struct contacts *contacts, unsigned reg, const struct edge *edge);

/* Returns whether a scan has just ended or failed. */
bool contacts_step(struct contacts *contacts, nsec_t now);
nsec_t contacts_next_at(const struct contacts *contacts);

void contacts_stop(struct contacts *contacts);

/* Whether the first scan is over, or will never be. */
static inline bool contacts_are_known(const struct contacts *contacts)
{
	return contacts->scans > 0 || (contacts->scan_at == NEVER && !contacts->scanner.running);
}
