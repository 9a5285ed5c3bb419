/* SPDX-License-Identifier: MIT */
#include "commands/device.h"

#include "util/log.h"

const struct device *const devices[] = {
	&lcd_device, &digits_device, &leds_device,  &keys_device, &switches_device,
	&dac_device, &touch_device,  &probe_device, NULL,
};

static void save_devices(const struct engine *engine, FILE *file)
{
	for (const struct device *const *device = devices; *device; device++)
		if ((*device)->save)
			(*device)->save(engine, file);
}

static void restore_line(struct engine *engine, char *line)
{
	struct session session;
	struct reply reply;

	session_init(&session, engine);
	if (session_run(&session, line, strlen(line), &reply) < 0)
		log_warning("Part of the saved state does not suit this board: %s", reply.line);
	session_finish(&session);
}

const struct state_lines device_state_lines = { save_devices, restore_line };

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
