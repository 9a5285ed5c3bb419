/* SPDX-License-Identifier: MIT */
/*
 * What the transports need from the machine: a clock, mapped words, I²C devices and GPIO lines.
 * Linux is one host and the virtual board is the other, so tests run the real transports.
 */
#pragma once

#include "board/board.h"
#include "util/nsec.h"

#define I2C_NO_COMMAND (-1)
/* The longest queue that Linux keeps. Past it, the oldest edges are lost. */
#define GPIO_EDGES_MAX 1024

/* One address on an I²C bus. Calls return a negative errno: -ENODEV if the adapter is gone. */
struct i2c_client {
	/* One transfer. -EMSGSIZE: nothing was sent, because the adapter needs a shorter one. */
	int (*write)(struct i2c_client *client, const uint8_t *bytes, unsigned count);
	/* Sends the byte @command, unless it is I2C_NO_COMMAND, and then reads. */
	int (*read)(struct i2c_client *client, int command, uint8_t *bytes, unsigned count);
	void (*close)(struct i2c_client *client);
	/* The bus's clock, or 0 if the host does not know it. */
	unsigned khz;
};

/* Each is a mask of a register's bits. A line is in one of the first two, or is not used. */
struct gpio_config {
	uint64_t outputs, inputs;
	uint64_t open_drain, open_source;
	/* Each input has one. An open drain is pulled up, and an open source down. */
	uint64_t pull_up, pull_down;
	/* The levels that outputs start at. */
	uint64_t levels;
};

/* A change of an input, as the kernel queued it. */
struct edge {
	nsec_t at;
	/* The register's bit. 0 if it is not known, so that every line needs a look. */
	uint64_t mask;
	bool high;
};

/* The lines of one register. Calls return a negative errno: -ENODEV if the chip is gone. */
struct gpio_lines {
	/* Returns 1 if the inputs report their edges, and 0 if they must be polled. */
	int (*configure)(struct gpio_lines *lines, const struct gpio_config *config);
	/* The lines in @mask may change one after another. */
	int (*set)(struct gpio_lines *lines, uint64_t mask, uint64_t levels);
	int (*get)(struct gpio_lines *lines, uint64_t mask, uint64_t *ret);
	/* Gives the oldest edge and returns 0, or else returns when to call again. */
	nsec_t (*take_edge)(struct gpio_lines *lines, struct edge *ret);
	void (*close)(struct gpio_lines *lines);
	/* Becomes readable on an edge. -1 if take_edge() can tell the time of the next one. */
	int fd;
};

struct host {
	nsec_t (*now)(struct host *host);

	/* A mapped register. write() stores to the first word of a set/clear pair. */
	uint32_t (*read)(struct host *host, const struct board_register *reg);
	void (*write)(struct host *host, const struct board_register *reg, uint32_t value);
	void (*write_clear)(struct host *host, const struct board_register *reg, uint32_t value);

	/* These change no pin. They log the cause of a failure, and its remedy. */
	int (*open_i2c)(struct host *host, const struct board_register *reg,
			struct i2c_client **ret);
	int (*open_gpio)(struct host *host, const struct board_register *reg,
			 struct gpio_lines **ret);
};
