/* SPDX-License-Identifier: MIT */
#include "util/runtime-dir.h"

#include <sys/stat.h>

#include "util/protocol.h"

static _Thread_local char user_dir[sizeof(((struct sockaddr_un *)NULL)->sun_path)];

bool runtime_dir_is_private(const char *dir)
{
	struct stat st;

	return lstat(dir, &st) == 0 && S_ISDIR(st.st_mode) && st.st_uid == geteuid() &&
	       !(st.st_mode & (S_IWGRP | S_IWOTH));
}

bool runtime_dir_has_listener(const char *dir, const char *name)
{
	/* A datagram socket gets EPROTOTYPE from a live stream socket, and makes no connection. */
	_cleanup_close_ int probe = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	struct sockaddr_un address;

	return probe >= 0 && protocol_address(&address, dir, name) == 0 &&
	       (connect(probe, (struct sockaddr *)&address, sizeof(address)) == 0 ||
		errno == EPROTOTYPE);
}

const char *runtime_dir_of_panel(const char *name)
{
	static char dir[sizeof(RUNTIME_DIR_SYSTEM "-") + PANEL_NAME_MAX];
	size_t length =
		strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.");

	snprintf(dir, sizeof(dir), RUNTIME_DIR_SYSTEM "-%.*s", PANEL_NAME_MAX, name);
	return length > 0 && length <= PANEL_NAME_MAX && !name[length] ? dir : NULL;
}

const char *runtime_dir_given(const char *dir)
{
	if (!dir)
		dir = secure_getenv("IOPANEL_DIR");
	return dir && *dir ? dir : NULL;
}

static const char *user_dir_in_tmp(void)
{
	snprintf(user_dir, sizeof(user_dir), "/tmp/iopanel-%ju", (uintmax_t)geteuid());
	return user_dir;
}

const char *runtime_dir_of_user(void)
{
	const char *base = secure_getenv("XDG_RUNTIME_DIR");

	/* After su(1), the variable can still name the directory of the user before. */
	if (base && *base == '/' && runtime_dir_is_private(base) &&
	    snprintf(user_dir, sizeof(user_dir), "%s/iopanel", base) < (int)sizeof(user_dir))
		return user_dir;
	return user_dir_in_tmp();
}

static bool has_own_daemon(const char *dir)
{
	return runtime_dir_is_private(dir) &&
	       runtime_dir_has_listener(dir, PROTOCOL_CONTROL_SOCKET);
}

const char *runtime_dir_find(const char *dir)
{
	dir = runtime_dir_given(dir);
	if (dir)
		return dir;

	/* The daemon may have been started without $XDG_RUNTIME_DIR, so try both places. */
	if (geteuid() != 0 &&
	    (has_own_daemon(runtime_dir_of_user()) || has_own_daemon(user_dir_in_tmp())))
		return user_dir;
	return RUNTIME_DIR_SYSTEM;
}
