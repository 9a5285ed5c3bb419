/* SPDX-License-Identifier: MIT */
/*
 * The table of devices. A device's requests, status fields and saved lines are all in its file
 * under devices/, and the rest of the daemon finds them here.
 */
#pragma once

#include <jansson.h>

#include "commands/command.h"
#include "sim/sim.h"

/* The functions are called on a board without the device too. Only @status is required. */
struct device {
	/* The name of the device's field in the status. */
	const char *name;
	/* The device's requests, and then an empty entry. */
	const struct command *commands;
	json_t *(*status)(const struct engine *engine);
	/* An object whose fields go into "counters". */
	json_t *(*counters)(const struct engine *engine);
	/* An object whose fields go into "virtual". They must come from the models alone. */
	json_t *(*virtual_status)(const struct sim *sim);
	/* Writes the requests that bring it back to its present state after a restart. */
	void (*save)(const struct engine *engine, FILE *file);
};

extern const struct device lcd_device, brightness_device, digits_device, leds_device, keys_device,
	switches_device, dac_device, touch_device, probe_device;

/* In the order of the status and the saved state. Ends with NULL. */
extern const struct device *const devices[];

/* Any bytes, or NULL, as JSON. Broken UTF-8 is replaced, so no text can make the status fail. */
json_t *device_string(const char *text);

/* Bytes as a JSON list, and as the rest of a saved line. */
json_t *device_list_bytes(const uint8_t *bytes, size_t count);
void device_save_bytes(FILE *file, const uint8_t *bytes, size_t count);
