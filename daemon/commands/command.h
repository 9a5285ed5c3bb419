/* SPDX-License-Identifier: MIT */
/*
 * A command that changes an output has two halves: parse() checks everything and changes nothing,
 * and apply() cannot fail. So an error changes nothing, and "commit" is all or nothing.
 */
#pragma once

#include <errno.h>
#include <string.h>

#include "commands/tokenizer.h"
#include "core/engine.h"

#define PRESS_MS_MAX 60000

/* What the caller must do about a request. */
enum reply_kind {
	REPLY_NOW,
	REPLY_NOTHING,
	/* Send the line, then call session_send_switches(). */
	REPLY_THEN_SWITCHES,
	/* Wait for an engine fence, then call reply_to_sync() or status_format(). */
	REPLY_AFTER_SYNC,
	REPLY_WITH_STATUS,
};

struct reply {
	enum reply_kind kind;
	char line[256];
};

/* A checked request. Each command uses the fields it needs; rows and columns count from 0. */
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
	struct engine *engine;
	const struct board *board;
	struct tokenizer tokens;
	struct change change;
	struct reply *reply;
};

struct command {
	const char *name;
	/* Says what the board lacks for this command, or returns NULL. May itself be NULL. */
	const char *(*lacks)(const struct engine *engine);
	/* NULL if the command takes no arguments. */
	int (*parse)(struct request *request);
	/* At most one of these two. run() acts at once, even inside "begin", and may refuse. */
	void (*apply)(struct session *session, const struct change *change);
	int (*run)(struct request *request);
	enum reply_kind reply;
	/* apply() stores to the registers itself, which takes long on a slow bus. */
	bool stores;
};

/* The lacks() of a command that needs the virtual board. */
const char *command_lacks_sim(const struct engine *engine);

/*
 * Whether a change must not be stored, since any of its @registers is slow and the same commit
 * sets that output again. A long commit would otherwise hold up the daemon.
 */
bool change_is_superseded(const struct change *change, const struct engine *engine,
			  uint64_t registers);

/* Reads up to @count_max words into change.bytes, each as tokenizer_bits() does. */
int request_parse_bytes(struct request *request, const char *what, unsigned max,
			unsigned count_max);

/* Reads a word that counts from 1, and gives it counting from 0. */
int request_parse_ordinal(struct request *request, const char *what, unsigned count, unsigned *ret);

/* Reads "on" or "off" into change.choice, as 1 or 0. */
int request_parse_on_off(struct request *request);

/* Reads the optional MS of a virtual press or touch into change.value. */
int request_parse_press_time(struct request *request);

/* Sets the payload of an "ok". */
void request_answer(struct request *request, const char *format, ...) _printf_(2, 3);
