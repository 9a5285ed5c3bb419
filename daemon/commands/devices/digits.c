/* SPDX-License-Identifier: MIT */
/* The seven-segment digits. */
#include "commands/device.h"
#include "commands/session.h"
#include "drivers/output/seg7-font.h"

static const char *lacks_digits(const struct engine *engine)
{
	return engine->board->segments.count ? NULL : "this board has no digits";
}

/* A point on a digit that has none is refused: without it, the number would be another. */
static int check_points_are_wired(struct request *request)
{
	const struct board_segments *config = &request->board->segments;

	for (unsigned i = 0; i < config->count; i++) {
		const struct signal *lines =
			config->lines.width ? &config->lines : &config->digits[i];

		if (request->change.bytes[i] > low_bits(lines->width))
			return tokenizer_fail(&request->tokens, -ENODEV, "digit %u has no point",
					      i + 1);
	}
	return 0;
}

static int parse_digits(struct request *request)
{
	unsigned count = request->board->segments.count;
	const char *text = tokenizer_text(&request->tokens), *bad = text;
	int r = seg7_parse(text, request->change.bytes, count, &bad);
	int length = 1;

	if (r == -EMSGSIZE)
		return tokenizer_fail(&request->tokens, r, "\"%.64s\" does not fit in %u digits",
				      text, count);
	if (r < 0) {
		while ((bad[length] & 0xC0) == 0x80 && length < 4)
			length++;
		return tokenizer_fail(&request->tokens, r, "seven segments cannot show \"%.*s\"",
				      length, bad);
	}
	request->change.text = text;
	return check_points_are_wired(request);
}

static int parse_segments(struct request *request)
{
	int r = request_parse_bytes(request, "a pattern", UINT8_MAX,
				    request->board->segments.count);

	return r < 0 ? r : check_points_are_wired(request);
}

static void apply_segments(struct session *session, const struct change *change)
{
	if (!change_is_repeated(change))
		segments_show(&session->engine->panel.segments, change->bytes);
	session->engine->digits_have_text = false;
}

static void apply_digits(struct session *session, const struct change *change)
{
	struct engine *engine = session->engine;

	apply_segments(session, change);
	snprintf(engine->digits_text, sizeof(engine->digits_text), "%s", change->text);
	engine->digits_have_text = true;
}

static const struct command commands[] = {
	{ "digits", lacks_digits, parse_digits, apply_digits, .stores = true },
	{ "segments", lacks_digits, parse_segments, apply_segments, .stores = true },
	{ 0 },
};

static json_t *status_digits(const struct engine *engine)
{
	unsigned count = engine->board->segments.count;

	if (count == 0)
		return json_null();
	return json_pack("{ss? so}", "text", engine->digits_have_text ? engine->digits_text : NULL,
			 "segments", device_list_bytes(engine->panel.segments.patterns, count));
}

static json_t *virtual_digits(const struct sim *sim)
{
	json_t *list = json_array();

	for (unsigned i = 0; i < sim->wires.board->segments.count; i++)
		json_array_append_new(list,
				      json_integer(segments_model_pattern(&sim->segments, i)));
	return list;
}

static void save_digits(const struct engine *engine, FILE *file)
{
	if (!engine->digits_have_text) {
		fputs("segments", file);
		device_save_bytes(file, engine->panel.segments.patterns,
				  engine->board->segments.count);
	} else if (engine->digits_text[0]) {
		fprintf(file, "digits %s\n", engine->digits_text);
	}
}

const struct device digits_device = {
	.name = "digits",
	.commands = commands,
	.status = status_digits,
	.virtual_name = "segments",
	.virtual_status = virtual_digits,
	.save = save_digits,
};
