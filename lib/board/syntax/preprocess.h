/* SPDX-License-Identifier: MIT */
/* The text of a board file and its includes, made safe for libconfig. */
#pragma once

#include "board/board.h"

#define SOURCE_BYTES_MAX (128 * 1024)
#define SOURCE_INCLUDES_MAX 64
#define SOURCE_INCLUDE_DEPTH_MAX 8

#define SOURCE_NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

/* From @first_line of the prepared text on, lines come from @file, starting at @line. */
struct source_span {
	unsigned first_line;
	char *file;
	unsigned line;
};

struct source {
	/* The board file as it was read. It may be a pipe, which cannot be read twice. */
	void *bytes;
	size_t size;
	char *text;
	unsigned span_count;
	struct source_span spans[2 * SOURCE_INCLUDES_MAX + 1];
};

/* With no @bytes, reads the file @name. @charset, or NULL, is for lines that are not UTF-8. */
int source_init(struct source *source, const char *name, const void *bytes, size_t size,
		const struct charset *charset, struct board_error *error);
void source_finish(struct source *source);

/* Turns a line of the prepared text into the file and line that the user wrote. */
const char *source_locate(const struct source *source, unsigned *line);
