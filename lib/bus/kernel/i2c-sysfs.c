/* SPDX-License-Identifier: MIT */
#include "bus/kernel/i2c-sysfs.h"

#include <endian.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <string.h>

#include "util/util.h"

static unsigned i2c_sysfs_read_khz(const char *dir)
{
	_cleanup_close_ int folder = open(dir, O_PATH | O_CLOEXEC);
	_cleanup_close_ int fd = openat(folder, "of_node/clock-frequency", O_RDONLY | O_CLOEXEC);
	uint32_t hz;

	return read(fd, &hz, sizeof(hz)) == sizeof(hz) ? (be32toh(hz) + 999) / 1000 : 0;
}

/* Cuts @dir to its parent, if that is an adapter. */
static bool i2c_sysfs_go_up(char *dir)
{
	char *slash = strrchr(dir, '/');

	*slash = '\0';
	if (fnmatch("i2c-+([0-9])", basename(dir), FNM_EXTMATCH) == 0)
		return true;
	*slash = '/';
	return false;
}

void i2c_sysfs_find_wires(const char *dir, struct i2c_wires *ret)
{
	ret->khz = 0;
	if (!realpath(dir, ret->root)) {
		snprintf(ret->root, sizeof(ret->root), "%s", dir);
		return;
	}
	while (i2c_sysfs_go_up(ret->root))
		;
	ret->khz = i2c_sysfs_read_khz(ret->root);
}
