/* SPDX-License-Identifier: MIT */
/* Chooses, creates and opens the runtime directory, without trusting other users. */
#pragma once

#include <stdbool.h>

#define DIRECTORY_HINT "Name a directory of your own with --runtime-dir or IOPANEL_DIR."

struct directory {
	const char *path;
	/* Opened with O_PATH. Files are made through it, since the path can be replaced. */
	int fd;
	/* Another user can create and replace files in it. */
	bool shared;
};

/* Without @option or $IOPANEL_DIR, the default depends on @simulate. Logs its errors. */
int directory_open(struct directory *directory, const char *option, bool simulate);

/* Renames a file that is in the daemon's way to NAME.stray, with a warning that gives @reason. */
int directory_move_away(const struct directory *directory, const char *name, const char *reason);
