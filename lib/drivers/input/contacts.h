/* SPDX-License-Identifier: MIT */
/* The scan loop: a cheap look now and then, a scan each millisecond while anything moves. */
#pragma once

#include "drivers/input/debounce.h"
#include "drivers/input/scanner.h"

struct contacts {
	struct scanner scanner;
	const struct board_input *input;
	nsec_t idle_period;
	nsec_t started_at, next_at;
	struct debounce debounce[MATRIX_KEYS_MAX];
	bool moving;

	/* The first scan is taken as it reads; later ones are debounced. */
	uint64_t scans;
	/* Bit n: contact n is closed, steady, and not to be doubted. */
	uint64_t down;
};

void contacts_init(struct contacts *contacts, struct regmap *regmap,
		   const struct board_matrix *matrix, nsec_t idle_period);

/* Returns whether a scan has just ended. Call it again at @next_at. */
bool contacts_step(struct contacts *contacts, nsec_t now);

void contacts_stop(struct contacts *contacts);

static inline bool contacts_are_known(const struct contacts *contacts)
{
	return contacts->scans > 0 || contacts->next_at == NEVER;
}
