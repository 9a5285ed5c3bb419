/* SPDX-License-Identifier: MIT */
/* The character generator ROMs of the HD44780. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Codes below this show CGRAM. */
#define ROM_FIRST_CODE 0x10
/* This private character plus a ROM code shows that code, whatever its shape. */
#define ROM_FIRST_CHARACTER 0xE100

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

/* A ROM with the entries of a board file, which replace what it has at their codes. */
struct rom_map {
	enum rom base;
	const struct rom_entry *entries;
	unsigned count;
};

/* The ROMs' names in a board file, indexed by enum rom. The list ends in NULL. */
extern const char *const rom_names[];

static inline bool rom_is_raw(uint32_t character)
{
	return character >= ROM_FIRST_CHARACTER + ROM_FIRST_CODE &&
	       character <= ROM_FIRST_CHARACTER + UINT8_MAX;
}

/* The Unicode character that @code shows, or 0 for a CGRAM code or an empty place. */
uint32_t rom_character(enum rom rom, uint8_t code);

/* The code that shows @character, or 0 if the ROM lacks it. */
uint8_t rom_code(enum rom rom, uint32_t character);

/* As rom_character(), with the board file's entries applied. */
uint32_t rom_map_character(const struct rom_map *map, uint8_t code);

/* The code that shows @character as itself or as a look-alike, or 0. */
uint8_t rom_map_code(const struct rom_map *map, uint32_t character);

/* The code that an entry gives @character, or 0. */
uint8_t rom_map_entry_code(const struct rom_map *map, uint32_t character);
