/* SPDX-License-Identifier: MIT */
/* The requests that draw on the LCD. */
#include "commands/command.h"
#include "text/layout/screen.h"
#include "util/protocol.h"

#define NOTICE_SECONDS_MAX 86400
#define PERCENT_MILLI 100000

static struct display *display_of(const struct session *session)
{
	return &session->engine->display;
}

static struct layer *layer_of(const struct session *session)
{
	return session->layer && session->layer->stacked ? session->layer
							 : display_of(session)->shared;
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
	size_t cells = screen_measure(text, strlen(text));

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

static int parse_switch(struct request *request)
{
	int r = tokenizer_on_off(&request->tokens);

	request->change.choice = r ? LAYER_ON : LAYER_OFF;
	return r;
}

static void apply_display(struct session *session, const struct change *change)
{
	layer_of(session)->display = change->choice;
	display_changed(display_of(session));
}

static void apply_backlight(struct session *session, const struct change *change)
{
	layer_of(session)->backlight = change->choice;
	display_changed(display_of(session));
}

static int parse_glyph(struct request *request)
{
	int r = tokenizer_number(&request->tokens, "N", 0, GLYPH_COUNT - 1, &request->change.index);

	if (r < 0)
		return r;
	return request_parse_bytes(request, "ROW", low_bits(PATTERN_COLUMNS),
				   frame_pattern_rows(request->board->lcd.font == LCD_FONT_5X10));
}

static void apply_glyph(struct session *session, const struct change *change)
{
	struct glyphs *glyphs = &layer_of(session)->glyphs;

	glyphs->defined[change->index] = true;
	memcpy(glyphs->patterns[change->index].rows, change->bytes, PATTERN_ROWS_MAX);
	display_changed(display_of(session));
}

static int parse_layer(struct request *request)
{
	struct session *session = request->session;
	int r = tokenizer_number(&request->tokens, "PRIORITY", 0, LAYER_PRIORITY_MAX,
				 &request->change.value);

	/* It stays out of sight until applied, which then cannot fail. */
	if (r == 0 && !session->layer)
		session->layer = display_create_layer(display_of(session));
	if (r == 0 && !session->layer)
		return tokenizer_fail(&request->tokens, -ENOBUFS, "out of memory");
	return r;
}

static void apply_layer(struct session *session, const struct change *change)
{
	if (change->value > 0)
		display_stack(display_of(session), session->layer, change->value);
	else
		display_unstack(display_of(session), session->layer);
}

static int parse_notify(struct request *request)
{
	int r = tokenizer_milli(&request->tokens, "SECONDS", NOTICE_SECONDS_MAX,
				&request->change.value);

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

const struct command lcd_commands[] = {
	{ "line", PART_LCD, parse_line, apply_line },
	{ "put", PART_LCD, parse_put, apply_put },
	{ "clear", PART_LCD, NULL, apply_clear },
	{ "bar", PART_LCD, parse_bar, apply_bar },
	{ "cursor", PART_LCD, parse_cursor, apply_cursor },
	{ "display", PART_LCD, parse_switch, apply_display },
	{ "backlight", PART_BACKLIGHT, parse_switch, apply_backlight },
	{ "glyph", PART_LCD, parse_glyph, apply_glyph },
	{ "layer", PART_LCD, parse_layer, apply_layer },
	{ "notify", PART_LCD, parse_notify, apply_notify },
	{ "size", PART_LCD, .run = run_size },
	{ 0 },
};
