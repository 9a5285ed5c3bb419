/* SPDX-License-Identifier: MIT */
#include "net/line-reader.h"

#include <errno.h>
#include <fcntl.h>

#include "test.h"

/* Sends @text in random pieces, and lists the size of each line, or -1 for a refusal. */
static size_t split(const char *text, uint64_t *seed, int *sizes)
{
	char buffer[LINE_READER_SIZE(4096)];
	struct line_reader reader;
	size_t count = 0;
	int fds[2];

	line_reader_init(&reader, buffer, sizeof(buffer), LINE_END_LF);
	assert_int_equal(pipe2(fds, O_NONBLOCK), 0);
	while (!line_reader_is_finished(&reader)) {
		size_t piece = 1 + random_below(seed, random_below(seed, 2) ? 5 : 3000);
		char *line;

		if (*text)
			text += write(fds[1], text, MIN(piece, strlen(text)));
		else if (fds[1] >= 0)
			close(TAKE_FD(fds[1]));

		line_reader_fill(&reader, fds[0]);
		for (int size; (size = line_reader_next(&reader, &line)) != -EAGAIN; count++) {
			sizes[count] = MAX(size, -1);
			if (size >= 0)
				assert_int_equal(strlen(line), size);
		}
	}
	close(fds[0]);
	closep(&fds[1]);
	return count;
}

static void test_any_split_gives_the_same_lines(void **state)
{
	static const int expected[] = { 2, 0, 4096, 4097, -1, 1, -1, 4 };
	static char text[40000];
	uint64_t seed = 7;

	snprintf(text, sizeof(text), "ab\n\n%4096s\n%4096s\r\n%4097s\nc\n%20000s\nlast", "", "", "",
		 "");
	for (unsigned round = 0; round < 200; round++) {
		int sizes[64];

		assert_int_equal(split(text, &seed, sizes), ARRAY_SIZE(expected));
		assert_memory_equal(sizes, expected, sizeof(expected));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_any_split_gives_the_same_lines),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
