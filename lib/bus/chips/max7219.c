/* SPDX-License-Identifier: MIT */
/* A chain of MAX7219s. A frame has a word for each chip, the farthest first. */
#include "bus/chips/chip.h"

#define NO_OP 0x0
#define FIRST_DIGIT 0x1
#define DECODE_MODE 0x9
#define INTENSITY 0xA
#define SCAN_LIMIT 0xB
#define RUN 0xC
#define DISPLAY_TEST 0xF
#define DIGITS 8

static struct chip_frame *max7219_set_all(struct chip *chip, uint8_t address, uint8_t value)
{
	struct chip_frame *frame = chip_queue(chip, address);

	for (frame->writes = 0; frame->writes < 2 * chip->i2c.port.reg->count; frame->writes += 2) {
		frame->bytes[frame->writes] = address;
		frame->bytes[frame->writes + 1] = value;
	}
	return frame;
}

/* All digits are scanned, whatever is wired: three or fewer could overload their drivers. */
static void max7219_set_up(struct chip *chip)
{
	/* The very first frame has no fall of LOAD, which a logic analyser looks for. */
	max7219_set_all(chip, NO_OP, 0);
	max7219_set_all(chip, DISPLAY_TEST, 0);
	max7219_set_all(chip, DECODE_MODE, 0);
	max7219_set_all(chip, SCAN_LIMIT, DIGITS - 1);
}

static void max7219_write_memory(struct chip *chip, uint64_t changed)
{
	for (unsigned digit = 0; digit < DIGITS; digit++) {
		struct chip_frame *frame = NULL;

		for (unsigned byte = digit; byte < CHIP_BYTES_MAX; byte += DIGITS) {
			unsigned word = chip->i2c.port.reg->count - 1 - byte / DIGITS;

			if (!(changed & BIT64(byte)))
				continue;
			frame = frame ? frame : max7219_set_all(chip, NO_OP, 0);
			frame->bytes[2 * (size_t)word] = FIRST_DIGIT + digit;
			frame->bytes[2 * word + 1] = chip->memory[byte];
		}
	}
}

static void max7219_set_level(struct chip *chip, unsigned level)
{
	max7219_set_all(chip, INTENSITY, MAX(level, 1U) - 1);
	max7219_set_all(chip, RUN, level > 0);
}

/* LOAD is low until the first frame has been shifted in, since any rise latches what is there. */
static const struct chip_ops max7219_ops = {
	.protocol =
		&(const struct bitbang_protocol){
			.begin = "cl",
			.bit = "bCc",
			.after_byte = "",
			.end = "L",
			.msb_first = true,
		},
	.levels = 16,
	.set_up = max7219_set_up,
	.write_memory = max7219_write_memory,
	.set_level = max7219_set_level,
};

const struct transport max7219_transport = CHIP_TRANSPORT(&max7219_ops);
