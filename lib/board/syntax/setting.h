/* SPDX-License-Identifier: MIT */
/* Reading libconfig's tree into a board: each group has a table of its settings. */
#pragma once

#include <errno.h>
#include <libconfig.h>

#include "board/board.h"
#include "board/syntax/preprocess.h"

struct setting;

struct loader {
	struct board *board;
	const struct source *source;
	struct board_error *error;
	/* The table of the top level, to say where a misplaced setting belongs. */
	const struct setting *top;
};

typedef int setting_reader(struct loader *loader, const config_setting_t *node,
			   const struct setting *setting, void *field);

/* Reads or checks a whole group. @group is NULL if the file has none. */
typedef int group_loader(struct loader *loader, const config_setting_t *group);

struct setting {
	const char *name;
	/* NULL if @load reads it, or its group's own code. */
	setting_reader *read;
	size_t offset;
	/* A number's range, or a signal's width. */
	unsigned min, max;
	bool required;
	/* For a number or a boolean. A choice defaults to its first. */
	unsigned fallback;
	const char *const *choices;
	/* A group's table, and any code of its own. An absent group is read too, for defaults. */
	const struct setting *members;
	group_loader *load;
};

setting_reader setting_number, setting_boolean, setting_string, setting_choice, setting_group;
setting_reader setting_output, setting_input;
/* The driven lines of a key matrix, which float while idle if their register can do that. */
setting_reader setting_drive;

/* The setting that has the name of a struct's @field, and is stored there. */
#define SETTING(type, field, reader) SETTING_AS(#field, type, field, reader)
#define SETTING_AS(name, type, field, reader) name, reader, offsetof(struct type, field)

/* Reads @group, which may be NULL, into @target. @table ends with an empty entry. */
int settings_read(struct loader *loader, const config_setting_t *group, const struct setting *table,
		  void *target);

/* Logs a doubt about a setting that is still accepted. */
void setting_warn(const struct loader *loader, const config_setting_t *node, const char *format,
		  ...) _printf_(3, 4);

/* On failure, the functions below fill in the loader's error and return -EINVAL. */
int setting_fail(struct loader *loader, const config_setting_t *node, const char *format, ...)
	_printf_(3, 4);
int setting_get_string(struct loader *loader, const config_setting_t *node, const char **ret);
int setting_get_number(struct loader *loader, const config_setting_t *node, uint64_t *ret);

/* Returns @count, or fails with "has COUNT UNITS, but needs MIN to MAX". */
int setting_check_count(struct loader *loader, const config_setting_t *node, unsigned count,
			const char *units, unsigned min, unsigned max);

/* Returns the length of a list or array, which must be from @min to @max. */
int setting_get_length(struct loader *loader, const config_setting_t *node, unsigned min,
		       unsigned max);

/* The member @name of @group, or else @group itself. An error about @name points there. */
const config_setting_t *setting_member(const config_setting_t *group, const char *name);

/* Such as "keypad.keys[2][1]", counting from 1. */
void setting_path(const config_setting_t *node, char *path, size_t size);
