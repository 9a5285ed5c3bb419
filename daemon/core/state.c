/* SPDX-License-Identifier: MIT */
/*
 * The state is a script of requests, so it needs no parser of its own and stays readable for as
 * long as the protocol does. It is rewritten in place, through a descriptor that was opened while
 * the daemon still could; the last line marks where an older, longer state is to be ignored.
 */
#include "core/state.h"

#include "commands/session.h"
#include "text/layout/screen.h"
#include "util/log.h"
#include "util/protocol.h"

#define FIRST_LINE "iopanel-state 1"
#define LAST_LINE "end"
#define STATE_BYTES_MAX (256 * 1024)
#define SAVE_INTERVAL (100 * MSEC)

static void write_bytes(FILE *file, const uint8_t *bytes, unsigned count)
{
	for (unsigned i = 0; i < count; i++)
		fprintf(file, " %02X", bytes[i]);
	fputc('\n', file);
}

static void write_lcd(FILE *file, const struct display *display)
{
	const struct layer *shared = display->shared;

	for (unsigned i = 0; i < GLYPH_COUNT; i++) {
		if (!shared->glyphs.defined[i])
			continue;
		fprintf(file, "glyph %u", i);
		write_bytes(file, shared->glyphs.patterns[i].rows,
			    frame_pattern_rows(display->config->font == LCD_FONT_5X10));
	}

	for (unsigned row = 0; display->shared_is_drawn && row < display->config->rows; row++) {
		fprintf(file, "line %u ", row + 1);
		screen_write_row(shared->screen, row, file);
		fputc('\n', file);
	}

	if (shared->cursor.style != LCD_CURSOR_OFF)
		fprintf(file, "cursor %u %u %s\n", shared->cursor.row + 1,
			shared->cursor.column + 1, protocol_cursor_styles[shared->cursor.style]);
	if (shared->display == LAYER_OFF)
		fputs("display off\n", file);
	if (shared->backlight == LAYER_OFF)
		fputs("backlight off\n", file);
}

static void write_outputs(FILE *file, const struct engine *engine)
{
	const struct panel *panel = &engine->panel;

	if (!engine->digits_have_text) {
		fputs("segments", file);
		write_bytes(file, panel->segments.patterns, engine->board->segments.count);
	} else if (engine->digits_text[0]) {
		fprintf(file, "digits %s\n", engine->digits_text);
	}

	for (unsigned i = 0; i < panel->leds.lines->width; i++) {
		if (panel->leds.blinking & BIT(i))
			fprintf(file, "led %u blink %u\n", i + 1,
				(unsigned)(panel->leds.intervals[i] / MSEC));
		else if (panel->leds.lit & BIT(i))
			fprintf(file, "led %u on\n", i + 1);
	}

	for (unsigned i = 0; i < panel->dac.channels; i++)
		if (panel->dac.values[i] != DAC_UNSET)
			fprintf(file, "dac %u %d\n", i, panel->dac.values[i]);
}

static int state_write(struct state *state)
{
	_cleanup_free_ char *text = NULL;
	size_t size = 0;
	FILE *file = open_memstream(&text, &size);
	ssize_t written;

	if (!file)
		return -errno;
	fputs(FIRST_LINE "\n", file);
	if (board_has_lcd(state->engine->board))
		write_lcd(file, &state->engine->display);
	write_outputs(file, state->engine);
	fputs(LAST_LINE "\n", file);
	if (fclose(file) != 0)
		return -errno;

	written = pwrite(state->fd, text, size, 0);
	if (written < 0 || ftruncate(state->fd, written) < 0)
		return -errno;
	return (size_t)written == size ? 0 : -ENOSPC;
}

void state_save(struct state *state)
{
	int r;

	if (state->saved_changes == state->engine->changes)
		return;
	state->saved_changes = state->engine->changes;

	r = state_write(state);
	if (r < 0)
		log_warning("Cannot save the panel's state: %s", strerror(-r));
}

nsec_t state_step(struct state *state, nsec_t now)
{
	if (state->saved_changes == state->engine->changes)
		return NEVER;
	if (now < state->next_save_at)
		return state->next_save_at;

	state_save(state);
	state->next_save_at = now + SAVE_INTERVAL;
	return NEVER;
}

static void state_replay(struct engine *engine, char *text)
{
	struct session session;
	struct reply reply;
	char *line = strsep(&text, "\n");

	if (*line && strcmp(line, FIRST_LINE) != 0) {
		log_warning("The saved state is of an unknown format; starting blank.");
		return;
	}

	session_init(&session, engine);
	/* A line without its newline was cut short. */
	while ((line = strsep(&text, "\n")) && text && strcmp(line, LAST_LINE) != 0)
		if (session_run(&session, line, strlen(line), &reply) < 0)
			log_warning("Part of the saved state does not suit this board: %s",
				    reply.line);
	session_finish(&session);
}

void state_restore(struct state *state, struct engine *engine, int fd)
{
	_cleanup_free_ char *text = malloc(STATE_BYTES_MAX + 1);
	ssize_t size = text ? pread(fd, text, STATE_BYTES_MAX, 0) : -1;

	if (size < 0) {
		log_warning("Cannot read the saved state: %m");
	} else {
		text[size] = '\0';
		state_replay(engine, text);
	}
	*state = (struct state){ .engine = engine, .fd = fd, .saved_changes = engine->changes };
}
