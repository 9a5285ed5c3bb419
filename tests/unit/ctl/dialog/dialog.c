/* SPDX-License-Identifier: MIT */
#include "dialog/dialog.h"

#include <utf8proc.h>

#include "../../test.h"

#define DIGITS "0 1 2 3 4 5 6 7 8 9 "
#define KEYPAD_3X4 DIGITS "* #"
#define KEYPAD_4X4 KEYPAD_3X4 " A B C D"
#define KEYBOARD DIGITS "A B C D E DOT SPACE UP DOWN LEFT RIGHT ESC BACKSPACE ENTER"
#define KEY_NAME_MAX 24

/*
 * Sets of keys, and what a user presses on each. Keys are written as their legends. An encoder's
 * key starts with '<' or '>', and a long press with '_'.
 */
static const struct key_set {
	const char *keys;
	/* Enters 5, deletes it, enters 102, and accepts. */
	const char *enter_102;
	const char *next, *accept, *cancel;
} key_sets[] = {
	{ KEYPAD_4X4, "5 * 1 0 2 #", "B", "#", "*" },
	{ KEYPAD_3X4, "5 * 1 0 2 #", "0", "#", "*" },
	{ KEYBOARD, "5 BACKSPACE 1 0 2 ENTER", "DOWN", "ENTER", "ESC" },
	/* A hexadecimal keypad. */
	{ DIGITS "A B C D E F", "5 C 1 0 2 D", "B", "D", "C" },
	{ "UP DOWN LEFT RIGHT ENTER", "UP LEFT UP UP RIGHT UP RIGHT UP UP UP ENTER", "DOWN",
	  "ENTER", "LEFT" },
	/* Adafruit's plate. */
	{ "SELECT RIGHT DOWN UP LEFT", "UP LEFT UP UP RIGHT UP RIGHT UP UP UP SELECT", "DOWN",
	  "SELECT", "LEFT" },
	{ "UP DOWN LEFT RIGHT", "UP LEFT UP UP RIGHT UP RIGHT UP UP UP RIGHT RIGHT", "DOWN",
	  "RIGHT", "LEFT" },
	{ "UP DOWN OK ESC", "UP ESC UP UP OK UP OK UP UP UP OK OK", "DOWN", "OK", "ESC" },
	{ "<UP >DOWN ENTER", "UP _ENTER UP UP ENTER UP ENTER UP UP UP ENTER ENTER", "DOWN", "ENTER",
	  "_ENTER" },
	{ "<LEFT >RIGHT OK", "RIGHT _OK RIGHT RIGHT OK RIGHT OK RIGHT RIGHT RIGHT OK OK", "RIGHT",
	  "OK", "_OK" },
	{ "<F1 >F2 OK", "F1 _OK F1 F1 OK F1 OK F1 F1 F1 OK OK", "F2", "OK", "_OK" },
};

struct dialog_fixture {
	char names[KEY_LIST_MAX][KEY_NAME_MAX];
	struct key_list list;
	struct bindings bindings;
	struct dialog *dialog;
	enum dialog_state state;
	struct dialog_page page;
};

/* Takes the next word off @words as a key's name. Returns its mark, or a space. */
static char next_key(const char **words, char name[KEY_NAME_MAX])
{
	char mark = strchr("<>_", **words) ? *(*words)++ : ' ';
	int length = (int)strcspn(*words, " ");

	snprintf(name, KEY_NAME_MAX, "KEY_%.*s", length, *words);
	if (**words == '*' || **words == '#')
		snprintf(name, KEY_NAME_MAX, "%s",
			 **words == '*' ? "KEY_KPASTERISK" : "KEY_NUMERIC_POUND");
	*words += length + ((*words)[length] == ' ');
	return mark;
}

/* The texts here have one cell for each code point. */
static unsigned width_of(const char *text)
{
	unsigned width = 0;

	for (int32_t character; *text; width++) {
		ssize_t size = utf8proc_iterate((const uint8_t *)text, -1, &character);

		assert_true(size > 0 && character != '\n');
		text += size;
	}
	return width;
}

/* Draws, and checks that the daemon would accept the page. */
static void draw(struct dialog_fixture *f)
{
	struct dialog_page *page = &f->page;

	*page = (struct dialog_page){ page->columns, page->row_count };
	f->dialog->draw(f->dialog, &f->bindings, page);
	assert_true(page->cursor_row < page->row_count && page->cursor_column < page->columns);
	for (const struct page_row *row = page->rows; row < page->rows + FRAME_ROWS_MAX; row++) {
		assert_true(width_of(row->text) == 0 || row < page->rows + page->row_count);
		assert_true(!*row->overlay ||
			    row->overlay_column + width_of(row->overlay) <= page->columns);
	}
}

static void setup(struct dialog_fixture *f, struct dialog *dialog, const char *keys,
		  unsigned columns, unsigned rows)
{
	*f = (struct dialog_fixture){ .dialog = dialog, .page = { columns, rows } };
	for (size_t i = 0; *keys; f->list.count = ++i) {
		char mark = next_key(&keys, f->names[i]);

		f->list.keys[i] =
			(struct listed_key){ f->names[i], (mark == '<') + 2 * (mark == '>') };
	}
	bindings_init(&f->bindings, &f->list);
	draw(f);
}

static void stroke(struct dialog_fixture *f, const char *name, enum stroke how)
{
	struct dialog_input input = bindings_translate(&f->bindings, name, how);

	if (input.action == DIALOG_NOTHING)
		return;
	assert_int_equal(f->state, DIALOG_OPEN);
	f->state = f->dialog->take(f->dialog, &f->bindings, input);
	draw(f);
}

static void press(struct dialog_fixture *f, const char *keys)
{
	while (*keys) {
		char name[KEY_NAME_MAX], mark = next_key(&keys, name);

		stroke(f, name, STROKE_DOWN);
		if (mark == '_') {
			stroke(f, name, STROKE_REPEAT);
			stroke(f, name, STROKE_HOLD);
			stroke(f, name, STROKE_REPEAT);
		}
		stroke(f, name, STROKE_UP);
	}
}

static void for_every_board(void (*check)(const struct key_set *set, unsigned columns,
					  unsigned rows))
{
	for (const struct key_set *set = key_sets; set < key_sets + ARRAY_SIZE(key_sets); set++)
		for (unsigned rows = 1; rows <= FRAME_ROWS_MAX; rows++)
			for (unsigned columns = 8; columns <= FRAME_COLUMNS_MAX; columns++)
				check(set, columns, rows);
}

static void check_question(const struct key_set *set, unsigned columns, unsigned rows)
{
	struct dialog_fixture f;
	struct question question;

	question_init(&question, "Door code", false);
	setup(&f, &question.dialog, set->keys, columns, rows);
	assert_true(dialog_is_usable(f.dialog, &f.bindings));
	assert_string_equal(f.page.rows[0].text, "Door code");
	press(&f, set->enter_102);
	assert_int_equal(f.state, DIALOG_ACCEPTED);
	assert_string_equal(question.answer, "102");
	assert_string_equal(f.page.rows[f.page.cursor_row].overlay, "102");

	question_init(&question, "", false);
	setup(&f, &question.dialog, set->keys, columns, rows);
	press(&f, set->cancel);
	assert_int_equal(f.state, DIALOG_CANCELLED);
}

static void test_ask_on_every_board(void **state)
{
	for_every_board(check_question);
}

static char *const *numbered_items(void)
{
	static char names[12][48], *items[12];

	for (size_t i = 0; i < ARRAY_SIZE(items); i++) {
		snprintf(names[i], sizeof(names[i]), "%c%s", (char)('a' + i),
			 i == 3 ? " très long, so that it scrolls on any row" : "!");
		items[i] = names[i];
	}
	return items;
}

static void check_choice(const struct key_set *set, unsigned columns, unsigned rows)
{
	const char *title = columns % 2 ? "Title" : NULL;
	char *const *items = numbered_items();
	struct dialog_fixture f;
	struct choice choice;

	choice_init(&choice, title, items, 6);
	setup(&f, &choice.dialog, set->keys, columns, rows);
	assert_true(dialog_is_usable(f.dialog, &f.bindings));
	assert_true(!title || strstr(f.page.rows[0].text, title));

	/* Once around, and on to the third. */
	for (size_t i = 1; i <= 8; i++) {
		press(&f, set->next);
		assert_contains(f.page.rows[f.page.cursor_row].text, items[i % 6]);
		assert_int_equal(f.page.rows[f.page.cursor_row].text[f.page.cursor_column], '>');
		for (unsigned row = 0; row < rows; row++)
			assert_true(row == f.page.cursor_row ||
				    (width_of(f.page.rows[row].text) <= columns &&
				     !strchr(f.page.rows[row].text, '>')));
	}
	press(&f, set->accept);
	assert_int_equal(f.state, DIALOG_ACCEPTED);
	assert_int_equal(choice.selected, 2);

	f.state = DIALOG_OPEN;
	press(&f, set->cancel);
	assert_int_equal(f.state, DIALOG_CANCELLED);
}

static void test_menu_on_every_board(void **state)
{
	for_every_board(check_choice);
}

static void test_boards_without_usable_keys(void **state)
{
	/* The first is the MPOS-II as shipped, and the second an encoder with no button. */
	static const char *const sets[] = { "",		 "<UP >DOWN", "<LEFT >RIGHT",
					    "ENTER ESC", "F1 F2 F3",  DIGITS };
	struct dialog_fixture f;
	struct question question;
	struct choice choice;

	question_init(&question, "", false);
	choice_init(&choice, NULL, numbered_items(), 2);
	for (size_t i = 0; i < ARRAY_SIZE(sets); i++) {
		setup(&f, &question.dialog, sets[i], 16, 2);
		assert_false(dialog_is_usable(&question.dialog, &f.bindings));
		assert_false(dialog_is_usable(&choice.dialog, &f.bindings));
	}
}

static void test_editing(void **state)
{
	static const char *const cases[][3] = {
		{ KEYPAD_4X4, "1 2 3 C C 9 #", "193" },
		{ KEYPAD_4X4, "1 2 C C C * D D 7 #", "17" },
		{ KEYPAD_4X4, "1 A 2 #", "12" },
		{ KEYPAD_4X4, "9 C A D B #", "A." },
		/* Stepping back past 0 removes the last character, but leaves no hole before it. */
		{ KEYPAD_4X4, "1 A B #", "1" },
		{ KEYPAD_4X4, "0 0 C C B #", ".0" },
		{ KEYPAD_4X4, "#", "" },
		/* A held digit types once. A held * deletes, and stops short of cancelling. */
		{ KEYPAD_4X4, "_1 2 _* _3 _#", "3" },
		{ KEYBOARD, "BACKSPACE A D DOT SPACE E ENTER", "AD. E" },
		{ KEYPAD_4X4 " <UP >DOWN", "A UP #", "1" },
	};
	struct dialog_fixture f;
	struct question question;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		question_init(&question, "?", false);
		setup(&f, &question.dialog, cases[i][0], 8, 1);
		press(&f, cases[i][1]);
		assert_int_equal(f.state, DIALOG_ACCEPTED);
		assert_string_equal(question.answer, cases[i][2]);
	}
}

static void test_a_long_answer_keeps_its_end_in_view_and_stops_at_the_limit(void **state)
{
	struct dialog_fixture f;
	struct question question;

	question_init(&question, "PIN", false);
	setup(&f, &question.dialog, KEYPAD_4X4, 8, 1);
	press(&f, "1 2 3");
	assert_string_equal(f.page.rows[0].text, "PIN");
	assert_int_equal(f.page.rows[0].overlay_column, 4);
	press(&f, "4 5 6 7 8 9");
	assert_string_equal(f.page.rows[0].text, "");
	assert_string_equal(f.page.rows[0].overlay, "3456789");
	assert_int_equal(f.page.cursor_column, 7);

	for (unsigned i = 0; i < QUESTION_ANSWER_MAX; i++)
		press(&f, "A 5");
	assert_int_equal(strlen(question.answer), QUESTION_ANSWER_MAX);
}

static void test_a_secret_shows_only_under_a_concealed_cursor(void **state)
{
	static const char *const keys[] = { "1", "2", "3", "A", "A", "B", "C", "D", "*" };
	uint64_t seed = 1;
	unsigned shown = 0;

	for (unsigned round = 0; round < 200; round++) {
		struct dialog_fixture f;
		struct question question;

		question_init(&question, "PIN", true);
		setup(&f, &question.dialog, KEYPAD_4X4, 8 + round % 5, 1 + round % 2);
		for (unsigned i = 0; i < 60 && f.state == DIALOG_OPEN; i++) {
			const struct page_row *row = &f.page.rows[round % 2];

			press(&f, keys[random_below(&seed, ARRAY_SIZE(keys))]);
			for (unsigned c = 0; row->overlay[c]; c++) {
				if (row->overlay[c] == '*')
					continue;
				assert_true(f.page.cursor_on_secret);
				assert_int_equal(row->overlay_column + c, f.page.cursor_column);
				shown++;
			}
		}
	}
	assert_true(shown > 0);
}

static void test_digits_pick_an_item_by_its_number(void **state)
{
	static const struct {
		const char *keys, *row;
	} cases[] = {
		{ "3", ">3 c!" },    { "1 2", ">12 l!" },    { "1 3", ">3 c!" },
		{ "1 0", ">10 j!" }, { "2 0 0 0", ">5 e!" }, { "1 2 0", ">1 a!" },
	};
	struct dialog_fixture f;
	struct choice choice;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		choice_init(&choice, NULL, numbered_items(), 12);
		setup(&f, &choice.dialog, KEYPAD_3X4, 16, 1);
		press(&f, cases[i].keys);
		assert_string_equal(f.page.rows[0].text, cases[i].row);
	}

	choice_init(&choice, NULL, numbered_items(), 3);
	setup(&f, &choice.dialog, KEYPAD_4X4, 16, 2);
	press(&f, "2 9");
	assert_string_equal(f.page.rows[1].text, ">b!");
	assert_string_equal(f.page.rows[1].overlay, "↓");
	press(&f, "3");
	assert_string_equal(f.page.rows[0].overlay, "↑");
	assert_string_equal(f.page.rows[1].overlay, "");
}

static void test_any_item_fits_in_a_request(void **state)
{
	char huge[3 * 2000 + 1], *items[] = { huge, huge, (char[]){ "a\nled 1 on" } };
	struct dialog_fixture f;
	struct choice choice;

	for (size_t i = 0; i < 2000; i++)
		memcpy(huge + 3 * i, "€", 4);
	choice_init(&choice, huge, items, ARRAY_SIZE(items));
	setup(&f, &choice.dialog, KEYPAD_4X4, 20, 4);
	assert_int_equal(width_of(f.page.rows[2].text), 20);
	assert_string_equal(f.page.rows[3].text, " a led 1 on");
}

/* A key that was down before the grab must not answer for the user. */
static void test_a_release_without_its_press_does_nothing(void **state)
{
	struct dialog_fixture f;
	struct choice choice;

	choice_init(&choice, NULL, numbered_items(), 2);
	setup(&f, &choice.dialog, "<UP >DOWN ENTER", 16, 2);
	stroke(&f, "KEY_ENTER", STROKE_HOLD);
	stroke(&f, "KEY_ENTER", STROKE_UP);
	assert_int_equal(f.state, DIALOG_OPEN);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_ask_on_every_board),
		cmocka_unit_test(test_menu_on_every_board),
		cmocka_unit_test(test_boards_without_usable_keys),
		cmocka_unit_test(test_editing),
		cmocka_unit_test(test_a_long_answer_keeps_its_end_in_view_and_stops_at_the_limit),
		cmocka_unit_test(test_a_secret_shows_only_under_a_concealed_cursor),
		cmocka_unit_test(test_digits_pick_an_item_by_its_number),
		cmocka_unit_test(test_any_item_fits_in_a_request),
		cmocka_unit_test(test_a_release_without_its_press_does_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
