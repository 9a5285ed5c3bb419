/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/backlight.h"

#include <string.h>

#include "lcdproc/protocol/tokenizer.h"
#include "util/util.h"

/* Ticks lit, and then as many dark. */
#define BLINK_SPEED 8
#define FLASH_SPEED 2

int backlight_set(enum backlight *backlight, const char *word)
{
	static const char *const names[] = {
		[BACKLIGHT_OPEN] = "open",   [BACKLIGHT_OFF] = "off",	  [BACKLIGHT_ON] = "on",
		[BACKLIGHT_BLINK] = "blink", [BACKLIGHT_FLASH] = "flash",
	};
	int found = TOKENIZER_FIND(word, names);

	if (strcmp(word, "toggle") == 0)
		found = *backlight == BACKLIGHT_OFF ? BACKLIGHT_ON : BACKLIGHT_OFF;
	if (found < 0)
		return found;

	*backlight = found;
	return 0;
}

enum lamp backlight_lamp(enum backlight backlight, struct ticker *ticker)
{
	switch (backlight) {
	case BACKLIGHT_OFF:
		return LAMP_OFF;
	case BACKLIGHT_ON:
		return LAMP_ON;
	case BACKLIGHT_BLINK:
		return ticker_loop(ticker, BLINK_SPEED, 1) ? LAMP_OFF : LAMP_ON;
	case BACKLIGHT_FLASH:
		return ticker_loop(ticker, FLASH_SPEED, 1) ? LAMP_OFF : LAMP_ON;
	default:
		return LAMP_SHARED;
	}
}
