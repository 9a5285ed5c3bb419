/* SPDX-License-Identifier: MIT */
#include "daemon-fixture.h"

#include <assert.h>
#include <sys/mman.h>

#include "commands/status.h"
#include "net/line-reader.h"
#include "sim/sim.h"
#include "util/printable.h"

const struct board *fuzz_board(void)
{
	static const char text[] =
		"registers = { a = { address = 0; width = 32; }; b = { address = 4; width = 32; };"
		"c = { address = 8; width = 32; }; };"
		"lcd = { columns = 16; rows = 2; data = \"a:0-3\"; rs = \"a:4\"; e = \"a:5\";"
		"backlight = \"a:6\"; };"
		"leds = { lines = \"a:8-11\"; }; segments = { digits = [\"a:16-23\", \"a:24-30\"]; "
		"};"
		"dac = { data = \"b:0-7\"; select = \"b:8\"; write = \"!b:9\"; };"
		"buttons = { lines = \"c:0-1\"; keys = [1, 2]; }; switches = { lines = \"c:2-3\"; "
		"};"
		"probe = { drive = \"b:12-13\"; sense = \"c:4-5\"; };";
	static struct board *board;
	struct board_error error;

	if (!board && board_parse(&board, "fuzz", text, strlen(text), &error) < 0)
		abort();
	return board;
}

static void ignore_event(struct event_sink *sink, const struct event *event)
{
}

static void fuzz_panel_sync(struct fuzz_panel *panel)
{
	struct engine *engine = &panel->engine;
	struct engine_fence fence = engine_set_fence(engine);

	for (;;) {
		nsec_t next = engine_step(engine, panel_now(&engine->panel));

		if (engine_fence_reached(engine, fence))
			return;
		assert(next != NEVER);
		engine->sim->clock = MAX(engine->sim->clock, next);
	}
}

void fuzz_panel_init(struct fuzz_panel *panel, const struct board *board)
{
	struct sim *sim = sim_create(board, SIM_VIRTUAL_CLOCK);

	assert(sim);
	sim->tick = 400;
	panel->sink.emit = ignore_event;
	if (engine_init(&panel->engine, board, &sim->bus, sim, &panel->sink) < 0)
		abort();
	session_init(&panel->session, &panel->engine);
}

static void fuzz_panel_run_line(struct fuzz_panel *panel, char *line, size_t size)
{
	struct reply reply, scrubbed;
	int r = session_run(&panel->session, line, size, &reply);

	scrubbed = reply;
	printable_scrub(scrubbed.line);
	assert(strcmp(reply.line, scrubbed.line) == 0);
	assert(strncmp(reply.line, r < 0 ? "error " : "ok", r < 0 ? 6 : 2) == 0);
	if (reply.kind == REPLY_AFTER_SYNC)
		fuzz_panel_sync(panel);
}

void fuzz_panel_run_script(struct fuzz_panel *panel, const void *bytes, size_t size)
{
	_cleanup_close_ int fd = memfd_create("script", 0);
	struct line_reader reader = { 0 };

	if (pwrite(fd, bytes, size, 0) != (ssize_t)size)
		abort();
	while (line_reader_fill(&reader, fd)) {
		char *line;

		for (int length; (length = line_reader_next(&reader, &line)) != -EAGAIN;)
			if (length >= 0)
				fuzz_panel_run_line(panel, line, length);
	}
	assert(line_reader_is_finished(&reader));
}

void fuzz_panel_finish(struct fuzz_panel *panel)
{
	struct engine *engine = &panel->engine;
	const struct board_lcd *lcd = &engine->board->lcd;
	_cleanup_free_ char *status = NULL;

	fuzz_panel_sync(panel);
	assert(engine->sim->wires.broken_rules == 0);

	/* A picture may have been handed over since, so wait for that one too. */
	while (!lcd_is_idle(&engine->panel.lcd)) {
		engine->sim->clock += 50 * USEC;
		lcd_step(&engine->panel.lcd, engine->sim->clock);
	}
	for (unsigned row = 0; row < lcd->rows; row++)
		for (unsigned column = 0; column < lcd->columns; column++)
			assert(lcd_model_cell(&engine->sim->lcd, row, column).code ==
			       engine->display.picture.frame.codes[row][column]);

	status = status_format(engine, &(struct traffic){ 0 });
	assert(status && !strchr(status, '\n'));

	session_finish(&panel->session);
	engine_finish(engine);
	sim_destroy(engine->sim);
}
