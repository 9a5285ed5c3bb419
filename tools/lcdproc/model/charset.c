/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/charset.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "lcdproc/model/limit.h"
#include "text/font/rom.h"
#include "util/util.h"

int lcdproc_charset_init(struct lcdproc_charset *charset, const char *name)
{
	utf8proc_category_t category;
	uint32_t ff;
	int r;

	*charset = (struct lcdproc_charset){ .rom = strcasecmp(name, "rom") == 0 };
	if (charset->rom)
		return 0;

	r = charset_open(&charset->legacy, name);
	if (r < 0)
		return r;

	charset_next(charset->legacy, &(uint8_t){ 0xFF }, 1, false, &ff);
	category = utf8proc_category((int32_t)ff);
	charset->ff_is_letter = ff != U'ÿ' && (category == UTF8PROC_CATEGORY_LU ||
					       category == UTF8PROC_CATEGORY_LL);
	return 0;
}

void lcdproc_charset_finish(struct lcdproc_charset *charset)
{
	charset_close(TAKE_PTR(charset->legacy));
}

static bool is_ascii(const char *string)
{
	while (*string != '\0' && isascii((uint8_t)*string))
		string++;
	return *string == '\0';
}

/* Codes below the ROM's first would show CGRAM, whose contents are not the client's. */
static void convert_rom_codes(const char *string, char *ret)
{
	for (; *string != '\0'; string++) {
		uint8_t code = *string;

		if (code < ROM_FIRST_CODE || code == ' ')
			*ret++ = ' ';
		else
			ret += utf8proc_encode_char(ROM_FIRST_CHARACTER + code, (uint8_t *)ret);
	}
	*ret = '\0';
}

void lcdproc_charset_convert(const struct lcdproc_charset *charset, const char *string, char *ret)
{
	char bytes[LIMIT_LINE];
	size_t size = strnlen(string, sizeof(bytes));

	/* ASCII is valid UTF-8, but in ROM codes 7E is an arrow and 5C may be a yen sign. */
	if (charset->rom && (is_ascii(string) || !charset_is_utf8(string, size))) {
		convert_rom_codes(string, ret);
		return;
	}

	/* FF is replaced first, so that a block does not make the UTF-8 beside it invalid. */
	for (size_t i = 0; i < size; i++) {
		if (string[i] == '\xFF' && !charset->ff_is_letter)
			bytes[i] = BLOCK_CONTROL;
		else
			bytes[i] = string[i] == BLOCK_CONTROL ? ' ' : string[i];
	}
	charset_to_utf8(charset->legacy, bytes, size, ret);
}

static size_t character_size(const struct lcdproc_charset *charset, const char *string, bool utf8)
{
	const uint8_t *bytes = (const uint8_t *)string;
	size_t available = strnlen(string, CHARSET_CHARACTER_MAX);
	utf8proc_ssize_t size;
	uint32_t character;

	if (!utf8)
		return charset_next(charset->legacy, bytes, available, false, &character);

	size = utf8proc_iterate(bytes, (utf8proc_ssize_t)available, (int32_t *)&character);
	return size > 0 ? (size_t)size : available;
}

int lcdproc_charset_split(const struct lcdproc_charset *charset, const char *string,
			  struct symbol *ret, int count)
{
	bool utf8 = charset_is_utf8(string, strlen(string));
	int i;

	for (i = 0; i < count && *string != '\0'; i++) {
		size_t size = character_size(charset, string, utf8);

		ret[i] = (struct symbol){ 0 };
		memcpy(ret[i].bytes, string, size);
		string += size;
	}
	return i;
}
