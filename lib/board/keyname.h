/* SPDX-License-Identifier: MIT */
/* evdev's key names, as people write them. */
#pragma once

#include "board/suggest.h"

/* The code for "KEY_UP", "up", "BTN_0", "#" or "escape"; -ENOENT if there is none. */
int keyname_parse(const char *name);

const char *keyname_of(unsigned code);

/* As suggestion_text(), among all key names. */
const char *keyname_suggest(const char *name, struct suggestion *storage);
