/* SPDX-License-Identifier: MIT */
/* The inside of an HD44780 or a WS0010: its memories and its whole instruction set. */
#pragma once

#include "util/nsec.h"
#include "util/util.h"

struct lcd_chip {
	uint8_t ddram[128];
	uint8_t cgram[64];
	uint8_t address;
	bool in_cgram;
	/* How many cells the display has been shifted left. */
	unsigned shift;

	bool increments, shifts_on_write;
	bool display, underline, blink;
	bool eight_bits, two_lines, tall_font;
	/* A WS0010 shows text only in character mode with its power on. */
	bool is_ws0010, graphic_mode, power_off;

	uint64_t clears, address_writes, data_writes;
};

enum lcd_chip_speed {
	LCD_CHIP_QUICK,
	LCD_CHIP_HOME,
	LCD_CHIP_CLEAR,
};

/* What the internal reset leaves when it works. It does not touch CGRAM. */
void lcd_chip_reset(struct lcd_chip *chip);

/* Fills both memories with noise. */
void lcd_chip_scramble(struct lcd_chip *chip, uint64_t seed);

enum lcd_chip_speed lcd_chip_execute(struct lcd_chip *chip, uint8_t instruction);
void lcd_chip_write(struct lcd_chip *chip, uint8_t byte);
uint8_t lcd_chip_peek(const struct lcd_chip *chip);
void lcd_chip_finish_read(struct lcd_chip *chip);

bool lcd_chip_address_exists(const struct lcd_chip *chip);

/* The address shown by the cell that shows @unshifted at home. */
int lcd_chip_address_shown(const struct lcd_chip *chip, unsigned unshifted);

/* The rows of dots that a code below 16 shows. Returns how many there are. */
unsigned lcd_chip_pattern(const struct lcd_chip *chip, uint8_t code, uint8_t *rows);
