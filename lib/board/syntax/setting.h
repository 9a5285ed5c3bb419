/* SPDX-License-Identifier: MIT */
/* Reading libconfig's tree into a board: each group has a table of its settings. */
#pragma once

#include <errno.h>
#include <libconfig.h>

#include "board/board.h"
#include "board/syntax/preprocess.h"

struct loader {
	struct board *board;
	const struct source *source;
	struct board_error *error;
};

struct setting;

typedef int setting_reader(struct loader *loader, const config_setting_t *node,
			   const struct setting *setting, void *field);

struct setting {
	const char *name;
	/* NULL if the group's own code reads it. */
	setting_reader *read;
	size_t offset;
	/* A number's range, or a signal's width. */
	unsigned min, max;
	bool required;
	/* For a number or a boolean. A choice defaults to its first. */
	unsigned fallback;
	const char *const *choices;
};

setting_reader setting_number, setting_boolean, setting_string, setting_choice;
setting_reader setting_output, setting_input;
/* The driven lines of a key matrix, which float while idle if their register can do that. */
setting_reader setting_drive;
setting_reader setting_characters, setting_encoding;

/* The setting that has the name of a struct's @field, and is stored there. */
#define SETTING(type, field, reader) SETTING_AS(#field, type, field, reader)
#define SETTING_AS(name, type, field, reader) name, reader, offsetof(struct type, field)

/* Reads @group, which may be NULL, into @target. @table ends with an empty entry. */
int settings_read(struct loader *loader, const config_setting_t *group, const struct setting *table,
		  void *target);

/* Logs a doubt about a setting that is still accepted. */
void setting_warn(const struct loader *loader, const config_setting_t *node, const char *format,
		  ...) _printf_(3, 4);

/* These return -EINVAL once they have described the fault. */
int setting_fail(struct loader *loader, const config_setting_t *node, const char *format, ...)
	_printf_(3, 4);
int setting_get_string(struct loader *loader, const config_setting_t *node, const char **ret);
int setting_get_number(struct loader *loader, const config_setting_t *node, uint64_t *ret);

/* Returns the length of a list or array, which must be from @min to @max. */
int setting_get_length(struct loader *loader, const config_setting_t *node, unsigned min,
		       unsigned max);

/* The member @name of @group, or else @group: the best place to blame. */
const config_setting_t *setting_member(const config_setting_t *group, const char *name);

/* Such as "keypad.keys[2][1]", counting from 1. */
void setting_path(const config_setting_t *node, char *path, size_t size);

/* Each takes its group, or NULL if the file has none. */
typedef int section_reader(struct loader *loader, const config_setting_t *group);
section_reader registers_load, lcd_load, segments_load, keypad_load, buttons_load, switches_load;
section_reader encoder_load, touch_load;

/* Once every signal is known. */
section_reader lcd_check_core, registers_check;
