/* SPDX-License-Identifier: MIT */
/* Maps a board's registers from /dev/mem, a UIO device or a regular file, if that is safe. */
#pragma once

#include "bus/mapped.h"

struct memory {
	struct mmio mmio;
	struct mapping {
		void *start;
		size_t size;
	} mappings[BOARD_REGISTERS_MAX];
};

/*
 * Logs the cause and the remedy of a failure. The file is closed again either way. From here on,
 * a bus error ends the process with EX_IOERR.
 */
int memory_map(struct memory *memory, const char *path, const struct board *board);
void memory_unmap(struct memory *memory);
