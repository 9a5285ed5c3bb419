/* SPDX-License-Identifier: MIT */
/* What to do about it, when the kernel says no. Each takes a positive errno. */
#pragma once

#include <stdbool.h>

const char *remedy_open_memory(const char *path, int error, bool locked_down);
const char *remedy_map_memory(int error);
const char *remedy_open_uinput(int error);

/* Whether @path, which is /sys/kernel/security/lockdown, says that a lockdown is in force. */
bool remedy_is_locked_down(const char *path);
