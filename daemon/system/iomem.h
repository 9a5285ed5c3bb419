/* SPDX-License-Identifier: MIT */
/* Looks up a physical address in /proc/iomem, to see whether it is RAM or a device's. */
#pragma once

#include <stdint.h>
#include <stdio.h>

#define IOMEM_OWNER_MAX 64

enum iomem_verdict {
	IOMEM_FREE,
	IOMEM_RAM,
	/* By a driver, or by a platform or AMBA device that has none: the two look the same. */
	IOMEM_CLAIMED,
	/* Every address reads as zero, as it does without CAP_SYS_ADMIN. */
	IOMEM_HIDDEN,
};

/* For RAM and for a claim, @owner gets the name of the entry. */
enum iomem_verdict iomem_check(FILE *iomem, uint64_t address, unsigned size,
			       char owner[IOMEM_OWNER_MAX]);
