/* SPDX-License-Identifier: MIT */
/* The "segments" group. */
#include "board/groups/groups.h"

static int read_digits(struct loader *loader, const config_setting_t *list,
		       const struct setting *setting, void *field)
{
	struct signal *digits = field;
	int count = setting_get_length(loader, list, 1, BOARD_DIGITS_MAX);

	for (int i = 0; i < count; i++) {
		int r = setting_output(loader, config_setting_get_elem(list, i), setting,
				       &digits[i]);
		if (r < 0)
			return r;
		loader->board->segments.count++;
	}
	return MIN(count, 0);
}

const struct setting segments_settings[] = {
	{ SETTING(board_segments, digits, read_digits), 7, 8 },
	{ SETTING(board_segments, lines, setting_output), 7, 8 },
	{ SETTING(board_segments, select, setting_output), 1, BOARD_DIGITS_MAX },
	{ SETTING(board_segments, colon, setting_output), 1, 8 },
	{ SETTING(board_segments, brightness, setting_number), 0, 100, .fallback = 50 },
	{ 0 },
};

int segments_load(struct loader *loader, const config_setting_t *group)
{
	struct board_segments *segments = &loader->board->segments;
	int r = settings_read(loader, group, segments_settings, segments);
	bool direct = segments->count > 0;

	/* A chip with only LEDs has a brightness too. */
	if (r < 0 || !group ||
	    (config_setting_length(group) == 1 && config_setting_get_member(group, "brightness")))
		return r;
	if (direct == (segments->lines.width > 0) || direct == (segments->select.width > 0))
		return setting_fail(loader, group,
				    "needs either \"digits\", or both \"lines\" and \"select\"");
	if (!direct)
		segments->count = segments->select.width;
	return 0;
}
