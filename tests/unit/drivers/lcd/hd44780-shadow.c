/* SPDX-License-Identifier: MIT */
#include "drivers/lcd/hd44780-shadow.h"

#include "test.h"

/* The cells in play lie across the point where the ring closes. */
#define CELLS 6
#define FIRST (GLASS_DDRAM_SIZE - 3)
#define ELSEWHERE (CELLS + 1)

static int position_of(unsigned cell)
{
	return cell == ELSEWHERE ? 30 : (int)((FIRST + cell) % GLASS_DDRAM_SIZE);
}

/* A breadth-first search over every sequence of seeks and writes. @cursor may be negative. */
static unsigned fewest_writes(unsigned dirty, unsigned counter, int cursor)
{
	bool reached[BIT(CELLS)][ELSEWHERE + 1] = { 0 };

	reached[dirty][counter] = true;
	for (unsigned writes = 0;; writes++) {
		bool next[BIT(CELLS)][ELSEWHERE + 1] = { 0 };

		for (unsigned d = 0; d < BIT(CELLS); d++) {
			for (unsigned at = 0; at <= ELSEWHERE; at++) {
				if (!reached[d][at])
					continue;
				if (d == 0 && (cursor < 0 || (int)at == cursor))
					return writes;
				memset(next[d], true, sizeof(next[d]));
				if (at < CELLS)
					next[d & ~BIT(at)][at + 1] = true;
			}
		}
		memcpy(reached, next, sizeof(reached));
	}
}

static unsigned writes_taken(struct glass *glass)
{
	unsigned writes = 0;

	for (struct glass_write write; (write = glass_plan(glass)).kind != GLASS_DONE; writes++) {
		assert_true(writes < 2 * GLASS_SIZE);
		glass_apply(glass, write);
	}
	assert_memory_equal(glass->held, glass->wanted, GLASS_DDRAM_SIZE);
	if (glass->cursor != GLASS_NOWHERE)
		assert_int_equal(glass->counter, glass->cursor);
	return writes;
}

static struct glass blank_glass(void)
{
	struct glass glass;

	glass_init(&glass, 8);
	glass_cleared(&glass);
	memset(glass.wanted, ' ', GLASS_DDRAM_SIZE);
	memset(glass.needed, true, GLASS_DDRAM_SIZE);
	return glass;
}

static void test_every_small_change_takes_the_fewest_writes(void **state)
{
	for (unsigned dirty = 0; dirty < BIT(CELLS); dirty++) {
		for (unsigned counter = 0; counter <= ELSEWHERE; counter++) {
			for (int cursor = -1; cursor <= ELSEWHERE; cursor++) {
				struct glass glass = blank_glass();

				for (unsigned i = 0; i < CELLS; i++)
					glass.wanted[position_of(i)] = dirty & BIT(i) ? 'x' : ' ';
				glass.counter = position_of(counter);
				glass.cursor = cursor < 0 ? GLASS_NOWHERE : position_of(cursor);
				assert_int_equal(writes_taken(&glass),
						 fewest_writes(dirty, counter, cursor));
			}
		}
	}
}

static void test_whole_ring_needs_no_seek(void **state)
{
	struct glass glass = blank_glass();

	memset(glass.wanted, 'x', GLASS_DDRAM_SIZE);
	glass.counter = 17;
	assert_int_equal(writes_taken(&glass), 80);

	memset(glass.wanted, 'y', GLASS_DDRAM_SIZE);
	glass.counter = GLASS_NOWHERE;
	glass.cursor = 5;
	assert_int_equal(writes_taken(&glass), 81);
}

static void test_only_the_changed_rows_of_a_pattern_are_sent(void **state)
{
	struct glass glass = blank_glass();

	memset(glass.needed + GLASS_DDRAM_SIZE, true, 8);
	assert_int_equal(writes_taken(&glass), 1 + 8);

	glass.wanted[GLASS_DDRAM_SIZE + 3] = 0x1F;
	assert_int_equal(writes_taken(&glass), 2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_small_change_takes_the_fewest_writes),
		cmocka_unit_test(test_whole_ring_needs_no_seek),
		cmocka_unit_test(test_only_the_changed_rows_of_a_pattern_are_sent),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
