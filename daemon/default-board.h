/* SPDX-License-Identifier: MIT */
/* The board that --simulate uses without --config: the HBE MPOS-II, plus a 4x4 keypad. */
#pragma once

#include "board/board.h"

int default_board_load(struct board **ret, struct board_error *error);
