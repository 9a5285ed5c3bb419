/* SPDX-License-Identifier: MIT */
#include "util/printable.h"

#include "test.h"

static void test_only_harmless_text_is_kept(void **state)
{
	char text[] =
		"\033[2JŁódź\n\xC2\x9B|\xFF|\xE2\x80\xAE|\xE2\x82"; // NOLINT(misc-misleading-bidirectional)

	printable_scrub(text);
	assert_string_equal(text, "?[2JŁódź???|?|???|??");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_only_harmless_text_is_kept),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
