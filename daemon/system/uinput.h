/* SPDX-License-Identifier: MIT */
/* Input devices for the rest of the system: one each for keys, switches and the touch screen. */
#pragma once

#include "board/board.h"
#include "drivers/input/event.h"

struct uinput {
	struct libevdev_uinput *devices[EVENT_SOURCE_COUNT];
};

/* Creates those that the board has. If it cannot, it says how to mend that, and does without. */
void uinput_open(struct uinput *uinput, const struct board *board);
void uinput_close(struct uinput *uinput);

void uinput_send(struct uinput *uinput, const struct event *event);
