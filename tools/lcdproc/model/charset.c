/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/charset.h"

#include <string.h>
#include <utf8proc.h>

/* Each byte that is not part of valid UTF-8 is Latin-1, so a clipped string loses little. */
size_t charset_read(const char *string, uint32_t *ret)
{
	const uint8_t *bytes = (const uint8_t *)string;
	int32_t character;
	utf8proc_ssize_t size = utf8proc_iterate(
		bytes, (utf8proc_ssize_t)strnlen(string, UTF8_SIZE_MAX), &character);

	*ret = size > 0 ? (uint32_t)character : bytes[0];
	return size > 0 ? size : 1;
}
