/* SPDX-License-Identifier: MIT */
#include "board/syntax/preprocess.h"

#include <ftw.h>
#include <sys/stat.h>

#include "test.h"

static char directory[] = "/tmp/iopanel-test-XXXXXX";

static int remove_entry(const char *path, const struct stat *st, int type, struct FTW *walk)
{
	return remove(path);
}

static int set_up(void **state)
{
	return mkdtemp(directory) ? chdir(directory) : -1;
}

static int tear_down(void **state)
{
	return nftw(directory, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

static void write_file(const char *path, const char *text)
{
	_cleanup_fclose_ FILE *file = fopen(path, "we");

	assert_non_null(file);
	fputs(text, file);
}

/* Returns the board's name, or the error. */
static const char *outcome(const char *path, const void *bytes, size_t size)
{
	_cleanup_(board_destroyp) struct board *board = NULL;
	static struct board_error error;

	if (board_parse(&board, path, bytes, size, &error) == 0)
		snprintf(error.text, sizeof(error.text), "%s", board->name);
	return error.text;
}

#define OUTCOME(literal) outcome("f", literal, sizeof(literal) - 1)

static void test_files_as_people_save_them(void **state)
{
	assert_string_equal(OUTCOME("\xEF\xBB\xBFname = \"für\";\n"), "für");
	assert_string_equal(OUTCOME("name = \"f\xFCr\";\n"), "für");
	assert_string_equal(OUTCOME("name\xC2\xA0= \"a\"; # no newline"), "a");
	assert_string_equal(OUTCOME("# CR only\rname = \"a\";\r"), "a");
	assert_string_equal(OUTCOME("\xFF\xFEn\0a\0m\0e\0=\0\"\0\xFC\0\"\0\r\0\n\0"), "ü");
	assert_string_equal(OUTCOME("\xFE\xFF\0n\0a\0m\0e\0=\0\"\0\xFC\0\""), "ü");
	assert_contains(OUTCOME("n\0a\0m\0e\0"), "f: has NUL bytes");
	assert_contains(OUTCOME("\r\n/*\r\n*/\r\nnam = 1;\r\n"), "f:4: nam:");
}

static void test_includes_are_relative_and_keep_line_numbers(void **state)
{
	assert_int_equal(mkdir("sub", 0700), 0);
	write_file("sub/main", "\n@include \"part\"\n\nbad = 1;\n");
	write_file("sub/part", "\n\n\n\n\nname = \"part\"; # no newline");
	assert_contains(outcome("sub/main", NULL, 0), "sub/main:4: bad: unknown setting");

	write_file("sub/main", "@include \"part\"");
	assert_string_equal(outcome("sub/main", NULL, 0), "part");

	write_file("sub/part", "\n\nbad = 1;");
	assert_contains(outcome("sub/main", NULL, 0), "sub/part:3: bad: unknown setting");
}

static void test_includes_fall_back_to_the_shipped_files(void **state)
{
	assert_int_equal(mkdir("data", 0700), 0);
	assert_int_equal(mkdir("etc", 0700), 0);
	assert_int_equal(setenv("IOPANEL_DATA_DIR", "data", true), 0);
	write_file("etc/main", "@include \"panel\";");
	assert_string_equal(
		outcome("etc/main", NULL, 0),
		"etc/main:1: @include: etc/panel: No such file, and none at data/panel");

	write_file("data/panel", "name = \"shipped\";");
	assert_string_equal(outcome("etc/main", NULL, 0), "shipped");
	write_file("etc/panel", "name = \"own\";");
	assert_string_equal(outcome("etc/main", NULL, 0), "own");

	write_file("etc/main", "@include \"panel\"\nname = \"again\";");
	assert_contains(outcome("etc/main", NULL, 0),
			"etc/main:2: duplicate setting name; to change");
	write_file("etc/panel", "\nlcd = {\n");
	assert_contains(outcome("etc/main", NULL, 0), "etc/panel:2: a '{' is still open");
}

static void test_bad_includes_are_ordinary_errors(void **state)
{
	assert_string_equal(OUTCOME("\n@include \".\"\n"), "f:2: @include: .: is a directory");
	assert_contains(OUTCOME("@include \"none\"\n"), "f:1: @include: none: No such file");
	assert_contains(OUTCOME("@include none\n"), "needs a file name in quotes");

	assert_int_equal(mkfifo("fifo", 0600), 0);
	assert_contains(OUTCOME("@include \"fifo\"\n"), "is not a regular file");

	write_file("loop", "@include \"loop\"\n");
	assert_contains(outcome("loop", NULL, 0), "loop:1: @include: nested more than 8 deep");
	assert_contains(outcome(".", NULL, 0), ".: Is a directory");
}

static void test_limits(void **state)
{
	static char text[SOURCE_BYTES_MAX + 1];
	char *end = text;

	memset(text, '\n', sizeof(text));
	assert_string_equal(outcome("f", text, SOURCE_BYTES_MAX), "iopanel");
	assert_contains(outcome("f", text, sizeof(text)), "at most 128 KiB");
	assert_contains(outcome("/dev/zero", NULL, 0), "at most 128 KiB");

	/* The text that grows most when prepared. */
	for (size_t i = 0; i < SOURCE_BYTES_MAX; i++)
		text[i] = "1,"[i % 2];
	memcpy(text, "a =[", sizeof("a =[") - 1);
	text[SOURCE_BYTES_MAX - 1] = ']';
	assert_contains(outcome("f", text, SOURCE_BYTES_MAX), "f:1: a: unknown setting");

	write_file("empty", "");
	for (unsigned i = 0; i <= SOURCE_INCLUDES_MAX; i++)
		end = stpcpy(end, "@include \"empty\"\n");
	assert_contains(outcome("f", text, end - text), "f:65: @include: more than 64");
	assert_contains(OUTCOME("a = (((((((((((((((((("), "nested more than 16 deep");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_files_as_people_save_them),
		cmocka_unit_test(test_includes_are_relative_and_keep_line_numbers),
		cmocka_unit_test(test_includes_fall_back_to_the_shipped_files),
		cmocka_unit_test(test_bad_includes_are_ordinary_errors),
		cmocka_unit_test(test_limits),
	};

	return cmocka_run_group_tests(tests, set_up, tear_down);
}
