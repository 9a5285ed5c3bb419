/* SPDX-License-Identifier: MIT */
/* An LCD module as its pins see it: strobes, nibbles, busy times, and every timing rule. */
#pragma once

#include "sim/devices/lcd-chip.h"
#include "sim/devices/wires.h"

/* A controller's bus interface. */
struct lcd_port {
	struct lcd_chip chip;
	bool e;
	nsec_t e_rose, e_fell;
	/* This strobe came too early, and is lost. */
	bool ignoring;
	/* In 4-bit mode: the first half has gone by. */
	bool second_half;
	uint8_t first_half;
	/* The flag falls a little before the controller takes another write. */
	nsec_t flag_falls_at, ready_at;
	/* Function sets that start-up by instruction still needs. */
	unsigned syncs_owed;
	/* Instruction strobes in a row that had DB4-DB7 low. */
	unsigned zeros;
};

enum lcd_flag_fault {
	LCD_FLAG_WORKS,
	LCD_FLAG_STUCK_LOW,
	LCD_FLAG_STUCK_HIGH,
};

struct lcd_model {
	struct wires *wires;
	const struct board_lcd *config;
	struct lcd_port ports[2];

	/* Tests may change these three. */
	unsigned oscillator_khz;
	enum lcd_flag_fault flag_fault;
	/* What DB0-DB3 read as on a 4-bit bus: all ones, unless they are grounded. */
	uint8_t unwired_data;

	bool rs, rw, driven;
	uint8_t data;
	nsec_t control_changed, data_changed;
};

enum lcd_fault {
	LCD_FAULT_POWER_CYCLE,
	LCD_FAULT_WRONG_BUS_MODE,
	LCD_FAULT_HALF_BYTE,
	LCD_FAULT_SCRAMBLED_RAM,
	/* Noise has been taken for instructions. */
	LCD_FAULT_STRAY_INSTRUCTIONS,
	LCD_FAULT_COUNT,
};

void lcd_model_init(struct lcd_model *lcd, struct wires *wires, nsec_t now);
void lcd_model_store(struct lcd_model *lcd, nsec_t now);
/* Register @reg of an LCD core has been stored. */
void lcd_model_core_store(struct lcd_model *lcd, unsigned reg, nsec_t now);
void lcd_model_load(struct lcd_model *lcd, struct wires_load *load, nsec_t now);

void lcd_model_inject(struct lcd_model *lcd, enum lcd_fault fault, uint64_t seed);

/* What a cell of the display is given to show. Rows and columns count from 0. */
struct lcd_cell {
	const struct lcd_chip *chip;
	uint8_t code;
	bool underline, blink;
};

struct lcd_cell lcd_model_cell(const struct lcd_model *lcd, unsigned row, unsigned column);
