/* SPDX-License-Identifier: MIT */
/* A client's bytes, UTF-8 or Latin-1, become characters. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define UTF8_SIZE_MAX 4

/* Reads the first character of @string, and returns how many bytes it has. */
size_t charset_read(const char *string, uint32_t *ret);
