/* SPDX-License-Identifier: MIT */
/* Input devices for the rest of the system: one each for keys, switches and the touch screen. */
#pragma once

#include "board/board.h"
#include "drivers/input/event.h"

struct uinput {
	struct libevdev_uinput *devices[EVENT_SOURCE_COUNT];
};

/*
 * Creates the devices that the board has. @panel is the name of iopanel@NAME.service, or NULL.
 * On failure it logs the remedy, and events go nowhere.
 */
void uinput_open(struct uinput *uinput, const struct board *board, const char *panel);
void uinput_close(struct uinput *uinput);

void uinput_send(struct uinput *uinput, const struct event *event);
