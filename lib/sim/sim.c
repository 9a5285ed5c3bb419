/* SPDX-License-Identifier: MIT */
#include "sim/sim.h"

#include <errno.h>

#define VIRTUAL_TICK 50

static nsec_t sim_real_now(struct bus *bus)
{
	return nsec_now();
}

static nsec_t sim_virtual_now(struct bus *bus)
{
	struct sim *sim = container_of(bus, struct sim, bus);

	return sim->clock += sim->tick;
}

/* On the virtual clock an access takes no time, which is the hardest case for a driver. */
static nsec_t sim_access_time(struct sim *sim)
{
	return sim->bus.now == sim_real_now ? nsec_now() : sim->clock;
}

static const struct board_register *sim_decode(struct sim *sim, const struct board_register *access,
					       bool is_store)
{
	const struct board *board = sim->wires.board;

	for (unsigned i = 0; i < board->register_count; i++) {
		const struct board_register *reg = &board->registers[i];

		if (reg->address != access->address || reg->map != access->map ||
		    !(is_store ? board_register_is_written(reg) : reg->inputs || reg->shared))
			continue;
		if (wires_require(&sim->wires, reg->width == access->width,
				  "bus: an access of the wrong width"))
			return reg;
		return NULL;
	}

	wires_require(&sim->wires, false,
		      is_store ? "bus: a store where nothing is to be written"
			       : "bus: a load where nothing can be read");
	return NULL;
}

static void sim_write(struct bus *bus, const struct board_register *access, uint32_t value)
{
	struct sim *sim = container_of(bus, struct sim, bus);
	const struct board_register *reg = sim_decode(sim, access, true);
	nsec_t now = sim_access_time(sim);

	sim->stores++;
	if (!reg)
		return;

	sim->wires.latches[reg->index] = value & low_bits(reg->width);
	lcd_model_store(&sim->lcd, now);
	segments_model_store(&sim->segments, now);
	matrix_model_store(&sim->keypad, now);
	matrix_model_store(&sim->buttons, now);
	matrix_model_store(&sim->switches, now);
	dac_model_store(&sim->dac, now);
	touch_model_store(&sim->touch, now);
}

static uint32_t sim_read(struct bus *bus, const struct board_register *access)
{
	struct sim *sim = container_of(bus, struct sim, bus);
	const struct board_register *reg = sim_decode(sim, access, false);
	nsec_t now = sim_access_time(sim);
	struct wires_load load;

	sim->loads++;
	if (!reg)
		return low_bits(access->width);

	load = (struct wires_load){ reg->index, sim->wires.latches[reg->index] };
	lcd_model_load(&sim->lcd, &load, now);
	matrix_model_load(&sim->keypad, &load, now);
	matrix_model_load(&sim->buttons, &load, now);
	matrix_model_load(&sim->switches, &load, now);
	touch_model_load(&sim->touch, &load, now);
	return load.levels;
}

/* Until it is first written, every output is inactive. */
static void sim_power_up_latches(struct wires *wires)
{
	for (unsigned reg = 0; reg < wires->board->register_count; reg++) {
		struct wires_load idle = { reg };

		for (unsigned i = 0; i < wires->board->wire_count; i++)
			if (!wires->board->wires[i].input)
				wires_answer(&idle, wires->board->wires[i].signal, 0);
		wires->latches[reg] = idle.levels;
	}
}

struct sim *sim_create(const struct board *board, enum sim_clock clock)
{
	struct sim *sim = calloc(1, sizeof(*sim));
	struct timespec resolution = { 0 };

	if (!sim)
		return NULL;

	if (clock == SIM_REAL_CLOCK)
		clock_getres(CLOCK_MONOTONIC, &resolution);
	sim->bus = (struct bus){
		.read = sim_read,
		.write = sim_write,
		.now = clock == SIM_REAL_CLOCK ? sim_real_now : sim_virtual_now,
		.resolution = nsec_from_timespec(resolution),
	};
	/* Well past zero, which the models take for "long ago". */
	sim->clock = SEC;
	sim->tick = VIRTUAL_TICK;

	sim->wires.board = board;
	sim_power_up_latches(&sim->wires);
	lcd_model_init(&sim->lcd, &sim->wires, sim_access_time(sim));
	segments_model_init(&sim->segments, &sim->wires);
	matrix_model_init(&sim->keypad, &sim->wires, &board->keypad);
	matrix_model_init(&sim->buttons, &sim->wires, &board->buttons);
	matrix_model_init(&sim->switches, &sim->wires, &board->switches);
	sim->dac.wires = sim->touch.wires = &sim->wires;
	return sim;
}

void sim_destroy(struct sim *sim)
{
	free(sim);
}

/* Returns the contact of a key, or -ENOENT. */
static int sim_find_key(struct sim *sim, unsigned code, struct matrix_model **ret)
{
	struct matrix_model *const matrices[] = { &sim->keypad, &sim->buttons };

	for (size_t m = 0; m < ARRAY_SIZE(matrices); m++) {
		*ret = matrices[m];
		for (unsigned i = 0; i < board_matrix_size(matrices[m]->config); i++)
			if (matrices[m]->config->codes[i] == code)
				return (int)i;
	}
	return -ENOENT;
}

int sim_press(struct sim *sim, unsigned code, nsec_t duration)
{
	struct matrix_model *matrix;
	int contact = sim_find_key(sim, code, &matrix);

	if (contact < 0)
		return contact;
	return matrix_model_press(matrix, contact, duration, sim_access_time(sim));
}

int sim_hold(struct sim *sim, unsigned code, nsec_t duration)
{
	struct matrix_model *matrix;
	int contact = sim_find_key(sim, code, &matrix);

	if (contact < 0)
		return contact;
	matrix_model_hold(matrix, contact, duration, sim_access_time(sim));
	return 0;
}

uint32_t sim_leds(const struct sim *sim)
{
	return wires_get(&sim->wires, &sim->wires.board->leds.lines);
}
