/* SPDX-License-Identifier: MIT */
#include "lcdproc/tcp-server.h"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include "lcdproc/protocol/command.h"
#include "util/log.h"
#include "util/timer.h"

/* No more in one turn, so that a flood leaves time for keys and other clients. */
#define READ_SIZE 4096
#define ACCEPT_RETRY (250 * MSEC)

struct tcp_connection {
	TAILQ_ENTRY(tcp_connection) link;
	struct lcdproc_server *server;
	struct lcdproc_client *client;
	sd_event_source *source;
	int fd;
};

struct tcp_server {
	sd_event *event;
	struct lcdproc_server *server;
	sd_event_source *source, *retry;
	int fd;
	TAILQ_HEAD(, tcp_connection) connections; /* oldest first */
	unsigned connection_count;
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
	struct lcdproc_client *client = connection->client;

	if (client->output_size > 0) {
		ssize_t size =
			send(connection->fd, client->output, client->output_size, MSG_NOSIGNAL);

		if (size < 0 && errno != EAGAIN)
			return -errno;
		lcdproc_client_sent(client, MAX(size, 0));
	}

	return sd_event_source_set_io_events(connection->source,
					     EPOLLIN | (client->output_size > 0 ? EPOLLOUT : 0));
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
	struct tcp_connection *connection = calloc(1, sizeof(*connection));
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

	TAILQ_INSERT_TAIL(&tcp->connections, connection, link);
	tcp->connection_count++;
	connection->fd = fd;
	connection->server = tcp->server;
	connection->client = lcdproc_client_create();
	if (connection->client)
		r = sd_event_add_io(tcp->event, &connection->source, fd, EPOLLIN,
				    tcp_connection_on_io, connection);
	if (r < 0)
		tcp_server_close(tcp, connection);
	return r;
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

/* The socket stays readable while descriptors or memory are short, so stop watching it. */
static void tcp_server_pause(struct tcp_server *tcp, int error)
{
	log_message(LOG_WARNING, error, "Cannot accept a client: %m");
	sd_event_source_set_enabled(tcp->source, SD_EVENT_OFF);
	timer_set(tcp->retry, nsec_now() + ACCEPT_RETRY);
}

static int tcp_server_on_connect(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	static const char full[] = "huh? too many clients\n";
	struct tcp_server *tcp = userdata;
	_cleanup_close_ int accepted = accept4(fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	int r = 0;

	if (accepted < 0) {
		r = errno == EAGAIN || errno == ECONNABORTED ? 0 : -errno;
	} else if (tcp_server_make_room(tcp)) {
		r = tcp_server_add(tcp, TAKE_FD(accepted));
	} else {
		log_warning("Turning a client away: %d are connected.", LIMIT_CLIENTS);
		send(accepted, full, sizeof(full) - 1, MSG_NOSIGNAL);
	}

	if (r < 0)
		tcp_server_pause(tcp, r);
	return 0;
}

void tcp_server_start(struct tcp_server *tcp)
{
	sd_event_source_set_enabled(tcp->source, SD_EVENT_ON);
}

static int tcp_server_on_retry(sd_event_source *source, uint64_t usec, void *userdata)
{
	tcp_server_start(userdata);
	return 0;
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

static void tcp_server_destroyp(struct tcp_server **tcp)
{
	tcp_server_destroy(*tcp);
}

int tcp_server_create(struct tcp_server **ret, sd_event *event, struct lcdproc_server *server,
		      const char *address, uint16_t port)
{
	_cleanup_(tcp_server_destroyp) struct tcp_server *tcp = calloc(1, sizeof(*tcp));
	int r;

	if (!tcp)
		return log_error_errno(ENOMEM, "Cannot listen: %m");

	tcp->event = event;
	tcp->server = server;
	TAILQ_INIT(&tcp->connections);
	tcp->fd = tcp_server_bind(address, port);
	if (tcp->fd < 0)
		return tcp->fd;

	r = sd_event_add_io(event, &tcp->source, tcp->fd, EPOLLIN, tcp_server_on_connect, tcp);
	if (r >= 0)
		r = sd_event_source_set_enabled(tcp->source, SD_EVENT_OFF);
	if (r >= 0)
		r = timer_add(event, &tcp->retry, tcp_server_on_retry, tcp);
	if (r < 0)
		return log_error_errno(r, "Cannot watch the socket: %m");

	*ret = TAKE_PTR(tcp);
	return 0;
}

void tcp_server_destroy(struct tcp_server *tcp)
{
	if (!tcp)
		return;

	while (!TAILQ_EMPTY(&tcp->connections))
		tcp_server_close(tcp, TAILQ_FIRST(&tcp->connections));
	sd_event_source_disable_unref(tcp->retry);
	sd_event_source_disable_unref(tcp->source);
	closep(&tcp->fd);
	free(tcp);
}
