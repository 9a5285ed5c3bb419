/* SPDX-License-Identifier: MIT */
#include "lcdproc/daemon-link.h"

#include <assert.h>
#include <errno.h>
#include <jansson.h>
#include <string.h>

#include "lcdproc/render/shape.h"
#include "lcdproc/render/text.h"
#include "util/util.h"

/* Midway, so that other programs can choose to be above or below. */
#define PANEL_LAYER 128

static_assert(SHAPE_COUNT <= 64, "shapes_defined has a bit for each shape");

static int panel_read_status(struct panel *panel, const char *text)
{
	json_auto_t *status = json_loads(text, 0, NULL);
	const json_t *lcd = json_object_get(status, "lcd");

	if (!status)
		return -EPROTO;

	panel->display.has_backlight = json_is_boolean(json_object_get(lcd, "backlight"));
	panel->led_count = MIN(json_array_size(json_object_get(status, "leds")), 32);
	return 0;
}

int panel_open(struct panel *panel, const char *runtime_dir)
{
	unsigned columns, rows;
	const char *status;
	int r;

	*panel = (struct panel){ 0 };
	r = iopanel_open(&panel->iopanel, runtime_dir);
	if (r < 0)
		return r;

	r = iopanel_size(panel->iopanel, &columns, &rows);
	if (r < 0)
		return r;
	if (columns > PICTURE_COLUMNS_MAX || rows > PICTURE_ROWS_MAX)
		return -ERANGE;
	panel->display.columns = (int)columns;
	panel->display.rows = (int)rows;

	r = iopanel_status(panel->iopanel, &status);
	if (r < 0)
		return r;
	r = panel_read_status(panel, status);
	if (r < 0)
		return r;

	return iopanel_subscribe(panel->iopanel);
}

void panel_close(struct panel *panel)
{
	iopanel_close(TAKE_PTR(panel->iopanel));
}

/* Glyphs go with the layer, so each is sent when it is first needed there. */
static int panel_define(struct panel *panel, uint32_t cell)
{
	uint32_t shape = cell - GLYPH_FIRST;
	uint8_t rows[CELL_HEIGHT];

	if (shape >= SHAPE_COUNT || (panel->shapes_defined & BIT64(shape)))
		return 0;

	panel->shapes_defined |= BIT64(shape);
	shape_pattern(shape, rows);
	return iopanel_glyph(panel->iopanel, shape, rows, CELL_HEIGHT);
}

static int panel_send_row(struct panel *panel, int y, const uint32_t *cells)
{
	char text[PICTURE_COLUMNS_MAX * UTF8_SIZE_MAX + 1];

	for (int x = 0; x < panel->display.columns; x++) {
		int r = panel_define(panel, cells[x]);

		if (r < 0)
			return r;
	}

	text_encode(text, cells, panel->display.columns);
	return iopanel_line(panel->iopanel, y + 1, text);
}

/* Drops the layer, and takes a blank one if @again. */
static int panel_reset_layer(struct panel *panel, bool again)
{
	int r = iopanel_layer(panel->iopanel, 0);

	panel->shown = (struct picture){ .visible = again };
	panel->shapes_defined = 0;
	return r >= 0 && again ? iopanel_layer(panel->iopanel, PANEL_LAYER) : r;
}

static bool cursor_equal(struct cursor a, struct cursor b)
{
	return a.style == b.style && a.x == b.x && a.y == b.y;
}

static int panel_send_changes(struct panel *panel, const struct picture *picture)
{
	const struct picture *shown = &panel->shown;
	struct cursor cursor = picture->cursor;
	int r = 0;

	/* Only a new layer follows the shared backlight again. */
	if (!shown->visible || (picture->lamp == LAMP_SHARED && shown->lamp != LAMP_SHARED))
		r = panel_reset_layer(panel, true);

	for (int y = 0; r >= 0 && y < panel->display.rows; y++)
		if (memcmp(picture->cells[y], shown->cells[y], sizeof(shown->cells[y])) != 0)
			r = panel_send_row(panel, y, picture->cells[y]);

	if (r >= 0 && !cursor_equal(cursor, shown->cursor))
		r = iopanel_cursor(panel->iopanel, cursor.y + 1, cursor.x + 1, cursor.style);
	if (r >= 0 && picture->lamp != shown->lamp)
		r = iopanel_backlight(panel->iopanel, picture->lamp == LAMP_ON);
	return r;
}

int panel_show(struct panel *panel, const struct picture *picture)
{
	const struct picture *shown = &panel->shown;
	int r;

	if (!picture->visible)
		return shown->visible ? panel_reset_layer(panel, false) : 0;
	if (shown->visible && memcmp(picture->cells, shown->cells, sizeof(shown->cells)) == 0 &&
	    cursor_equal(picture->cursor, shown->cursor) && picture->lamp == shown->lamp)
		return 0;

	r = iopanel_begin(panel->iopanel);
	if (r < 0)
		return r;
	r = panel_send_changes(panel, picture);
	if (r < 0)
		return r;

	panel->shown = *picture;
	return iopanel_commit(panel->iopanel);
}

int panel_set_leds(struct panel *panel, uint32_t mask)
{
	if (panel->led_count == 0)
		return 0;
	return iopanel_leds(panel->iopanel, mask & low_bits(panel->led_count));
}
