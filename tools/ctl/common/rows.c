/* SPDX-License-Identifier: MIT */
#include "common/rows.h"

#include "util/protocol.h"

struct screen *rows_create_screen(const struct ctl *ctl, unsigned columns, unsigned rows)
{
	struct screen *screen = ctl_allocated(screen_create(columns, rows));

	screen_configure(screen, ctl->charset, ctl->text.rom.entries, ctl->text.rom.count);
	return screen;
}

int rows_copy(struct iopanel *panel, const struct screen *screen, unsigned first, unsigned last)
{
	/* A full line of four-byte characters would not fit in a request. */
	char text[PROTOCOL_REQUEST_MAX + 1];
	int r = iopanel_begin(panel);

	for (unsigned row = first; r >= 0 && row <= last; row++) {
		screen_format_row(screen, row - first, text, sizeof(text) - strlen("line 1 "));
		r = iopanel_line(panel, row, text);
	}
	return r < 0 ? r : iopanel_commit(panel);
}
