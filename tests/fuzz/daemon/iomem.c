/* SPDX-License-Identifier: MIT */
/* Whatever else /proc/iomem holds, a line of System RAM is found. */
#include "system/iomem.h"

#include "../fuzz.h"
#include "util/util.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	_cleanup_fclose_ FILE *file = fmemopen(NULL, size + 64, "w+");
	char owner[IOMEM_OWNER_MAX];

	fwrite(data, 1, size, file);
	fputs("\n40000000-4fffffff : System RAM\n", file);
	if (iomem_check(file, 0x40000000, 4, owner) != IOMEM_RAM)
		abort();
	return 0;
}
