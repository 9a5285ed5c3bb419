/* SPDX-License-Identifier: MIT */
/* The few cells that one character takes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CELLS_MAX 12

struct cells {
	uint32_t characters[CELLS_MAX];
	unsigned count;
};

static inline bool is_printable_ascii(uint32_t character)
{
	return character >= ' ' && character <= '~';
}

static inline void cells_add(struct cells *cells, uint32_t character)
{
	if (cells->count < CELLS_MAX)
		cells->characters[cells->count++] = character;
}

static inline void cells_add_ascii(struct cells *cells, const char *text)
{
	while (*text)
		cells_add(cells, (uint8_t)*text++);
}
