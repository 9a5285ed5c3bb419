/* SPDX-License-Identifier: MIT */
#include "ipc/runtime.h"

#include <fcntl.h>
#include <limits.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>

#include "core/state.h"
#include "util/log.h"
#include "util/protocol.h"

#define STRAY_FIFO_FILE "lcd.stray"

/* An endpoint is made under its draft name, and appears only once it is ready. */
static const struct {
	const char *name, *draft;
} files[] = {
	[ENDPOINT_FIFO] = { PROTOCOL_TEXT_FIFO, ".iopanel-0" },
	[ENDPOINT_TEXT] = { PROTOCOL_TEXT_SOCKET, ".iopanel-1" },
	[ENDPOINT_CONTROL] = { PROTOCOL_CONTROL_SOCKET, ".iopanel-2" },
};

static int make_directories(const char *dir)
{
	char path[sizeof(((struct sockaddr_un *)NULL)->sun_path)];

	for (size_t length = 1; length <= strlen(dir); length++) {
		if (dir[length] != '/' && dir[length] != '\0')
			continue;
		snprintf(path, sizeof(path), "%.*s", (int)length, dir);
		/* Whatever the umask, the group must be able to reach the sockets. */
		if (mkdir(path, 0755) == 0 ? chmod(path, 0755) < 0 : errno != EEXIST)
			return -errno;
	}
	return 0;
}

static int runtime_lock(struct runtime *runtime)
{
	struct sockaddr_un address;
	int r = protocol_address(&address, runtime->dir, PROTOCOL_CONTROL_SOCKET);

	if (r < 0)
		return log_error_errno(r,
				       "The path %s is too long for a socket. Pick a shorter one.",
				       runtime->dir);

	r = make_directories(runtime->dir);
	if (r == 0)
		runtime->dir_fd = open(runtime->dir, O_PATH | O_DIRECTORY | O_CLOEXEC);
	if (runtime->dir_fd >= 0)
		runtime->state_fd = openat(runtime->dir_fd, STATE_FILE,
					   O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
	if (runtime->state_fd < 0)
		return log_error_errno(r < 0 ? r : errno,
				       "Cannot use %s: %m. Name a directory of your own with "
				       "--runtime-dir or IOPANEL_DIR.",
				       runtime->dir);

	if (flock(runtime->state_fd, LOCK_EX | LOCK_NB) == 0)
		return 0;
	if (errno != EWOULDBLOCK)
		return log_error_errno(errno, "Cannot lock %s/" STATE_FILE ": %m", runtime->dir);
	return log_error_errno(EBUSY, "Another iopaneld is already running in %s. Stop it first.",
			       runtime->dir);
}

static int endpoint_identify(int fd)
{
	struct sockaddr_un address = { 0 };
	socklen_t size = sizeof(address) - 1;
	const char *slash;

	if (sd_is_fifo(fd, NULL) > 0)
		return ENDPOINT_FIFO;
	if (sd_is_socket_unix(fd, SOCK_STREAM, true, NULL, 0) <= 0 ||
	    getsockname(fd, (struct sockaddr *)&address, &size) < 0)
		return -EINVAL;

	slash = strrchr(address.sun_path, '/');
	for (int i = ENDPOINT_TEXT; i < ENDPOINT_COUNT; i++)
		if (strcmp(slash ? slash + 1 : address.sun_path, files[i].name) == 0)
			return i;
	return -EINVAL;
}

static int runtime_inherit(struct runtime *runtime)
{
	int count = sd_listen_fds(true);

	for (int fd = SD_LISTEN_FDS_START; fd < SD_LISTEN_FDS_START + count; fd++) {
		int index = endpoint_identify(fd);

		if (index < 0 || runtime->endpoints[index].inherited)
			return log_error_errno(EINVAL,
					       "Descriptor %d from systemd is not lcd, lcd.sock or "
					       "control.sock. Check iopanel.socket.",
					       fd);
		if (fcntl(fd, F_SETFL, O_NONBLOCK) < 0)
			return log_error_errno(errno, "Cannot use descriptor %d from systemd: %m",
					       fd);
		runtime->endpoints[index] = (struct endpoint){ fd, true };
	}
	return 0;
}

/* A datagram socket learns whether a stream socket is alive without connecting, and so waking it.
 */
static int runtime_check_socket_is_stale(const struct runtime *runtime, const char *name)
{
	_cleanup_close_ int probe = -1;
	struct sockaddr_un address;
	struct stat st;

	if (fstatat(runtime->dir_fd, name, &st, AT_SYMLINK_NOFOLLOW) < 0)
		return 0;
	if (!S_ISSOCK(st.st_mode))
		return log_error_errno(EEXIST, "%s/%s is not a socket. Move it away.", runtime->dir,
				       name);

	protocol_address(&address, runtime->dir, name);
	probe = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (probe < 0)
		return log_error_errno(errno, "Cannot make a socket: %m");
	if (connect(probe, (struct sockaddr *)&address, sizeof(address)) < 0 && errno != EPROTOTYPE)
		return 0;
	return log_error_errno(EADDRINUSE,
			       "Something already listens on %s. If it is systemd, run "
			       "\"systemctl stop iopanel.socket\" first.",
			       address.sun_path);
}

int runtime_claim(struct runtime *runtime, const char *dir)
{
	int r;

	*runtime = (struct runtime){ .dir = dir, .dir_fd = -1, .state_fd = -1 };
	for (int i = 0; i < ENDPOINT_COUNT; i++)
		runtime->endpoints[i].fd = -1;

	r = runtime_inherit(runtime);
	if (r == 0)
		r = runtime_lock(runtime);
	for (int i = ENDPOINT_TEXT; r == 0 && i < ENDPOINT_COUNT; i++)
		if (!runtime->endpoints[i].inherited)
			r = runtime_check_socket_is_stale(runtime, files[i].name);
	return r;
}

static int runtime_draft_fifo(const struct runtime *runtime, const char *draft)
{
	struct stat st;
	bool exists = fstatat(runtime->dir_fd, PROTOCOL_TEXT_FIFO, &st, AT_SYMLINK_NOFOLLOW) == 0;
	int fd, r;

	/* "echo hi > lcd" makes a regular file while no daemon runs. */
	if (exists && !S_ISFIFO(st.st_mode)) {
		log_warning("%s/" PROTOCOL_TEXT_FIFO " is not a FIFO; moving it to " STRAY_FIFO_FILE
			    ".",
			    runtime->dir);
		if (renameat(runtime->dir_fd, PROTOCOL_TEXT_FIFO, runtime->dir_fd,
			     STRAY_FIFO_FILE) < 0)
			return -errno;
	}

	/* Writers may be waiting in open() on a FIFO that is left over, so keep that one. */
	if (exists && S_ISFIFO(st.st_mode))
		r = linkat(runtime->dir_fd, PROTOCOL_TEXT_FIFO, runtime->dir_fd, draft, 0);
	else
		r = mkfifoat(runtime->dir_fd, draft, 0600);
	if (r < 0)
		return -errno;

	/* As a writer too, we never see the end of it. */
	fd = openat(runtime->dir_fd, draft, O_RDWR | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

static int runtime_draft_socket(const struct runtime *runtime, const char *draft)
{
	_cleanup_close_ int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	struct sockaddr_un address;

	protocol_address(&address, runtime->dir, draft);
	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)) < 0 ||
	    listen(fd, SOMAXCONN) < 0)
		return -errno;
	return TAKE_FD(fd);
}

static int runtime_draft(struct runtime *runtime, int index, mode_t mode,
			 const struct privileges *privileges)
{
	const char *draft = files[index].draft;
	mode_t saved_umask = umask(0177);
	int fd;

	unlinkat(runtime->dir_fd, draft, 0);
	fd = index == ENDPOINT_FIFO ? runtime_draft_fifo(runtime, draft)
				    : runtime_draft_socket(runtime, draft);
	umask(saved_umask);
	if (fd < 0)
		return fd;
	runtime->endpoints[index].fd = fd;

	/* A user who is trying things out need not be in the default group. */
	if (fchownat(runtime->dir_fd, draft, (uid_t)-1, privileges->socket_group,
		     AT_SYMLINK_NOFOLLOW) < 0 &&
	    privileges->socket_group_required)
		return -errno;
	return fchmodat(runtime->dir_fd, draft, mode, 0) < 0 ? -errno : 0;
}

int runtime_listen(struct runtime *runtime, mode_t mode, const struct privileges *privileges)
{
	int r = 0;

	for (int i = 0; r == 0 && i < ENDPOINT_COUNT; i++)
		if (!runtime->endpoints[i].inherited)
			r = runtime_draft(runtime, i, mode, privileges);

	for (int i = 0; i < ENDPOINT_COUNT; i++) {
		if (runtime->endpoints[i].inherited)
			continue;
		if (r == 0 &&
		    renameat(runtime->dir_fd, files[i].draft, runtime->dir_fd, files[i].name) < 0)
			r = -errno;
		/* Renaming one link of a file to another leaves both. */
		unlinkat(runtime->dir_fd, files[i].draft, 0);
	}
	return r < 0 ? log_error_errno(r, "Cannot create the sockets in %s: %m", runtime->dir) : 0;
}

void runtime_release(struct runtime *runtime)
{
	/* After --user this may not be allowed. The next daemon then replaces them. */
	for (int i = 0; i < ENDPOINT_COUNT; i++) {
		if (runtime->endpoints[i].fd >= 0 && !runtime->endpoints[i].inherited)
			unlinkat(runtime->dir_fd, files[i].name, 0);
		closep(&runtime->endpoints[i].fd);
	}
	closep(&runtime->state_fd);
	closep(&runtime->dir_fd);
}
