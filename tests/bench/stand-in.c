/* SPDX-License-Identifier: MIT */
/* The benchmark's end of tests/stand-in. */
#include <fcntl.h>
#include <sys/mman.h>

#include "bench.h"

const char *stand_in_library;

volatile struct stand_in *stand_in_create(const char *path)
{
	_cleanup_close_ int fd = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	struct stand_in *state;

	if (ftruncate(fd, sizeof(*state)) < 0)
		die("cannot write %s: %m", path);
	state = mmap(NULL, sizeof(*state), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (state == MAP_FAILED)
		die("mmap: %m");
	*state = (struct stand_in){ .khz = 100, .pins = 0xFF };
	return state;
}

void stand_in_await(const volatile struct stand_in *backpack, char mark)
{
	nsec_t give_up_at = nsec_now() + 5 * SEC;

	while (backpack->text[(backpack->nibbles / 2 - 1) % STAND_IN_TEXT_SIZE] != (uint8_t)mark)
		if (nsec_now() > give_up_at)
			die("the backpack did not get its text");
}
