/* SPDX-License-Identifier: MIT */
#include "lcdproc/fixture.h"
#include "lcdproc/key-names.h"

static void test_a_shared_key_goes_to_the_client_on_show(void **state)
{
	assert_replies(alice, "client_add_key 1 Up\nclient_add_key 1", "success|success");
	assert_accepts(bob, "client_add_key -shared 1");
	press("1");
	assert_heard(alice, "");

	assert_accepts(alice, "screen_add a");
	after(0);
	press("1 2 Up");
	assert_heard(alice, "listen a|key 1|key Up");
	assert_heard(bob, "");

	assert_accepts(alice, "client_del_key 1");
	press("1");
	assert_heard(alice, "");
}

static void test_an_exclusive_key_goes_to_its_owner(void **state)
{
	assert_accepts(alice, "screen_add a\nmenu_add_item {} x action");
	assert_accepts(bob, "client_add_key -exclusively 5");
	press("5 5 Menu 5");
	assert_heard(bob, "key 5|key 5|key 5");
}

static void test_reservations_clash(void **state)
{
	assert_accepts(alice, "client_add_key -exclusively 1\nclient_add_key 2");
	assert_replies(bob, "client_add_key 1", "huh?|success");
	assert_replies(bob, "client_del_key 1 2", "success");
	assert_replies(bob, "client_add_key -exclusively 1 2 3", "huh?|huh?|success");

	lcdproc_server_disconnect(&server, TAKE_PTR(alice));
	assert_replies(bob, "client_add_key -exclusively 1 2", "success");
}

static void test_an_open_menu_comes_before_clients_and_a_closed_one_after(void **state)
{
	assert_accepts(alice, "menu_add_item {} x action");
	assert_accepts(bob, "client_add_key -exclusively Escape Enter");
	press("Escape Menu Enter Escape Enter");
	assert_heard(bob, "key Escape|key Enter");
	assert_heard(alice, "menuevent enter _client_menu_|menuevent select x|"
			    "menuevent leave _client_menu_");
}

static void test_only_arrows_repeat_in_a_menu(void **state)
{
	assert_accepts(alice, "menu_add_item {} x action\nmenu_add_item {} y action\nmenu_goto {}");
	lcdproc_server_press(&server, "Enter", true, now);
	lcdproc_server_press(&server, "Escape", true, now);
	lcdproc_server_press(&server, "Down", true, now);
	press("Enter");
	assert_heard(alice, "menuevent select y");
}

static void test_key_map(void **state)
{
	struct key_names key_names;

	key_names_init(&key_names);
	assert_string_equal(key_names_lookup(&key_names, "KEY_A"), "Up");
	assert_string_equal(key_names_lookup(&key_names, "KEY_NUMERIC_STAR"), "Escape");
	assert_string_equal(key_names_lookup(&key_names, "KEY_MENU"), "Menu");
	assert_string_equal(key_names_lookup(&key_names, "KEY_F1"), "F1");
	assert_string_equal(key_names_lookup(&key_names, "BTN_0"), "BTN_0");

	assert_int_equal(key_names_set(&key_names, "KEY_2=Up"), 0);
	assert_int_equal(key_names_set(&key_names, "KEY_A="), 0);
	assert_string_equal(key_names_lookup(&key_names, "KEY_2"), "Up");
	assert_null(key_names_lookup(&key_names, "KEY_A"));

	assert_int_equal(key_names_set(&key_names, "#=F"), 0);
	assert_int_equal(key_names_set(&key_names, "f1=Menu"), 0);
	assert_string_equal(key_names_lookup(&key_names, "KEY_NUMERIC_POUND"), "F");
	assert_string_equal(key_names_lookup(&key_names, "KEY_F1"), "Menu");

	assert_int_equal(key_names_set(&key_names, "KEY_2"), -EINVAL);
	assert_int_equal(key_names_set(&key_names, "KEY_2=a b"), -EINVAL);
	assert_int_equal(key_names_set(&key_names, "KEY_TWO=Up"), -ENOENT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LCDPROC_TEST(test_a_shared_key_goes_to_the_client_on_show),
		LCDPROC_TEST(test_an_exclusive_key_goes_to_its_owner),
		LCDPROC_TEST(test_reservations_clash),
		LCDPROC_TEST(test_an_open_menu_comes_before_clients_and_a_closed_one_after),
		LCDPROC_TEST(test_only_arrows_repeat_in_a_menu),
		LCDPROC_TEST(test_key_map),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
