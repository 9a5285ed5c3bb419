/* SPDX-License-Identifier: MIT */
/* The "virtual" object of the status. Everything here comes from the models alone. */
#include "commands/status.h"
#include "sim/sim.h"

static json_t *virtual_codes(const struct lcd_model *lcd, struct lcd_cursor *cursor)
{
	json_t *rows = json_array();

	for (unsigned row = 0; row < lcd->config->rows; row++) {
		uint8_t codes[FRAME_COLUMNS_MAX];

		for (unsigned column = 0; column < lcd->config->columns; column++) {
			struct lcd_cell cell = lcd_model_cell(lcd, row, column);
			unsigned style = (cell.underline ? LCD_CURSOR_UNDERLINE : 0) |
					 (cell.blink ? LCD_CURSOR_BLINK : 0);

			codes[column] = cell.code;
			if (style)
				*cursor = (struct lcd_cursor){ style, row, column };
		}
		json_array_append_new(rows, status_bytes(codes, lcd->config->columns));
	}
	return rows;
}

/* Two controllers each hold only the patterns they show, so ask one that shows this code. */
static json_t *virtual_pattern(const struct lcd_model *lcd, uint8_t code)
{
	const struct lcd_chip *chip = &lcd->ports[0].chip;
	uint8_t rows[PATTERN_ROWS_MAX];

	for (unsigned i = 0; i < lcd->config->rows * lcd->config->columns; i++) {
		struct lcd_cell cell =
			lcd_model_cell(lcd, i / lcd->config->columns, i % lcd->config->columns);

		if (cell.code == code)
			chip = cell.chip;
	}
	return status_bytes(rows, lcd_chip_pattern(chip, code, rows));
}

static json_t *virtual_lcd(const struct lcd_model *lcd)
{
	const struct signal *lamp = &lcd->config->backlight;
	const struct lcd_chip *chip = &lcd->ports[0].chip;
	struct lcd_cursor cursor = { LCD_CURSOR_OFF };
	json_t *codes = virtual_codes(lcd, &cursor), *cgram = json_array();
	json_t *backlight = json_boolean(wires_get(lcd->wires, lamp));
	const struct status_field fields[] = {
		{ "codes", codes },
		{ "cgram", cgram },
		{ "cursor", status_cursor(cursor) },
		{ "display", json_boolean(chip->display) },
		{ "backlight", lamp->width > 0 ? backlight : json_null() },
		{ "clears", json_integer(chip->clears) },
		{ 0 },
	};

	for (uint8_t code = 0; code < FRAME_SLOTS_MAX; code++)
		json_array_append_new(cgram, virtual_pattern(lcd, code));
	return status_object(fields);
}

json_t *status_virtual(const struct sim *sim)
{
	const struct board *board = sim->wires.board;
	const char *rule = sim->wires.last_broken_rule;
	json_t *segments = json_array(), *leds = json_array(), *dac = json_array();
	const struct status_field fields[] = {
		{ "lcd", board_has_lcd(board) ? virtual_lcd(&sim->lcd) : json_null() },
		{ "segments", segments },
		{ "leds", leds },
		{ "dac", dac },
		{ "broken_rules", json_integer(sim->wires.broken_rules) },
		{ "last_broken_rule", rule ? json_string(rule) : json_null() },
		{ 0 },
	};

	for (unsigned i = 0; i < board->segments.count; i++) {
		uint8_t pattern = segments_model_pattern(&sim->segments, i);

		json_array_append_new(segments, json_integer(pattern));
	}
	for (unsigned i = 0; i < board->leds.lines.width; i++)
		json_array_append_new(leds, json_boolean(sim_leds(sim) & BIT(i)));
	for (unsigned i = 0; board->dac.data.width > 0 && i <= board->dac.select.width; i++)
		json_array_append_new(dac, json_integer(dac_model_output(&sim->dac, i)));
	return status_object(fields);
}
