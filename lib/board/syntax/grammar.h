/* SPDX-License-Identifier: MIT */
/*
 * Checks the order of a board file's tokens. libconfig says only "syntax error"; this says what is
 * wrong, and what to write in place of a habit from C, JSON, an INI file or a device tree.
 */
#pragma once

#include "board/board.h"

#define GRAMMAR_NESTING_MAX 16
/* More than any board can use. libconfig's time grows with the square of their number. */
#define GRAMMAR_SETTINGS_MAX 1024

enum token_kind {
	/* Also stands for "no token yet", since a setting may follow either. */
	TOKEN_SEMICOLON,
	TOKEN_COMMA,
	TOKEN_ASSIGN,
	TOKEN_OPEN,
	TOKEN_CLOSE,
	TOKEN_WORD,
	TOKEN_BOOLEAN,
	TOKEN_NUMBER,
	TOKEN_STRING,
	/* A character that has no meaning in a board file. */
	TOKEN_STRAY,
};

struct token {
	enum token_kind kind;
	/* Its beginning, which is enough for a message. */
	char text[40];
	const char *file;
	unsigned line;
	/* How many blanks its line starts with, and whether it comes right after them. */
	unsigned indent;
	bool starts_line;
};

/* All zero at the start of a file. */
struct grammar {
	struct token previous;
	struct token brackets[GRAMMAR_NESTING_MAX];
	unsigned nesting;
	unsigned settings;
	/* The first bracket that was closed further left than the line that opened it. */
	struct token suspect;
};

/* These return -EINVAL once they have filled in @error. */
int grammar_take(struct grammar *grammar, const struct token *token, struct board_error *error);
int grammar_end(const struct grammar *grammar, struct board_error *error);
