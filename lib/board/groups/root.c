/* SPDX-License-Identifier: MIT */
/* The top level of a board file, and the groups that are only a table. */
#include <limits.h>
#include <string.h>

#include "board/syntax/setting.h"
#include "util/number.h"
#include "util/printable.h"

/* Always octal, as for chmod(1). */
static int read_mode(struct loader *loader, const config_setting_t *node,
		     const struct setting *setting, void *field)
{
	const char *text = config_setting_get_string(node);
	uint64_t mode;

	if (!text || number_parse_base(text, 8, &mode) < 0 || mode > 0777)
		return setting_fail(loader, node, "must be octal permissions such as 0660");
	*(unsigned *)field = (unsigned)mode;
	return 0;
}

static const struct setting sockets_settings[] = {
	{ SETTING(board_sockets, mode, read_mode), .fallback = 0660 },
	{ SETTING(board_sockets, group, setting_string), 1, 255 },
	{ 0 },
};

static const struct setting leds_settings[] = {
	{ SETTING(board_leds, lines, setting_output), 1, SIGNAL_WIDTH_MAX, .required = true },
	{ 0 },
};

static const char *const debounce_methods[] = { "counter", "wait", "eager", NULL };
static const char *const rollovers[] = { "n-key", "lockout", NULL };

static const struct setting input_settings[] = {
	{ SETTING(board_input, debounce, setting_choice), .choices = debounce_methods },
	{ SETTING(board_input, debounce_ms, setting_number), 1, 250, .fallback = 10 },
	{ SETTING(board_input, rollover, setting_choice), .choices = rollovers },
	{ SETTING(board_input, repeat, setting_boolean), .fallback = true },
	{ SETTING(board_input, repeat_delay_ms, setting_number), 10, 10000, .fallback = 500 },
	{ SETTING(board_input, repeat_period_ms, setting_number), 10, 10000, .fallback = 100 },
	{ SETTING(board_input, hold_ms, setting_number), 10, 60000, .fallback = 1000 },
	{ 0 },
};

static const struct setting dac_settings[] = {
	{ SETTING(board_dac, data, setting_output), 8, 8, .required = true },
	{ SETTING(board_dac, select, setting_output), 1, 1 },
	{ SETTING(board_dac, write, setting_output), 1, 1, .required = true },
	{ SETTING(board_dac, shutdown, setting_output), 1, 1 },
	{ 0 },
};

static const struct setting probe_settings[] = {
	{ SETTING(board_probe, drive, setting_drive), 1, SIGNAL_WIDTH_MAX },
	{ SETTING(board_probe, sense, setting_input), 1, SIGNAL_WIDTH_MAX, .required = true },
	{ 0 },
};

/* The groups are only named here; sections[] reads them, also when they are absent. */
static const struct setting board_settings[] = {
	{ SETTING(board, name, setting_string), 1, 64 },
	{ SETTING(board, memory, setting_string), 1, PATH_MAX - 1 },
	{ SETTING(board, refresh_seconds, setting_number), 0, 86400, .fallback = 10 },
	{ "registers" },
	{ "constant" },
	{ "lcd" },
	{ "segments" },
	{ "leds" },
	{ "keypad" },
	{ "buttons" },
	{ "switches" },
	{ "encoder" },
	{ "input" },
	{ "dac" },
	{ "touch" },
	{ "probe" },
	{ "sockets" },
	{ 0 },
};

static int constant_load(struct loader *loader, const config_setting_t *node)
{
	static const struct setting width = { .min = 1, .max = SIGNAL_WIDTH_MAX };

	return node ? setting_output(loader, node, &width, &loader->board->constant) : 0;
}

static const struct section {
	const char *name;
	/* Either code of its own, or a table and where it goes. */
	section_reader *read;
	const struct setting *table;
	size_t offset;
} sections[] = {
	{ "registers", registers_load },
	{ "constant", constant_load },
	{ "lcd", lcd_load },
	{ "segments", segments_load },
	{ "leds", NULL, leds_settings, offsetof(struct board, leds) },
	{ "keypad", keypad_load },
	{ "buttons", buttons_load },
	{ "switches", switches_load },
	{ "encoder", encoder_load },
	{ "input", NULL, input_settings, offsetof(struct board, input) },
	{ "dac", NULL, dac_settings, offsetof(struct board, dac) },
	{ "touch", touch_load },
	{ "probe", NULL, probe_settings, offsetof(struct board, probe) },
	{ "sockets", NULL, sockets_settings, offsetof(struct board, sockets) },
	{ "lcd", lcd_check_core },
	{ "registers", registers_check },
};

static int board_read(struct loader *loader, const config_setting_t *root)
{
	struct board *board = loader->board;
	int r = settings_read(loader, root, board_settings, board);

	for (size_t i = 0; r == 0 && i < ARRAY_SIZE(sections); i++) {
		const struct section *section = &sections[i];
		const config_setting_t *group = config_setting_get_member(root, section->name);

		if (section->read)
			r = section->read(loader, group);
		else
			r = settings_read(loader, group, section->table,
					  (char *)board + section->offset);
	}
	if (r < 0)
		return r;

	if (!board->name)
		board->name = strdup("iopanel");
	if (!board->memory)
		board->memory = strdup("/dev/mem");
	if (!board->name || !board->memory)
		return setting_fail(loader, root, "out of memory");
	printable_scrub(board->name);
	return 0;
}

int board_parse(struct board **ret, const char *name, const void *bytes, size_t size,
		struct board_error *error)
{
	_cleanup_(board_destroyp) struct board *board = calloc(1, sizeof(*board));
	_cleanup_(source_finish) struct source source = { 0 };
	_cleanup_(config_destroy) config_t config;
	struct loader loader = { board, &source, error };
	int r;

	config_init(&config);
	if (!board) {
		snprintf(error->text, sizeof(error->text), "out of memory");
		return -ENOMEM;
	}

	r = source_init(&source, name, bytes, size, error);
	if (r < 0)
		return r;

	if (!config_read_string(&config, source.text)) {
		unsigned line = config_error_line(&config);
		const char *file = source_locate(&source, &line);

		snprintf(error->text, sizeof(error->text), "%s:%u: %s", file, line,
			 config_error_text(&config));
		return -EINVAL;
	}

	r = board_read(&loader, config_root_setting(&config));
	if (r == 0)
		*ret = TAKE_PTR(board);
	return r;
}

int board_load(struct board **ret, const char *path, struct board_error *error)
{
	return board_parse(ret, path, NULL, 0, error);
}

void board_destroy(struct board *board)
{
	if (!board)
		return;
	for (unsigned i = 0; i < board->register_count; i++) {
		free(board->registers[i].device);
		free(board->registers[i].lines);
	}
	free(board->name);
	free(board->memory);
	free(board->sockets.group);
	free(board->lcd.characters);
	free(board->lcd.encoding);
	free(board->lcd.greeting);
	free(board->lcd.farewell);
	free(board);
}

static unsigned add_codes(uint16_t *codes, unsigned count, const uint16_t *more, size_t more_count)
{
	for (size_t i = 0; i < more_count; i++) {
		unsigned place = 0;

		while (place < count && codes[place] != more[i])
			place++;
		if (place == count && more[i] != 0)
			codes[count++] = more[i];
	}
	return count;
}

unsigned board_key_codes(const struct board *board, uint16_t codes[BOARD_KEYS_MAX])
{
	unsigned count = add_codes(codes, 0, board->keypad.codes, MATRIX_KEYS_MAX);

	count = add_codes(codes, count, board->buttons.codes, MATRIX_KEYS_MAX);
	return add_codes(codes, count, board->encoder.codes, ARRAY_SIZE(board->encoder.codes));
}

const char *board_register_kind_name(enum register_kind kind)
{
	static const char *const names[] = {
		[REGISTER_MAPPED] = "mapped register", [REGISTER_SET_CLEAR] = "set/clear pair",
		[REGISTER_GPIO] = "GPIO chip",	       [REGISTER_PCF8574] = "PCF8574",
		[REGISTER_MCP23008] = "MCP23008",      [REGISTER_MCP23017] = "MCP23017",
	};

	return names[kind];
}
