/* SPDX-License-Identifier: MIT */
#include "common/rows.h"

#include "util/protocol.h"

struct screen *rows_create_screen(const struct ctl *ctl, unsigned columns, unsigned rows)
{
	struct screen *screen = ctl_allocated(screen_create(columns, rows));

	screen_configure(screen, ctl->charset, ctl->text.rom.entries, ctl->text.rom.count);
	return screen;
}

static int copy_row(struct iopanel *panel, const struct screen *screen, unsigned from, unsigned to)
{
	_cleanup_free_ char *text = NULL;
	size_t size;
	FILE *file = ctl_allocated(open_memstream(&text, &size));

	screen_write_row(screen, from, file);
	fclose(file);

	/* A full line of four-byte characters would not fit in a request. */
	size = MIN(size, PROTOCOL_REQUEST_MAX - strlen("line 1 "));
	while ((text[size] & 0xC0) == 0x80)
		size--;
	text[size] = '\0';
	return iopanel_line(panel, to, text);
}

int rows_copy(struct iopanel *panel, const struct screen *screen, unsigned first, unsigned last)
{
	int r = iopanel_begin(panel);

	for (unsigned row = first; r >= 0 && row <= last; row++)
		r = copy_row(panel, screen, row - first, row);
	return r < 0 ? r : iopanel_commit(panel);
}
