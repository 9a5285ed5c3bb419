/* SPDX-License-Identifier: MIT */
/*
 * Every way of drawing, mixed on one screen. The first byte picks the LCD. Then come requests,
 * each a verb, a row, a column and some text, with a NUL between one and the next.
 */
#include <string.h>

#include "fuzz.h"

#define HEADER_SIZE 3

static void draw(struct rig *rig, const uint8_t *request, size_t size)
{
	unsigned row = request[1] % rig->rows;
	unsigned column = request[2] % rig->columns;
	const char *text = (const char *)request + HEADER_SIZE;

	size -= HEADER_SIZE;
	switch (request[0] % 8) {
	case 0:
		screen_clear(rig->screen);
		break;
	case 1:
		if (screen_measure(text, size) <= SCREEN_LINE_MAX)
			screen_set_line(rig->screen, row, text, size);
		break;
	case 2:
		if (screen_measure(text, size) <= rig->columns - column)
			screen_put(rig->screen, row, column, text, size);
		break;
	case 3:
		screen_bar(rig->screen, row, column, rig->columns - column, size);
		break;
	case 4:
		stream_print(rig->screen, text, size);
		break;
	case 5:
		stream_feed(rig->stream, text, size);
		break;
	case 6:
		stream_end(rig->stream);
		break;
	default:
		for (size_t i = 0; i < MIN(size, 16); i++)
			rig_step(rig);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	_cleanup_rig_ struct rig rig = rig_pick(size > 0 ? data[0] : 0);

	for (size_t start = 1, length; start < size; start += length + 1) {
		length = strnlen((const char *)data + start, size - start);
		if (length < HEADER_SIZE)
			continue;

		draw(&rig, data + start, length);
		expect_unbroken(rig_check_frame(&rig));
	}
	expect_unbroken(rig_check_saved_rows(&rig));
	return 0;
}
