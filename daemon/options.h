/* SPDX-License-Identifier: MIT */
/* The command line. */
#pragma once

#include "util/runtime-dir.h"

struct options {
	/* NULL: the machine's main panel. */
	const char *panel;
	/* NULL: the built-in virtual board. */
	const char *config;
	/* NULL: the default. */
	const char *runtime_dir;
	const char *memory;
	const char *virtual_board;
	const char *user;
	const char *trace;
	/* Booleans, of the type that getopt_long() sets. */
	int simulate, no_uinput, check, verbose;
	/* The default for @config that follows from @panel. */
	char panel_config[PANEL_NAME_MAX + 32];
};

/* Returns 1 to go on, 0 after --help or --version, or -EINVAL once it has said what is wrong. */
int options_parse(struct options *options, int argc, char **argv);
