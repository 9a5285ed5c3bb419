/* SPDX-License-Identifier: MIT */
/* What a client or a screen asks of the lamp. */
#pragma once

#include "lcdproc/render/picture.h"
#include "lcdproc/render/ticker.h"

enum backlight {
	BACKLIGHT_OPEN, /* no wish */
	BACKLIGHT_OFF,
	BACKLIGHT_ON,
	BACKLIGHT_BLINK,
	BACKLIGHT_FLASH,
};

/* Changes *@backlight as @word says, or returns -ENOENT. */
int backlight_set(enum backlight *backlight, const char *word);

enum lamp backlight_lamp(enum backlight backlight, struct ticker *ticker);
