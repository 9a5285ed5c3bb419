/* SPDX-License-Identifier: MIT */
/*
 * "charlcd": copies to the shared screen only what the input has set. Like the device, the screen
 * then keeps its contents from one run to the next.
 */
#include "charlcd/commands.h"

#include <string.h>
#include <utf8proc.h>

#include "charlcd/charlcd.h"
#include "common/input.h"
#include "text/render.h"

#define FLASH_TIME (4 * SEC)

struct charlcd_runner {
	struct iopanel *panel;
	struct charlcd lcd;
	bool has_backlight;
	/* NEVER unless the backlight is on for a flash. */
	nsec_t flash_ends_at;
};

/* Goes on from the shared screen's state, as far as the status shows it. */
static void runner_load(struct charlcd_runner *runner, const json_t *status)
{
	const json_t *cursor = status_at(status, "lcd.cursor");
	const char *style = status_text(status_at(cursor, "style"));
	struct charlcd *lcd = &runner->lcd;

	memset(lcd->codes, ' ', sizeof(lcd->codes));
	runner->has_backlight = status_at(status, "lcd.backlight");
	if (status_number(status_at(status, "lcd.layer")) > 0)
		return;

	if (cursor && strcmp(style, "blink") != 0)
		lcd->flags |= CHARLCD_CURSOR;
	if (cursor && strcmp(style, "underline") != 0)
		lcd->flags |= CHARLCD_BLINK;
	for (unsigned row = 0; row < lcd->rows; row++) {
		const json_t *codes = json_array_get(status_at(status, "lcd.codes"), row);

		for (unsigned column = 0; column < lcd->columns; column++) {
			unsigned code = status_number(json_array_get(codes, column));

			lcd->codes[row][column] = code < ROM_FIRST_CODE ? ' ' : code;
		}
	}
}

static uint32_t character_for_code(uint8_t code)
{
	if (code < ROM_FIRST_CODE)
		return GLYPH_FIRST_CHARACTER + code % CHARLCD_GLYPHS;
	return rom_character(ROM_ASCII, code) == code ? code : ROM_FIRST_CHARACTER + code;
}

/* Sends each run of changed cells. This and the next two return what the library returned. */
static int runner_send_row(const struct charlcd_runner *runner, unsigned row)
{
	const struct charlcd *lcd = &runner->lcd;
	int r = 0;

	for (unsigned column = 0; r >= 0 && column < lcd->columns; column++) {
		uint8_t text[4 * FRAME_COLUMNS_MAX + 1] = "", *end = text;
		unsigned first = column;

		while (column < lcd->columns && (lcd->changes.cells[row] & BIT64(column)))
			end += utf8proc_encode_char(
				character_for_code(charlcd_code_at(lcd, row, column++)), end);
		if (column > first)
			r = iopanel_put(runner->panel, row + 1, first + 1, (const char *)text);
	}
	return r;
}

static int runner_send_flags(const struct charlcd_runner *runner)
{
	const struct charlcd *lcd = &runner->lcd;
	unsigned style = (lcd->flags & CHARLCD_CURSOR ? IOPANEL_CURSOR_UNDERLINE : 0) |
			 (lcd->flags & CHARLCD_BLINK ? IOPANEL_CURSOR_BLINK : 0);
	int column = charlcd_cursor_column(lcd), r = 0;

	if (style || (lcd->changes.flags & (CHARLCD_CURSOR | CHARLCD_BLINK)))
		r = iopanel_cursor(runner->panel, lcd->y + 1, column + 1,
				   column < 0 ? IOPANEL_CURSOR_OFF : style);
	if (r >= 0 && (lcd->changes.flags & CHARLCD_DISPLAY))
		r = iopanel_display(runner->panel, lcd->flags & CHARLCD_DISPLAY);
	if (r >= 0 && (lcd->changes.flags & CHARLCD_BACKLIGHT) && runner->has_backlight)
		r = iopanel_backlight(runner->panel, (lcd->flags & CHARLCD_BACKLIGHT) ||
							     runner->flash_ends_at != NEVER);
	return r;
}

static int runner_send(struct charlcd_runner *runner)
{
	struct charlcd *lcd = &runner->lcd;
	int r = iopanel_begin(runner->panel);

	if (lcd->changes.flash || nsec_now() >= runner->flash_ends_at) {
		runner->flash_ends_at = lcd->changes.flash ? nsec_now() + FLASH_TIME : NEVER;
		lcd->changes.flags |= CHARLCD_BACKLIGHT;
	}

	for (unsigned i = 0; r >= 0 && i < CHARLCD_GLYPHS; i++)
		if (lcd->changes.glyphs & BIT(i))
			r = iopanel_glyph(runner->panel, i, lcd->glyphs[i], CHARLCD_GLYPH_ROWS);
	for (unsigned row = 0; r >= 0 && row < lcd->rows; row++)
		r = runner_send_row(runner, row);
	if (r >= 0)
		r = runner_send_flags(runner);
	lcd->changes = (struct charlcd_changes){ 0 };
	return r < 0 ? r : iopanel_commit(runner->panel);
}

static int read_backlight(struct ctl *ctl, bool *ret)
{
	json_auto_t *status = NULL;
	int r = ctl_get_status(ctl, &status);

	*ret = json_is_true(status_at(status, "lcd.backlight"));
	return r;
}

/*
 * Finds the state that the backlight goes back to after a flash. A dark panel may only be idle, so
 * it is woken, with a grab, and then asked again.
 */
static int runner_prepare_flash(struct charlcd_runner *runner, struct ctl *ctl)
{
	struct charlcd *lcd = &runner->lcd;
	bool lit;
	int r;

	if (!lcd->changes.flash || runner->flash_ends_at != NEVER || !runner->has_backlight)
		return EXIT_SUCCESS;

	r = read_backlight(ctl, &lit);
	if (r == EXIT_SUCCESS && !lit) {
		r = iopanel_grab(ctl->panel, true);
		r = ctl_check(ctl, r < 0 ? r : iopanel_grab(ctl->panel, false));
		if (r == EXIT_SUCCESS)
			r = read_backlight(ctl, &lit);
	}
	if (!(lcd->changes.flags & CHARLCD_BACKLIGHT))
		lcd->flags = (lcd->flags & ~CHARLCD_BACKLIGHT) | (lit ? CHARLCD_BACKLIGHT : 0);
	return r;
}

/* No one else would switch the backlight off again, so stay until then, or until a signal. */
static int runner_finish_flash(const struct charlcd_runner *runner, const struct ctl *ctl)
{
	if (runner->flash_ends_at == NEVER || !runner->has_backlight ||
	    (runner->lcd.flags & CHARLCD_BACKLIGHT))
		return 0;
	ctl_sleep_until(ctl, runner->flash_ends_at);
	return iopanel_backlight(runner->panel, false);
}

int command_charlcd(struct ctl *ctl)
{
	struct charlcd_runner runner = { ctl->panel, .flash_ends_at = NEVER };
	struct input_chunk chunk = { 0 };
	json_auto_t *status = NULL;
	int r = ctl_get_lcd(ctl, &status, &runner.lcd.columns, &runner.lcd.rows);

	if (r != EXIT_SUCCESS)
		return r;
	runner_load(&runner, status);
	ctl_catch_signals();

	while (r == EXIT_SUCCESS && !chunk.ended && !ctl_interrupted) {
		r = input_read(ctl, iopanel_get_fd(ctl->panel), runner.flash_ends_at, &chunk);
		charlcd_write(&runner.lcd, chunk.bytes, chunk.size);
		if (r == EXIT_SUCCESS)
			r = runner_prepare_flash(&runner, ctl);
		if (r == EXIT_SUCCESS && !chunk.ended)
			r = ctl_check(ctl, runner_send(&runner));
	}
	if (r == EXIT_SUCCESS)
		r = ctl_check(ctl, runner_finish_flash(&runner, ctl));
	return ctl_sync_after(ctl, r);
}
