/* SPDX-License-Identifier: MIT */
/* Remedies to print after an error from the kernel. Each function takes a positive errno. */
#pragma once

#include <stdbool.h>

const char *error_hint_open_memory(const char *path, int error, bool locked_down);
const char *error_hint_map_memory(int error, bool is_uio);
const char *error_hint_open_uinput(int error);

/* Whether @path, which is /sys/kernel/security/lockdown, says that a lockdown is in force. */
bool kernel_is_locked_down(const char *path);
