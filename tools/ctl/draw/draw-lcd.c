/* SPDX-License-Identifier: MIT */
#include <string.h>
#include <utf8proc.h>

#include "draw/draw.h"
#include "text/font/font.h"
#include "text/font/rom.h"

#define CGRAM_CODES 16
#define CELL_PITCH (PATTERN_COLUMNS + 1)
#define BEZEL 2
#define ALL_DOTS 0x1F
/* Stands for a custom shape where there is only one terminal cell for it. */
#define CUSTOM_SHAPE U'▒'

struct glass {
	/* What the daemon reports, and what the glass is taken from. */
	const json_t *believed, *actual;
	unsigned rows, columns, pattern_rows;
	enum rom rom;
	bool on, dark;
};

static unsigned code_at(const json_t *lcd, unsigned row, unsigned column)
{
	return status_number(json_array_get(json_array_get(status_at(lcd, "codes"), row), column));
}

/* The cursor's style at a cell, or NULL. */
static const char *cursor_at(const struct glass *glass, unsigned row, unsigned column)
{
	const json_t *cursor = status_at(glass->actual, "cursor");

	if (!glass->on || status_number(status_at(cursor, "row")) != row + 1 ||
	    status_number(status_at(cursor, "column")) != column + 1)
		return NULL;
	return status_text(status_at(cursor, "style"));
}

static uint32_t character_at(const struct glass *glass, unsigned row, unsigned column)
{
	const char *text = status_text(json_array_get(status_at(glass->believed, "rows"), row));
	unsigned code = code_at(glass->actual, row, column);
	int32_t character = 0;

	if (!glass->on)
		return ' ';

	for (unsigned i = 0; i <= column && *text; i++)
		text += MAX(utf8proc_iterate((const uint8_t *)text, -1, &character), 1);

	/* Only the daemon knows what letter a pattern is meant to be. */
	if (code != code_at(glass->believed, row, column) || utf8proc_charwidth(character) != 1)
		character = (int32_t)rom_character(glass->rom, (uint8_t)code);
	if (character <= 0 || utf8proc_category(character) == UTF8PROC_CATEGORY_CO)
		return CUSTOM_SHAPE;
	return (uint32_t)character;
}

static struct pattern pattern_at(const struct glass *glass, unsigned row, unsigned column,
				 bool blink)
{
	unsigned code = code_at(glass->actual, row, column);
	const json_t *custom =
		json_array_get(status_at(glass->actual, "cgram"), code % FRAME_SLOTS_MAX);
	const char *cursor = cursor_at(glass, row, column);
	struct pattern pattern = { 0 };

	if (!glass->on)
		return pattern;

	if (code >= CGRAM_CODES)
		font_pattern(rom_character(glass->rom, (uint8_t)code), &pattern);
	for (unsigned i = 0; code < CGRAM_CODES && i < glass->pattern_rows; i++)
		pattern.rows[i] = (uint8_t)status_number(json_array_get(custom, i));

	if (cursor && strcmp(cursor, "blink") != 0)
		pattern.rows[glass->pattern_rows - 1] = ALL_DOTS;
	if (cursor && strcmp(cursor, "underline") != 0 && blink)
		memset(pattern.rows, ALL_DOTS, glass->pattern_rows);
	return pattern;
}

/* Without colour the glass is an outline. */
static void draw_bezel(struct canvas *canvas, unsigned top, unsigned width, unsigned height,
		       enum style style)
{
	static const uint32_t outline[3][3] = { { U'┌', U'─', U'┐' },
						{ U'│', ' ', U'│' },
						{ U'└', U'─', U'┘' } };

	for (unsigned y = 0; y < height; y++)
		for (unsigned x = 0; x < width; x++)
			canvas_put(canvas, x, top + y, style,
				   canvas->color ? ' '
						 : outline[(y > 0) + (y == height - 1)]
							  [(x > 0) + (x == width - 1)]);
}

/* A terminal cell holds two dots, one above the other. */
static void draw_pattern(struct canvas *canvas, unsigned left, unsigned top,
			 const struct glass *glass, struct pattern pattern)
{
	static const uint32_t halves[] = { ' ', U'▀', U'▄', U'█' };

	for (unsigned y = 0; y < glass->pattern_rows; y += 2) {
		unsigned upper = pattern.rows[y];
		unsigned lower = y + 1 < glass->pattern_rows ? pattern.rows[y + 1] : 0;

		for (unsigned x = 0; x < PATTERN_COLUMNS; x++) {
			unsigned bit = PATTERN_COLUMNS - 1 - x;

			canvas_put(canvas, left + x, top + y / 2,
				   glass->dark ? STYLE_DARK_CELL : STYLE_CELL,
				   halves[(upper >> bit & 1) | (lower >> bit & 1) << 1]);
		}
	}
}

static unsigned dotted_width(const struct glass *glass)
{
	return glass->columns * CELL_PITCH - 1 + 2 * BEZEL;
}

static void draw_dotted(struct canvas *canvas, unsigned top, const struct glass *glass, bool blink)
{
	unsigned row_pitch = (glass->pattern_rows + 1) / 2 + 1;
	unsigned height = glass->rows * row_pitch + 1;

	draw_bezel(canvas, top, dotted_width(glass), height,
		   glass->dark ? STYLE_DARK_GLASS : STYLE_GLASS);
	for (unsigned row = 0; row < glass->rows; row++) {
		for (unsigned column = 0; column < glass->columns; column++) {
			draw_pattern(canvas, BEZEL + column * CELL_PITCH, top + 1 + row * row_pitch,
				     glass, pattern_at(glass, row, column, blink));
			/* A caption, for copying and for screen readers. */
			canvas_put(canvas, BEZEL + row * (glass->columns + 2) + column,
				   top + height, STYLE_DIM, character_at(glass, row, column));
		}
	}
}

static void draw_lettered(struct canvas *canvas, unsigned top, const struct glass *glass)
{
	enum style style = glass->dark ? STYLE_DARK_GLASS : STYLE_GLASS;

	draw_bezel(canvas, top, glass->columns + 2, glass->rows + 2, style);
	for (unsigned row = 0; row < glass->rows; row++) {
		for (unsigned column = 0; column < glass->columns; column++) {
			uint32_t character = character_at(glass, row, column);
			bool cursor = cursor_at(glass, row, column);

			canvas_put(canvas, 1 + column, top + 1 + row, cursor ? STYLE_CURSOR : style,
				   cursor && character == ' ' && !canvas->color ? '_' : character);
		}
	}
}

void draw_lcd(struct canvas *canvas, unsigned y, const json_t *status,
	      const struct drawing *drawing)
{
	const json_t *believed = status_at(status, "lcd"),
		     *model = status_at(status, "virtual.lcd");
	const json_t *actual = model ? model : believed;
	const json_t *codes = status_at(actual, "codes");
	size_t pattern_rows = json_array_size(json_array_get(status_at(actual, "cgram"), 0));
	const struct glass glass = {
		.believed = believed,
		.actual = actual,
		.rows = MIN(json_array_size(codes), FRAME_ROWS_MAX),
		.columns = MIN(json_array_size(json_array_get(codes, 0)), FRAME_COLUMNS_MAX),
		.pattern_rows = CLAMP(pattern_rows, FONT_ROWS, PATTERN_ROWS_MAX),
		.rom = strcmp(status_text(status_at(believed, "rom")), "A02") == 0 ? ROM_A02
										   : ROM_A00,
		.on = json_is_true(status_at(actual, "display")),
		.dark = json_is_false(status_at(actual, "backlight")),
	};

	if (glass.rows == 0)
		return;
	if (dotted_width(&glass) <= drawing->width)
		draw_dotted(canvas, y, &glass, drawing->blink);
	else
		draw_lettered(canvas, y, &glass);
}
