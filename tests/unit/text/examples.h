/* SPDX-License-Identifier: MIT */
/* Tests that are tables: what is sent, and how the LCD then reads. */
#pragma once

#include "test.h"
#include "text/text-fixture.h"

struct example {
	const char *sent;
	const char *reads;
};

/* Sends each example whole, and then a byte at a time. The list ends with an empty one. */
static inline void check_examples(unsigned columns, unsigned rows, enum rom rom,
				  const struct example *example)
{
	for (; example->sent; example++) {
		_cleanup_fixture_ struct text_fixture whole = fixture_make(columns, rows);
		_cleanup_fixture_ struct text_fixture split = fixture_make(columns, rows);

		whole.options.rom = split.options.rom = rom;
		assert_string_equal(fixture_print(&whole, example->sent), example->reads);

		for (const char *byte = example->sent; *byte; byte++) {
			stream_feed(split.stream, byte, 1);
			assert_string_equal(fixture_check_frame(&split), "");
		}
		stream_end(split.stream);
		assert_string_equal(fixture_check_same(&whole, &split), "");
	}
}
