/* SPDX-License-Identifier: MIT */
/* cmocka with the headers it needs, and seeded randomness for property tests. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "util/util.h"

/* A number below @limit. The same seed gives the same numbers on every machine. */
static inline unsigned random_below(uint64_t *seed, unsigned limit)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (unsigned)(*seed >> 33) % limit;
}

#define assert_contains(text, part)                                     \
	do {                                                            \
		const char *text_ = (text);                             \
		if (!strstr(text_, part))                               \
			fail_msg("\"%s\" lacks \"%s\"", text_, (part)); \
	} while (0)
