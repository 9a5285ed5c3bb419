/* SPDX-License-Identifier: MIT */
/* A board file and its includes become one tree of settings. */
#pragma once

#include <libconfig.h>

#include "board/syntax/preprocess.h"

/* Replaces the contents of @config. Returns -EINVAL once it has filled in @error. */
int merge_source(config_t *config, const struct source *source, struct board_error *error);
