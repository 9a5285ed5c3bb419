/* SPDX-License-Identifier: MIT */
#include "bus/mapped.h"

#include <stdatomic.h>

static uint32_t mmio_read(struct bus *bus, const struct board_register *reg)
{
	volatile void *pointer = container_of(bus, struct mmio, bus)->pointers[reg->index];

	/* The load must not be made ahead of the wait that precedes it. */
	atomic_thread_fence(memory_order_seq_cst);

	if (reg->width == 8)
		return *(volatile uint8_t *)pointer;
	if (reg->width == 16)
		return *(volatile uint16_t *)pointer;
	return *(volatile uint32_t *)pointer;
}

static void mmio_write(struct bus *bus, const struct board_register *reg, uint32_t value)
{
	volatile void *pointer = container_of(bus, struct mmio, bus)->pointers[reg->index];

	if (reg->width == 8)
		*(volatile uint8_t *)pointer = (uint8_t)value;
	else if (reg->width == 16)
		*(volatile uint16_t *)pointer = (uint16_t)value;
	else
		*(volatile uint32_t *)pointer = value;

	/* The store must leave the CPU before the clock is read for the wait that follows it. */
	atomic_thread_fence(memory_order_seq_cst);
}

static nsec_t mmio_now(struct bus *bus)
{
	return nsec_now();
}

void mmio_init(struct mmio *mmio)
{
	struct timespec resolution = { 0 };

	clock_getres(CLOCK_MONOTONIC, &resolution);
	*mmio = (struct mmio){
		.bus = { mmio_read, mmio_write, mmio_now, nsec_from_timespec(resolution) },
	};
}
