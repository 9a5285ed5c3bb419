/* SPDX-License-Identifier: MIT */
/* Where the mapped registers are in this process. */
#pragma once

#include "bus/kernel/mmio.h"

static inline void mmio_init(struct mmio *mmio)
{
	*mmio = (struct mmio){ 0 };
}
