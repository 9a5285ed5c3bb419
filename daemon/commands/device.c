/* SPDX-License-Identifier: MIT */
#include "commands/device.h"

#include "util/printable.h"

const struct device *const devices[] = {
	&lcd_device,	  &brightness_device, &digits_device, &leds_device,  &keys_device,
	&switches_device, &dac_device,	      &touch_device,  &probe_device, NULL,
};

json_t *device_string(const char *text)
{
	char copy[1024];
	json_t *string;

	if (!text)
		return json_null();
	snprintf(copy, sizeof(copy), "%s", text);
	string = json_string(copy);
	if (string)
		return string;
	printable_scrub(copy);
	return json_string(copy);
}

json_t *device_list_bytes(const uint8_t *bytes, size_t count)
{
	json_t *list = json_array();

	for (size_t i = 0; i < count; i++)
		json_array_append_new(list, json_integer(bytes[i]));
	return list;
}

void device_save_bytes(FILE *file, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		fprintf(file, " %02X", bytes[i]);
	fputc('\n', file);
}
