/* SPDX-License-Identifier: MIT */
/*
 * A verb that changes an output has two halves: parse() checks everything and changes nothing,
 * and apply() cannot fail. So an error changes nothing, and "commit" is all or nothing.
 */
#pragma once

#include <errno.h>

#include "commands/session.h"
#include "commands/tokenizer.h"

/* A checked request. Each verb uses the fields it needs; rows and columns count from 0. */
struct change {
	STAILQ_ENTRY(change) link;
	const struct command *command;
	unsigned row, column, width;
	unsigned index, choice, value;
	uint8_t bytes[BOARD_DIGITS_MAX];
	const char *text;
};

struct request {
	struct session *session;
	const struct board *board;
	struct tokenizer tokens;
	struct change change;
	struct reply *reply;
};

enum part {
	PART_NONE,
	PART_LCD,
	PART_BACKLIGHT,
	PART_DIGITS,
	PART_LEDS,
	PART_DAC,
	PART_PROBE,
	PART_VIRTUAL,
};

struct command {
	const char *name;
	enum part needs;
	/* NULL if the verb takes no words. */
	int (*parse)(struct request *request);
	/* One of these two. run() acts at once, even inside "begin", and may refuse. */
	void (*apply)(struct session *session, const struct change *change);
	int (*run)(struct request *request);
};

/* Each ends with an empty entry. */
extern const struct command lcd_commands[], output_commands[], virtual_commands[];

/* Reads hex words into change.bytes, up to @count_max of them. */
int request_parse_bytes(struct request *request, const char *what, unsigned max,
			unsigned count_max);

/* Reads a word that counts from 1, and gives it counting from 0. */
int request_parse_ordinal(struct request *request, const char *what, unsigned count, unsigned *ret);

/* Sets the payload of an "ok". */
void request_answer(struct request *request, const char *format, ...) _printf_(2, 3);
