/* SPDX-License-Identifier: MIT */
/* The "touch" group. */
#include "board/groups/groups.h"

static int read_range(struct loader *loader, const config_setting_t *list,
		      const struct setting *setting, void *field)
{
	struct board_axis *axis = field;
	int r = setting_get_length(loader, list, 2, 2);

	if (r >= 0)
		r = setting_number(loader, config_setting_get_elem(list, 0), setting, &axis->min);
	if (r >= 0)
		r = setting_number(loader, config_setting_get_elem(list, 1), setting, &axis->max);
	if (r >= 0 && axis->min >= axis->max)
		return setting_fail(loader, list,
				    "the lower end comes first; flip_x and flip_y reverse an axis");
	return r;
}

const struct setting touch_settings[] = {
	{ SETTING(board_touch, prescaler, setting_output), 8, 8, .required = true },
	{ SETTING(board_touch, start, setting_output), 1, 1, .required = true },
	{ SETTING(board_touch, mode, setting_output), 8, 8, .required = true },
	{ SETTING(board_touch, done, setting_input), 1, 1, .required = true },
	{ SETTING(board_touch, pen, setting_input), 1, 1, .required = true },
	{ SETTING(board_touch, x, setting_input), 10, 10, .required = true },
	{ SETTING(board_touch, y, setting_input), 10, 10, .required = true },
	{ SETTING(board_touch, pclk_khz, setting_number), 1000, 600000, .fallback = 68000 },
	{ SETTING(board_touch, x_range, read_range), 0, TOUCH_READING_MAX },
	{ SETTING(board_touch, y_range, read_range), 0, TOUCH_READING_MAX },
	{ SETTING(board_touch, swap_xy, setting_boolean) },
	{ SETTING(board_touch, flip_x, setting_boolean) },
	{ SETTING(board_touch, flip_y, setting_boolean) },
	{ 0 },
};

int touch_load(struct loader *loader, const config_setting_t *group)
{
	struct board_touch *touch = &loader->board->touch;

	touch->x_range.max = touch->y_range.max = TOUCH_READING_MAX;
	return settings_read(loader, group, touch_settings, touch);
}
