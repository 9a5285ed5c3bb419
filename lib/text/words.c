/* SPDX-License-Identifier: MIT */
#include "text/words.h"

#include <string.h>

#include "text/font/font.h"
#include "text/font/spelling.h"
#include "util/util.h"

/* Sets of shapes are 64-bit masks. Words that come after either limit is reached are not offered.
 */
#define SHAPES_MAX 64
#define WORDS_MAX 64
/* The best choice is NP-hard. A screen of prose needs far fewer tries; a list of letters may not.
 */
#define TRIES_MAX 4096
/* A word is worth its letters. Between equals, it counts how many cells a spelling would add. */
#define LETTER_WEIGHT BIT(14)

/* All the words that need one set of shapes. */
struct word_group {
	uint64_t shapes;
	uint32_t weight;
};

/* What a letter adds to its word. */
struct word_letter {
	uint32_t character;
	uint32_t weight;
	/* No bit if the ROM has it, and all bits if it cannot be shown. */
	uint64_t shape;
};

struct word_survey {
	const struct rom_map *rom;
	/* A cache, by the low bits of the character: long lines repeat few letters. */
	struct word_letter letters[64];
	unsigned capacity;
	unsigned shape_count;
	unsigned group_count;
	struct pattern shapes[SHAPES_MAX];
	struct word_group groups[WORDS_MAX];
};

static bool is_greek_or_cyrillic(uint32_t character)
{
	return (character >= U'Ͱ' && character <= U'ԯ') ||
	       (character >= U'ἀ' && character <= U'ῼ');
}

bool words_is_letter(const struct line *line, size_t index)
{
	uint32_t character = line->cells[index];

	/* By themselves these are the symbols for ohm and micro. */
	if (character == U'Ω' || character == U'μ')
		return (index > 0 && is_greek_or_cyrillic(line->cells[index - 1])) ||
		       (index + 1 < line->length && is_greek_or_cyrillic(line->cells[index + 1]));
	return is_greek_or_cyrillic(character);
}

static unsigned count_shapes(uint64_t shapes)
{
	return __builtin_popcountll(shapes);
}

/* Returns the bit that stands for the shape of @letter, or all bits if it can have none. */
static uint64_t shape_bit(struct word_survey *survey, uint32_t letter)
{
	struct pattern pattern;

	if (!font_pattern(letter, &pattern))
		return UINT64_MAX;
	for (unsigned i = 0; i < survey->shape_count; i++)
		if (memcmp(&survey->shapes[i], &pattern, sizeof(pattern)) == 0)
			return BIT64(i);
	if (survey->shape_count == SHAPES_MAX)
		return UINT64_MAX;

	survey->shapes[survey->shape_count] = pattern;
	return BIT64(survey->shape_count++);
}

static const struct word_letter *look_up_letter(struct word_survey *survey, uint32_t character)
{
	struct word_letter *letter = &survey->letters[character % ARRAY_SIZE(survey->letters)];

	if (letter->character != character) {
		struct cells spelling = { 0 };

		spelling_plain(character, &spelling);
		letter->character = character;
		letter->weight = LETTER_WEIGHT + spelling.count - 1;
		letter->shape =
			rom_map_code(survey->rom, character) ? 0 : shape_bit(survey, character);
	}
	return letter;
}

static void add_word(struct word_survey *survey, const struct line *line, size_t start, size_t end)
{
	struct word_group word = { 0 };
	unsigned i;

	for (size_t cell = start; cell < end; cell++) {
		const struct word_letter *letter;

		if (!words_is_letter(line, cell))
			continue;
		letter = look_up_letter(survey, line->cells[cell]);
		word.weight += letter->weight;
		word.shapes |= letter->shape;
	}
	if (count_shapes(word.shapes) > survey->capacity)
		return;

	for (i = 0; i < survey->group_count && survey->groups[i].shapes != word.shapes;)
		i++;
	if (i < survey->group_count)
		survey->groups[i].weight += word.weight;
	else if (i < WORDS_MAX && word.shapes)
		survey->groups[survey->group_count++] = word;
}

/* Most weight for each shape first, so that the first choices tried are good ones. It is stable. */
static void sort_groups(struct word_survey *survey)
{
	struct word_group *groups = survey->groups;

	for (unsigned i = 1; i < survey->group_count; i++) {
		struct word_group group = groups[i];
		unsigned place = i;

		for (; place > 0 &&
		       groups[place - 1].weight / count_shapes(groups[place - 1].shapes) <
			       group.weight / count_shapes(group.shapes);
		     place--)
			groups[place] = groups[place - 1];
		groups[place] = group;
	}
}

/*
 * The weight of the words that @shapes can show, where @shapes is @before and those of group
 * @added. It is 0 if that also completes an earlier group, since the search has been there.
 */
static uint32_t weigh(const struct word_survey *survey, uint64_t shapes, uint64_t before,
		      unsigned added)
{
	uint32_t weight = 0;

	for (unsigned i = 0; i < survey->group_count; i++) {
		const struct word_group *group = &survey->groups[i];

		if (group->shapes & ~shapes)
			continue;
		if (i < added && group->shapes & ~before)
			return 0;
		weight += group->weight;
	}
	return weight;
}

/* A depth-first search, in which each step adds the shapes of one more group. */
static uint64_t find_best_shapes(const struct word_survey *survey)
{
	struct {
		uint64_t shapes;
		unsigned next;
	} path[FRAME_SLOTS_MAX + 1] = { 0 };
	uint32_t best_weight = 0;
	uint64_t best = 0;

	for (int depth = 0, tries = 0; depth >= 0 && tries < TRIES_MAX;) {
		uint64_t before = path[depth].shapes, shapes;
		unsigned added = path[depth].next++;
		uint32_t weight;

		if (added == survey->group_count) {
			depth--;
			continue;
		}
		shapes = before | survey->groups[added].shapes;
		if (shapes == before || count_shapes(shapes) > survey->capacity)
			continue;

		tries++;
		weight = weigh(survey, shapes, before, added);
		if (weight > best_weight) {
			best_weight = weight;
			best = shapes;
		}
		if (weight > 0 && count_shapes(shapes) < survey->capacity) {
			path[++depth].shapes = shapes;
			path[depth].next = added + 1;
		}
	}
	return best;
}

static size_t word_end(const struct line *line, size_t index)
{
	while (index < line->length && line->cells[index] != ' ')
		index++;
	return index;
}

bool words_on_page(const struct page *page)
{
	for (unsigned number = 0; number < page->line_count; number++) {
		const struct line *line = page_line(page, number);

		for (size_t i = 0; i < line->length; i++)
			if (words_is_letter(line, i))
				return true;
	}
	return false;
}

void words_choose_shapes(const struct page *page, const struct rom_map *rom, struct slots *shapes)
{
	struct word_survey survey = { .rom = rom, .capacity = shapes->capacity };
	uint64_t best;

	for (unsigned i = 0; i < page->line_count; i++) {
		const struct line *line = page_line(page, i);

		for (size_t start = 0, end; start < line->length; start = end + 1) {
			end = word_end(line, start);
			add_word(&survey, line, start, end);
		}
	}

	sort_groups(&survey);
	best = find_best_shapes(&survey);
	for (unsigned i = 0; i < survey.shape_count; i++)
		if (best & BIT64(i))
			slots_claim(shapes, &survey.shapes[i]);
}

bool words_is_native(const struct line *line, size_t index, const struct rom_map *rom,
		     const struct slots *shapes)
{
	for (size_t i = word_end(line, index); i-- > 0 && line->cells[i] != ' ';) {
		struct pattern pattern;

		if (words_is_letter(line, i) && !rom_map_code(rom, line->cells[i]) &&
		    !(font_pattern(line->cells[i], &pattern) && slots_find(shapes, &pattern) >= 0))
			return false;
	}
	return true;
}
