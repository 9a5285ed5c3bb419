/* SPDX-License-Identifier: MIT */
/* Finds terminal escape sequences (ECMA-48), so that they can be dropped whole. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A sequence is over after this many characters, terminated or not. */
#define ESCAPE_LENGTH_MAX 8192

enum escape_state {
	ESCAPE_NONE,
	ESCAPE_STARTED,
	ESCAPE_INTERMEDIATE,
	ESCAPE_PARAMETERS,
	ESCAPE_COMMAND_STRING,
	ESCAPE_STRING,
};

/* All zero at the start of a text. */
struct escape {
	enum escape_state state;
	unsigned length;
};

/* Returns whether @character is part of a sequence. */
bool escape_swallows(struct escape *escape, uint32_t character);
