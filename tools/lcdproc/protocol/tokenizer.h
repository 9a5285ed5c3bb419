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

/* The index of @word in @table, or -ENOENT. Each row has @size bytes, and starts with its name. */
int tokenizer_find(const char *word, const void *table, size_t count, size_t size);
#define TOKENIZER_FIND(word, table) \
	tokenizer_find(word, table, ARRAY_SIZE(table), sizeof((table)[0]))

/* The dash before most options is optional. */
static inline const char *tokenizer_undashed(const char *word)
{
	return word + (word[0] == '-');
}
