/* SPDX-License-Identifier: MIT */
#include "net/write-buffer.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>

void write_buffer_add(struct write_buffer *output, const char *start, const char *rest)
{
	size_t needed = output->size + strlen(start) + strlen(rest) + sizeof("\n");

	if (output->broken)
		return;

	if (needed > output->capacity) {
		size_t capacity = MAX(needed, 2 * output->capacity);
		char *bytes = realloc(output->bytes, capacity);

		if (!bytes) {
			write_buffer_break(output);
			return;
		}
		output->bytes = bytes;
		output->capacity = capacity;
	}
	output->size += sprintf(output->bytes + output->size, "%s%s\n", start, rest);
}

void write_buffer_flush(struct write_buffer *output, int fd)
{
	ssize_t sent;

	if (output->size == 0)
		return;

	sent = send(fd, output->bytes, output->size, MSG_NOSIGNAL);
	if (sent < 0) {
		if (errno != EAGAIN)
			write_buffer_break(output);
		return;
	}

	output->size -= sent;
	memmove(output->bytes, output->bytes + sent, output->size);
	/* An idle client holds no buffer. */
	if (output->size == 0) {
		free(output->bytes);
		*output = (struct write_buffer){ 0 };
	}
}

void write_buffer_break(struct write_buffer *output)
{
	free(output->bytes);
	*output = (struct write_buffer){ .broken = true };
}
