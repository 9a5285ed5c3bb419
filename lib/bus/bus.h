/* SPDX-License-Identifier: MIT */
/* The one seam between the drivers and the world: mapped memory, or the virtual board. */
#pragma once

#include "board/board.h"
#include "util/nsec.h"

struct bus {
	uint32_t (*read)(struct bus *bus, const struct board_register *reg);
	void (*write)(struct bus *bus, const struct board_register *reg, uint32_t value);
	nsec_t (*now)(struct bus *bus);
	/* How far now() may lag the true time. */
	nsec_t resolution;
};
