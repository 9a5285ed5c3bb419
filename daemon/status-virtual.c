/* SPDX-License-Identifier: MIT */
/* The "virtual" object of the status. Everything here comes from the models alone. */
#include "sim/sim.h"
#include "status.h"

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
	const struct signal *backlight = &lcd->config->backlight;
	const struct lcd_chip *chip = &lcd->ports[0].chip;
	struct lcd_cursor cursor = { LCD_CURSOR_OFF };
	json_t *codes, *cgram;

	if (lcd->config->rows == 0)
		return json_null();

	codes = virtual_codes(lcd, &cursor);
	cgram = json_array();
	for (uint8_t code = 0; code < FRAME_SLOTS_MAX; code++)
		json_array_append_new(cgram, virtual_pattern(lcd, code));

	return json_pack("{so so so sb so sI}", "codes", codes, "cgram", cgram, "cursor",
			 status_cursor(cursor), "display", chip->display, "backlight",
			 backlight->width ? json_boolean(wires_get(lcd->wires, backlight))
					  : json_null(),
			 "clears", (json_int_t)chip->clears);
}

json_t *status_virtual(const struct sim *sim)
{
	const struct board *board = sim->wires.board;
	json_t *segments = json_array(), *leds = json_array(), *dac = json_array();

	for (unsigned i = 0; i < board->segments.count; i++)
		json_array_append_new(segments,
				      json_integer(segments_model_pattern(&sim->segments, i)));
	for (unsigned i = 0; i < board->leds.lines.width; i++)
		json_array_append_new(leds, json_boolean(sim_leds(sim) & BIT(i)));
	for (unsigned i = 0; board->dac.data.width > 0 && i <= board->dac.select.width; i++)
		json_array_append_new(dac, json_integer(dac_model_output(&sim->dac, i)));

	return json_pack("{so so so so sI ss?}", "lcd", virtual_lcd(&sim->lcd), "segments",
			 segments, "leds", leds, "dac", dac, "broken_rules",
			 (json_int_t)sim->wires.broken_rules, "last_broken_rule",
			 sim->wires.last_broken_rule);
}
