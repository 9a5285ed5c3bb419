/* SPDX-License-Identifier: MIT */
/* What one controller holds, what it should hold, and the next write that closes the gap. */
#pragma once

#include "util/util.h"

/*
 * A position numbers the bytes in the order that the address counter visits them: first DDRAM,
 * which is a ring, and then CGRAM.
 */
#define GLASS_DDRAM_SIZE 80
#define GLASS_CGRAM_SIZE 64
#define GLASS_SIZE (GLASS_DDRAM_SIZE + GLASS_CGRAM_SIZE)
#define GLASS_NOWHERE (-1)

struct glass {
	/* The bytes of CGRAM that a pattern takes up: 8, or 16 with the 5x10 font. */
	unsigned slot_size;

	/* The owner sets these three. A byte that is not @needed may hold anything. */
	uint8_t wanted[GLASS_SIZE];
	bool needed[GLASS_SIZE];
	int cursor;

	uint8_t held[GLASS_SIZE];
	/* @held may be wrong here. */
	bool stale[GLASS_SIZE];
	int counter;
};

struct glass_write {
	enum {
		GLASS_DONE,
		GLASS_SEEK,
		GLASS_DATA,
	} kind;
	/* A position to seek to, or a byte to write. */
	uint8_t value;
};

void glass_init(struct glass *glass, unsigned slot_size);

/* Nothing can be trusted any more: every needed byte will be written again. */
void glass_doubt(struct glass *glass);

/* The controller has been told to clear, or to return home. */
void glass_cleared(struct glass *glass);
void glass_homed(struct glass *glass);

struct glass_write glass_plan(const struct glass *glass);
void glass_apply(struct glass *glass, struct glass_write write);
