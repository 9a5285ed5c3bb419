/* SPDX-License-Identifier: MIT */
#include "lcdproc/tcp-server.h"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include "lcdproc/protocol/command.h"
#include "util/log.h"

/* No more in one turn, so that a flood leaves time for keys and other clients. */
#define READ_SIZE 4096

struct tcp_connection {
	TAILQ_ENTRY(tcp_connection) link;
	struct lcdproc_server *server;
	struct lcdproc_client *client;
	sd_event_source *source;
	int fd;
};

static void tcp_server_close(struct tcp_server *tcp, struct tcp_connection *connection)
{
	TAILQ_REMOVE(&tcp->connections, connection, link);
	tcp->connection_count--;

	sd_event_source_disable_unref(connection->source);
	close(connection->fd);
	lcdproc_server_disconnect(tcp->server, connection->client);
	free(connection);
}

/* Writing and closing are left to tcp_server_flush(), which follows every event. */
static int tcp_connection_on_io(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct tcp_connection *connection = userdata;
	char bytes[READ_SIZE];
	ssize_t size = recv(fd, bytes, sizeof(bytes), 0);

	if (size > 0)
		command_receive(connection->server, connection->client, bytes, size);
	else if (size == 0 || errno != EAGAIN)
		connection->client->finished = true;
	return 0;
}

static int tcp_connection_flush(struct tcp_connection *connection)
{
	int r = write_buffer_flush(&connection->client->output, connection->fd);

	if (r < 0 && r != -EAGAIN)
		return r;
	return sd_event_source_set_io_events(connection->source, EPOLLIN | (r < 0 ? EPOLLOUT : 0));
}

void tcp_server_flush(struct tcp_server *tcp)
{
	struct tcp_connection *connection, *next;

	for (connection = TAILQ_FIRST(&tcp->connections); connection; connection = next) {
		const struct lcdproc_client *client = connection->client;

		next = TAILQ_NEXT(connection, link);
		if (tcp_connection_flush(connection) >= 0 && !client->finished)
			continue;

		if (client->overflowed)
			log_warning("Disconnecting a client that does not read its replies.");
		tcp_server_close(tcp, connection);
	}
}

static int tcp_server_add(struct tcp_server *tcp, int fd)
{
	_cleanup_free_ struct tcp_connection *connection = calloc(1, sizeof(*connection));
	const int on = 1;
	int r;

	if (!connection)
		return -ENOMEM;

	/* A key event must not wait for the acknowledgement of the one before it. */
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
	/* The screen of a client whose machine has lost power must not stay for ever. */
	setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof(on));

	connection->fd = fd;
	connection->server = tcp->server;
	connection->client = lcdproc_client_create();
	if (!connection->client)
		return -ENOMEM;
	r = sd_event_add_io(sd_event_source_get_event(tcp->listener.source), &connection->source,
			    fd, EPOLLIN, tcp_connection_on_io, connection);
	if (r < 0) {
		lcdproc_server_disconnect(tcp->server, connection->client);
		return r;
	}

	TAILQ_INSERT_TAIL(&tcp->connections, connection, link);
	tcp->connection_count++;
	TAKE_PTR(connection);
	return 0;
}

/* Connections that never say hello must not keep real clients out. */
static bool tcp_server_make_room(struct tcp_server *tcp)
{
	struct tcp_connection *connection;

	if (tcp->connection_count < LIMIT_CLIENTS)
		return true;

	TAILQ_FOREACH(connection, &tcp->connections, link) {
		if (!connection->client->greeted) {
			tcp_server_close(tcp, connection);
			return true;
		}
	}
	return false;
}

static int tcp_server_accept(struct listener *listener, int fd)
{
	static const char full[] = "huh? too many clients\n";
	struct tcp_server *tcp = container_of(listener, struct tcp_server, listener);

	if (tcp_server_make_room(tcp))
		return tcp_server_add(tcp, fd);

	log_warning("Refusing a client: %d are connected.", LIMIT_CLIENTS);
	send(fd, full, sizeof(full) - 1, MSG_NOSIGNAL);
	close(fd);
	return 0;
}

int tcp_server_start(struct tcp_server *tcp, sd_event *event)
{
	static const struct listener_ops ops = { .accept = tcp_server_accept };

	return tcp->listener.source ? 0 : listener_init(&tcp->listener, event, tcp->fd, &ops);
}

static void freeaddrinfop(struct addrinfo **info)
{
	if (*info)
		freeaddrinfo(*info);
}

static int tcp_server_bind(const char *address, uint16_t port)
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

int tcp_server_init(struct tcp_server *tcp, struct lcdproc_server *server, const char *address,
		    uint16_t port)
{
	int fd = tcp_server_bind(address, port);

	if (fd < 0)
		return fd;

	*tcp = (struct tcp_server){ .server = server, .fd = fd };
	TAILQ_INIT(&tcp->connections);
	return 0;
}

void tcp_server_finish(struct tcp_server *tcp)
{
	if (!tcp->server)
		return;

	while (!TAILQ_EMPTY(&tcp->connections))
		tcp_server_close(tcp, TAILQ_FIRST(&tcp->connections));
	listener_finish(&tcp->listener);
	close(tcp->fd);
}
