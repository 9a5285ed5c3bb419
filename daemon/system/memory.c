/* SPDX-License-Identifier: MIT */
#include "system/memory.h"

#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sysexits.h>

#include "system/error-hints.h"
#include "system/iomem.h"
#include "system/uio.h"
#include "util/log.h"

#define DEV_MEM makedev(1, 1)
#define REGISTER_FORMAT "\"%s\" at 0x%08" PRIX64
#define REGISTER(reg) (reg)->name, (reg)->address

_Static_assert(sizeof(off_t) == 8, "addresses above 2 GiB need a 64-bit off_t");

struct memory_file {
	const char *path;
	int fd;
	struct stat st;
	uint64_t page_size;
	/* Open for /dev/mem only. */
	FILE *iomem;
	/* Empty unless it is a UIO device. */
	char uio_dir[48];
};

/* @start is the file offset for mmap(), and the register is @offset bytes into the mapping. */
struct window {
	uint64_t start, offset;
};

/* What the SIGBUS handler needs to name the register. */
static const struct memory *mapped_memory;
static const struct board *mapped_board;

/* The fault is in an mmio access, never inside libc, so it is safe to log. */
static void memory_on_bus_error(int signal, siginfo_t *info, void *context)
{
	static const char remedy[] =
		"Nothing answers there. Check the address and width, and that the FPGA is "
		"configured and the bus clock and chip select are on. A memory file may have "
		"shrunk.";

	for (unsigned i = 0; i < mapped_board->register_count; i++) {
		if (info->si_addr && mapped_memory->mmio.pointers[i] == info->si_addr) {
			log_error("Bus error on register " REGISTER_FORMAT ". %s",
				  REGISTER(&mapped_board->registers[i]), remedy);
			_exit(EX_IOERR);
		}
	}
	log_error("Bus error on one of the registers. %s", remedy);
	_exit(EX_IOERR);
}

static void memory_file_close(struct memory_file *file)
{
	closep(&file->fd);
	fclosep(&file->iomem);
}

static int memory_file_open(struct memory_file *file)
{
	/* O_SYNC makes the mapping uncached. */
	file->fd = open(file->path, O_RDWR | O_SYNC | O_CLOEXEC | O_NOCTTY);
	if (file->fd < 0 || fstat(file->fd, &file->st) < 0) {
		int error = errno;
		bool locked_down = kernel_is_locked_down("/sys/kernel/security/lockdown");

		return log_error_errno(error, "Cannot open %s: %m. %s", file->path,
				       error_hint_open_memory(file->path, error, locked_down));
	}
	if (!S_ISCHR(file->st.st_mode))
		return 0;

	if (file->st.st_rdev == DEV_MEM) {
		file->iomem = fopen("/proc/iomem", "re");
		if (!file->iomem)
			return log_error_errno(errno, "Cannot read /proc/iomem to check that the "
						      "addresses are safe: %m. Mount /proc.");
		return 0;
	}

	snprintf(file->uio_dir, sizeof(file->uio_dir), "/sys/dev/char/%u:%u",
		 major(file->st.st_rdev), minor(file->st.st_rdev));
	if (!uio_has_maps(file->uio_dir))
		file->uio_dir[0] = '\0';
	return 0;
}

static int memory_check_owner(const struct memory_file *file, const struct board_register *reg)
{
	char owner[IOMEM_OWNER_MAX];

	switch (iomem_check(file->iomem, reg->address, reg->width / 8, owner)) {
	case IOMEM_RAM:
		return log_error_errno(EFAULT,
				       "Register " REGISTER_FORMAT
				       " lies in System RAM, where a store would corrupt memory. "
				       "Is the board file for this board?",
				       REGISTER(reg));
	case IOMEM_CLAIMED:
		return log_error_errno(EBUSY,
				       "Register " REGISTER_FORMAT
				       " is claimed by the kernel for \"%s\". "
				       "Check the address, or unbind that driver.",
				       REGISTER(reg), owner);
	case IOMEM_HIDDEN:
		return log_error_errno(EPERM, "/proc/iomem hides its addresses, so they cannot be "
					      "checked. Start the daemon with CAP_SYS_ADMIN.");
	default:
		return 0;
	}
}

/* UIO picks a map by the page number in the offset, and maps only from its start. */
static int memory_locate_in_uio(const struct memory_file *file, const struct board_register *reg,
				struct window *ret)
{
	struct uio_map map;
	int r = uio_read_map(file->uio_dir, reg->map, &map);

	if (r < 0)
		return log_error_errno(r, "Register \"%s\": %s has no map %u (%m). See %s/maps.",
				       reg->name, file->path, reg->map, file->uio_dir);
	if (reg->address + reg->width / 8 > map.size ||
	    map.offset + reg->address > SIZE_MAX - file->page_size)
		return log_error_errno(
			ERANGE,
			"Register " REGISTER_FORMAT " is past the 0x%" PRIX64
			" bytes of map %u. With UIO, an address counts from its map's start.",
			REGISTER(reg), map.size, reg->map);

	*ret = (struct window){ reg->map * file->page_size, map.offset + reg->address };
	return 0;
}

static int memory_locate(const struct memory_file *file, const struct board_register *reg,
			 struct window *ret)
{
	uint64_t offset = reg->map * file->page_size + reg->address;
	uint64_t end = offset + reg->width / 8;

	if (file->uio_dir[0])
		return memory_locate_in_uio(file, reg, ret);

	if (reg->map > 0 && !S_ISREG(file->st.st_mode))
		return log_error_errno(EINVAL,
				       "Register \"%s\" has a \"map\", but %s is no UIO device.",
				       reg->name, file->path);
	if (S_ISREG(file->st.st_mode) && end > (uint64_t)file->st.st_size)
		return log_error_errno(ERANGE,
				       "%s is too short for register " REGISTER_FORMAT
				       ". Grow it: truncate -s %" PRIu64 " %s",
				       file->path, REGISTER(reg), end, file->path);

	*ret = (struct window){ offset - offset % file->page_size, offset % file->page_size };
	return file->iomem ? memory_check_owner(file, reg) : 0;
}

/* Returns false if another process has locked the bit. A file without locks counts as free. */
static bool memory_lock_bit(const struct memory_file *file, const struct board_register *reg,
			    unsigned bit)
{
	/* A byte of the lock space stands for a bit, and each map has a range of its own. */
	struct flock lock = {
		.l_type = F_WRLCK,
		.l_start = (off_t)(((uint64_t)reg->map << 60) + reg->address * 8 + bit),
		.l_len = 1,
	};

	return fcntl(file->fd, F_OFD_SETLK, &lock) == 0 || (errno != EAGAIN && errno != EACCES);
}

/* The locks belong to the open file, which the mappings keep alive once it is closed. */
static int memory_lock(const struct memory_file *file, const struct board_register *reg)
{
	uint32_t bits = reg->outputs;

	if (board_register_is_written(reg) && !reg->shared)
		bits = low_bits(reg->width);
	while (bits && memory_lock_bit(file, reg, __builtin_ctz(bits)))
		bits &= bits - 1;
	if (!bits)
		return 0;
	return log_error_errno(EBUSY,
			       "Another iopaneld is already driving register " REGISTER_FORMAT
			       " of %s. Stop it first.",
			       REGISTER(reg), file->path);
}

static int memory_map_register(struct memory *memory, const struct memory_file *file,
			       const struct board_register *reg)
{
	int protection = PROT_READ | (board_register_is_written(reg) ? PROT_WRITE : 0);
	struct window window = { 0 };
	size_t size;
	void *start;
	int r;

	r = memory_locate(file, reg, &window);
	if (r == 0)
		r = memory_lock(file, reg);
	if (r < 0)
		return r;

	size = (size_t)window.offset + reg->width / 8;
	start = mmap(NULL, size, protection, MAP_SHARED, file->fd, (off_t)window.start);
	if (start == MAP_FAILED)
		return log_error_errno(errno,
				       "Cannot map register " REGISTER_FORMAT " of %s: %m. %s",
				       REGISTER(reg), file->path, error_hint_map_memory(errno));

	memory->mappings[reg->index] = (struct mapping){ start, size };
	memory->mmio.pointers[reg->index] = (char *)start + window.offset;
	return 0;
}

int memory_map(struct memory *memory, const char *path, const struct board *board)
{
	_cleanup_(memory_file_close) struct memory_file file = {
		.path = path,
		.page_size = (uint64_t)sysconf(_SC_PAGESIZE),
	};
	const struct sigaction action = { .sa_sigaction = memory_on_bus_error,
					  .sa_flags = SA_SIGINFO };
	int r = memory_file_open(&file);

	mmio_init(&memory->mmio);
	for (unsigned i = 0; r == 0 && i < board->register_count; i++)
		if (board_register_is_used(&board->registers[i]))
			r = memory_map_register(memory, &file, &board->registers[i]);
	if (r < 0) {
		memory_unmap(memory);
		return r;
	}

	mapped_memory = memory;
	mapped_board = board;
	sigaction(SIGBUS, &action, NULL);
	return 0;
}

void memory_unmap(struct memory *memory)
{
	if (mapped_memory == memory)
		signal(SIGBUS, SIG_DFL);
	for (size_t i = 0; i < ARRAY_SIZE(memory->mappings); i++)
		if (memory->mappings[i].start)
			munmap(memory->mappings[i].start, memory->mappings[i].size);
	*memory = (struct memory){ 0 };
}
