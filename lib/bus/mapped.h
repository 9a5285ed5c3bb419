/* SPDX-License-Identifier: MIT */
/* The bus of real hardware: registers that someone has mapped, and CLOCK_MONOTONIC. */
#pragma once

#include "bus/bus.h"

struct mmio {
	struct bus bus;
	volatile void *pointers[BOARD_REGISTERS_MAX];
	/* For a set/clear pair, @pointers has the word that sets, and this the word that clears. */
	volatile void *clear_pointers[BOARD_REGISTERS_MAX];
};

/* The caller then fills in a pointer for each register in use. */
void mmio_init(struct mmio *mmio);
