/* SPDX-License-Identifier: MIT */
/* Any saved state is survived, and what is then saved comes back the same. */
#include "core/state.h"

#include <assert.h>
#include <string.h>
#include <sys/mman.h>

#include "../daemon-fixture.h"
#include "../fuzz.h"
#include "commands/device.h"

static size_t restore_and_save(int fd, char *saved, size_t capacity)
{
	struct fuzz_panel panel;
	struct state state;

	fuzz_panel_init(&panel, fuzz_board());
	state_load(&state, &panel.engine, &device_state_lines, fd, ".");
	panel.engine.changes++;
	state_save(&state);
	fuzz_panel_finish(&panel);
	return (size_t)pread(fd, saved, capacity, 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static char first[65536], second[65536];
	_cleanup_close_ int fd = memfd_create("state", 0);

	if (write(fd, data, size) != (ssize_t)size)
		abort();
	size = restore_and_save(fd, first, sizeof(first));
	if (restore_and_save(fd, second, sizeof(second)) != size)
		abort();
	assert(memcmp(first, second, size) == 0);
	return 0;
}
