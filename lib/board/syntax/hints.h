/* SPDX-License-Identifier: MIT */
/* The right spelling of a setting or a signal that was written in another language's way. */
#pragma once

#include "board/board.h"

#define HINT_SIZE 160

/*
 * Whether two names differ only in case, in '_' and '-', and in words that add nothing: "rs",
 * "RS_PIN", "pinRS", "lcd_rs" and "rs-gpios" are all the same.
 */
bool hint_same_name(const char *word, const char *name);

/* NULL unless other programs say @word for the setting @name. Else advice on its value, or "". */
const char *hint_for_synonym(const char *word, const char *name);

/* What to do in place of another program's setting that has no counterpart here, or NULL. */
const char *hint_for_foreign_name(const char *word);

/* Turns "text[3:0]" into "text:0-3", "~kout:0" into "!kout:0", and the like. False if it cannot. */
bool hint_for_signal(const struct board *board, const char *text, char hint[HINT_SIZE]);
