/* SPDX-License-Identifier: MIT */
/* Plain text for a part of the LCD, or for a layer: it is laid out here and sent row by row. */
#pragma once

#include "common/ctl.h"
#include "text/layout/screen.h"

/* A screen that reads text as the daemon's does. Call input_use_board() first. */
struct screen *rows_create_screen(const struct ctl *ctl, unsigned columns, unsigned rows);

/* Sends @screen to the rows from @first to @last, counting from 1. Returns the library's result. */
int rows_copy(struct iopanel *panel, const struct screen *screen, unsigned first, unsigned last);
