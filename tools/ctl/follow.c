/* SPDX-License-Identifier: MIT */
/* "follow": lays plain text out as the daemon would, on a screen of fewer rows, and copies them. */
#include <string.h>

#include "commands.h"
#include "common/input.h"
#include "text/layout/screen.h"
#include "text/stream.h"
#include "util/number.h"
#include "util/protocol.h"

/* Counting from 1. */
struct row_range {
	uint64_t first, last;
};

static bool row_range_parse(const char *argument, struct row_range *ret)
{
	_cleanup_free_ char *first = ctl_allocated(strdup(argument));
	char *dash = strchr(first, '-');

	if (dash)
		*dash = '\0';
	return number_parse(first, &ret->first) == 0 &&
	       number_parse(dash ? dash + 1 : first, &ret->last) == 0 && ret->first <= ret->last;
}

/* Returns what the library returned. */
static int copy_row(struct ctl *ctl, const struct screen *screen, unsigned from, unsigned to)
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
	return iopanel_line(ctl->panel, to, text);
}

static int copy_rows(struct ctl *ctl, const struct screen *screen, struct row_range range)
{
	int r = iopanel_begin(ctl->panel);

	for (unsigned row = range.first; r >= 0 && row <= range.last; row++)
		r = copy_row(ctl, screen, row - range.first, row);
	return ctl_check(ctl, r < 0 ? r : iopanel_commit(ctl->panel));
}

static int follow_input(struct ctl *ctl, unsigned columns, struct row_range range)
{
	struct screen *screen = ctl_allocated(screen_create(columns, range.last - range.first + 1));
	struct input_chunk chunk = { 0 };
	int status = EXIT_SUCCESS;
	struct stream *stream;

	screen_configure(screen, ctl->charset, NULL, 0);
	stream = ctl_allocated(stream_create(screen));
	while (status == EXIT_SUCCESS && !chunk.ended) {
		status = input_read(ctl, iopanel_get_fd(ctl->panel), NEVER, &chunk);
		if (status == EXIT_SUCCESS &&
		    (chunk.ended ? stream_end(stream)
				 : stream_feed(stream, chunk.bytes, chunk.size)))
			status = copy_rows(ctl, screen, range);
	}
	stream_destroy(stream);
	screen_destroy(screen);
	return status;
}

int command_follow(struct ctl *ctl)
{
	json_auto_t *status = NULL;
	struct row_range range;
	unsigned columns, rows;
	int r;

	if (!row_range_parse(ctl->argv[0], &range)) {
		log_error("follow: give a row such as 2, or rows such as 2-4, not \"%s\"",
			  ctl->argv[0]);
		return EXIT_USAGE;
	}
	r = ctl_get_lcd(ctl, &status, &columns, &rows);
	if (r != EXIT_SUCCESS)
		return r;
	if (range.first < 1 || range.last > rows) {
		log_error("follow: ROW must be from 1 to %u", rows);
		return EXIT_REFUSED;
	}

	input_use_board_encoding(ctl, status);
	return ctl_sync_after(ctl, follow_input(ctl, columns, range));
}
