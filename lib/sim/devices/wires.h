/* SPDX-License-Identifier: MIT */
/* All that a model can see and do: the levels on its pins, and a count of broken rules. */
#pragma once

#include "board/board.h"
#include "util/nsec.h"

struct wires {
	const struct board *board;
	/* The levels at each register's outputs. One that nothing drives is inactive. */
	uint64_t latches[BOARD_REGISTERS_MAX];
	uint64_t broken_rules;
	const char *last_broken_rule;
};

/* A read in progress, which each model adds its own pins to. */
struct wires_load {
	unsigned reg;
	uint64_t levels;
};

/* Bit n: line n of an output signal is active. */
uint32_t wires_get(const struct wires *wires, const struct signal *signal);

void wires_answer(struct wires_load *load, const struct signal *signal, uint32_t active);

/* Counts @rule as broken unless it @holds, and returns @holds. */
bool wires_require(struct wires *wires, bool holds, const char *rule);

/* The same @key always gives the same noise. */
uint32_t wires_noise(uint64_t key);
