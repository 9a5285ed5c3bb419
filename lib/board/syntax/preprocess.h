/* SPDX-License-Identifier: MIT */
/* The text of a board file and its includes, made safe for libconfig. */
#pragma once

#include "board/board.h"

#define SOURCE_BYTES_MAX (128 * 1024)
#define SOURCE_INCLUDES_MAX 64
#define SOURCE_INCLUDE_DEPTH_MAX 8

#define SOURCE_NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
/* Stands between a name and the number of its file. libconfig allows it in a name; we do not. */
#define SOURCE_TAG "*"

/* From @first_line of the prepared text on, lines come from @file, starting at @line. */
struct source_span {
	unsigned first_line;
	char *file;
	unsigned line;
	/* 0 for the board file, N for its Nth @include. */
	unsigned file_number;
};

struct source {
	/* The board file as it was read. It may be a pipe, which cannot be read twice. */
	void *bytes;
	size_t size;
	char *text;
	unsigned span_count;
	struct source_span spans[2 * SOURCE_INCLUDES_MAX + 1];
	/* By file number: the line of the prepared text at which that file ends. */
	unsigned file_ends[SOURCE_INCLUDES_MAX + 1];
};

/* With no @bytes, reads the file @name. @charset, or NULL, is for lines that are not UTF-8. */
int source_init(struct source *source, const char *name, const void *bytes, size_t size,
		const struct charset *charset, struct board_error *error);
void source_finish(struct source *source);

/* Turns a line of the prepared text into the file and line that the user wrote. */
const char *source_locate(const struct source *source, unsigned *line);

/* Where the file that gave @line ends. Both are lines of the prepared text. */
unsigned source_file_end(const struct source *source, unsigned line);
