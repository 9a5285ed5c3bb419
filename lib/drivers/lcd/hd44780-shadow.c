/* SPDX-License-Identifier: MIT */
/*
 * Every changed byte costs a write, and every run of them a seek; bridging a gap never costs
 * less than seeking over it. So the fewest writes come from saving the two seeks that can be
 * saved: start with the run where the counter stands, and end with the run that ends at the cursor.
 *
 * A pattern is never changed while a cell shows it, and no cell shows a pattern before it is
 * whole. Where those two rules wait for each other, the cell is blank for a moment.
 */
#include "drivers/lcd/hd44780-shadow.h"

#include <string.h>

#define CGRAM_CODES 16
#define BLANK ' '

/* The bytes that may be written now. */
struct work {
	bool pending[GLASS_SIZE];
	unsigned count;
	/* Bytes that must wait for others. */
	unsigned deferred;
};

void glass_init(struct glass *glass, unsigned slot_size)
{
	*glass = (struct glass){ .slot_size = slot_size, .cursor = GLASS_NOWHERE };
	glass_doubt(glass);
}

void glass_doubt(struct glass *glass)
{
	memset(glass->stale, true, sizeof(glass->stale));
	glass->counter = GLASS_NOWHERE;
}

void glass_cleared(struct glass *glass)
{
	memset(glass->held, BLANK, GLASS_DDRAM_SIZE);
	memset(glass->stale, false, GLASS_DDRAM_SIZE);
	glass_homed(glass);
}

void glass_homed(struct glass *glass)
{
	glass->counter = 0;
}

static int position_after(int position)
{
	if (position == GLASS_DDRAM_SIZE - 1)
		return 0;
	return position == GLASS_SIZE - 1 ? GLASS_NOWHERE : position + 1;
}

/* A set of slots with the one that a character code shows, if any. */
static unsigned slots_of_code(const struct glass *glass, uint8_t code)
{
	return code < CGRAM_CODES ? BIT(code % 8 * 8 / glass->slot_size) : 0;
}

static unsigned slots_of_position(const struct glass *glass, int position)
{
	return BIT((position - GLASS_DDRAM_SIZE) / glass->slot_size);
}

static bool glass_is_dirty(const struct glass *glass, int position)
{
	return glass->needed[position] &&
	       (glass->stale[position] || glass->held[position] != glass->wanted[position]);
}

/* Returns the slots that cannot be loaded because cells still show them. */
static unsigned glass_find_work(const struct glass *glass, struct work *work)
{
	unsigned unfinished = 0, changing = 0, shown = 0;

	for (int i = 0; i < GLASS_DDRAM_SIZE; i++)
		shown |= slots_of_code(glass, glass->held[i]);
	for (int i = GLASS_DDRAM_SIZE; i < GLASS_SIZE; i++) {
		if (!glass_is_dirty(glass, i))
			continue;
		unfinished |= slots_of_position(glass, i);
		if (glass->held[i] != glass->wanted[i])
			changing |= slots_of_position(glass, i);
	}

	*work = (struct work){ 0 };
	for (int i = 0; i < GLASS_SIZE; i++) {
		if (!glass_is_dirty(glass, i))
			continue;
		if (i < GLASS_DDRAM_SIZE)
			work->pending[i] = !(slots_of_code(glass, glass->wanted[i]) & unfinished);
		else
			work->pending[i] = !(slots_of_position(glass, i) & changing & shown);
		work->count += work->pending[i];
		work->deferred += !work->pending[i];
	}
	return changing & shown;
}

/* Whether the run from @start would bring the counter to the cursor with work still to do. */
static bool glass_run_is_for_last(const struct glass *glass, const struct work *work, int start)
{
	unsigned length = 0;
	int end = start;

	if (glass->cursor == GLASS_NOWHERE)
		return false;
	for (; end != GLASS_NOWHERE && work->pending[end] && length < work->count; length++)
		end = position_after(end);
	return end == glass->cursor && length < work->count + work->deferred;
}

static int glass_choose_start(const struct glass *glass, const struct work *work)
{
	int last_resort = GLASS_NOWHERE;

	if (glass->counter != GLASS_NOWHERE && work->pending[glass->counter] &&
	    !glass_run_is_for_last(glass, work, glass->counter))
		return glass->counter;

	/* Patterns go first, since cells may be waiting for them. */
	for (int i = GLASS_DDRAM_SIZE; i < GLASS_SIZE; i++)
		if (work->pending[i])
			return i;

	for (int i = 0; i < GLASS_DDRAM_SIZE; i++) {
		if (!work->pending[i] ||
		    work->pending[(i + GLASS_DDRAM_SIZE - 1) % GLASS_DDRAM_SIZE])
			continue;
		if (!glass_run_is_for_last(glass, work, i))
			return i;
		last_resort = i;
	}

	/* If no run has a start, the whole ring is pending, and any place will do. */
	return last_resort != GLASS_NOWHERE ? last_resort : MAX(glass->cursor, 0);
}

static struct glass_write glass_write_at(const struct glass *glass, int position, uint8_t byte)
{
	if (glass->counter == position)
		return (struct glass_write){ GLASS_DATA, byte };
	return (struct glass_write){ GLASS_SEEK, (uint8_t)position };
}

struct glass_write glass_plan(const struct glass *glass)
{
	struct work work;
	unsigned blocked = glass_find_work(glass, &work);

	if (work.count > 0) {
		int start = glass_choose_start(glass, &work);

		return glass_write_at(glass, start, glass->wanted[start]);
	}

	/* Free one slot at a time: loading it may let other cells move on without a blank. */
	for (int i = 0; i < GLASS_DDRAM_SIZE && blocked; i++)
		if (slots_of_code(glass, glass->held[i]) & blocked & -blocked)
			return glass_write_at(glass, i, BLANK);

	if (glass->cursor != GLASS_NOWHERE && glass->counter != glass->cursor)
		return (struct glass_write){ GLASS_SEEK, (uint8_t)glass->cursor };
	return (struct glass_write){ GLASS_DONE };
}

void glass_apply(struct glass *glass, struct glass_write write)
{
	if (write.kind == GLASS_SEEK) {
		glass->counter = write.value;
	} else if (write.kind == GLASS_DATA) {
		glass->held[glass->counter] = write.value;
		glass->stale[glass->counter] = false;
		glass->counter = position_after(glass->counter);
	}
}
