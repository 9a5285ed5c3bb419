/* SPDX-License-Identifier: MIT */
#include "drivers/output/seg7-font.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <uchar.h>
#include <utf8proc.h>

#include "text/font/font.h"
#include "text/font/spelling.h"
#include "util/util.h"

#define DEGREE_SHAPE "abfg"

/*
 *	 a
 *	f b
 *	 g
 *	e c
 *	 d
 *
 * A letter that is missing here takes the shape of its other case.
 */
static const char shapes[128][8] = {
	['0'] = "abcdef", ['1'] = "bc",	    ['2'] = "abdeg", ['3'] = "abcdg",	['4'] = "bcfg",
	['5'] = "acdfg",  ['6'] = "acdefg", ['7'] = "abc",   ['8'] = "abcdefg", ['9'] = "abcdfg",
	['A'] = "abcefg", ['b'] = "cdefg",  ['C'] = "adef",  ['c'] = "deg",	['d'] = "bcdeg",
	['E'] = "adefg",  ['F'] = "aefg",   ['G'] = "acdef", ['H'] = "bcefg",	['h'] = "cefg",
	['I'] = "ef",	  ['i'] = "e",	    ['J'] = "bcde",  ['L'] = "def",	['n'] = "ceg",
	['O'] = "abcdef", ['o'] = "cdeg",   ['P'] = "abefg", ['q'] = "abcfg",	['r'] = "eg",
	['S'] = "acdfg",  ['t'] = "defg",   ['U'] = "bcdef", ['u'] = "cde",	['y'] = "bcdfg",
	['Z'] = "abdeg",  ['-'] = "g",	    ['_'] = "d",     ['='] = "dg",	['"'] = "bf",
	['\''] = "f",	  ['['] = "adef",   [']'] = "abcd",  ['?'] = "abeg",
};

static uint8_t pattern_of(const char *shape)
{
	uint8_t pattern = 0;

	for (; *shape; shape++)
		pattern |= BIT(*shape - 'a');
	return pattern;
}

/* The degree sign, and what people type for it. */
static bool is_degree_sign(uint32_t character)
{
	for (const char16_t *sign = u"°º˚ᵒ∘◦"; *sign; sign++)
		if (*sign == character)
			return true;
	return false;
}

/*
 * Adds the characters that @character is another form of, as ７ is of 7 and − of -. Returns false
 * for those whose spelling on the LCD would mislead here: 10⁴ is not 104, nor is 漢 a question.
 */
static bool add_plain_form(uint32_t character, struct cells *cells)
{
	const utf8proc_property_t *property = utf8proc_get_property(character);
	int32_t parts[2];

	if (character < 0x80 || is_degree_sign(character)) {
		cells_add(cells, character);
		return true;
	}
	if (property->ignorable)
		return true;
	if (property->category == UTF8PROC_CATEGORY_LO ||
	    property->category == UTF8PROC_CATEGORY_NO ||
	    utf8proc_decompose_char(character, parts, 2, UTF8PROC_DECOMPOSE, NULL) > 1)
		return false;

	spelling_for_screen(character, cells);
	return cells->characters[0] != '?' || character == U'？';
}

/* Returns the pattern, or -EINVAL. */
static int seg7_pattern(uint32_t character)
{
	uint32_t c = font_twin(character);

	if (is_degree_sign(c))
		return pattern_of(DEGREE_SHAPE);
	if (c >= ARRAY_SIZE(shapes))
		return -EINVAL;
	if (strchr(".,:", c))
		return SEG7_POINT;
	if (!shapes[c][0] && isalpha(c))
		c = isupper(c) ? tolower(c) : toupper(c);
	return shapes[c][0] || c == ' ' ? pattern_of(shapes[c]) : -EINVAL;
}

/* Takes one character from @text. Returns false if it is not UTF-8, or has no plain form. */
static bool seg7_next(const char **text, struct cells *ret)
{
	int32_t character;
	utf8proc_ssize_t size =
		utf8proc_iterate((const uint8_t *)*text, strnlen(*text, 4), &character);

	ret->count = 0;
	if (size <= 0)
		return false;
	*text += size;
	return add_plain_form(character, ret);
}

/* There is no shape for a plus sign, and a number means the same without it. */
static const char *skip_plus_sign(const char *text)
{
	const char *number = text, *rest;
	struct cells cells;

	if (!seg7_next(&number, &cells) || cells.count != 1 ||
	    font_twin(cells.characters[0]) != '+')
		return text;
	rest = number;
	if (!seg7_next(&rest, &cells) || cells.count != 1)
		return text;
	return cells.characters[0] == '.' || cells.characters[0] - '0' < 10 ? number : text;
}

int seg7_parse(const char *text, uint8_t *patterns, unsigned count, const char **ret_bad)
{
	unsigned used = 0;

	for (text = skip_plus_sign(text); *text;) {
		struct cells cells;

		*ret_bad = text;
		if (!seg7_next(&text, &cells))
			return -EINVAL;

		for (unsigned i = 0; i < cells.count; i++) {
			int pattern = seg7_pattern(cells.characters[i]);

			if (pattern < 0)
				return pattern;
			if (pattern == SEG7_POINT && used > 0 && !(patterns[used - 1] & SEG7_POINT))
				patterns[used - 1] |= SEG7_POINT;
			else if (used == count)
				return -EMSGSIZE;
			else
				patterns[used++] = (uint8_t)pattern;
		}
	}

	memmove(patterns + count - used, patterns, used);
	memset(patterns, 0, count - used);
	return 0;
}
