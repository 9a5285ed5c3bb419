/* SPDX-License-Identifier: MIT */
/* Cuts a stream of bytes into lines, in a buffer of fixed size that the caller provides. */
#pragma once

#include "util/util.h"

/* The buffer for lines of up to @line_max bytes: room for a CR, an LF and a NUL as well. */
#define LINE_READER_SIZE(line_max) ((line_max) + 3)

enum line_end {
	/* A CR before the LF stays in the line, but does not count towards its limit. */
	LINE_END_LF,
	/* LF, CR or NUL. */
	LINE_END_ANY,
};

struct line_reader {
	char *bytes;
	size_t line_max;
	enum line_end line_end;
	/* The bytes from @start to @end have been received, but not yet returned as lines. */
	size_t start, end;
	/* The rest of an overlong line is being dropped. */
	bool skipping;
	/* The stream has ended, or reading it has failed. */
	bool ended;
};

static inline void line_reader_init(struct line_reader *reader, char *buffer, size_t size,
				    enum line_end line_end)
{
	*reader = (struct line_reader){ buffer, size - LINE_READER_SIZE(0), line_end };
}

/*
 * Reads once. Returns the number of bytes; -EAGAIN if none are waiting or there is no room; or 0
 * or another negative errno, which end the stream. Lines returned earlier become invalid.
 */
ssize_t line_reader_fill(struct line_reader *reader, int fd);

/* As line_reader_fill(), but from memory. Returns how many of the bytes there was room for. */
size_t line_reader_feed(struct line_reader *reader, const char *bytes, size_t size);

/*
 * Returns the length of the next line, which ends in a NUL; -EAGAIN if no line is complete; or
 * -EMSGSIZE, once for each overlong line. The end of the stream completes the last line.
 */
int line_reader_next(struct line_reader *reader, char **ret);

static inline bool line_reader_is_finished(const struct line_reader *reader)
{
	return reader->ended && reader->start == reader->end;
}
