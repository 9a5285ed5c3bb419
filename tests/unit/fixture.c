/* SPDX-License-Identifier: MIT */
#include "fixture.h"

#include <string.h>

#include "board/keyname.h"
#include "text/stream.h"

static void rig_on_event(struct event_sink *sink, const struct event *event)
{
	struct rig *rig = container_of(sink, struct rig, sink);
	char *end = rig->events + strlen(rig->events);
	size_t room = rig->events + sizeof(rig->events) - end;
	char sign = "-+="[event->action];

	if (rig->on_event)
		rig->on_event(rig, event);
	else if (event->source == EVENT_KEY)
		snprintf(end, room, "%c%s ", sign, keyname_of(event->code) + strlen("KEY_"));
	else if (event->source == EVENT_SWITCH)
		snprintf(end, room, "%cS%u ", sign, event->contact + 1);
	else
		snprintf(end, room, "%c%u,%u ", sign, event->x, event->y);
}

struct rig *rig_wire(const char *devices)
{
	struct rig *rig = calloc(1, sizeof(*rig));
	struct board_error error;
	char text[4096];

	assert_non_null(rig);
	snprintf(text, sizeof(text), "%s%s", strstr(devices, "registers") ? "" : THREE_REGISTERS,
		 devices);
	if (board_parse(&rig->board, "rig", text, strlen(text), &error) < 0)
		fail_msg("%s", error.text);

	rig->sim = sim_create(rig->board, SIM_VIRTUAL_CLOCK);
	assert_non_null(rig->sim);
	rig->sink.emit = rig_on_event;
	return rig;
}

void rig_start(struct rig *rig)
{
	assert_int_equal(
		engine_init(&rig->engine, rig->board, &rig->sim->bus, rig->sim, &rig->sink), 0);
	session_init(&rig->session, &rig->engine);
	rig_sync(rig);
}

struct rig *rig_create(const char *devices)
{
	struct rig *rig = rig_wire(devices);

	rig_start(rig);
	return rig;
}

void rig_kill(struct rig *rig)
{
	if (!rig->engine.board)
		return;
	session_finish(&rig->session);
	engine_finish(&rig->engine);
	rig->engine.board = NULL;
}

void rig_destroy(struct rig *rig)
{
	if (rig->sim->wires.broken_rules > 0)
		fail_msg("%s", rig->sim->wires.last_broken_rule);
	rig_kill(rig);
	sim_destroy(rig->sim);
	board_destroy(rig->board);
	free(rig);
}

/* Returns when the engine wants its next step. */
static nsec_t rig_step(struct rig *rig)
{
	nsec_t next = engine_step(&rig->engine, panel_now(&rig->engine.panel));

	if (rig->on_step)
		rig->on_step(rig);
	return MAX(next, rig->sim->clock);
}

void rig_run(struct rig *rig, nsec_t duration)
{
	nsec_t end = rig->sim->clock + duration;

	while (rig->sim->clock < end) {
		nsec_t next = rig_step(rig);

		rig->sim->clock = MAX(rig->sim->clock, nsec_earlier(next, end));
	}
}

void rig_sync(struct rig *rig)
{
	struct engine_ticket ticket = engine_take_ticket(&rig->engine);
	nsec_t give_up_at = rig->sim->clock + 600 * SEC;

	for (;;) {
		nsec_t next = rig_step(rig);

		if (engine_has_served(&rig->engine, ticket))
			return;
		assert_true(next < give_up_at);
		rig->sim->clock = next;
	}
}

const char *rig_ask(struct rig *rig, const char *format, ...)
{
	char line[8192];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	session_run(&rig->session, line, strlen(line), &rig->reply);
	return rig->reply.line;
}

void rig_do(struct rig *rig, const char *format, ...)
{
	char lines[8192], *rest = lines;
	const char *line;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(lines, sizeof(lines), format, arguments);
	va_end(arguments);
	while ((line = strsep(&rest, "\n")))
		assert_string_equal(rig_ask(rig, "%s", line), "ok");
	rig_sync(rig);
}

void rig_print(struct rig *rig, const char *text)
{
	struct display *display = &rig->engine.display;

	stream_print(display->shared->screen, text, strlen(text));
	display_text_changed(display, display->shared);
	rig_sync(rig);
}

void rig_set_key(struct rig *rig, const char *name, bool closed)
{
	struct matrix_model *const matrices[] = { &rig->sim->keypad, &rig->sim->buttons };

	for (size_t m = 0; m < ARRAY_SIZE(matrices); m++) {
		for (unsigned i = 0; i < board_matrix_size(matrices[m]->config); i++) {
			if (matrices[m]->config->codes[i] == keyname_parse(name)) {
				matrix_model_set(matrices[m], i, closed, rig->sim->clock);
				return;
			}
		}
	}
	fail_msg("no key %s", name);
}

const char *rig_row(const struct rig *rig, unsigned row)
{
	static char codes[FRAME_COLUMNS_MAX + 1];
	unsigned length = rig->board->lcd.columns;

	/* Code 8 shows the same pattern as 0, and does not end a string. */
	for (unsigned i = 0; i < length; i++) {
		codes[i] = (char)lcd_model_cell(&rig->sim->lcd, row, i).code;
		codes[i] = codes[i] ? codes[i] : '\x08';
	}
	while (length > 0 && codes[length - 1] == ' ')
		length--;
	codes[length] = '\0';
	return codes;
}

struct pattern rig_pattern(const struct rig *rig, unsigned row, unsigned column)
{
	struct lcd_cell cell = lcd_model_cell(&rig->sim->lcd, row, column);
	struct pattern pattern = { 0 };

	assert_in_range(cell.code, 0, 15);
	lcd_chip_pattern(cell.chip, cell.code, pattern.rows);
	return pattern;
}

const char *rig_take_events(struct rig *rig)
{
	static char events[sizeof(rig->events)];
	size_t length = strlen(rig->events);

	snprintf(events, sizeof(events), "%.*s", (int)length - (length > 0), rig->events);
	rig->events[0] = '\0';
	return events;
}
