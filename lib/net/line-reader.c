/* SPDX-License-Identifier: MIT */
#include "net/line-reader.h"

#define CAPACITY (PROTOCOL_REQUEST_MAX + 2)

bool inbox_fill(struct inbox *inbox, int fd)
{
	ssize_t size;

	inbox->end -= inbox->start;
	memmove(inbox->bytes, inbox->bytes + inbox->start, inbox->end);
	inbox->start = 0;
	if (inbox->ended || inbox->end == CAPACITY)
		return false;

	size = read(fd, inbox->bytes + inbox->end, CAPACITY - inbox->end);
	if (size < 0 && errno == EAGAIN)
		return false;
	if (size > 0)
		inbox->end += size;
	else
		inbox->ended = true;
	return true;
}

int inbox_next(struct inbox *inbox, char **ret)
{
	while (inbox->start < inbox->end) {
		char *line = inbox->bytes + inbox->start;
		size_t available = inbox->end - inbox->start;
		const char *newline = memchr(line, '\n', available);
		size_t size = newline ? (size_t)(newline - line) : available;
		bool too_long = size - (size > 0 && line[size - 1] == '\r') > PROTOCOL_REQUEST_MAX;
		bool was_skipping = inbox->skipping;

		if (!newline && !too_long && !was_skipping && !inbox->ended)
			break;

		inbox->start += size + (newline != NULL);
		inbox->skipping = !newline && (too_long || was_skipping);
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
