/* SPDX-License-Identifier: MIT */
/* The keypad and the buttons. */
#include <linux/input-event-codes.h>

#include "board/keyname.h"
#include "commands/device.h"

static int parse_press(struct request *request)
{
	const char *name = tokenizer_next(&request->tokens);
	struct suggestion suggestion;
	int code;

	if (!name)
		return tokenizer_fail(&request->tokens, -EINVAL, "NAME is missing");
	code = keyname_parse(name);
	if (code < 0)
		return tokenizer_fail(&request->tokens, -EINVAL, "unknown key name \"%.32s\"%s",
				      name, keyname_suggest(name, &suggestion));
	request->change.index = code;
	return request_parse_press_time(request);
}

static int run_press(struct request *request)
{
	const char *name = keyname_of(request->change.index);
	int r = sim_press(request->engine->sim, request->change.index,
			  request->change.value * MSEC);

	if (r == -ENOENT)
		return tokenizer_fail(&request->tokens, -ENODEV, "this board has no %s", name);
	if (r < 0)
		return tokenizer_fail(&request->tokens, r, "too many presses of %s are waiting",
				      name);
	return 0;
}

static const struct command commands[] = {
	{ "press", command_lacks_sim, parse_press, .run = run_press },
	{ 0 },
};

static json_t *status_key_name(unsigned code)
{
	return code ? json_string(keyname_of(code)) : json_null();
}

static json_t *status_keys(const struct engine *engine)
{
	const struct board_matrix *keypad = &engine->board->keypad;
	const struct board_matrix *buttons = &engine->board->buttons;
	json_t *down = json_array(), *rows = json_array(), *singles = json_array();

	for (unsigned code = 0; code < KEY_CNT; code++)
		if (keys_is_down(&engine->panel.keys, code))
			json_array_append_new(down, status_key_name(code));

	for (unsigned row = 0; row < board_matrix_rows(keypad); row++) {
		json_t *names = json_array();

		for (unsigned column = 0; column < board_matrix_columns(keypad); column++) {
			unsigned contact = board_matrix_contact(keypad, row, column);

			json_array_append_new(names, status_key_name(keypad->codes[contact]));
		}
		json_array_append_new(rows, names);
	}

	for (unsigned i = 0; i < board_matrix_size(buttons); i++)
		json_array_append_new(singles, status_key_name(buttons->codes[i]));
	return json_pack("{so so so}", "down", down, "keypad", rows, "buttons", singles);
}

static json_t *count_keys(const struct engine *engine)
{
	const struct keys *keys = &engine->panel.keys;

	return json_pack(
		"{sI sI}", "key_scans",
		(json_int_t)(keys->groups[0].contacts.scans + keys->groups[1].contacts.scans),
		"key_events", (json_int_t)keys->events);
}

const struct device keys_device = {
	.name = "keys",
	.commands = commands,
	.status = status_keys,
	.counters = count_keys,
};
