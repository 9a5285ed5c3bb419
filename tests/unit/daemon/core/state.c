/* SPDX-License-Identifier: MIT */
#include "core/state.h"

#include <sys/mman.h>

#include "fixture.h"

#define PANEL                                                                                \
	LCD_20X2(LCD_ON_8_BITS "backlight = \"a:11\"; greeting = \"Hi\";")                   \
	"leds = { lines = \"b:7-0\"; }; segments = { digits = [\"b:16-23\", \"b:8-15\"]; };" \
	"dac = { data = \"c:0-7\"; select = \"c:8\"; write = \"!c:9\"; };"

/* As the first release writes it. Every later one must restore this. */
static const char format_1[] = "iopanel-state 1\n"
			       "glyph 3 0A 1F 00 00 00 00 00 00\n"
			       "line 1 \uE003 für\n"
			       "line 2 ██▍\n"
			       "cursor 2 4 blink\n"
			       "display off\n"
			       "backlight off\n"
			       "digits 4.2\n"
			       "led 1 on\n"
			       "led 8 blink 250\n"
			       "dac 1 99\n"
			       "end\n";

static int file_with(const char *text)
{
	int fd = memfd_create("state", MFD_CLOEXEC);

	assert_int_equal(write(fd, text, strlen(text)), strlen(text));
	return fd;
}

static struct rig *restored(struct state *state, int fd)
{
	struct rig *rig = rig_create(PANEL);

	state_restore(state, &rig->engine, fd);
	rig_sync(rig);
	return rig;
}

static void test_format_1_is_restored(void **unused)
{
	_cleanup_close_ int fd = file_with(format_1);
	struct state state;
	struct rig *rig = restored(&state, fd);

	assert_row(rig, 0, "\x08 f\xF5r");
	assert_int_equal(rig_pattern(rig, 0, 0).rows[1], 0x1F);
	assert_row(rig, 1, "\xFF\xFF\x01");
	assert_int_equal(rig_pattern(rig, 1, 2).rows[1], 0x18);
	assert_true(lcd_model_cell(&rig->sim->lcd, 1, 3).blink);
	assert_false(rig->sim->lcd.ports[0].chip.display);
	assert_false(rig->sim->wires.latches[0] & BIT(11));
	assert_int_equal(rig->sim->wires.latches[1], 0xE65B81);
	assert_int_equal(dac_model_output(&rig->sim->dac, 1), 99);
	rig_run(rig, 250 * MSEC);
	assert_int_equal(rig->sim->wires.latches[1], 0xE65B80);
	rig_destroy(rig);
}

static void test_what_is_saved_is_format_1_without_layers_or_notices(void **unused)
{
	_cleanup_close_ int fd = file_with("");
	char saved[sizeof(format_1) + 1] = "";
	struct state state;
	struct rig *rig = restored(&state, fd);

	rig_do(rig, "line 1 %500s", "a longer state comes first");
	state_save(&state);
	rig_do(rig,
	       "glyph 3 0A 1F\nline 1 \uE003 für\nbar 2 1 3 80\ncursor 2 4 blink\ndisplay off\n"
	       "backlight off\ndigits 4.2\nleds 0x80\nled 8 blink 250\ndac B 99\n"
	       "notify 9 passing\nlayer 1\nline 1 private");
	state_save(&state);
	assert_true(pread(fd, saved, sizeof(saved) - 1, 0) > 0);
	assert_string_equal(saved, format_1);
	rig_destroy(rig);
}

static void test_greeting_is_not_saved_and_raw_segments_are(void **unused)
{
	_cleanup_close_ int fd = file_with("");
	struct state state;
	struct rig *rig = restored(&state, fd);

	rig_do(rig, "segments 49");
	state_save(&state);
	rig_destroy(rig);

	rig = restored(&state, fd);
	assert_row(rig, 0, "Hi");
	assert_int_equal(rig->sim->wires.latches[1], 0x490000);
	rig_destroy(rig);
}

static void test_damaged_or_foreign_states_give_what_they_can(void **unused)
{
	static const char *const cases[][2] = {
		{ "iopanel-state 1\nline 4 too low\nline 1 fits\nend\n", "fits" },
		{ "iopanel-state 1\nline 1 new\nend\nline 1 old\nend\n", "new" },
		{ "iopanel-state 1\nline 1 whole\nline 1 cut sh", "whole" },
		{ "iopanel-state 2\nline 1 newer\nend\n", "Hi" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		_cleanup_close_ int fd = file_with(cases[i][0]);
		struct state state;
		struct rig *rig = restored(&state, fd);

		assert_row(rig, 0, cases[i][1]);
		rig_destroy(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_format_1_is_restored),
		cmocka_unit_test(test_what_is_saved_is_format_1_without_layers_or_notices),
		cmocka_unit_test(test_greeting_is_not_saved_and_raw_segments_are),
		cmocka_unit_test(test_damaged_or_foreign_states_give_what_they_can),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
