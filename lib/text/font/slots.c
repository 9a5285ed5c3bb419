/* SPDX-License-Identifier: MIT */
#include "text/font/slots.h"

#include <errno.h>
#include <string.h>

#include "util/util.h"

static bool same_pattern(const struct pattern *a, const struct pattern *b)
{
	return memcmp(a->rows, b->rows, sizeof(a->rows)) == 0;
}

int slots_find(const struct slots *slots, const struct pattern *shape)
{
	for (unsigned i = 0; i < slots->count; i++)
		if (same_pattern(&slots->shapes[i], shape))
			return i;
	return -ENOENT;
}

int slots_claim(struct slots *slots, const struct pattern *shape)
{
	int index = slots_find(slots, shape);

	if (index >= 0)
		return index;
	if (slots->count == slots->capacity)
		return -ENOSPC;

	slots->shapes[slots->count] = *shape;
	return slots->count++;
}

void slots_place(struct slots *slots, struct frame *frame)
{
	/* Kinds of slot, best first. Rewriting a visible slot changes its cells too early. */
	static const struct {
		bool holds_shape;
		bool visible;
	} choices[] = { { true, true }, { true, false }, { false, false }, { false, true } };
	uint32_t waiting = low_bits(slots->count);
	uint32_t vacant = low_bits(slots->capacity);

	for (size_t choice = 0; choice < ARRAY_SIZE(choices); choice++) {
		uint32_t offered = choices[choice].visible ? frame->slots_used : ~frame->slots_used;

		for (unsigned i = 0; i < slots->count; i++) {
			for (unsigned slot = 0; slot < slots->capacity && waiting & BIT(i);
			     slot++) {
				if (!(offered & vacant & BIT(slot)))
					continue;
				if (choices[choice].holds_shape &&
				    !same_pattern(&frame->slots[slot], &slots->shapes[i]))
					continue;

				frame->slots[slot] = slots->shapes[i];
				slots->places[i] = slot;
				waiting &= ~BIT(i);
				vacant &= ~BIT(slot);
			}
		}
	}
}
