/* SPDX-License-Identifier: MIT */
/* Which readings of a matrix without diodes can be believed. */
#pragma once

#include "board/board.h"

/* The contacts in @closed that would read closed even if they were open. */
uint64_t ghost_find_doubtful(const struct board_matrix *matrix, uint64_t closed);

/*
 * The contacts in @closed that share their driven line with another. Only these can be ghosts of
 * keys that bounced open while the other lines were read.
 */
uint64_t ghost_find_crowded(const struct board_matrix *matrix, uint64_t closed);
