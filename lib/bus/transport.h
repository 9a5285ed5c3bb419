/* SPDX-License-Identifier: MIT */
/* A transport reaches one kind of register. A port is one register that a transport has opened. */
#pragma once

#include <errno.h>

#include "bus/host.h"

/* What stores cost on a slow wire. All are 0 where a store is over as soon as it is made. */
struct port_cost {
	/* The least time after a store until the next moves a pin (@lead), and is over. */
	nsec_t lead, store_min;
	/* What a store may take if the wire is as slow as we expect. */
	nsec_t store_max;
	/*
	 * How many values write() takes at once, without holding up the other devices for long.
	 * It may fall after open(), but never rises.
	 */
	unsigned run_max;
};

struct port {
	const struct transport *transport;
	const struct board_register *reg;
	struct host *host;
	/* Outputs that must not change together with the others, such as the LCD's E. */
	uint64_t strobes;
	/* How long the others must stay still after a strobe ends, with a step of the clock. */
	nsec_t hold;
	/* The last value that was stored. */
	uint64_t value;

	/* The transport fills in @cost for a slow wire, and @lines and @configured for GPIO. */
	struct port_cost cost;
	struct gpio_lines *lines;
	/* @has_edges: the inputs need no polling. That holds for the keys of a chip too. */
	bool configured, has_edges;
};

/* The calls return a negative errno. Only open() logs it. */
struct transport {
	/* The size of the transport's own struct, whose first member is the struct port. */
	size_t size;

	/* open() and close() may be NULL. open() changes no pin, and cleans up if it fails. */
	int (*open)(struct port *port);
	void (*close)(struct port *port);

	/* Sets the chip up from any state, and stores the whole of @value. May be NULL. */
	int (*start)(struct port *port, uint64_t value);
	/* Stores each value in turn. @count is 1 unless the cost allows a run. */
	int (*write)(struct port *port, const uint64_t *values, unsigned count);
	/* NULL if the register cannot be read. */
	int (*read)(struct port *port, uint64_t *ret);

	/* NULL unless the chip can be unplugged. -ESTALE: it has lost power since start(). */
	int (*check)(struct port *port);
	/* A store wipes out what check() looks for, so only a quiet chip is worth checking. */
	bool check_when_quiet;

	/* NULL unless this is a controller chip. */
	const struct chip_ops *chip;
};

#define KIND(name, table, ...) extern const struct transport table;
#include "board/kinds.def"
