/* SPDX-License-Identifier: MIT */
#include "text/decode/grapheme.h"

#include <utf8proc.h>

#include "text/font/hangul.h"
#include "text/font/kana.h"
#include "text/font/spelling.h"
#include "util/util.h"

/* The longest canonical decomposition in Unicode. */
#define PARTS_MAX 4

static bool is_invisible(const utf8proc_property_t *property)
{
	return property->ignorable || property->category == UTF8PROC_CATEGORY_CC ||
	       property->category == UTF8PROC_CATEGORY_CF ||
	       property->category == UTF8PROC_CATEGORY_ZL ||
	       property->category == UTF8PROC_CATEGORY_ZP;
}

static bool extends(struct grapheme *grapheme, uint32_t character,
		    const utf8proc_property_t *property)
{
	int32_t state = grapheme->break_state;

	if (!grapheme->character || property->boundclass == UTF8PROC_BOUNDCLASS_OTHER)
		return false;
	/* Unicode joins these to what is before them, but here they have cells of their own. */
	if (kana_is_voicing_mark(character))
		return false;

	/* Most graphemes are one code point, so the first is passed to utf8proc only now. */
	if (state == 0)
		utf8proc_grapheme_break_stateful(' ', grapheme->last, &state);
	if (utf8proc_grapheme_break_stateful(grapheme->last, character, &state))
		return false;

	grapheme->last = character;
	grapheme->break_state = state;
	return true;
}

/* The first character of the two in NFC. A mark that composes with nothing is not drawn. */
static uint32_t compose(uint32_t base, uint32_t mark, int mark_class)
{
	const utf8proc_option_t options = UTF8PROC_COMPOSE | UTF8PROC_STABLE;
	int32_t parts[PARTS_MAX + 1];
	utf8proc_ssize_t count = utf8proc_decompose_char(base, parts, PARTS_MAX, options, NULL);
	utf8proc_ssize_t place = count;

	if (mark_class == 0 || count < 1 || count > PARTS_MAX)
		return base;

	for (; place > 1; place--) {
		if (utf8proc_get_property(parts[place - 1])->combining_class <= mark_class)
			break;
		parts[place] = parts[place - 1];
	}
	parts[place] = mark;
	utf8proc_normalize_utf32(parts, count + 1, options);
	return parts[0];
}

static void spell(struct grapheme *grapheme, unsigned erase, struct edit *ret)
{
	ret->erase = erase;
	ret->cells.count = 0;
	if (hangul_is_letter(grapheme->character))
		hangul_romanise(grapheme->syllable_before, grapheme->character, &ret->cells);
	else
		spelling_for_screen(grapheme->character, &ret->cells);
	grapheme->cell_count = ret->cells.count;
}

static bool amend(struct grapheme *grapheme, uint32_t character, struct edit *ret)
{
	if (character == grapheme->character)
		return false;

	grapheme->character = character;
	spell(grapheme, grapheme->cell_count, ret);
	return true;
}

static bool feed_hangul(struct grapheme *grapheme, uint32_t letter, struct edit *ret)
{
	uint32_t before = grapheme->character;
	uint32_t syllable = hangul_compose(before, letter);

	if (syllable)
		return amend(grapheme, syllable, ret);

	*grapheme = (struct grapheme){ letter, letter, .syllable_before = before };
	spell(grapheme, hangul_final_length(before), ret);
	return true;
}

bool grapheme_feed(struct grapheme *grapheme, uint32_t character, struct edit *ret)
{
	const utf8proc_property_t *property;

	if (hangul_is_letter(character))
		return feed_hangul(grapheme, character, ret);

	property = utf8proc_get_property(character);
	if (extends(grapheme, character, property))
		return amend(grapheme,
			     compose(grapheme->character, character, property->combining_class),
			     ret);
	if (is_invisible(property))
		return false;

	*grapheme = (struct grapheme){ character, character };
	spell(grapheme, 0, ret);
	return true;
}
