/* SPDX-License-Identifier: MIT */
/* The requests for digits, LEDs, the DAC and the probe lines. */
#include <inttypes.h>
#include <string.h>

#include "commands/command.h"
#include "drivers/output/seg7-font.h"

#define BLINK_MS_MIN 10
#define BLINK_MS_MAX 60000
#define BLINK_MS_DEFAULT 500

enum led_choice {
	LED_OFF,
	LED_ON,
	LED_TOGGLE,
	LED_BLINK,
};

/* Dropping the point would show another number. */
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
	int r = request_parse_bytes(request, "HEX", UINT8_MAX, request->board->segments.count);

	return r < 0 ? r : check_points_are_wired(request);
}

static void apply_segments(struct session *session, const struct change *change)
{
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

static int parse_led(struct request *request)
{
	static const char *const choices[] = { "off", "on", "toggle", "blink" };
	struct change *change = &request->change;
	int r = request_parse_ordinal(request, "N", request->board->leds.lines.width,
				      &change->index);

	if (r == 0)
		r = tokenizer_choice(&request->tokens, choices, ARRAY_SIZE(choices));
	change->choice = r;
	change->value = BLINK_MS_DEFAULT;
	if (r == LED_BLINK && tokenizer_remain(&request->tokens))
		return tokenizer_number(&request->tokens, "MS", BLINK_MS_MIN, BLINK_MS_MAX,
					&change->value);
	return r;
}

static void apply_led(struct session *session, const struct change *change)
{
	struct panel *panel = &session->engine->panel;
	struct leds *leds = &panel->leds;

	if (change->choice == LED_BLINK)
		leds_blink(leds, change->index, change->value * MSEC, panel_now(panel));
	else if (change->choice == LED_TOGGLE)
		leds_set(leds, BIT(change->index), ~(leds->lit | leds->blinking));
	else
		leds_set(leds, BIT(change->index), change->choice == LED_ON ? UINT32_MAX : 0);
}

static int parse_leds(struct request *request)
{
	const char *mask = request->tokens.rest + strspn(request->tokens.rest, " \t");

	if (mask[0] == '0' && strspn(mask, "0123456789") > strspn(mask, "0"))
		return tokenizer_fail(
			&request->tokens, -EINVAL,
			"MASK could be binary or decimal; write 0b before it, or drop the 0");
	return tokenizer_number(&request->tokens, "MASK", 0,
				low_bits(request->board->leds.lines.width), &request->change.value);
}

static void apply_leds(struct session *session, const struct change *change)
{
	struct leds *leds = &session->engine->panel.leds;
	unsigned count = leds->lines->width;
	uint32_t lit = 0;

	for (unsigned i = 0; i < count; i++)
		lit |= (change->value >> (count - 1 - i) & 1) << i;
	leds_set(leds, UINT32_MAX, lit);
}

static int parse_dac(struct request *request)
{
	static const char *const channels[] = { "A", "B", "0", "1" };
	int r = tokenizer_choice(&request->tokens, channels, ARRAY_SIZE(channels));

	if (r < 0)
		return r;
	request->change.index = r % DAC_CHANNELS_MAX;
	if (request->change.index >= request->session->engine->panel.dac.channels)
		return tokenizer_fail(&request->tokens, -ENODEV, "only channel A is wired");
	return tokenizer_number(&request->tokens, "VALUE", 0, UINT8_MAX, &request->change.value);
}

static void apply_dac(struct session *session, const struct change *change)
{
	dac_set(&session->engine->panel.dac, change->index, (uint8_t)change->value);
}

static int parse_probe(struct request *request)
{
	if (!tokenizer_remain(&request->tokens))
		return 0;
	return tokenizer_number(&request->tokens, "PATTERN", 0,
				low_bits(request->board->probe.drive.width),
				&request->change.value);
}

static int run_probe(struct request *request)
{
	request_answer(request, "0x%" PRIX32,
		       panel_probe(&request->session->engine->panel, request->change.value));
	return 0;
}

static int run_refresh(struct request *request)
{
	request->session->engine->refresh_at = 0;
	return 0;
}

const struct command output_commands[] = {
	{ "digits", PART_DIGITS, parse_digits, apply_digits },
	{ "segments", PART_DIGITS, parse_segments, apply_segments },
	{ "led", PART_LEDS, parse_led, apply_led },
	{ "leds", PART_LEDS, parse_leds, apply_leds },
	{ "dac", PART_DAC, parse_dac, apply_dac },
	{ "probe", PART_PROBE, parse_probe, .run = run_probe },
	{ "refresh", .run = run_refresh },
	{ 0 },
};
