/* SPDX-License-Identifier: MIT */
/* The "registers" group. */
#include <inttypes.h>
#include <string.h>

#include "board/internal.h"

/* No CPU has more physical address lines, and sums stay far from overflowing off_t. */
#define ADDRESS_BITS 56

static int read_address(struct loader *loader, const config_setting_t *node,
			const struct setting *setting, void *field)
{
	uint64_t *address = field;
	int r = setting_get_number(loader, node, address);

	if (r == 0 && *address >= BIT64(ADDRESS_BITS))
		return setting_fail(loader, node, "0x%" PRIX64 " is past any physical address",
				    *address);
	return r;
}

static int read_width(struct loader *loader, const config_setting_t *node,
		      const struct setting *setting, void *field)
{
	uint64_t width;
	int r = setting_get_number(loader, node, &width);

	if (r == 0 && width != 8 && width != 16 && width != 32)
		return setting_fail(loader, node, "must be 8, 16 or 32 bits, not %" PRIu64, width);
	*(unsigned *)field = (unsigned)width;
	return r;
}

static const struct setting register_settings[] = {
	{ SETTING(board_register, address, read_address), .required = true },
	{ SETTING(board_register, width, read_width), .required = true },
	{ SETTING(board_register, map, setting_number), 0, 4 },
	{ SETTING(board_register, initial, setting_number), 0, UINT32_MAX },
	{ SETTING(board_register, shared, setting_boolean) },
	{ 0 },
};

static int register_read(struct loader *loader, const config_setting_t *group,
			 struct board_register *reg)
{
	int r;

	if (snprintf(reg->name, sizeof(reg->name), "%s", config_setting_name(group)) >=
	    (int)sizeof(reg->name))
		return setting_fail(loader, group, "the name is longer than %zu characters",
				    sizeof(reg->name) - 1);

	r = settings_read(loader, group, register_settings, reg);
	if (r < 0)
		return r;
	reg->has_initial = config_setting_get_member(group, "initial") != NULL;

	if (reg->address % (reg->width / 8) != 0)
		return setting_fail(loader, setting_member(group, "address"),
				    "0x%" PRIX64
				    " is unaligned; a %u-bit register needs a multiple of %u",
				    reg->address, reg->width, reg->width / 8);
	if (reg->initial > low_bits(reg->width))
		return setting_fail(loader, setting_member(group, "initial"),
				    "0x%X does not fit in %u bits", reg->initial, reg->width);
	if (reg->has_initial && reg->shared)
		return setting_fail(loader, setting_member(group, "initial"),
				    "would overwrite other software's bits of a shared register; "
				    "name your own in \"constant\"");
	return 0;
}

int registers_load(struct loader *loader, const config_setting_t *group)
{
	struct board *board = loader->board;

	if (!group)
		return 0;
	if (!config_setting_is_group(group))
		return setting_fail(loader, group, "must be a group in { }");
	if (config_setting_length(group) > BOARD_REGISTERS_MAX)
		return setting_fail(loader, group, "more than %d registers", BOARD_REGISTERS_MAX);

	board->register_count = config_setting_length(group);
	for (unsigned i = 0; i < board->register_count; i++) {
		int r = register_read(loader, config_setting_get_elem(group, i),
				      &board->registers[i]);
		if (r < 0)
			return r;
		board->registers[i].index = i;
	}
	return 0;
}

static bool registers_overlap(const struct board_register *a, const struct board_register *b)
{
	return a->map == b->map && a->address < b->address + b->width / 8 &&
	       b->address < a->address + a->width / 8;
}

/* A latch that is only written and a buffer that is only read often share an address. */
static bool registers_conflict(const struct board_register *a, const struct board_register *b)
{
	if (!registers_overlap(a, b))
		return false;
	return (board_register_is_written(a) && board_register_is_written(b)) ||
	       (a->inputs && b->inputs);
}

int registers_check(struct loader *loader, const config_setting_t *group)
{
	const struct board_register *registers = loader->board->registers;

	for (unsigned i = 0; i < loader->board->register_count; i++)
		for (unsigned j = 0; j < i; j++)
			if (registers_conflict(&registers[i], &registers[j]))
				return setting_fail(loader, config_setting_get_elem(group, i),
						    "overlaps \"%s\" at 0x%" PRIX64
						    "; let the devices share one register",
						    registers[j].name, registers[j].address);
	return 0;
}
