/* SPDX-License-Identifier: MIT */
/* What sysfs knows of an I²C adapter. A channel of a mux is an adapter too, below its parent. */
#pragma once

#include <limits.h>

struct i2c_wires {
	/* The folder of the adapter that drives the wires: the same for each channel of a mux. */
	char root[PATH_MAX];
	/* The device tree's "clock-frequency", or 0. */
	unsigned khz;
};

/* @dir is the adapter's folder, or a link to it. If there is none, @root is just @dir. */
void i2c_sysfs_find_wires(const char *dir, struct i2c_wires *ret);
