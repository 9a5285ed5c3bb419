/* SPDX-License-Identifier: MIT */
/* The real drivers and requests in front of the virtual board, on the virtual clock. */
#pragma once

#include "commands/session.h"
#include "sim/sim.h"
#include "test.h"

#define REGISTER(name, address, width) #name " = { address = " #address "; width = " #width "; };"

/* Registers a, b and c, 32 bits each, for a test to wire as it likes. */
#define THREE_REGISTERS \
	"registers = {" REGISTER(a, 0, 32) REGISTER(b, 4, 32) REGISTER(c, 8, 32) "};"

#define LCD_ON_8_BITS "data = \"a:0-7\"; rs = \"a:8\"; rw = \"a:9\"; e = \"a:10\";"
#define LCD_ON_4_BITS "data = \"a:0-3\"; rs = \"a:8\"; e = \"a:10\";"
#define LCD_20X2(more) "lcd = { columns = 20; rows = 2; " more " };"

#define KEYS_4X4                                                              \
	"keys = ([\"1\", \"2\", \"3\", \"A\"], [\"4\", \"5\", \"6\", \"B\"]," \
	"[\"7\", \"8\", \"9\", \"C\"], [\"E\", \"0\", \"F\", \"D\"]);"
#define KEYPAD_4X4(more) "keypad = { drive = \"!b:0-3\"; sense = \"!c:0-3\";" KEYS_4X4 more "};"

struct fixture {
	struct board *board;
	struct sim *sim;
	struct bus bus;
	struct engine engine;
	struct session session;
	struct reply reply;

	struct event_sink sink;
	/* Such as "+1 =1 -1 ": down, repeat and up. Switches are "+S3", touches "+10,20". */
	char events[512];
	/* If set, these are called for each event in place of that, and after each step. */
	void (*on_event)(struct fixture *f, const struct event *event);
	void (*on_step)(struct fixture *f);
	void *context;
};

/* @devices is a board file, which gets THREE_REGISTERS if it has none. Nothing has been stored yet.
 */
struct fixture *fixture_wire(const char *devices);

/* Starts the drivers, as a daemon does, and runs until they are ready. */
void fixture_start(struct fixture *f);

/* The second half of that, once @bus is open. */
void fixture_start_engine(struct fixture *f);

/* fixture_wire(), then fixture_start(). */
struct fixture *fixture_create(const char *devices);

/* Forgets the drivers' state, as kill -9 does. */
void fixture_kill(struct fixture *f);

/* Fails if any rule has been broken. */
void fixture_destroy(struct fixture *f);

void fixture_run(struct fixture *f, nsec_t duration);

/* Runs until everything asked for is on the hardware. */
void fixture_sync(struct fixture *f);

/* Returns the reply. */
const char *fixture_ask(struct fixture *f, const char *format, ...) _printf_(2, 3);

/* Requests that must succeed, one a line, and then fixture_sync(). */
void fixture_do(struct fixture *f, const char *format, ...) _printf_(2, 3);

/* Plain text, and then fixture_sync(). */
void fixture_print(struct fixture *f, const char *text);

/* Moves the contact of a key, bounce and all. */
void fixture_set_key(struct fixture *f, const char *name, bool closed);

/* The codes that a row of the virtual LCD shows, without trailing spaces. */
const char *fixture_row(const struct fixture *f, unsigned row);

/* The dots that a cell shows from CGRAM; the cell must have such a code. */
struct pattern fixture_pattern(const struct fixture *f, unsigned row, unsigned column);

/* The events since the last call. */
const char *fixture_take_events(struct fixture *f);

#define assert_row(f, row, codes) assert_string_equal(fixture_row(f, row), codes)
#define assert_events(f, expected) assert_string_equal(fixture_take_events(f), expected)
