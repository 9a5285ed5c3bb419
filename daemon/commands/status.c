/* SPDX-License-Identifier: MIT */
#include "commands/status.h"

#include <linux/input-event-codes.h>
#include <utf8proc.h>

#include "board/keyname.h"
#include "util/protocol.h"

json_t *status_object(const struct status_field *fields)
{
	json_auto_t *object = json_object();
	int r = 0;

	for (; fields->name; fields++)
		r |= json_object_set_new(object, fields->name, fields->value);
	return r == 0 ? json_incref(object) : NULL;
}

json_t *status_bytes(const uint8_t *bytes, size_t count)
{
	json_t *list = json_array();

	for (size_t i = 0; i < count; i++)
		json_array_append_new(list, json_integer(bytes[i]));
	return list;
}

json_t *status_cursor(struct lcd_cursor cursor)
{
	if (cursor.style == LCD_CURSOR_OFF)
		return json_null();
	return json_pack("{si si ss}", "row", (int)cursor.row + 1, "column", (int)cursor.column + 1,
			 "style", protocol_cursor_styles[cursor.style]);
}

static json_t *status_row(const uint32_t *characters, unsigned columns)
{
	uint8_t text[4 * FRAME_COLUMNS_MAX];
	size_t size = 0;

	for (unsigned i = 0; i < columns; i++)
		size += utf8proc_encode_char((int32_t)characters[i], text + size);
	return json_stringn((const char *)text, size);
}

static json_t *status_cgram(const struct frame *frame, bool tall)
{
	json_t *list = json_array();

	for (unsigned code = 0; code < FRAME_SLOTS_MAX; code++) {
		const struct pattern *pattern = &frame->slots[tall ? code / 2 : code];

		json_array_append_new(list, status_bytes(pattern->rows, frame_pattern_rows(tall)));
	}
	return list;
}

static json_t *status_lcd(const struct display *display)
{
	const struct board_lcd *config = display->config;
	const struct lcd_picture *picture = &display->picture;
	const struct frame *frame = &picture->frame;
	json_t *rows = json_array(), *codes = json_array();
	json_t *backlight = json_boolean(picture->backlight);
	const struct status_field fields[] = {
		{ "rows", rows },
		{ "columns", json_integer(config->columns) },
		{ "rom", json_string(config->rom == ROM_A00 ? "A00" : "A02") },
		{ "layer", json_integer(display->picture_priority) },
		{ "codes", codes },
		{ "cgram", status_cgram(frame, config->font == LCD_FONT_5X10) },
		{ "cursor", status_cursor(picture->cursor) },
		{ "display", json_boolean(picture->display) },
		{ "backlight", config->backlight.width > 0 ? backlight : json_null() },
		{ 0 },
	};

	for (unsigned i = 0; i < config->rows; i++) {
		json_array_append_new(rows, status_row(frame->characters[i], config->columns));
		json_array_append_new(codes, status_bytes(frame->codes[i], config->columns));
	}
	return status_object(fields);
}

static json_t *status_digits(const struct engine *engine)
{
	unsigned count = engine->board->segments.count;

	if (count == 0)
		return json_null();
	return json_pack("{ss? so}", "text", engine->digits_have_text ? engine->digits_text : NULL,
			 "segments", status_bytes(engine->panel.segments.patterns, count));
}

static json_t *status_leds(const struct leds *leds)
{
	json_t *list = json_array();

	for (unsigned i = 0; i < leds->lines->width; i++) {
		const char *steady = leds->lit & BIT(i) ? "on" : "off";

		json_array_append_new(list,
				      json_string(leds->blinking & BIT(i) ? "blink" : steady));
	}
	return list;
}

static json_t *status_key_name(unsigned code)
{
	return code ? json_string(keyname_of(code)) : json_null();
}

static json_t *status_keys(const struct engine *engine)
{
	const struct board_matrix *keypad = &engine->board->keypad;
	const struct board_matrix *buttons = &engine->board->buttons;
	json_t *down = json_array(), *rows = json_array(), *singles = json_array();

	for (unsigned code = 0; code < KEY_CNT; code++)
		if (keys_is_down(&engine->panel.keys, code))
			json_array_append_new(down, status_key_name(code));

	for (unsigned row = 0; row < board_matrix_rows(keypad); row++) {
		json_t *names = json_array();

		for (unsigned column = 0; column < board_matrix_columns(keypad); column++) {
			unsigned contact = board_matrix_contact(keypad, row, column);

			json_array_append_new(names, status_key_name(keypad->codes[contact]));
		}
		json_array_append_new(rows, names);
	}

	for (unsigned i = 0; i < board_matrix_size(buttons); i++)
		json_array_append_new(singles, status_key_name(buttons->codes[i]));
	return json_pack("{so so so}", "down", down, "keypad", rows, "buttons", singles);
}

static json_t *status_switches(const struct engine *engine)
{
	json_t *list = json_array();

	for (unsigned i = 0; i < board_matrix_size(&engine->board->switches); i++)
		json_array_append_new(list, json_boolean(engine->panel.switches.on & BIT64(i)));
	return list;
}

static json_t *status_dac(const struct dac *dac)
{
	json_t *list = json_array();

	for (unsigned i = 0; i < dac->channels; i++)
		json_array_append_new(list, dac->values[i] == DAC_UNSET
						    ? json_null()
						    : json_integer(dac->values[i]));
	return list;
}

static json_t *status_touch(const struct touch *touch)
{
	if (touch->config->mode.width == 0)
		return json_null();
	return json_pack("{sb si si}", "down", touch->down, "x", (int)touch->x, "y", (int)touch->y);
}

static json_t *status_pins(const struct board *board, const struct signal *signal)
{
	json_t *list = json_array();

	for (const struct pin *pin = signal->pins; pin < signal->pins + signal->width; pin++)
		json_array_append_new(list,
				      json_sprintf("%s%s:%u", pin->active_low ? "!" : "",
						   board->registers[pin->reg].name, pin->bit));
	return list;
}

static json_t *status_probe(const struct board *board)
{
	if (board->probe.sense.width == 0)
		return json_null();
	return json_pack("{so so}", "drive", status_pins(board, &board->probe.drive), "sense",
			 status_pins(board, &board->probe.sense));
}

static json_t *status_counters(const struct panel *panel, const struct traffic *traffic)
{
	const struct hd44780 *lcd = panel->lcd.controllers;
	const struct key_group *keys = panel->keys.groups;
	const struct status_field fields[] = {
		{ "frames", json_integer(panel->lcd.frames) },
		{ "lcd_bytes", json_integer(lcd[0].bytes + lcd[1].bytes) },
		{ "refreshes", json_integer(panel->lcd.refreshes) },
		{ "busy_timeouts", json_integer(lcd[0].busy_timeouts + lcd[1].busy_timeouts) },
		{ "key_scans", json_integer(keys[0].contacts.scans + keys[1].contacts.scans) },
		{ "key_events", json_integer(panel->keys.events) },
		{ "text_bytes", json_integer(traffic->text_bytes) },
		{ "requests", json_integer(traffic->requests) },
		{ "clients", json_integer(traffic->clients) },
		{ 0 },
	};

	return status_object(fields);
}

char *status_format(const struct engine *engine, const struct traffic *traffic)
{
	const struct board *board = engine->board;
	const struct panel *panel = &engine->panel;
	const struct status_field fields[] = {
		{ "version", json_string(IOPANEL_VERSION) },
		{ "board", json_string(board->name) },
		{ "lcd", board_has_lcd(board) ? status_lcd(&engine->display) : json_null() },
		{ "digits", status_digits(engine) },
		{ "leds", status_leds(&panel->leds) },
		{ "keys", status_keys(engine) },
		{ "switches", status_switches(engine) },
		{ "dac", status_dac(&panel->dac) },
		{ "touch", status_touch(&panel->touch) },
		{ "probe", status_probe(board) },
		{ "counters", status_counters(panel, traffic) },
		{ "virtual", engine->sim ? status_virtual(engine->sim) : json_null() },
		{ 0 },
	};
	json_auto_t *status = status_object(fields);

	return status ? json_dumps(status, JSON_COMPACT) : NULL;
}
