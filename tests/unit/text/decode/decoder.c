/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "test.h"
#include "text/decode/decoder.h"

#define assert_decodes(bytes, text) check_decodes(bytes, sizeof(bytes) - 1, text)

static void check_decodes(const char *bytes, size_t size, const char *expected)
{
	size_t length;
	_cleanup_free_ char *text = decoder_to_utf8_from(NULL, bytes, size, &length);

	assert_string_equal(text, expected);
	assert_int_equal(length, strlen(expected));
}

static void test_utf8(void **state)
{
	assert_decodes("", "");
	assert_decodes("aé€😀", "aé€😀");
	assert_decodes("\xEF\xBB\xBFhi", "hi");
}

static void test_utf16(void **state)
{
	assert_decodes("\xFF\xFEh\0\xAC\x20\x3D\xD8\x00\xDE", "h€😀");
	assert_decodes("\xFE\xFF\0h\x20\xAC\xD8\x3D\xDE\x00", "h€😀");
	assert_decodes("\xFF\xFE", "");
}

static void test_broken_utf16_loses_no_neighbour(void **state)
{
	assert_decodes("\xFF\xFE\x3D\xD8h\0", "�h");
	assert_decodes("\xFF\xFE\x00\xDEh\0", "�h");
	assert_decodes("\xFF\xFE\x3D\xD8\x3D\xD8\x00\xDE", "�😀");
	assert_decodes("\xFF\xFEh\0i", "h�");
}

static void test_other_bytes_are_windows_1252(void **state)
{
	assert_decodes("f\xFCr \x80 \x93ok\x94 \x9F", "für € “ok” Ÿ");
	assert_decodes("caf\xE9", "café");
	assert_decodes("\xE9\né", "é\né");
	assert_decodes("\xFF", "ÿ");
	assert_decodes("\xFE\x80", "þ€");
	assert_decodes("x\xFF\xFE", "xÿþ");
	assert_decodes("\x81\x8D\x8F\x90\x9D", "�����");
}

static void test_forbidden_utf8_is_windows_1252(void **state)
{
	assert_decodes("\xC0\x9B", "À›");
	assert_decodes("\xE0\x80\x9B", "à€›");
	assert_decodes("\xED\xB0\x80", "í°€");
	assert_decodes("\xF0\x80\x80\x80", "ð€€€");
	assert_decodes("\xF4\x91\x80\x80", "ô‘€€");
}

static void test_text_that_triples_in_size(void **state)
{
	char bytes[4096];
	_cleanup_free_ char *text = NULL;
	size_t length;

	memset(bytes, 0x80, sizeof(bytes));
	text = decoder_to_utf8_from(NULL, bytes, sizeof(bytes), &length);
	assert_int_equal(length, 3 * sizeof(bytes));
	assert_string_equal(text + length - 3, "€");
}

static void test_each_line_is_decided_as_a_whole(void **state)
{
	assert_decodes("CAF\xC9\xBB caf\xE9!", "CAFÉ» café!");
	assert_decodes("CAF\xC9\xBB caf\xE9", "CAFÉ» café");
	assert_decodes("é\n\xC9\xBB\xAB\r\né", "é\nÉ»«\r\né");
	assert_decodes("\xEF\xBB\xBF\xE9 ", "é ");
}

static void test_utf8_that_was_cut_short_stays_utf8(void **state)
{
	assert_decodes("При\xD0\nok", "При�\nok");
	assert_decodes("안\xEB\x85", "안�");
	assert_decodes("ä\xC3", "ä�");
}

static void test_conversion_in_parts_holds_back_only_a_character(void **state)
{
	struct decoder decoder = { 0 };
	char text[DECODER_UTF8_SIZE(4)];

	assert_int_equal(decoder_convert(&decoder, "ab\xE2\x82", 4, false, text), 2);
	assert_string_equal(text, "ab");
	decoder_convert(&decoder, "\xAC\n\xE9", 3, false, text);
	assert_string_equal(text, "€\n");
	decoder_convert(&decoder, NULL, 0, true, text);
	assert_string_equal(text, "é");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_utf8),
		cmocka_unit_test(test_utf16),
		cmocka_unit_test(test_broken_utf16_loses_no_neighbour),
		cmocka_unit_test(test_other_bytes_are_windows_1252),
		cmocka_unit_test(test_forbidden_utf8_is_windows_1252),
		cmocka_unit_test(test_text_that_triples_in_size),
		cmocka_unit_test(test_each_line_is_decided_as_a_whole),
		cmocka_unit_test(test_utf8_that_was_cut_short_stays_utf8),
		cmocka_unit_test(test_conversion_in_parts_holds_back_only_a_character),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
