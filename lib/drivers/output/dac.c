/* SPDX-License-Identifier: MIT */
#include "drivers/output/dac.h"

/* For set-up, the pulse and hold alike. Writes are rare, so it can be generous. */
#define PHASE_TIME USEC

void dac_init(struct dac *dac, struct regmap *regmap)
{
	const struct board_dac *config = &regmap->board->dac;

	*dac = (struct dac){
		.regmap = regmap,
		.channels = config->data.width > 0 ? BIT(config->select.width) : 0,
		.registers = signal_registers(&config->data) | signal_registers(&config->select) |
			     signal_registers(&config->write),
		.values = { DAC_UNSET, DAC_UNSET },
	};
}

void dac_set(struct dac *dac, unsigned channel, uint8_t value)
{
	struct regmap *regmap = dac->regmap;
	const struct board_dac *config = &regmap->board->dac;

	dac->values[channel] = value;
	regmap_set(regmap, &config->select, channel);
	regmap_wait(regmap, regmap_write(regmap, &config->data, value) + PHASE_TIME);

	/* A pulse would latch whatever the data lines were left at. */
	if (regmap_is_down(regmap, dac->registers))
		return;
	regmap_wait(regmap, regmap_write(regmap, &config->write, true) + PHASE_TIME);
	regmap_wait(regmap, regmap_write(regmap, &config->write, false) + PHASE_TIME);
}

void dac_restart(struct dac *dac, uint64_t registers)
{
	for (unsigned i = 0; (registers & dac->registers) && i < dac->channels; i++)
		if (dac->values[i] != DAC_UNSET)
			dac_set(dac, i, (uint8_t)dac->values[i]);
}
