/* SPDX-License-Identifier: MIT */
/* Looks up a physical address in /proc/iomem, to see whether it is RAM or a device's. */
#pragma once

#include <stdint.h>
#include <stdio.h>

#define IOMEM_OWNER_MAX 64

enum iomem_verdict {
	IOMEM_FREE,
	IOMEM_RAM,
	IOMEM_CLAIMED,
	/* Every address reads as zero, as it does without CAP_SYS_ADMIN. */
	IOMEM_HIDDEN,
};

enum iomem_verdict iomem_check(FILE *iomem, uint64_t address, unsigned size,
			       char owner[IOMEM_OWNER_MAX]);
