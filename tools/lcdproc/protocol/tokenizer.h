/* SPDX-License-Identifier: MIT */
/* The words of a command. */
#pragma once

#include <stddef.h>

#include "lcdproc/model/limit.h"

/*
 * Splits @line in place, and removes quotes and escapes. Returns the number of words, -EINVAL for
 * an open quote or a final backslash, or -E2BIG.
 */
int tokenizer_split(char *line, char *words[LIMIT_WORDS]);

/* The number that @word starts with, or 0. Scripts send "12.5" for 12, and LCDd takes it. */
int tokenizer_to_number(const char *word);

/* The index of @word in @names, which may have gaps, or -ENOENT. */
int tokenizer_find(const char *word, const char *const *names, size_t count);
#define TOKENIZER_FIND(word, names) tokenizer_find(word, names, ARRAY_SIZE(names))

/* The dash before most options is optional. */
static inline const char *tokenizer_undashed(const char *word)
{
	return word + (word[0] == '-');
}
