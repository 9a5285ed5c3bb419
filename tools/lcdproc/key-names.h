/* SPDX-License-Identifier: MIT */
/* From the daemon's evdev key names to the names that LCDproc clients know. */
#pragma once

#include <linux/input-event-codes.h>

struct key_names {
	const char *names[KEY_CNT]; /* NULL: the evdev name, less "KEY_" */
};

void key_names_init(struct key_names *key_names);

/* Takes "a=Up", which must outlive the map. -ENOENT: no such key. -EINVAL: malformed. */
int key_names_set(struct key_names *key_names, const char *assignment);

/* NULL for a key that is to be ignored. */
const char *key_names_lookup(const struct key_names *key_names, const char *evdev_name);
