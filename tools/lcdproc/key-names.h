/* SPDX-License-Identifier: MIT */
/* From the daemon's evdev key names to the names that LCDproc clients know. */
#pragma once

#include <linux/input-event-codes.h>

struct keymap {
	const char *names[KEY_CNT]; /* NULL: the evdev name, less "KEY_" */
};

void keymap_init(struct keymap *keymap);

/* Takes "KEY_A=Up", which must outlive the map. -ENOENT: no such key. -EINVAL: malformed. */
int keymap_set(struct keymap *keymap, const char *assignment);

/* NULL for a key that is to be ignored. */
const char *keymap_lookup(const struct keymap *keymap, const char *evdev_name);
