/* SPDX-License-Identifier: MIT */
/* An I²C port expander, byte by byte, as its data sheet describes it. */
#pragma once

#include "board/board.h"

#define EXPANDER_MODEL_REGISTERS 11

struct expander_model {
	enum register_kind kind;
	/* The registers of ports A and B. A chip that has none keeps its latch here. */
	uint8_t registers[2][EXPANDER_MODEL_REGISTERS];
	uint8_t pointer;
};

void expander_model_power_up(struct expander_model *chip, enum register_kind kind);

/* @position counts the bytes of a transfer from 0, after the address. */
void expander_model_write(struct expander_model *chip, unsigned position, uint8_t byte);

/* @outside has the levels that other parts would give the pins. */
uint8_t expander_model_read(struct expander_model *chip, unsigned position, uint16_t outside);

uint16_t expander_model_latches(const struct expander_model *chip);

/* The pins that are driven hard, and those that are only pulled up. */
uint16_t expander_model_driven(const struct expander_model *chip);
uint16_t expander_model_pulled_up(const struct expander_model *chip);
