/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "test.h"
#include "text/text-fixture.h"

#define ROUNDS 1000
#define TEXT_MAX 4096

/* Any bytes at all, but mostly those that mean something. */
static size_t random_text(uint64_t *seed, char text[TEXT_MAX])
{
	static const char pieces[][12] = {
		"a",	    "word ",   " ",	    "\n",	"\r",	     "\t",	 "\b",
		"\f",	    "\033[1m", "\033]",	    "\033",	"\a",	     "\u0301",	 "\u0323",
		"\u200D",   "\u3099",  "àéîõ",	    "Жщß€",	"ąčęł",	     "한",	 "국어",
		"\u1112",   "\u1161",  "\u11AB",    "がっきゃ", "ﾟ",	     "👩",	 "🇸",
		"\uE001",   "\uE00F",  "█▍",	    "…",	"\xFF\xFE",  "\xFE\xFF", "\xF0\x9F",
		"\xC2\x9B", "\033[H",  "\033[2;5H", "\033[2J",	"\033[K",    "\033[1J",	 "\033[A",
		"\033[3C",  "\0337",   "\0338",	    "\033[2X",	"\033[1;3r", "\033[M",	 "\033[L",
		"\033[2P",  "\033[2@", "\033[3b",   "\xBE\xC8", "\xC4\xA1",  "\u2126",	 "\uE1F5",
	};
	bool one_line = random_below(seed, 16) == 0;
	size_t limit = random_below(seed, one_line ? TEXT_MAX - sizeof(pieces[0]) : 120);
	size_t size = 0;

	while (size < limit) {
		const char *piece = pieces[random_below(seed, ARRAY_SIZE(pieces))];

		if (!one_line && random_below(seed, 8) == 0)
			text[size++] = (char)random_below(seed, 256);
		else if (!one_line || !strchr("\n\r\f\033", piece[0]))
			size = stpcpy(text + size, piece) - text;
	}
	return size;
}

static void test_any_split_ends_as_the_whole_does(void **state)
{
	uint64_t seed = 1;

	for (unsigned round = 0; round < ROUNDS; round++) {
		_cleanup_fixture_ struct text_fixture whole = fixture_pick(round);
		_cleanup_fixture_ struct text_fixture split = fixture_pick(round);
		char text[TEXT_MAX];
		size_t size = random_text(&seed, text);

		stream_print(whole.screen, text, size);
		for (size_t done = 0; done < size;) {
			size_t part = 1 + random_below(&seed, MIN(size - done, 1 + size / 10));

			stream_feed(split.stream, text + done, part);
			assert_string_equal(fixture_check_frame(&split), "");
			done += part;
		}
		stream_end(split.stream);
		assert_string_equal(fixture_check_same(&whole, &split), "");
	}
}

static void test_saved_rows_load_as_the_same_frame(void **state)
{
	uint64_t seed = 2;

	for (unsigned round = 0; round < ROUNDS; round++) {
		_cleanup_fixture_ struct text_fixture f = fixture_pick(round);
		_cleanup_fixture_ struct text_fixture loaded = fixture_pick(round);
		char text[TEXT_MAX];

		stream_print(f.screen, text, random_text(&seed, text));
		assert_string_equal(fixture_check_saved_rows(&f), "");
		fixture_load(&loaded, &f);
		assert_string_equal(fixture_check_same(&f, &loaded), "");
	}
}

static void test_scrolling_shows_every_character(void **state)
{
	static const char *const letters[] = { "à", "ж", "щ", "€",  "é",  "ß", "ю",
					       "ł", "я", "ø", "さ", "한", " ", " " };
	uint64_t seed = 3;

	/* Capitals mark the places: nothing here is spelt with them, but for E, U and R. */
	for (unsigned round = 0; round < 128; round++) {
		_cleanup_fixture_ struct text_fixture f = fixture_pick(round);
		static const char markers[] = "ABCDFGHIJKLMNOPQ";
		uint32_t seen = 0;

		for (const char *marker = markers; *marker; marker++) {
			for (unsigned i = random_below(&seed, 4); i > 0; i--)
				fixture_feed(&f, letters[random_below(&seed, ARRAY_SIZE(letters))]);
			stream_feed(f.stream, marker, 1);
		}
		for (unsigned step = 0; step < 150; step++) {
			const char *reads = fixture_step(&f);

			for (unsigned i = 0; markers[i]; i++)
				seen |= strchr(reads, markers[i]) ? BIT(i) : 0;
			assert_null(strchr(reads, '?'));
		}
		assert_int_equal(seen, low_bits(strlen(markers)));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_any_split_ends_as_the_whole_does),
		cmocka_unit_test(test_saved_rows_load_as_the_same_frame),
		cmocka_unit_test(test_scrolling_shows_every_character),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
