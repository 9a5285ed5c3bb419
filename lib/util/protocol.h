/* SPDX-License-Identifier: MIT */
/* Names and limits of iopanel-protocol(7) that the daemon and the client library share. */
#pragma once

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "util/util.h"

#define PROTOCOL_CONTROL_SOCKET "control.sock"
#define PROTOCOL_TEXT_SOCKET "lcd.sock"
#define PROTOCOL_TEXT_FIFO "lcd"
#define PROTOCOL_REQUEST_MAX 4096

/* Inside both programs, an error code travels as its errno. Any other errno is the last row. */
static const struct protocol_error {
	int number;
	char code[12];
} protocol_errors[] = {
	{ EOPNOTSUPP, "unknown" },
	{ EINVAL, "syntax" },
	{ ERANGE, "range" },
	{ EMSGSIZE, "too-long" },
	{ ENODEV, "no-device" },
	{ EALREADY, "state" },
	{ EIO, "io" },
	{ ENOBUFS, "limit" },
};

/* In the order of enum iopanel_cursor. */
static const char *const protocol_cursor_styles[] = { "off", "underline", "blink", "both" };

/* Indexed by the value of an evdev key event. */
static const char *const protocol_key_actions[] = { "up", "down", "repeat" };
static const char *const protocol_switch_actions[] = { "off", "on" };
static const char *const protocol_touch_actions[] = { "up", "down", "move" };

/* A request may start with a byte-order mark, as the first of a file does. */
static inline size_t protocol_mark_size(const char *line)
{
	return strncmp(line, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

/* A blank line gets no reply. */
static inline bool protocol_is_blank(const char *line)
{
	line += protocol_mark_size(line);
	return line[strspn(line, " \t\r")] == '\0';
}

static inline int protocol_address(struct sockaddr_un *ret, const char *dir, const char *name)
{
	*ret = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (snprintf(ret->sun_path, sizeof(ret->sun_path), "%s/%s", dir, name) >=
	    (int)sizeof(ret->sun_path))
		return -ENAMETOOLONG;
	return 0;
}
