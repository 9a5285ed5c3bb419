/* SPDX-License-Identifier: MIT */
/* How a byte reaches an LCD's controller. @enable picks one of a module's two controllers. */
#pragma once

#include "bus/regmap.h"

struct lcd_link {
	const struct lcd_link_ops *ops;
	struct regmap *regmap;
	const struct board_lcd *config;
	/* @registers hold any line of the link, and @port the line that strobes. */
	uint64_t registers;
	struct port *port;
	bool four_bits;
	/* A slow store is saved by changing the data as E rises; it is latched only as E falls. */
	bool data_moves_with_e;
	nsec_t e_rose, e_fell;

	/* The run being built. Its times count only the wire's least time, from its start. */
	struct {
		unsigned stores, unsent;
		nsec_t elapsed, e_may_rise;
	} run;
};

struct lcd_link_ops {
	/* One pulse of E with @lines on the data lines, no sooner than @ready_at. */
	void (*strobe)(struct lcd_link *link, unsigned enable, bool is_data, uint8_t lines,
		       nsec_t ready_at);
	/* NULL if the link cannot read. Nothing may be waiting for flush(). */
	bool (*read_busy)(struct lcd_link *link, unsigned enable, nsec_t ready_at);

	/* Both are NULL unless strobes wait for flush(), which then sets @e_fell. */
	void (*flush)(struct lcd_link *link);
	/* Queues a pause of @wait, if that and one more byte let flush() end within @budget. */
	bool (*pause)(struct lcd_link *link, nsec_t wait, nsec_t budget);
};

extern const struct lcd_link_ops lcd_pins_ops, lcd_fpga_ops, lcd_run_ops;
bool lcd_pins_read_busy(struct lcd_link *link, unsigned enable, nsec_t ready_at);

void lcd_link_init(struct lcd_link *link, struct regmap *regmap);
