/* SPDX-License-Identifier: MIT */
/* Where the mapped registers are in this process. */
#pragma once

#include "board/board.h"

struct mmio {
	volatile void *pointers[BOARD_REGISTERS_MAX];
	/* For a set/clear pair, @pointers has the word that sets, and this the word that clears. */
	volatile void *clear_pointers[BOARD_REGISTERS_MAX];
	/* Stores are posted, and a read, which does no harm there, completes them. */
	bool reads_back;
};
