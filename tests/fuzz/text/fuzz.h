/* SPDX-License-Identifier: MIT */
/* What the text fuzzers share. */
#pragma once

#include "../../unit/text/text-fixture.h"
#include "util/util.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void expect_unbroken(const char *rule)
{
	if (*rule) {
		fprintf(stderr, "%s\n", rule);
		abort();
	}
}
