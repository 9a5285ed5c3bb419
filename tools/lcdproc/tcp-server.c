/* SPDX-License-Identifier: MIT */
#include "lcdproc/tcp-server.h"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include "util/log.h"
#include "util/timer.h"

/* No more in one turn, so that a flood leaves time for keys and other clients. */
#define READ_SIZE 4096
#define ACCEPT_RETRY (250 * MSEC)

struct connection {
	TAILQ_ENTRY(connection) link;
	struct client *client;
	sd_event_source *source;
	int fd;
};

struct listener {
	sd_event *event;
	struct server *server;
	sd_event_source *source, *retry;
	int fd;
	TAILQ_HEAD(, connection) connections; /* oldest first */
	unsigned connection_count;
};

static void listener_close(struct listener *listener, struct connection *connection)
{
	TAILQ_REMOVE(&listener->connections, connection, link);
	listener->connection_count--;

	sd_event_source_disable_unref(connection->source);
	close(connection->fd);
	client_destroy(connection->client);
	free(connection);
}

/* Writing and closing are left to listener_flush(), which follows every event. */
static int connection_on_io(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct connection *connection = userdata;
	char bytes[READ_SIZE];
	ssize_t size = recv(fd, bytes, sizeof(bytes), 0);

	if (size > 0)
		client_receive(connection->client, bytes, size);
	else if (size == 0 || errno != EAGAIN)
		connection->client->finished = true;
	return 0;
}

static int connection_flush(struct connection *connection)
{
	struct client *client = connection->client;

	if (client->output_size > 0) {
		ssize_t size =
			send(connection->fd, client->output, client->output_size, MSG_NOSIGNAL);

		if (size < 0 && errno != EAGAIN)
			return -errno;
		client_sent(client, MAX(size, 0));
	}

	return sd_event_source_set_io_events(connection->source,
					     EPOLLIN | (client->output_size > 0 ? EPOLLOUT : 0));
}

void listener_flush(struct listener *listener)
{
	struct connection *connection, *next;

	for (connection = TAILQ_FIRST(&listener->connections); connection; connection = next) {
		const struct client *client = connection->client;

		next = TAILQ_NEXT(connection, link);
		if (connection_flush(connection) >= 0 && !client->finished)
			continue;

		if (client->overflowed)
			log_warning("Disconnecting a client that does not read its replies.");
		listener_close(listener, connection);
	}
}

static int listener_add(struct listener *listener, int fd)
{
	struct connection *connection = calloc(1, sizeof(*connection));
	const int on = 1;
	int r = -ENOMEM;

	if (!connection) {
		close(fd);
		return r;
	}

	/* Key events must not wait for an acknowledgement, nor a dead peer's screen stay for ever.
	 */
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
	setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof(on));

	TAILQ_INSERT_TAIL(&listener->connections, connection, link);
	listener->connection_count++;
	connection->fd = fd;
	connection->client = client_create(listener->server);
	if (connection->client)
		r = sd_event_add_io(listener->event, &connection->source, fd, EPOLLIN,
				    connection_on_io, connection);
	if (r < 0)
		listener_close(listener, connection);
	return r;
}

/* Connections that never say hello must not keep real clients out. */
static bool listener_make_room(struct listener *listener)
{
	struct connection *connection;

	if (listener->connection_count < LIMIT_CLIENTS)
		return true;

	TAILQ_FOREACH(connection, &listener->connections, link) {
		if (!connection->client->greeted) {
			listener_close(listener, connection);
			return true;
		}
	}
	return false;
}

/* The socket stays readable while descriptors or memory are short, so stop watching it. */
static void listener_pause(struct listener *listener, int error)
{
	log_message(LOG_WARNING, error, "Cannot accept a client: %m");
	sd_event_source_set_enabled(listener->source, SD_EVENT_OFF);
	timer_set(listener->retry, nsec_now() + ACCEPT_RETRY);
}

static int listener_on_connect(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	static const char full[] = "huh? too many clients\n";
	struct listener *listener = userdata;
	_cleanup_close_ int accepted = accept4(fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	int r = 0;

	if (accepted < 0) {
		r = errno == EAGAIN || errno == ECONNABORTED ? 0 : -errno;
	} else if (listener_make_room(listener)) {
		r = listener_add(listener, TAKE_FD(accepted));
	} else {
		log_warning("Turning a client away: %d are connected.", LIMIT_CLIENTS);
		send(accepted, full, sizeof(full) - 1, MSG_NOSIGNAL);
	}

	if (r < 0)
		listener_pause(listener, r);
	return 0;
}

void listener_start(struct listener *listener)
{
	sd_event_source_set_enabled(listener->source, SD_EVENT_ON);
}

static int listener_on_retry(sd_event_source *source, uint64_t usec, void *userdata)
{
	listener_start(userdata);
	return 0;
}

static void freeaddrinfop(struct addrinfo **info)
{
	if (*info)
		freeaddrinfo(*info);
}

static int listener_bind(const char *address, uint16_t port)
{
	/* No names: the sandbox has no resolver, and a name can mean more than was intended. */
	const struct addrinfo hints = {
		.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV,
		.ai_socktype = SOCK_STREAM,
	};
	_cleanup_(freeaddrinfop) struct addrinfo *info = NULL;
	_cleanup_close_ int fd = -1;
	char service[NI_MAXSERV];
	const int on = 1;

	snprintf(service, sizeof(service), "%u", port);
	if (getaddrinfo(address, service, &hints, &info) != 0)
		return log_error_errno(EINVAL, "\"%s\" is not an IPv4 or IPv6 address.", address);

	fd = socket(info->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) < 0 ||
	    bind(fd, info->ai_addr, info->ai_addrlen) < 0 || listen(fd, SOMAXCONN) < 0 ||
	    getsockname(fd, info->ai_addr, &info->ai_addrlen) < 0)
		return log_error_errno(errno, "Cannot listen on %s port %u: %m", address, port);

	/* The kernel has chosen, if the port was 0. */
	getnameinfo(info->ai_addr, info->ai_addrlen, NULL, 0, service, sizeof(service),
		    NI_NUMERICSERV);
	log_info("Listening on %s port %s.", address, service);
	return TAKE_FD(fd);
}

static void listener_destroyp(struct listener **listener)
{
	listener_destroy(*listener);
}

int listener_create(struct listener **ret, sd_event *event, struct server *server,
		    const char *address, uint16_t port)
{
	_cleanup_(listener_destroyp) struct listener *listener = calloc(1, sizeof(*listener));
	int r;

	if (!listener)
		return log_error_errno(ENOMEM, "Cannot listen: %m");

	listener->event = event;
	listener->server = server;
	TAILQ_INIT(&listener->connections);
	listener->fd = listener_bind(address, port);
	if (listener->fd < 0)
		return listener->fd;

	r = sd_event_add_io(event, &listener->source, listener->fd, EPOLLIN, listener_on_connect,
			    listener);
	if (r >= 0)
		r = sd_event_source_set_enabled(listener->source, SD_EVENT_OFF);
	if (r >= 0)
		r = timer_add(event, &listener->retry, listener_on_retry, listener);
	if (r < 0)
		return log_error_errno(r, "Cannot watch the socket: %m");

	*ret = TAKE_PTR(listener);
	return 0;
}

void listener_destroy(struct listener *listener)
{
	if (!listener)
		return;

	while (!TAILQ_EMPTY(&listener->connections))
		listener_close(listener, TAILQ_FIRST(&listener->connections));
	sd_event_source_disable_unref(listener->retry);
	sd_event_source_disable_unref(listener->source);
	closep(&listener->fd);
	free(listener);
}
