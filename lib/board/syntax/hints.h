/* SPDX-License-Identifier: MIT */
/* The right spelling of a setting or a signal that was written in another language's way. */
#pragma once

#include "board/board.h"

#define HINT_SIZE 160

/*
 * NULL unless @word is the setting @name in another style, or another program's word for it. Else
 * advice on its value, or "". With "" as @name: what to do in place of a setting that we lack.
 */
const char *hint_for_name(const char *word, const char *name);

/* Turns "text[3:0]" into "text:0-3", "~kout:0" into "!kout:0", and the like. False if it cannot. */
bool hint_for_signal(const struct board *board, const char *text, char hint[HINT_SIZE]);
