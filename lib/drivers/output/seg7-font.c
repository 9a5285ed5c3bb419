/* SPDX-License-Identifier: MIT */
#include "drivers/output/seg7-font.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "util/util.h"

#define DEGREE_SIGN "\xC2\xB0"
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

/* Takes one character from @text. */
static int seg7_next(const char **text)
{
	unsigned char c = **text;

	if (strncmp(*text, DEGREE_SIGN, strlen(DEGREE_SIGN)) == 0) {
		*text += strlen(DEGREE_SIGN);
		return pattern_of(DEGREE_SHAPE);
	}
	if (c >= ARRAY_SIZE(shapes))
		return -EINVAL;
	if (!shapes[c][0] && isalpha(c))
		c = isupper(c) ? tolower(c) : toupper(c);
	if (!shapes[c][0] && !strchr(" .,:", c))
		return -EINVAL;

	(*text)++;
	return strchr(".,:", c) ? SEG7_POINT : pattern_of(shapes[c]);
}

int seg7_parse(const char *text, uint8_t *patterns, unsigned count, const char **ret_bad)
{
	unsigned used = 0;

	/* There is no shape for a plus sign, and a number means the same without it. */
	if (text[0] == '+' && (isdigit((unsigned char)text[1]) || text[1] == '.'))
		text++;

	while (*text) {
		int pattern = seg7_next(&text);

		if (pattern < 0) {
			*ret_bad = text;
			return pattern;
		}
		if (pattern == SEG7_POINT && used > 0 && !(patterns[used - 1] & SEG7_POINT))
			patterns[used - 1] |= SEG7_POINT;
		else if (used == count)
			return -EMSGSIZE;
		else
			patterns[used++] = (uint8_t)pattern;
	}

	memmove(patterns + count - used, patterns, used);
	memset(patterns, 0, count - used);
	return 0;
}
