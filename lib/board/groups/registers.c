/* SPDX-License-Identifier: MIT */
/* The "registers" group. */
#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "board/groups/groups.h"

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

/* A path as it stands; but "1" and "i2c-1" mean /dev/i2c-1, as they do to the usual tools. */
static int read_device(struct loader *loader, const config_setting_t *node,
		       const struct setting *setting, void *field)
{
	const char *stem = strcmp(setting->name, "i2c") == 0 ? "i2c-" : "gpiochip";
	char **device = field, *path;
	const char *number;
	int r = setting_string(loader, node, setting, device);

	if (r < 0)
		return r;
	number = *device + (strncmp(*device, stem, strlen(stem)) == 0 ? strlen(stem) : 0);
	if (*number == '\0' || number[strspn(number, "0123456789")] != '\0')
		return 0;

	if (asprintf(&path, "/dev/%s%s", stem, number) < 0)
		return setting_fail(loader, node, "out of memory");
	free(*device);
	*device = path;
	return 0;
}

static int read_chip(struct loader *loader, const config_setting_t *node,
		     const struct setting *setting, void *field)
{
	static const enum register_kind kinds[] = { REGISTER_PCF8574, REGISTER_PCF8574,
						    REGISTER_MCP23008, REGISTER_MCP23017 };
	unsigned choice = 0;
	int r = setting_choice(loader, node, setting, &choice);

	*(enum register_kind *)field = kinds[choice];
	return r;
}

static const char *const chips[] = { "pcf8574", "pcf8574a", "mcp23008", "mcp23017", NULL };

const struct setting register_settings[] = {
	{ SETTING(board_register, address, read_address) },
	{ SETTING(board_register, width, read_width) },
	{ SETTING(board_register, map, setting_number), 0, 4 },
	{ SETTING(board_register, initial, setting_number), 0, UINT32_MAX },
	{ SETTING(board_register, shared, setting_boolean) },
	{ SETTING(board_register, allow_claimed, setting_boolean) },
	{ SETTING_AS("set", board_register, address, read_address) },
	{ SETTING_AS("clear", board_register, clear_address, read_address) },
	{ SETTING_AS("gpio", board_register, device, read_device), 1, PATH_MAX - 1 },
	{ SETTING_AS("i2c", board_register, device, read_device), 1, PATH_MAX - 1 },
	{ SETTING_AS("chip", board_register, kind, read_chip), .choices = chips },
	{ SETTING(board_register, khz, setting_number), 1, 3400 },
	{ SETTING(board_register, bytes_per_transfer, setting_number), 1, 1024 },
	{ 0 },
};

#define PLAIN BIT(REGISTER_MAPPED)
#define PAIR BIT(REGISTER_SET_CLEAR)
#define GPIO BIT(REGISTER_GPIO)
#define PCF BIT(REGISTER_PCF8574)
#define I2C (PCF | BIT(REGISTER_MCP23008) | BIT(REGISTER_MCP23017))

/* The kinds of register that may have a setting, those that must, and advice for the others. */
static const struct register_rule {
	const char *name;
	unsigned allowed, required;
	const char *advice;
} register_rules[] = {
	{ "gpio", GPIO, GPIO, "make two registers" },
	{ "i2c", I2C, I2C, "make two registers" },
	{ "chip", I2C, I2C, "it goes with \"i2c\", and \"gpio\" names a GPIO chip" },
	{ "set", PAIR, PAIR, "make two registers" },
	{ "clear", PAIR, PAIR, "make two registers" },
	{ "address", PLAIN | I2C, PLAIN | I2C, "leave it out" },
	{ "width", PLAIN | PAIR | I2C, PLAIN | PAIR, "leave it out: bit n is line n of the chip" },
	{ "map", PLAIN | PAIR, 0, "it is for a UIO device, so leave it out" },
	{ "initial", PLAIN | PCF, 0, "name the lines to hold at a level in \"constant\"" },
	{ "shared", PLAIN, 0, "leave it out: it makes the daemon read, modify and write a word" },
	{ "allow_claimed", PLAIN | PAIR, 0, "it is for /dev/mem, so leave it out" },
	{ "khz", I2C, 0, "it goes with \"i2c\"" },
	{ "bytes_per_transfer", I2C, 0, "it goes with \"i2c\"" },
};

static int register_check_rules(struct loader *loader, const config_setting_t *group,
				enum register_kind kind)
{
	for (size_t i = 0; i < ARRAY_SIZE(register_rules); i++) {
		const struct register_rule *rule = &register_rules[i];
		const config_setting_t *node = config_setting_get_member(group, rule->name);

		if (node && !(rule->allowed & BIT(kind)))
			return setting_fail(loader, node, "means nothing for this %s; %s",
					    board_register_kind_name(kind), rule->advice);
		if (!node && (rule->required & BIT(kind)))
			return setting_fail(loader, group, "\"%s\" is missing", rule->name);
	}
	return 0;
}

static int register_check_aligned(struct loader *loader, const config_setting_t *node,
				  uint64_t address, unsigned width)
{
	if (address % (width / 8) == 0)
		return 0;
	return setting_fail(loader, node,
			    "0x%" PRIX64 " is unaligned; a %u-bit register needs a multiple of %u",
			    address, width, width / 8);
}

static int register_finish_pair(struct loader *loader, const config_setting_t *group,
				const struct board_register *reg)
{
	const config_setting_t *clear = setting_member(group, "clear");
	int r = register_check_aligned(loader, setting_member(group, "set"), reg->address,
				       reg->width);

	if (r < 0)
		return r;
	if (reg->clear_address == reg->address)
		return setting_fail(loader, clear, "is the same as \"set\"; a pair is two words");
	return register_check_aligned(loader, clear, reg->clear_address, reg->width);
}

static bool chip_has_address(enum register_kind kind, uint64_t address)
{
	return address / 8 == 0x20 / 8 || (kind == REGISTER_PCF8574 && address / 8 == 0x38 / 8);
}

static int register_finish_i2c(struct loader *loader, const config_setting_t *group,
			       struct board_register *reg)
{
	const config_setting_t *node = setting_member(group, "address");
	const char *chip = board_register_kind_name(reg->kind);
	unsigned width = reg->kind == REGISTER_MCP23017 ? 16 : 8;
	uint64_t address = reg->address, as_hex = address / 10 * 16 + address % 10;

	if (!strchr(reg->device, '/'))
		return setting_fail(
			loader, setting_member(group, "i2c"),
			"\"%s\" is not a bus; write its path or number, like \"/dev/i2c-1\" or 1",
			reg->device);
	if (reg->width != 0 && reg->width != width)
		return setting_fail(loader, setting_member(group, "width"),
				    "the %s has %u bits; leave this out", chip, width);
	reg->width = width;
	/* A 0 would make an unused pin sink current. */
	if (reg->kind == REGISTER_PCF8574 && !reg->has_initial)
		reg->initial = 0xFF;

	if (chip_has_address(reg->kind, address))
		return 0;
	if (chip_has_address(reg->kind, as_hex))
		return setting_fail(loader, node, "i2cdetect prints hex; write 0x%" PRIX64, as_hex);
	if (chip_has_address(reg->kind, address / 2))
		return setting_fail(loader, node,
				    "0x%" PRIX64 " includes the read/write bit; write 0x%" PRIX64,
				    address, address / 2);
	if (address < 0x08 || address > 0x77)
		return setting_fail(loader, node,
				    "0x%" PRIX64 " is %s; i2cdetect shows the chip's address",
				    address, address > 0x7F ? "not an I2C address" : "reserved");

	/* Compatible chips and address translators do answer elsewhere. */
	setting_warn(loader, node,
		     "no %s has the address 0x%" PRIX64 "; check it with i2cdetect, or another "
		     "chip gets the stores",
		     chip, address);
	return 0;
}

static int register_finish(struct loader *loader, const config_setting_t *group,
			   struct board_register *reg)
{
	switch (reg->kind) {
	case REGISTER_MAPPED:
		return register_check_aligned(loader, setting_member(group, "address"),
					      reg->address, reg->width);
	case REGISTER_SET_CLEAR:
		return register_finish_pair(loader, group, reg);
	case REGISTER_GPIO:
		reg->lines = calloc(GPIO_LINES_MAX, sizeof(*reg->lines));
		return reg->lines ? 0 : setting_fail(loader, group, "out of memory");
	default:
		return register_finish_i2c(loader, group, reg);
	}
}

static int register_read(struct loader *loader, const config_setting_t *group,
			 struct board_register *reg)
{
	int r;

	if (!config_setting_is_group(group))
		return setting_fail(loader, group,
				    "a register is a group with a name, like "
				    "text = { address = 0x1000; width = 16; };");
	if (snprintf(reg->name, sizeof(reg->name), "%s", config_setting_name(group)) >=
	    (int)sizeof(reg->name))
		return setting_fail(loader, group, "the name is longer than %zu characters",
				    sizeof(reg->name) - 1);
	if (config_setting_get_member(group, "gpio") && config_setting_get_member(group, "i2c"))
		return setting_fail(loader, group, "has \"gpio\" and \"i2c\"; make two registers");

	r = settings_read(loader, group, register_settings, reg);
	if (r < 0)
		return r;
	reg->has_initial = config_setting_get_member(group, "initial") != NULL;

	/* "chip" has set the kind of an expander. */
	if (config_setting_get_member(group, "gpio"))
		reg->kind = REGISTER_GPIO;
	else if (reg->kind == REGISTER_MAPPED && reg->device)
		return setting_fail(loader, group,
				    "\"chip\" is missing; it is \"pcf8574\", \"mcp23008\" or "
				    "\"mcp23017\", as printed on the expander");
	else if (reg->kind == REGISTER_MAPPED && (config_setting_get_member(group, "set") ||
						  config_setting_get_member(group, "clear")))
		reg->kind = REGISTER_SET_CLEAR;

	r = register_check_rules(loader, group, reg->kind);
	if (r == 0)
		r = register_finish(loader, group, reg);
	if (r < 0)
		return r;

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
