/* SPDX-License-Identifier: MIT */
/* Bytes become characters: UTF-8, UTF-16 after a byte-order mark, or else Windows-1252. */
#pragma once

#include <stddef.h>

/* A whole text as allocated, NUL-terminated UTF-8 with no byte-order mark. NULL: no memory. */
char *decoder_to_utf8(const void *bytes, size_t size, size_t *ret_size);
