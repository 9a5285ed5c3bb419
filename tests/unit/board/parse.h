/* SPDX-License-Identifier: MIT */
/* Board files from strings, which must load or must be refused. */
#pragma once

#include "fixture.h"

#define ONE_REGISTER(more) "registers = {\nr = { " more " }; };"

static inline struct board *parse(const char *text)
{
	struct board_error error;
	struct board *board = NULL;

	if (board_parse(&board, "f", text, strlen(text), &error) < 0)
		fail_msg("%s", error.text);
	return board;
}

/* The message for @text, which stays valid until the next call. */
static inline const char *refusal(const char *text)
{
	_cleanup_(board_destroyp) struct board *board = NULL;
	static struct board_error error;

	if (board_parse(&board, "f", text, strlen(text), &error) == 0)
		fail_msg("accepted: %s", text);
	return error.text;
}

/* Each case is a board file and a part of its message. */
#define assert_refusals(cases)                         \
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) \
	assert_contains(refusal((cases)[i][0]), (cases)[i][1])
