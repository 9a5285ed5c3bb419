/* SPDX-License-Identifier: MIT */
/* One connection to the daemon, and what its layer holds. */
#pragma once

#include "lcdproc/render/picture.h"

struct panel {
	struct iopanel *iopanel; /* NULL while there is no connection */
	struct display display;
	unsigned led_count;
	struct picture shown;
	uint64_t shapes_defined; /* bit N: the layer has glyph N */
};

/* Connects, subscribes to keys and learns the board. Call panel_close() even if it fails. */
int panel_open(struct panel *panel, const char *runtime_dir);
void panel_close(struct panel *panel);

/* Sends what differs from the last picture. After a failure, close the panel. */
int panel_show(struct panel *panel, const struct picture *picture);

/* Bits that have no LED are dropped. */
int panel_set_leds(struct panel *panel, uint32_t mask);
