/* SPDX-License-Identifier: MIT */
#include "bus/chips/chip.h"

#include <assert.h>

/* The longest that a step spends on a fast link, while keys and the LCD wait. */
#define STEP_TIME (200 * USEC)

static struct chip *chip_from_port(struct port *port)
{
	return container_of(port, struct chip, i2c.port);
}

static struct chip *chip_first_of(const struct regmap *regmap, uint64_t registers)
{
	return chip_from_port(regmap->bus->ports[__builtin_ctzll(registers)]);
}

int chip_open(struct port *port)
{
	struct chip *chip = chip_from_port(port);
	int r = 0;

	chip->ops = port->transport->chip;
	if (chip->ops->protocol)
		bitbang_init(&chip->lines, chip->ops->protocol, port->reg);
	else
		r = expander_open(port);
	chip->i2c.transfer_max = CHIP_FRAME_MAX - 1;
	/* A store only changes a shadow. */
	port->cost = (struct port_cost){ 0 };
	return r;
}

void chip_close(struct port *port)
{
	if (!chip_from_port(port)->ops->protocol)
		expander_close(port);
}

/* A chip that is down stays so until a round has worked. */
int chip_start(struct port *port, uint64_t value)
{
	chip_from_port(port)->stale = true;
	return chip_from_port(port)->error;
}

int chip_write(struct port *port, const uint64_t *values, unsigned count)
{
	return 0;
}

static int chip_part_open(struct port *port)
{
	port->has_edges = true;
	return 0;
}

static int chip_part_read(struct port *port, uint64_t *ret)
{
	*ret = port->value;
	return 0;
}

const struct transport chip_part_transport = {
	.size = sizeof(struct port),
	.open = chip_part_open,
	.write = chip_write,
	.read = chip_part_read,
};

struct chip_frame *chip_queue(struct chip *chip, uint8_t command)
{
	assert(chip->frame_count < CHIP_FRAMES_MAX);
	chip->frames[chip->frame_count] = (struct chip_frame){ .bytes = { command }, .writes = 1 };
	return &chip->frames[chip->frame_count++];
}

/* A gap of one byte is sent too, as a new frame would cost more. */
void chip_queue_runs(struct chip *chip, uint8_t command, uint64_t changed)
{
	while (changed) {
		unsigned address = __builtin_ctzll(changed);
		struct chip_frame *frame = chip_queue(chip, command + address);

		for (; (changed >> address & 3) && frame->writes <= chip->i2c.transfer_max;
		     address++) {
			frame->bytes[frame->writes++] = chip->memory[address];
			changed &= ~BIT64(address);
		}
	}
}

static uint8_t chip_wanted_byte(const struct chip *chip, const struct regmap *regmap, unsigned byte)
{
	return (uint8_t)(regmap->shadows[board_chip_part(chip->i2c.port.reg, byte)] >>
			 byte % 8 * 8);
}

static uint64_t chip_changed_bytes(const struct chip *chip, const struct regmap *regmap)
{
	uint64_t changed = 0;

	for (unsigned i = 0; i < board_chip_bytes(chip->i2c.port.reg); i++)
		if (chip->stale || chip->memory[i] != chip_wanted_byte(chip, regmap, i))
			changed |= BIT64(i);
	return changed;
}

/* The brightness follows the memory, so that a chip that has just got its power shows no noise. */
static void chip_plan_round(struct chip *chip, const struct regmap *regmap, bool read_keys)
{
	uint64_t changed = chip_changed_bytes(chip, regmap);

	for (uint64_t rest = changed; rest; rest &= rest - 1)
		chip->memory[__builtin_ctzll(rest)] =
			chip_wanted_byte(chip, regmap, __builtin_ctzll(rest));

	if (chip->stale && chip->ops->set_up)
		chip->ops->set_up(chip);
	if (changed)
		chip->ops->write_memory(chip, changed);
	if (chip->stale || chip->level != chip->sent_level)
		chip->ops->set_level(chip, chip->level);
	if (read_keys)
		chip_queue(chip, chip->ops->key_command)->reads = chip->ops->key_bytes;
	chip->sent_level = chip->level;
	chip->stale = false;
}

static int chip_transfer(struct chip *chip, struct chip_frame *frame)
{
	struct i2c_client *client = chip->i2c.client;

	if (frame->reads > 0)
		return client->read(client, frame->bytes[0], frame->bytes + 1, frame->reads);
	return client->write(client, frame->bytes, frame->writes);
}

/* Returns 0 once the round is over, and -EINPROGRESS before. On I²C, a step is one transfer. */
static int chip_send(struct chip *chip, struct regmap *regmap, nsec_t now)
{
	int r;

	do {
		struct chip_frame *frame = &chip->frames[chip->frames_sent];

		r = chip->ops->protocol ? bitbang_send(&chip->lines, regmap, frame, now + STEP_TIME)
					: chip_transfer(chip, frame);
	} while (r == 0 && ++chip->frames_sent < chip->frame_count && chip->ops->protocol);
	return r == 0 && chip->frames_sent < chip->frame_count ? -EINPROGRESS : r;
}

/* With no chip to pull it low, the data line reads as keys that no chip has. */
static int chip_take_keys(const struct chip *chip, const struct chip_frame *frame, uint64_t *ret)
{
	uint64_t keys = 0;

	for (unsigned i = 0; i < frame->reads; i++)
		keys |= (uint64_t)frame->bytes[1 + i] << 8 * i;
	if (chip->ops->decode_keys)
		keys = chip->ops->decode_keys(keys);
	if (keys & ~chip->i2c.port.reg->traits->keys)
		return -ENXIO;
	*ret = keys;
	return 0;
}

static void chip_end_round(struct chip *chip, struct regmap *regmap, struct port *keys, int r,
			   uint64_t *moved)
{
	const struct chip_frame *last =
		&chip->frames[MIN(chip->frames_sent, chip->frame_count - 1)];

	chip->frame_count = chip->frames_sent = 0;
	/* Linux does not tell an adapter's limit, so it is found by trying. */
	if (r == -EMSGSIZE && last->writes > 3) {
		chip->i2c.transfer_max = MAX((last->writes - 1U) / 2, 2U);
		chip->stale = true;
		return;
	}

	if (keys) {
		uint64_t before = keys->value;

		if (last->reads > 0)
			chip->keys_due_at = regmap_now(regmap) + chip->ops->key_period;
		if (last->reads > 0 && r == 0)
			r = chip_take_keys(chip, last, &keys->value);
		if (keys->value != before || !r != !chip->error)
			*moved |= BIT64(keys->reg->index);
	}
	chip->error = r;
	chip->shows_time = chip->began_at;
	bus_health_report(&regmap->health, &chip->i2c.port, r);
}

static nsec_t chip_step(struct chip *chip, struct regmap *regmap, uint64_t *moved)
{
	const struct board_register *key_register =
		board_chip_keys(regmap->board, chip->i2c.port.reg);
	struct port *keys = key_register ? regmap->bus->ports[key_register->index] : NULL;
	nsec_t now = bus_now(regmap->bus);
	int r;

	if (chip->frame_count == 0) {
		if (chip->error && !chip->stale)
			return NEVER;
		chip_plan_round(chip, regmap, keys && now >= chip->keys_due_at);
		if (chip->frame_count == 0)
			return keys ? chip->keys_due_at : NEVER;
		chip->began_at = now;
	}

	r = chip_send(chip, regmap, now);
	if (r == -EINPROGRESS)
		return chip->lines.free_at;
	chip_end_round(chip, regmap, keys, r, moved);
	return 0;
}

nsec_t chips_step(struct regmap *regmap, uint64_t *moved)
{
	nsec_t next = NEVER;

	for (uint64_t rest = regmap->bus->chips; rest; rest &= rest - 1)
		next = nsec_earlier(next, chip_step(chip_first_of(regmap, rest), regmap, moved));
	return next;
}

void chips_set_brightness(struct regmap *regmap, unsigned percent)
{
	assert(percent <= 100);
	for (uint64_t rest = regmap->bus->chips; rest; rest &= rest - 1) {
		struct chip *chip = chip_first_of(regmap, rest);

		chip->level = (percent * chip->ops->levels + 99) / 100;
	}
}

bool chips_have_caught_up(const struct regmap *regmap, nsec_t time)
{
	for (uint64_t rest = regmap->bus->chips; rest; rest &= rest - 1) {
		const struct chip *chip = chip_first_of(regmap, rest);

		if (!chip->error && chip->shows_time <= time &&
		    (chip->frame_count > 0 || chip->level != chip->sent_level ||
		     chip_changed_bytes(chip, regmap)))
			return false;
	}
	return true;
}
