/* SPDX-License-Identifier: MIT */
#include "net/line-reader.h"

#define CAPACITY (PROTOCOL_REQUEST_MAX + 2)

bool line_reader_fill(struct line_reader *reader, int fd)
{
	ssize_t size;

	reader->end -= reader->start;
	memmove(reader->bytes, reader->bytes + reader->start, reader->end);
	reader->start = 0;
	if (reader->ended || reader->end == CAPACITY)
		return false;

	size = read(fd, reader->bytes + reader->end, CAPACITY - reader->end);
	if (size < 0 && errno == EAGAIN)
		return false;
	if (size > 0)
		reader->end += size;
	else
		reader->ended = true;
	return true;
}

int line_reader_next(struct line_reader *reader, char **ret)
{
	while (reader->start < reader->end) {
		char *line = reader->bytes + reader->start;
		size_t available = reader->end - reader->start;
		const char *newline = memchr(line, '\n', available);
		size_t size = newline ? (size_t)(newline - line) : available;
		bool too_long = size - (size > 0 && line[size - 1] == '\r') > PROTOCOL_REQUEST_MAX;
		bool was_skipping = reader->skipping;

		if (!newline && !too_long && !was_skipping && !reader->ended)
			break;

		reader->start += size + (newline != NULL);
		reader->skipping = !newline && (too_long || was_skipping);
		if (was_skipping)
			continue;
		if (too_long)
			return -EMSGSIZE;

		line[size] = '\0';
		*ret = line;
		return (int)size;
	}
	return -EAGAIN;
}
