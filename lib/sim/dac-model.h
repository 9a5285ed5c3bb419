/* SPDX-License-Identifier: MIT */
/* A MAX5102: data is latched as WR ends. It checks the order of edges, not their spacing. */
#pragma once

#include "sim/wires.h"

struct dac_model {
	struct wires *wires;
	uint32_t data, channel;
	bool writing;
	uint8_t latches[2];
};

void dac_model_store(struct dac_model *dac);

/* In 256ths of VREF. */
unsigned dac_model_output(const struct dac_model *dac, unsigned channel);
