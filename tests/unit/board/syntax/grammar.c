/* SPDX-License-Identifier: MIT */
#include "../parse.h"

static void test_an_open_bracket_is_named_where_it_opened(void **state)
{
	static const char *const cases[][2] = {
		{ "\nlcd = {\n  rows = 2;\n\nleds = { lines = \"a:0\"; };\n\n",
		  "f:2: a '{' is still open" },
		{ "registers = {\n  a = { address = 0;\n  b = { address = 4; };\n};\nname = "
		  "\"x\";\n",
		  "f:2: a '{' is still open" },
		{ "a = {\n  b = {\n}\n};\nlcd = {\n\n", "f:5: a '{' is still open" },
		{ "keypad = {\nkeys = (\n[1, 2],\n[3, 4];\n};",
		  "f:2: this '(' is still open at the ';' on line 4" },
		{ "keypad = {\nkeys = (\n[1, 2],\n[3, 4\n);\n};",
		  "f:4: this '[' is still open at the ')' on line 5" },
		{ "keypad = {\nkeys = (\n[1, 2,\n[3, 4]\n);\n};",
		  "f:3: this '[' is still open at the '[' on line 4" },
		{ "buttons = { keys = [1, 2\nlines = \"a:0\"; };",
		  "f:2: lines: needs quotes, or the '[' of line 1 is not closed" },
		{ "lcd = { rows = 2; };\n};", "f:2: this '}' closes nothing" },
	};

	assert_refusals(cases);
}

static void test_habits_from_other_languages(void **state)
{
	static const char *const cases[][2] = {
		{ "keypad = {\nkeys = [\n[1, 2], [3, 4] ]; };",
		  "f:2: a list of lists has round brackets outside: ( [ ... ], [ ... ] )" },
		{ "lcd = { characters = [ (\"a\", 0x61) ]; };", "round brackets outside" },
		{ "keypad = { keys = ( [1, 2]\n[3, 4] ); };", "f:1: a ',' is missing after ']'" },
		{ "keypad = { keys = { {1, 2}, {3, 4} }; };",
		  "a list is in [ ], and a list of lists in ( )" },
		{ "buttons = { keys = [ '1', '2' ]; };", "quotes must be plain" },
		{ "lcd = { data = \"a:0\", \"a:1\"; };", "a list is in [ ]" },
		{ "{\n\"name\": \"x\" }",
		  "f:1: expected the name of a setting, not {; there is no { } around the file" },
		{ "lcd: { \"rows\": 2 }", "names have no quotes" },
		{ "[hd44780]\nSize=20x4", "a group is written like lcd = {" },
		{ "name = \"x\";\n; refresh_seconds = 5\n", "f:2: a comment starts with #" },
		{ "some words", "start it with #" },
		{ "lcd\n{ rows = 2; };", "f:1: a '=' is missing after lcd" },
		{ "lcd = { split; };", "a '=' is missing after split" },
		{ "lcd.rows = 2;", "write lcd = { rows = ...; };" },
		{ "registers.pack.address = 0x3f;",
		  "write registers = { pack = { address = ...; }; };" },
		{ "lcd..rows. = 2;", "write lcd = { rows = ...; };" },
		{ "a.b.c.d.e.f.g.h.i.j.k.l.m.n.o.p.q.r.s.t.u.v.w = 2;", "write a = { b = { c" },
		{ "include \"x\"", "write @include" },
		{ "/include/ \"x\"", "@include" },
		{ "r = { reg = <0x27>; };", "without < >" },
		{ "r = { address = 16'hFF00; };", "a number is written like 255, 0xFF" },
		{ "r = { address = 0x1000 + 4; };", "no arithmetic" },
		{ "r = { initial = 1 << 4; };", "no arithmetic" },
		{ "memory = /dev/uio0;", "a path or a signal needs quotes" },
		{ "name =\nlcd = { };", "f:1: a value is missing after '='" },
		{ "name = Кухня;", "unexpected character К; text goes in quotes" },
		{ "a234567890123456789012345678901234567890 = 1;", "at most 31 characters" },
		{ "r = { = 1; };", "a name is missing before '='" },
		{ "buttons = { keys = [1, , 2]; };", "\"\" is a place with no key" },
		{ "r = { address = ; };", "a value is missing before ';'" },
	};

	assert_refusals(cases);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_an_open_bracket_is_named_where_it_opened),
		cmocka_unit_test(test_habits_from_other_languages),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
