/* SPDX-License-Identifier: MIT */
#include "drivers/output/dac.h"

/* For set-up, the pulse and hold alike. Writes are rare, so it can be generous. */
#define PHASE_TIME USEC

void dac_init(struct dac *dac, struct registers *registers)
{
	const struct board_dac *config = &registers->board->dac;

	*dac = (struct dac){
		.registers = registers,
		.channels = config->data.width > 0 ? BIT(config->select.width) : 0,
		.values = { DAC_UNSET, DAC_UNSET },
	};
}

void dac_set(struct dac *dac, unsigned channel, uint8_t value)
{
	struct registers *registers = dac->registers;
	const struct board_dac *config = &registers->board->dac;

	registers_set(registers, &config->select, channel);
	registers_wait(registers, registers_write(registers, &config->data, value) + PHASE_TIME);
	registers_wait(registers, registers_write(registers, &config->write, true) + PHASE_TIME);
	registers_wait(registers, registers_write(registers, &config->write, false) + PHASE_TIME);
	dac->values[channel] = value;
}
