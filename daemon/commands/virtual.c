/* SPDX-License-Identifier: MIT */
/* The requests that stand in for a finger on the virtual board. */
#include "board/keyname.h"
#include "commands/command.h"
#include "sim/sim.h"

#define HOLD_MS_MAX 60000
#define HOLD_MS_DEFAULT 100

static struct sim *sim_of(const struct request *request)
{
	return request->session->engine->sim;
}

static nsec_t now_of(const struct request *request)
{
	return panel_now(&request->session->engine->panel);
}

static int parse_hold(struct request *request)
{
	request->change.value = HOLD_MS_DEFAULT;
	if (!tokenizer_remain(&request->tokens))
		return 0;
	return tokenizer_number(&request->tokens, "MS", 1, HOLD_MS_MAX, &request->change.value);
}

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
	return parse_hold(request);
}

static int run_press(struct request *request)
{
	const char *name = keyname_of(request->change.index);
	int r = sim_press(sim_of(request), request->change.index, request->change.value * MSEC);

	if (r == -ENOENT)
		return tokenizer_fail(&request->tokens, -ENODEV, "this board has no %s", name);
	if (r < 0)
		return tokenizer_fail(&request->tokens, r, "too many presses of %s are waiting",
				      name);
	return 0;
}

static int parse_switch(struct request *request)
{
	unsigned count = board_matrix_size(sim_of(request)->switches.config);
	int r;

	if (count == 0)
		return tokenizer_fail(&request->tokens, -ENODEV, "this board has no switches");
	r = request_parse_ordinal(request, "N", count, &request->change.index);
	if (r == 0)
		r = tokenizer_on_off(&request->tokens);
	request->change.choice = r;
	return r;
}

static int run_switch(struct request *request)
{
	matrix_model_set(&sim_of(request)->switches, request->change.index, request->change.choice,
			 now_of(request));
	return 0;
}

static int parse_touch(struct request *request)
{
	int r;

	if (sim_of(request)->wires.board->touch.mode.width == 0)
		return tokenizer_fail(&request->tokens, -ENODEV, "this board has no touch screen");
	r = tokenizer_number(&request->tokens, "X", 0, TOUCH_READING_MAX, &request->change.column);
	if (r == 0)
		r = tokenizer_number(&request->tokens, "Y", 0, TOUCH_READING_MAX,
				     &request->change.row);
	return r < 0 ? r : parse_hold(request);
}

static int run_touch(struct request *request)
{
	struct touch_model *touch = &sim_of(request)->touch;

	touch->x = request->change.column;
	touch->y = request->change.row;
	touch->lifts_at = now_of(request) + request->change.value * MSEC;
	return 0;
}

const struct command virtual_commands[] = {
	{ "press", PART_VIRTUAL, parse_press, .run = run_press },
	{ "switch", PART_VIRTUAL, parse_switch, .run = run_switch },
	{ "touch", PART_VIRTUAL, parse_touch, .run = run_touch },
	{ 0 },
};
