/* SPDX-License-Identifier: MIT */
/* Takes a request line apart. Errors are the errnos of protocol_errors[], with a message. */
#pragma once

#include "util/util.h"

struct tokenizer {
	char *rest;
	char message[192];
};

int tokenizer_fail(struct tokenizer *tokens, int error, const char *format, ...) _printf_(3, 4);

bool tokenizer_remain(const struct tokenizer *tokens);

/* The next word, or NULL. It and one space after it are consumed. */
const char *tokenizer_next(struct tokenizer *tokens);

/* Consumes the next word only if it is @keyword. */
bool tokenizer_accept(struct tokenizer *tokens, const char *keyword);

/* Everything that is left, as it stands. */
const char *tokenizer_text(struct tokenizer *tokens);

/* @what names the word in messages. */
int tokenizer_number(struct tokenizer *tokens, const char *what, unsigned min, unsigned max,
		     unsigned *ret);

/* A number from 0 to @max in hex, or else in binary after 0b. */
int tokenizer_bits(struct tokenizer *tokens, const char *what, unsigned max, unsigned *ret);

/* A decimal from 0 to @max, in thousandths. */
int tokenizer_milli(struct tokenizer *tokens, const char *what, unsigned max, unsigned *ret);

/* Returns the index of the next word among @count @choices. */
int tokenizer_choice(struct tokenizer *tokens, const char *const *choices, size_t count);

/* Fails if a word is left over. */
int tokenizer_end(struct tokenizer *tokens);
