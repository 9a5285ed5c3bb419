/* SPDX-License-Identifier: MIT */
/* A MAX5102: data is latched as WR ends. */
#pragma once

#include "sim/devices/wires.h"

struct dac_model {
	struct wires *wires;
	uint32_t data, channel;
	bool writing;
	nsec_t changed_at;
	uint8_t latches[2];
};

void dac_model_store(struct dac_model *dac, nsec_t now);

/* In 256ths of VREF. */
unsigned dac_model_output(const struct dac_model *dac, unsigned channel);
