/* SPDX-License-Identifier: MIT */
/* Chooses, creates and opens the runtime directory, without trusting other users. */
#pragma once

#include <stdbool.h>

struct directory {
	const char *path;
	/* Opened with O_PATH. Files are made through it, since the path can be replaced. */
	int fd;
	/* Another user can create and replace files in it. */
	bool shared;
};

/* @path is NULL for the default, which depends on @simulate. Logs its errors. */
int directory_open(struct directory *directory, const char *path, bool simulate);

/* Renames a file that is in the daemon's way to NAME.stray, with a warning that gives @reason. */
int directory_move_away(const struct directory *directory, const char *name, const char *reason);
