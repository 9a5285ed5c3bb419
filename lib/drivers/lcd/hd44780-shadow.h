/* SPDX-License-Identifier: MIT */
/* What one controller holds, what it should hold, and the next write that closes the gap. */
#pragma once

#include "board/hd44780.h"

/*
 * A position numbers the bytes in the order that the address counter visits them: first DDRAM,
 * which is a ring, and then CGRAM.
 */
#define HD44780_CGRAM_SIZE 64
#define SHADOW_SIZE (HD44780_DDRAM_SIZE + HD44780_CGRAM_SIZE)
#define SHADOW_NOWHERE (-1)

struct hd44780_shadow {
	/* The bytes of CGRAM that a pattern takes up: 8, or 16 with the 5x10 font. */
	unsigned slot_size;

	/* The owner sets these three. A byte that is not @needed may hold anything. */
	uint8_t wanted[SHADOW_SIZE];
	bool needed[SHADOW_SIZE];
	int cursor;

	uint8_t held[SHADOW_SIZE];
	/* The positions at which @held may be wrong. */
	bool stale[SHADOW_SIZE];
	int counter;
};

struct hd44780_shadow_write {
	enum {
		SHADOW_DONE,
		SHADOW_SEEK,
		SHADOW_DATA,
	} kind;
	/* A position to seek to, or a byte to write. */
	uint8_t value;
};

void hd44780_shadow_init(struct hd44780_shadow *shadow, unsigned slot_size);

/* Nothing can be trusted any more: every needed byte will be written again. */
void hd44780_shadow_invalidate(struct hd44780_shadow *shadow);

/* The controller has been told to clear, or to return home. */
void hd44780_shadow_cleared(struct hd44780_shadow *shadow);
void hd44780_shadow_homed(struct hd44780_shadow *shadow);

struct hd44780_shadow_write hd44780_shadow_plan(const struct hd44780_shadow *shadow);
void hd44780_shadow_apply(struct hd44780_shadow *shadow, struct hd44780_shadow_write write);
