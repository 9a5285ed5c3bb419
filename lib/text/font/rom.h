/* SPDX-License-Identifier: MIT */
/* The character generator ROMs of the HD44780. */
#pragma once

#include <stdint.h>

enum rom {
	ROM_A00,
	ROM_A02,
	/* Only what every ROM has in common. */
	ROM_ASCII,
};

/* A character of a ROM that a board file describes. */
struct rom_entry {
	uint32_t character;
	uint8_t code;
};

/* The Unicode character that @code shows, or 0 for a CGRAM code or an empty place. */
uint32_t rom_character(enum rom rom, uint8_t code);

/* The code that shows @character, or 0 if the ROM lacks it. */
uint8_t rom_code(enum rom rom, uint32_t character);
