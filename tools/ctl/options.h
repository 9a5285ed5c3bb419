/* SPDX-License-Identifier: MIT */
/* The options of iopanelctl. */
#pragma once

#include "common/ctl.h"
#include "util/runtime-dir.h"

#define OPTIONS_HELP (-1)
/* A panel's name follows this in its runtime directory. */
#define OPTIONS_PANEL_DIR RUNTIME_DIR_SYSTEM "-"

/*
 * Stores the options in @ctl, and exits if one is wrong. @allowed has the code of each option that
 * may be given. While @ctl has no command, the options end at the first argument.
 * Returns the index of the first argument, or OPTIONS_HELP.
 */
int options_parse(struct ctl *ctl, int argc, char **argv, const char *allowed);
