/* SPDX-License-Identifier: MIT */
#pragma once

#include <jansson.h>

/*
 * Call before any use of jansson. It would seed its hash tables from /dev/urandom, which blocks for
 * seconds after the boot of a board with no source of entropy. No client chooses our JSON's keys.
 */
static inline void json_use_fixed_seed(void)
{
	json_object_seed(1);
}
