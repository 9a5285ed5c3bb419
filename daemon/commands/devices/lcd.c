/* SPDX-License-Identifier: MIT */
/* The character LCD's requests and saved lines. */
#include "commands/devices/lcd-status.h"
#include "commands/session.h"
#include "text/layout/screen.h"
#include "util/protocol.h"

#define SECONDS_MAX 86400
#define MARK_MAX 1000000000
#define PERCENT_MILLI 100000

static const char *lacks_lcd(const struct engine *engine)
{
	return board_has_lcd(engine->board) ? NULL : "this board has no LCD";
}

static const char *lacks_screen(const struct engine *engine)
{
	return engine_text_screen(engine) ? NULL : lacks_lcd(engine);
}

static const char *lacks_backlight(const struct engine *engine)
{
	return engine->board->lcd.backlight.width ? NULL : "this board has no backlight line";
}

static struct display *display_of(const struct session *session)
{
	return &session->engine->display;
}

static struct layer *layer_of(const struct session *session)
{
	return session_has_layer(session) ? session->layer : display_of(session)->shared;
}

static int parse_row(struct request *request)
{
	return request_parse_ordinal(request, "ROW", request->board->lcd.rows,
				     &request->change.row);
}

static int parse_cell(struct request *request)
{
	int r = parse_row(request);

	if (r < 0)
		return r;
	return request_parse_ordinal(request, "COL", request->board->lcd.columns,
				     &request->change.column);
}

static int parse_text(struct request *request, size_t room)
{
	const char *text = tokenizer_text(&request->tokens);
	size_t cells =
		screen_count_cells(request->engine->display.shared->screen, text, strlen(text));

	if (cells > room)
		return tokenizer_fail(&request->tokens, -EMSGSIZE,
				      "the text takes %zu cells, and there is room for %zu", cells,
				      room);
	request->change.text = text;
	return 0;
}

static int parse_line(struct request *request)
{
	int r = parse_row(request);

	return r < 0 ? r : parse_text(request, SCREEN_LINE_MAX);
}

static void apply_line(struct session *session, const struct change *change)
{
	screen_set_line(layer_of(session)->screen, change->row, change->text, strlen(change->text));
	display_text_changed(display_of(session), layer_of(session));
}

static void apply_center(struct session *session, const struct change *change)
{
	screen_center(layer_of(session)->screen, change->row, change->text, strlen(change->text));
	display_text_changed(display_of(session), layer_of(session));
}

static int parse_put(struct request *request)
{
	int r = parse_cell(request);

	return r < 0 ? r
		     : parse_text(request, request->board->lcd.columns - request->change.column);
}

static void apply_put(struct session *session, const struct change *change)
{
	screen_put(layer_of(session)->screen, change->row, change->column, change->text,
		   strlen(change->text));
	display_text_changed(display_of(session), layer_of(session));
}

static void apply_clear(struct session *session, const struct change *change)
{
	if (lacks_lcd(session->engine)) {
		screen_clear(engine_text_screen(session->engine));
		engine_text_changed(session->engine);
		return;
	}
	screen_clear(layer_of(session)->screen);
	display_text_changed(display_of(session), layer_of(session));
}

static int parse_bar(struct request *request)
{
	struct change *change = &request->change;
	int r = parse_cell(request);

	if (r == 0)
		r = tokenizer_number(&request->tokens, "WIDTH", 1,
				     request->board->lcd.columns - change->column, &change->width);
	return r < 0 ? r : tokenizer_milli(&request->tokens, "PERCENT", 100, &change->value);
}

static void apply_bar(struct session *session, const struct change *change)
{
	unsigned dots = (change->width * PATTERN_COLUMNS * change->value + PERCENT_MILLI / 2) /
			PERCENT_MILLI;

	screen_bar(layer_of(session)->screen, change->row, change->column, change->width, dots);
	display_text_changed(display_of(session), layer_of(session));
}

static int parse_cursor(struct request *request)
{
	int r;

	if (tokenizer_accept(&request->tokens, protocol_cursor_styles[LCD_CURSOR_OFF]))
		return 0;

	r = parse_cell(request);
	if (r == 0)
		r = tokenizer_choice(&request->tokens, protocol_cursor_styles,
				     ARRAY_SIZE(protocol_cursor_styles));
	request->change.choice = r;
	return r;
}

static void apply_cursor(struct session *session, const struct change *change)
{
	layer_of(session)->cursor =
		(struct lcd_cursor){ change->choice, change->row, change->column };
	display_changed(display_of(session));
}

static void apply_display(struct session *session, const struct change *change)
{
	layer_of(session)->display = change->choice ? LAYER_ON : LAYER_OFF;
	display_changed(display_of(session));
}

static void apply_backlight(struct session *session, const struct change *change)
{
	layer_of(session)->backlight = change->choice ? LAYER_ON : LAYER_OFF;
	if (change->choice)
		display_wake(display_of(session), panel_now(&session->engine->panel));
	display_changed(display_of(session));
}

static int parse_light(struct request *request)
{
	request->change.choice = tokenizer_accept(&request->tokens, "forever");
	if (request->change.choice)
		return 0;
	return tokenizer_milli(&request->tokens, "SECONDS", SECONDS_MAX, &request->change.value);
}

static void apply_light(struct session *session, const struct change *change)
{
	layer_of(session)->lit_until =
		change->choice ? NEVER : panel_now(&session->engine->panel) + change->value * MSEC;
	display_changed(display_of(session));
}

static int parse_glyph(struct request *request)
{
	int r = tokenizer_number(&request->tokens, "N", 0, GLYPH_COUNT - 1, &request->change.index);

	if (r < 0)
		return r;
	return request_parse_bytes(request, "a row of dots", low_bits(PATTERN_COLUMNS),
				   frame_pattern_rows(request->board->lcd.font == LCD_FONT_5X10));
}

static void apply_glyph(struct session *session, const struct change *change)
{
	struct glyphs *glyphs = &layer_of(session)->glyphs;

	glyphs->defined[change->index] = true;
	memcpy(glyphs->patterns[change->index].rows, change->bytes, PATTERN_ROWS_MAX);
	display_changed(display_of(session));
}

/* The new layer stays out of sight. It is made here because applying must not fail. */
static int reserve_layer(struct request *request)
{
	struct session *session = request->session;

	if (!session->layer)
		session->layer = display_create_layer(display_of(session));
	if (!session->layer)
		return tokenizer_fail(&request->tokens, -ENOBUFS, "out of memory");
	session->layer->watcher = &session->watcher;
	return 0;
}

static int parse_layer(struct request *request)
{
	int r = 0;

	if (request->session->in_dialog)
		return tokenizer_fail(&request->tokens, -EALREADY,
				      "a dialog has its layer until \"dialog off\"");
	request->change.choice = tokenizer_accept(&request->tokens, "idle");
	if (!request->change.choice)
		r = tokenizer_number(&request->tokens, "PRIORITY", 0, LAYER_PRIORITY_MAX,
				     &request->change.value);
	return r < 0 ? r : reserve_layer(request);
}

static void apply_layer(struct session *session, const struct change *change)
{
	int priority = change->choice ? LAYER_PRIORITY_IDLE : (int)change->value;

	if (priority != 0)
		display_stack(display_of(session), session->layer, priority);
	else
		display_unstack(display_of(session), session->layer);
}

static int parse_layer_switch(struct request *request)
{
	int r = request_parse_on_off(request);

	return r < 0 ? r : reserve_layer(request);
}

static int run_dialog(struct request *request)
{
	struct session *session = request->session;
	struct engine *engine = request->engine;

	/* The changes that wait would go to another screen than they were meant for. */
	if (!STAILQ_EMPTY(&session->queue))
		return tokenizer_fail(&request->tokens, -EALREADY,
				      "changes are waiting for commit");

	if (session->in_dialog && !request->change.choice) {
		display_linger(&engine->display, session->layer, panel_now(&engine->panel));
		display_unstack(&engine->display, session->layer);
		router_grab(&engine->router, &session->receiver, false);
		session->receiver.is_dialog = false;
	}
	session->in_dialog = request->change.choice;
	return 0;
}

static int parse_mark(struct request *request)
{
	int r = tokenizer_number(&request->tokens, "N", 1, MARK_MAX, &request->change.value);

	return r < 0 ? r : reserve_layer(request);
}

static void apply_mark(struct session *session, const struct change *change)
{
	session->layer->mark = change->value;
	display_changed(display_of(session));
}

static void apply_secret(struct session *session, const struct change *change)
{
	session->layer->secret = change->choice;
	display_changed(display_of(session));
}

static int parse_notify(struct request *request)
{
	int r = tokenizer_milli(&request->tokens, "SECONDS", SECONDS_MAX, &request->change.value);

	return r < 0 ? r : parse_text(request, SCREEN_LINE_MAX);
}

static void apply_notify(struct session *session, const struct change *change)
{
	display_notify(display_of(session), change->text,
		       panel_now(&session->engine->panel) + change->value * MSEC);
}

static int run_size(struct request *request)
{
	request_answer(request, "%u %u", request->board->lcd.columns, request->board->lcd.rows);
	return 0;
}

static const struct command commands[] = {
	{ "line", lacks_lcd, parse_line, apply_line },
	{ "center", lacks_lcd, parse_line, apply_center },
	{ "put", lacks_lcd, parse_put, apply_put },
	{ "clear", lacks_screen, NULL, apply_clear },
	{ "bar", lacks_lcd, parse_bar, apply_bar },
	{ "cursor", lacks_lcd, parse_cursor, apply_cursor },
	{ "display", lacks_lcd, request_parse_on_off, apply_display },
	{ "backlight", lacks_backlight, request_parse_on_off, apply_backlight },
	{ "light", lacks_lcd, parse_light, apply_light },
	{ "glyph", lacks_lcd, parse_glyph, apply_glyph },
	{ "layer", lacks_lcd, parse_layer, apply_layer },
	{ "dialog", lacks_lcd, parse_layer_switch, .run = run_dialog },
	{ "mark", lacks_lcd, parse_mark, apply_mark },
	{ "secret", lacks_lcd, parse_layer_switch, apply_secret },
	{ "notify", lacks_lcd, parse_notify, apply_notify },
	{ "size", lacks_lcd, .run = run_size },
	{ 0 },
};

/* Fields are saved as such, or a character that is spelt out would push the ones after it along. */
static void save_row(const struct screen *screen, unsigned row, FILE *file)
{
	fprintf(file, "%s %u ", screen_row_is_centered(screen, row) ? "center" : "line", row + 1);
	screen_write_row(screen, row, file);
	fputc('\n', file);

	for (uint64_t rest = screen_row_fields(screen, row); rest; rest &= rest - 1) {
		unsigned column = __builtin_ctzll(rest);

		fprintf(file, "put %u %u ", row + 1, column + 1);
		screen_write_field(screen, row, column, file);
		fputc('\n', file);
	}
}

static void save_lcd(const struct engine *engine, FILE *file)
{
	const struct display *display = &engine->display;
	const struct layer *shared = display->shared;
	bool has_glyphs;

	if (lacks_lcd(engine))
		return;

	/* Most screens define no glyph, which memchr() finds much sooner than the loop. */
	has_glyphs = memchr(shared->glyphs.defined, true, sizeof(shared->glyphs.defined));
	for (unsigned i = 0; has_glyphs && i < GLYPH_COUNT; i++) {
		if (!shared->glyphs.defined[i])
			continue;
		fprintf(file, "glyph %u", i);
		device_save_bytes(file, shared->glyphs.patterns[i].rows,
				  frame_pattern_rows(display->config->font == LCD_FONT_5X10));
	}

	for (unsigned row = 0; display->shared_is_drawn && row < display->config->rows; row++)
		save_row(shared->screen, row, file);

	if (shared->cursor.style != LCD_CURSOR_OFF)
		fprintf(file, "cursor %u %u %s\n", shared->cursor.row + 1,
			shared->cursor.column + 1, protocol_cursor_styles[shared->cursor.style]);
	if (shared->display == LAYER_OFF)
		fputs("display off\n", file);
	if (shared->backlight == LAYER_OFF)
		fputs("backlight off\n", file);
}

const struct device lcd_device = {
	.name = "lcd",
	.commands = commands,
	.status = lcd_status,
	.counters = lcd_counters,
	.virtual_status = lcd_virtual_status,
	.save = save_lcd,
};
