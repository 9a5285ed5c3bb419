/* SPDX-License-Identifier: MIT */
/* The TM1637 and the TM1638, which have the same commands on different links. */
#include "bus/chips/chip.h"

#define WRITE_MEMORY 0x40
#define READ_KEYS 0x42
#define DISPLAY_OFF 0x80
#define DISPLAY_ON 0x88
#define SET_ADDRESS 0xC0

static void tm163x_write_memory(struct chip *chip, uint64_t changed)
{
	chip_queue(chip, WRITE_MEMORY);
	chip_queue_runs(chip, SET_ADDRESS, changed);
}

static void tm163x_set_level(struct chip *chip, unsigned level)
{
	chip_queue(chip, level > 0 ? DISPLAY_ON + level - 1 : DISPLAY_OFF);
}

/* It sends the code of one key: F7 down to F0 on K1, and EF down to E8 on K2. */
static uint64_t tm1637_decode_keys(uint64_t code)
{
	unsigned number = 0xF7 - (unsigned)code;

	return number < 16 ? BIT(number) : 0;
}

/* Key bits are read again after the clock has risen, as real chips have been found to need. */
static const struct chip_ops tm1637_ops = {
	.protocol =
		&(const struct bitbang_protocol){
			.begin = "CDd",
			.bit = "cb?C?",
			.after_byte = "cD?C",
			.end = "cdCD",
		},
	.levels = 8,
	.write_memory = tm163x_write_memory,
	.set_level = tm163x_set_level,
	.key_command = READ_KEYS,
	.key_bytes = 1,
	.key_period = 30 * MSEC,
	.decode_keys = tm1637_decode_keys,
};

/* The wait after a byte gives the 2 µs that must follow the command to read. */
static const struct chip_ops tm1638_ops = {
	.protocol =
		&(const struct bitbang_protocol){
			.begin = "LCl",
			.bit = "cb?C",
			.after_byte = "w",
			.end = "LD",
		},
	.levels = 8,
	.write_memory = tm163x_write_memory,
	.set_level = tm163x_set_level,
	.key_command = READ_KEYS,
	.key_bytes = 4,
	.key_period = 20 * MSEC,
};

const struct transport tm1637_transport = CHIP_TRANSPORT(&tm1637_ops);
const struct transport tm1638_transport = CHIP_TRANSPORT(&tm1638_ops);
