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

struct rig {
	struct board *board;
	struct sim *sim;
	struct engine engine;
	struct session session;
	struct reply reply;

	struct event_sink sink;
	/* Such as "+1 =1 -1 ": down, repeat and up. Switches are "+S3", touches "+10,20". */
	char events[512];
	/* If set, these are called for each event in place of that, and after each step. */
	void (*on_event)(struct rig *rig, const struct event *event);
	void (*on_step)(struct rig *rig);
	void *context;
};

/* @devices is a board file, which gets THREE_REGISTERS if it has none. Nothing has been stored yet.
 */
struct rig *rig_wire(const char *devices);

/* Starts the drivers, as a daemon does, and runs until they are ready. */
void rig_start(struct rig *rig);

/* Both of those. */
struct rig *rig_create(const char *devices);

/* Forgets the drivers' state, as kill -9 does. */
void rig_kill(struct rig *rig);

/* Fails if any rule has been broken. */
void rig_destroy(struct rig *rig);

void rig_run(struct rig *rig, nsec_t duration);

/* Runs until everything asked for is on the hardware. */
void rig_sync(struct rig *rig);

/* Returns the reply. */
const char *rig_ask(struct rig *rig, const char *format, ...) _printf_(2, 3);

/* Requests that must succeed, one a line, and then rig_sync(). */
void rig_do(struct rig *rig, const char *format, ...) _printf_(2, 3);

/* Plain text, and then rig_sync(). */
void rig_print(struct rig *rig, const char *text);

/* Moves the contact of a key, bounce and all. */
void rig_set_key(struct rig *rig, const char *name, bool closed);

/* The codes that a row of the virtual glass shows, without trailing spaces. */
const char *rig_row(const struct rig *rig, unsigned row);

/* The dots that a cell shows from CGRAM; the cell must have such a code. */
struct pattern rig_pattern(const struct rig *rig, unsigned row, unsigned column);

/* The events since the last call. */
const char *rig_take_events(struct rig *rig);

#define assert_row(rig, row, codes) assert_string_equal(rig_row(rig, row), codes)
#define assert_events(rig, expected) assert_string_equal(rig_take_events(rig), expected)
