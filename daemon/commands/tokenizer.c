/* SPDX-License-Identifier: MIT */
#include "commands/tokenizer.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "util/number.h"
#include "util/printable.h"

#define BLANKS " \t"

int words_fail(struct words *words, int error, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(words->message, sizeof(words->message), format, arguments);
	va_end(arguments);
	printable_scrub(words->message);
	return error;
}

bool words_remain(const struct words *words)
{
	return words->rest[strspn(words->rest, BLANKS)] != '\0';
}

const char *words_next(struct words *words)
{
	char *word = words->rest + strspn(words->rest, BLANKS);

	words->rest = word + strcspn(word, BLANKS);
	if (*words->rest)
		*words->rest++ = '\0';
	return *word ? word : NULL;
}

bool words_accept(struct words *words, const char *keyword)
{
	const char *word = words->rest + strspn(words->rest, BLANKS);
	size_t length = strcspn(word, BLANKS);

	return length == strlen(keyword) && strncasecmp(word, keyword, length) == 0 &&
	       words_next(words);
}

const char *words_text(struct words *words)
{
	const char *text = words->rest;

	words->rest += strlen(text);
	return text;
}

static int parse_hex(const char *word, uint64_t *ret)
{
	return number_parse_base(word + (strncasecmp(word, "0x", 2) == 0 ? 2 : 0), 16, ret);
}

/* Leaves the range to the caller. A negative or huge number comes out as UINT64_MAX. */
static int words_parse(struct words *words, const char *what,
		       int (*parse)(const char *, uint64_t *), uint64_t *ret)
{
	const char *word = words_next(words);
	int r;

	*ret = UINT64_MAX;
	if (!word)
		return words_fail(words, -EINVAL, "%s is missing", what);

	r = parse(word + (*word == '-'), ret);
	if (r == -EINVAL)
		return words_fail(words, r, "%s must be a %snumber, not \"%.32s\"", what,
				  parse == parse_hex ? "hex " : "", word);
	if (*word == '-')
		*ret = UINT64_MAX;
	return 0;
}

int words_number(struct words *words, const char *what, unsigned min, unsigned max, unsigned *ret)
{
	uint64_t value;
	int r = words_parse(words, what, number_parse, &value);

	*ret = (unsigned)value;
	if (r == 0 && (value < min || value > max))
		return words_fail(words, -ERANGE, "%s must be from %u to %u", what, min, max);
	return r;
}

int words_hex(struct words *words, const char *what, unsigned max, unsigned *ret)
{
	uint64_t value;
	int r = words_parse(words, what, parse_hex, &value);

	*ret = (unsigned)value;
	if (r == 0 && value > max)
		return words_fail(words, -ERANGE, "%s must be from 00 to %02X", what, max);
	return r;
}

int words_milli(struct words *words, const char *what, unsigned max, unsigned *ret)
{
	uint64_t value;
	int r = words_parse(words, what, number_parse_milli, &value);

	*ret = (unsigned)value;
	if (r == 0 && value > max * UINT64_C(1000))
		return words_fail(words, -ERANGE, "%s must be from 0 to %u", what, max);
	return r;
}

int words_choice(struct words *words, const char *const *choices, size_t count)
{
	char expected[96] = "";
	const char *word;

	for (size_t i = 0; i < count; i++) {
		size_t used = strlen(expected);
		const char *separator = i + 1 < count ? ", " : " or ";

		if (words_accept(words, choices[i]))
			return (int)i;
		snprintf(expected + used, sizeof(expected) - used, "%s%s", i ? separator : "",
			 choices[i]);
	}

	word = words_next(words);
	if (!word)
		return words_fail(words, -EINVAL, "expected %s", expected);
	return words_fail(words, -EINVAL, "expected %s, not \"%.32s\"", expected, word);
}

int words_on_off(struct words *words)
{
	static const char *const choices[] = { "off", "on" };

	return words_choice(words, choices, ARRAY_SIZE(choices));
}

int words_end(struct words *words)
{
	const char *word = words_next(words);

	return word ? words_fail(words, -EINVAL, "\"%.32s\" is one word too many", word) : 0;
}
