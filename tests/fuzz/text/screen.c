/* SPDX-License-Identifier: MIT */
/*
 * Every way of drawing, mixed on one screen. The first byte picks the LCD. Then come requests,
 * each an operation, a row, a column and some text, with a NUL between one and the next.
 */
#include <string.h>

#include "fuzz.h"

#define HEADER_SIZE 3

static void draw(struct text_fixture *f, const uint8_t *request, size_t size)
{
	unsigned row = request[1] % f->rows;
	unsigned column = request[2] % f->columns;
	const char *text = (const char *)request + HEADER_SIZE;

	size -= HEADER_SIZE;
	switch (request[0] % 9) {
	case 0:
		screen_clear(f->screen);
		break;
	case 1:
		if (screen_count_cells(f->screen, text, size) <= SCREEN_LINE_MAX)
			screen_set_line(f->screen, row, text, size);
		break;
	case 2:
		if (screen_count_cells(f->screen, text, size) <= f->columns - column)
			screen_put(f->screen, row, column, text, size);
		break;
	case 3:
		screen_bar(f->screen, row, column, f->columns - column, size);
		break;
	case 4:
		stream_print(f->screen, text, size);
		break;
	case 5:
		stream_feed(f->stream, text, size);
		break;
	case 6:
		stream_end(f->stream);
		break;
	case 8:
		if (screen_count_cells(f->screen, text, size) <= SCREEN_LINE_MAX)
			screen_center(f->screen, row, text, size);
		break;
	default:
		for (size_t i = 0; i < MIN(size, 16); i++)
			fixture_step(f);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	_cleanup_fixture_ struct text_fixture f = fixture_pick(size > 0 ? data[0] : 0);

	for (size_t start = 1, length; start < size; start += length + 1) {
		length = strnlen((const char *)data + start, size - start);
		if (length < HEADER_SIZE)
			continue;

		draw(&f, data + start, length);
		expect_unbroken(fixture_check_frame(&f));
	}
	expect_unbroken(fixture_check_saved_rows(&f));
	return 0;
}
