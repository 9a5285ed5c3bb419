/* SPDX-License-Identifier: MIT */
/* The table of bits that "iopaneld --check" prints. */
#include <inttypes.h>

#include "board/board.h"
#include "board/keyname.h"

/* What the device's own data sheet calls line @index of a signal; "" if it has only one. */
static void line_name(const struct board *board, const struct signal *signal, unsigned index,
		      char *name, size_t size)
{
	static const char *const segments[] = { "a", "b", "c", "d", "e", "f", "g", "point" };
	const struct board_segments *digits = &board->segments;
	bool is_digit = signal == &digits->lines;

	for (unsigned i = 0; i < digits->count; i++)
		is_digit |= signal == &digits->digits[i];

	if (signal == &board->lcd.data || signal == &board->lcd.read)
		snprintf(name, size, "DB%u", index + 8 - signal->width);
	else if (is_digit)
		snprintf(name, size, "%s", segments[index]);
	else if (signal == &board->leds.lines)
		snprintf(name, size, "LED %u", index + 1);
	else if (signal == &digits->select)
		snprintf(name, size, "digit %u", index + 1);
	else if (signal == &board->buttons.sense && board->buttons.sense_select.width == 0 &&
		 board->buttons.codes[index] != 0)
		snprintf(name, size, "%s", keyname_of(board->buttons.codes[index]));
	else if (signal->width > 1)
		snprintf(name, size, "line %u", index);
	else
		name[0] = '\0';
}

static void print_bit(const struct board *board, unsigned reg, unsigned bit, FILE *file)
{
	for (unsigned i = 0; i < board->wire_count; i++) {
		const struct board_wire *wire = &board->wires[i];

		for (unsigned j = 0; j < wire->signal->width; j++) {
			struct pin pin = wire->signal->pins[j];
			char line[64];

			if (pin.reg != reg || pin.bit != bit)
				continue;
			line_name(board, wire->signal, j, line, sizeof(line));
			fprintf(file, "  %3u  %-3s  %-6s  %s%s%s\n", bit,
				wire->input ? "in" : "out", pin.active_low ? "low" : "high",
				wire->name, *line ? " " : "", line);
		}
	}
}

void board_print_wiring(const struct board *board, FILE *file)
{
	for (unsigned i = 0; i < board->register_count; i++) {
		const struct board_register *reg = &board->registers[i];

		fprintf(file, "%s%s: %u bits at 0x%08" PRIX64, i ? "\n" : "", reg->name, reg->width,
			reg->address);
		if (reg->map)
			fprintf(file, " in map %u", reg->map);
		if (reg->has_initial)
			fprintf(file, ", initially 0x%0*X", (int)reg->width / 4, reg->initial);
		if (reg->shared)
			fputs(", shared", file);
		if (!board_register_is_written(reg) && !reg->inputs)
			fputs(", unused", file);
		fputs(reg->inputs | reg->outputs ? "\n  bit  dir  active  signal\n" : "\n", file);

		for (unsigned bit = 0; bit < reg->width; bit++)
			print_bit(board, i, bit, file);
	}
}
