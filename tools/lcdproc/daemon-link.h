/* SPDX-License-Identifier: MIT */
/* One connection to the daemon, and what its layer holds. */
#pragma once

#include "lcdproc/render/picture.h"

struct daemon_link {
	struct iopanel *iopanel; /* NULL while there is no connection */
	struct display_info display;
	unsigned led_count;
	struct picture shown;
	uint64_t shapes_defined; /* bit N: the layer has glyph N */
};

/* Connects, subscribes to keys and learns the board. Call daemon_link_close() even if it fails. */
int daemon_link_open(struct daemon_link *link, const char *runtime_dir);
void daemon_link_close(struct daemon_link *link);

/* Sends what differs from the last picture. After a failure, close the link. */
int daemon_link_show(struct daemon_link *link, const struct picture *picture);

/* Bits that have no LED are dropped. */
int daemon_link_set_leds(struct daemon_link *link, uint32_t mask);
