/* SPDX-License-Identifier: MIT */
#include "sim/devices/wires.h"

uint32_t wires_get(const struct wires *wires, const struct signal *signal)
{
	uint32_t active = 0;

	for (unsigned i = 0; i < signal->width; i++) {
		const struct pin *pin = &signal->pins[i];

		active |= (uint32_t)((wires->latches[pin->reg] >> pin->bit & 1) ^ pin->active_low)
			  << i;
	}
	return active;
}

void wires_answer(struct wires_load *load, const struct signal *signal, uint32_t active)
{
	for (unsigned i = 0; i < signal->width; i++) {
		const struct pin *pin = &signal->pins[i];

		if (pin->reg != load->reg)
			continue;
		load->levels &= ~BIT64(pin->bit);
		load->levels |= (uint64_t)((active >> i & 1) ^ pin->active_low) << pin->bit;
	}
}

bool wires_require(struct wires *wires, bool holds, const char *rule)
{
	if (!holds) {
		wires->broken_rules++;
		wires->last_broken_rule = rule;
	}
	return holds;
}

uint32_t wires_noise(uint64_t key)
{
	for (int round = 0; round < 2; round++)
		key = (key ^ key >> 29) * UINT64_C(0x9E3779B97F4A7C15) + 1;
	return (uint32_t)(key >> 32);
}
