/* SPDX-License-Identifier: MIT */
/* Strict number parsing: no sign, no spaces, nothing left over, no locale. */
#pragma once

#include <stdint.h>

/* All of these return 0, -EINVAL for a malformed number, or -ERANGE for one past 64 bits. */

/* Digits in @base, with '_' allowed between them. */
int number_parse_base(const char *text, unsigned base, uint64_t *ret);

/* Decimal, or hexadecimal after 0x, or binary after 0b. A leading zero is not octal. */
int number_parse(const char *text, uint64_t *ret);

/* A decimal such as "12" or "0.25", in thousandths. Further places are dropped. */
int number_parse_milli(const char *text, uint64_t *ret);
