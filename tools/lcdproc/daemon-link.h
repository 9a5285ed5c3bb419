/* SPDX-License-Identifier: MIT */
/* One connection to the daemon, and what its layer holds. */
#pragma once

#include "lcdproc/render/picture.h"

struct daemon_link {
	const char *runtime_dir; /* NULL for the usual one */
	/* Why the daemon cannot be reached, or 0. A reason is logged only when it changes. */
	int error;

	struct iopanel *iopanel; /* NULL while there is no connection */
	struct display_info display;
	unsigned led_count;
	struct picture shown;
	uint64_t shapes_defined; /* bit N: the layer has glyph N */
};

/* Connects, subscribes to keys and learns the board. Calls daemon_link_fail() if that fails. */
int daemon_link_open(struct daemon_link *link);
void daemon_link_close(struct daemon_link *link);

/* Logs @error, a negative errno, and closes the link. */
void daemon_link_fail(struct daemon_link *link, int error);

/* Sends what differs from the last picture. After a failure, call daemon_link_fail(). */
int daemon_link_show(struct daemon_link *link, const struct picture *picture);

/* Bits that have no LED are dropped. */
int daemon_link_set_leds(struct daemon_link *link, uint32_t mask);
