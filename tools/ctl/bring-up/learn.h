/* SPDX-License-Identifier: MIT */
/* What "learn" has found out, and the board file's groups that say so. */
#pragma once

#include "common/ctl.h"

#define LEARN_KEYS_MAX 96
#define NOT_DRIVEN (-1)

/* A probe line, by its place in the status's list, and the value at which it is active. */
struct learnt_line {
	int index;
	bool active;
};

struct learnt_key {
	const char *name;
	struct learnt_line drive, sense;
};

struct learnt_wiring {
	const json_t *drive_pins, *sense_pins;
	size_t count;
	struct learnt_key keys[LEARN_KEYS_MAX];
};

/* Returns false if the keys need more lines than a keypad can have. */
bool learnt_wiring_print(const struct learnt_wiring *wiring, FILE *file);
