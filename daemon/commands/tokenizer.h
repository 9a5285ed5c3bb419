/* SPDX-License-Identifier: MIT */
/* Takes a request line apart. Errors are the errnos of protocol_errors[], with a message. */
#pragma once

#include "util/util.h"

struct words {
	char *rest;
	char message[192];
};

int words_fail(struct words *words, int error, const char *format, ...) _printf_(3, 4);

bool words_remain(const struct words *words);

/* The next word, or NULL. It and one space after it are consumed. */
const char *words_next(struct words *words);

/* Consumes the next word only if it is @keyword. */
bool words_accept(struct words *words, const char *keyword);

/* Everything that is left, as it stands. */
const char *words_text(struct words *words);

/* @what names the word in messages. */
int words_number(struct words *words, const char *what, unsigned min, unsigned max, unsigned *ret);
int words_hex(struct words *words, const char *what, unsigned max, unsigned *ret);

/* A decimal from 0 to @max, in thousandths. */
int words_milli(struct words *words, const char *what, unsigned max, unsigned *ret);

/* Returns the index of the next word among @count @choices. */
int words_choice(struct words *words, const char *const *choices, size_t count);

/* 1 for "on", 0 for "off". */
int words_on_off(struct words *words);

/* Fails if a word is left over. */
int words_end(struct words *words);
