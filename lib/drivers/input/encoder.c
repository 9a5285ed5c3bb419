/* SPDX-License-Identifier: MIT */
#include "drivers/input/encoder.h"

/* At 20 detents a second, a phase lasts 12.5 ms on average, but a hand turns unevenly. */
#define IDLE_PERIOD (2 * MSEC)
#define MOVING_PERIOD MSEC
#define MOVING_TIME (100 * MSEC)

void encoder_init(struct encoder *encoder, struct regmap *regmap)
{
	const struct board_encoder *config = &regmap->board->encoder;

	*encoder = (struct encoder){
		.regmap = regmap,
		.config = config,
		.lines = { 2 * config->a.width, { config->a.pins[0], config->b.pins[0] } },
		.registers = signal_registers(&config->a) | signal_registers(&config->b),
		.phase = -1,
		.direction = 1,
		.next_at = config->a.width > 0 ? 0 : NEVER,
	};
}

void encoder_wake(struct encoder *encoder, uint64_t registers)
{
	if ((registers & encoder->registers) && !encoder->stopped)
		encoder->next_at = 0;
}

static void encoder_take_phase(struct encoder *encoder, int phase, nsec_t now)
{
	int per_detent = (int)encoder->config->steps_per_detent;
	int change = encoder->phase < 0 ? 0 : (phase - encoder->phase) & 3;
	int heading = encoder->steps != 0 ? encoder->steps : encoder->direction;

	if (encoder->failed) {
		/* Turns were missed, but the lines still tell how far the nearest detent is. */
		encoder->steps = (encoder->steps + change) & (per_detent - 1);
		if (encoder->steps > per_detent / 2)
			encoder->steps -= per_detent;
	} else if (change == 2) {
		/* A phase was missed. The knob has most likely gone on the same way. */
		encoder->steps += heading > 0 ? 2 : -2;
	} else if (change != 0) {
		encoder->steps += change == 1 ? 1 : -1;
	}

	if (change != 0)
		encoder->moved_at = now;
	encoder->phase = phase;
	encoder->failed = false;
}

static int encoder_take_detents(struct encoder *encoder, nsec_t now)
{
	int per_detent = (int)encoder->config->steps_per_detent;
	int detents = encoder->steps / per_detent;
	nsec_t debounce_time = encoder->regmap->board->input.debounce_ms * MSEC;

	/* Where one step is a whole detent, a bounce would be one too, so the line must rest. */
	if (detents == 0 || (per_detent == 1 && now - encoder->moved_at < debounce_time))
		return 0;
	encoder->steps -= detents * per_detent;
	encoder->direction = detents > 0 ? 1 : -1;
	return detents;
}

int encoder_step(struct encoder *encoder, nsec_t now)
{
	static const uint8_t phases[] = { 0, 1, 3, 2 };
	struct regmap *regmap = encoder->regmap;
	nsec_t earliest;
	uint32_t lines;
	int detents;

	if (now < encoder->next_at)
		return 0;

	lines = regmap_read(regmap, &encoder->lines);
	if (regmap_is_down(regmap, encoder->registers)) {
		encoder->failed = true;
		encoder->next_at = NEVER;
		return 0;
	}
	encoder_take_phase(encoder, phases[lines], now);
	detents = encoder_take_detents(encoder, now);

	/* A turning knob is polled even if it has edges, which keeps the LCD's transfers short. */
	earliest = regmap_now(regmap) + MOVING_PERIOD / 4;
	if (now - encoder->moved_at < MOVING_TIME + regmap->board->input.debounce_ms * MSEC)
		encoder->next_at = nsec_next_tick(earliest, MOVING_PERIOD);
	else if (regmap_has_edges(regmap, &encoder->lines))
		encoder->next_at = NEVER;
	else
		encoder->next_at = nsec_next_tick(earliest, IDLE_PERIOD);
	return detents;
}

void encoder_stop(struct encoder *encoder)
{
	encoder->stopped = true;
	encoder->next_at = NEVER;
}
