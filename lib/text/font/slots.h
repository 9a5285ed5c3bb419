/* SPDX-License-Identifier: MIT */
/* Shares out the CGRAM slots among the shapes that one frame wants. */
#pragma once

#include "text/font/frame.h"

struct slots {
	unsigned capacity;
	unsigned count;
	struct pattern shapes[FRAME_SLOTS_MAX];
	/* The slot of each shape, once slots_place() has run. */
	uint8_t places[FRAME_SLOTS_MAX];
};

/* Returns the index of a shape that has been claimed, or -ENOENT. */
int slots_find(const struct slots *slots, const struct pattern *shape);

/* Returns the shape's index, which equal patterns share, or -ENOSPC. */
int slots_claim(struct slots *slots, const struct pattern *shape);

/* Loads the shapes into @frame, changing as little as it can of what @frame shows. */
void slots_place(struct slots *slots, struct frame *frame);
