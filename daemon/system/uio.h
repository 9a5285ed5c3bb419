/* SPDX-License-Identifier: MIT */
/* The maps of a /dev/uioN device, from its folder in sysfs. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct uio_map {
	/* Where the device starts in the map's first page, and how many bytes follow from there. */
	uint64_t offset, size;
};

bool uio_has_maps(const char *sysfs_dir);
int uio_read_map(const char *sysfs_dir, unsigned index, struct uio_map *ret);
