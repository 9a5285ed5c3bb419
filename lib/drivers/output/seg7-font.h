/* SPDX-License-Identifier: MIT */
/* Text as seven segments can show it. */
#pragma once

#include <stdint.h>

#define SEG7_POINT 0x80

/*
 * Fills @count patterns with UTF-8 @text, right-aligned. Returns -EMSGSIZE if it needs more, or
 * -EINVAL with @ret_bad at a character that has no shape.
 */
int seg7_parse(const char *text, uint8_t *patterns, unsigned count, const char **ret_bad);
