/* SPDX-License-Identifier: MIT */
#include "net/listener.h"

#include <errno.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "test.h"

/* A listener whose callbacks return what the test has set, and count their calls. */
struct listener_fixture {
	struct listener listener;
	sd_event *event;
	int accept_result, room_result;
	unsigned accepts, rooms, rooms_for_descriptors;
	int last_fd;
};

static int on_accept(struct listener *listener, int fd)
{
	struct listener_fixture *fixture =
		container_of(listener, struct listener_fixture, listener);

	fixture->accepts++;
	fixture->last_fd = fd;
	if (fixture->accept_result == 0)
		close(fd);
	return fixture->accept_result;
}

static int on_make_room(struct listener *listener, bool out_of_descriptors)
{
	struct listener_fixture *fixture =
		container_of(listener, struct listener_fixture, listener);

	fixture->rooms++;
	fixture->rooms_for_descriptors += out_of_descriptors;
	return out_of_descriptors ? -EMFILE : fixture->room_result;
}

/* Leaves two connections in the backlog. */
static int set_up(void **state)
{
	static const struct listener_ops ops = { on_accept, on_make_room };
	static struct listener_fixture fixture;
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	socklen_t size = sizeof(address);
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);

	fixture = (struct listener_fixture){ 0 };
	/* With no path, the kernel picks an unused abstract name. */
	assert_int_equal(bind(fd, (struct sockaddr *)&address, sizeof(address.sun_family)), 0);
	assert_int_equal(getsockname(fd, (struct sockaddr *)&address, &size), 0);
	assert_int_equal(listen(fd, 8), 0);
	assert_true(sd_event_new(&fixture.event) >= 0);
	assert_true(listener_init(&fixture.listener, fixture.event, fd, &ops) >= 0);
	assert_false(listener_has_backlog(&fixture.listener));

	for (int i = 0; i < 2; i++) {
		_cleanup_close_ int peer = socket(AF_UNIX, SOCK_STREAM, 0);

		assert_int_equal(connect(peer, (struct sockaddr *)&address, size), 0);
	}
	*state = &fixture;
	return 0;
}

static int tear_down(void **state)
{
	struct listener_fixture *fixture = *state;

	listener_finish(&fixture->listener);
	sd_event_unref(fixture->event);
	return close(fixture->listener.fd);
}

static void test_each_iteration_accepts_one_connection(void **state)
{
	struct listener_fixture *fixture = *state;

	for (unsigned i = 1; i <= 2; i++) {
		assert_true(listener_has_backlog(&fixture->listener));
		assert_int_equal(sd_event_run(fixture->event, 0), 1);
		assert_int_equal(fixture->accepts, i);
		assert_int_equal(fixture->listener.accepted, i);
	}
	assert_false(listener_has_backlog(&fixture->listener));
	assert_int_equal(listener_accept(&fixture->listener), -EAGAIN);
}

static void test_connection_waits_until_there_is_room(void **state)
{
	struct listener_fixture *fixture = *state;

	fixture->room_result = -EAGAIN;
	for (int i = 0; i < 3; i++)
		assert_int_equal(sd_event_run(fixture->event, 0), 1);
	assert_int_equal(fixture->rooms, 3);
	assert_int_equal(fixture->accepts, 0);

	fixture->room_result = 0;
	assert_int_equal(sd_event_run(fixture->event, 0), 1);
	assert_int_equal(fixture->accepts, 1);
}

static void test_failure_pauses_the_listener_and_it_comes_back(void **state)
{
	struct listener_fixture *fixture = *state;

	fixture->accept_result = -EMFILE;
	assert_int_equal(sd_event_run(fixture->event, 0), 1);
	assert_int_equal(fixture->rooms_for_descriptors, 1);
	assert_int_equal(close(fixture->last_fd), -1);
	assert_false(listener_has_backlog(&fixture->listener));

	/* The next thing to happen is the end of the pause, and not another attempt. */
	fixture->accept_result = 0;
	assert_int_equal(sd_event_run(fixture->event, UINT64_MAX), 1);
	assert_int_equal(fixture->accepts, 1);
	assert_int_equal(sd_event_run(fixture->event, 0), 1);
	assert_int_equal(fixture->accepts, 2);
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(test_each_iteration_accepts_one_connection),
		TEST(test_connection_waits_until_there_is_room),
		TEST(test_failure_pauses_the_listener_and_it_comes_back),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
