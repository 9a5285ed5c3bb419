/* SPDX-License-Identifier: MIT */
/* Cuts a client's bytes into request lines, in a buffer of fixed size. */
#pragma once

#include "util/protocol.h"

struct line_reader {
	size_t start, end;
	/* The rest of an overlong line is being dropped. */
	bool skipping;
	bool ended;
	/* Room for a CR and an LF, and for a NUL after a last line that has neither. */
	char bytes[PROTOCOL_REQUEST_MAX + 3];
};

/* Reads once, if there is room. Returns whether anything came, the end included. */
bool line_reader_fill(struct line_reader *reader, int fd);

/* Returns the size of the next line, which ends in a NUL; -EAGAIN; or -EMSGSIZE, once a line. */
int line_reader_next(struct line_reader *reader, char **ret);

static inline bool line_reader_is_finished(const struct line_reader *reader)
{
	return reader->ended && reader->start == reader->end;
}
