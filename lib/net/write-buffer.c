/* SPDX-License-Identifier: MIT */
#include "net/write-buffer.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>

void outbox_add(struct outbox *outbox, const char *start, const char *rest)
{
	size_t needed = outbox->size + strlen(start) + strlen(rest) + sizeof("\n");

	if (outbox->broken)
		return;

	if (needed > outbox->capacity) {
		size_t capacity = MAX(needed, 2 * outbox->capacity);
		char *bytes = realloc(outbox->bytes, capacity);

		if (!bytes) {
			outbox_break(outbox);
			return;
		}
		outbox->bytes = bytes;
		outbox->capacity = capacity;
	}
	outbox->size += sprintf(outbox->bytes + outbox->size, "%s%s\n", start, rest);
}

void outbox_flush(struct outbox *outbox, int fd)
{
	ssize_t sent;

	if (outbox->size == 0)
		return;

	sent = send(fd, outbox->bytes, outbox->size, MSG_NOSIGNAL);
	if (sent < 0) {
		if (errno != EAGAIN)
			outbox_break(outbox);
		return;
	}

	outbox->size -= sent;
	memmove(outbox->bytes, outbox->bytes + sent, outbox->size);
	/* An idle client holds no buffer. */
	if (outbox->size == 0) {
		free(outbox->bytes);
		*outbox = (struct outbox){ 0 };
	}
}

void outbox_break(struct outbox *outbox)
{
	free(outbox->bytes);
	*outbox = (struct outbox){ .broken = true };
}
