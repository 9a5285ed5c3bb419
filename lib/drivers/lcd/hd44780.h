/* SPDX-License-Identifier: MIT */
/* One HD44780 or WS0010 controller: its instructions, how long they take, and how it is started. */
#pragma once

#include "board/hd44780.h"
#include "drivers/lcd/hd44780-shadow.h"
#include "drivers/lcd/link.h"

/* The bits of the "display control" instruction. */
#define HD44780_BLINK 0x01
#define HD44780_UNDERLINE 0x02
#define HD44780_DISPLAY_ON 0x04

struct hd44780 {
	struct lcd_link *link;
	unsigned enable;
	bool two_lines;
	nsec_t instruction_time, data_time, clear_time;

	/* The owner changes @shadow and @wanted_control, then calls hd44780_update(). */
	struct hd44780_shadow shadow;
	uint8_t wanted_control;

	/* What remains of a start-up or refresh sequence. */
	const uint8_t *script;
	/* From hd44780_start() until the first picture is whole. */
	bool starting;
	struct hd44780_shadow_write next_write;
	int control;

	/* How long the last byte keeps the controller busy. */
	nsec_t busy_time;
	nsec_t written_at, ready_at;
	/* Set while the busy flag, and not only @ready_at, must say that a write is over. */
	nsec_t give_up_at;
	bool last_was_data;
	bool trust_busy_flag;

	uint64_t bytes, busy_timeouts;
};

void hd44780_init(struct hd44780 *lcd, struct lcd_link *link, unsigned enable);

/* Begins start-up by instruction, for a controller that may have got its power at @now. */
void hd44780_start(struct hd44780 *lcd, nsec_t now);

/* Begins to put everything right, from any state, without blanking a healthy display. */
void hd44780_refresh(struct hd44780 *lcd);

void hd44780_update(struct hd44780 *lcd);
bool hd44780_is_idle(const struct hd44780 *lcd);

/*
 * Sends one byte, or on a slow wire as many as are over by @until, when another device wants to
 * run. Returns when it next wants a step.
 */
nsec_t hd44780_step(struct hd44780 *lcd, nsec_t until);

/* The position in the shadow of a DDRAM address. */
int hd44780_position(const struct hd44780 *lcd, unsigned address);
