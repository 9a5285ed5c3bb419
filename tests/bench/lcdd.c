/* SPDX-License-Identifier: MIT */
/* LCDd with its hd44780 driver, sending to a serial adapter that is a pseudo-terminal. */
#include <arpa/inet.h>
#include <fcntl.h>
#include <glob.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <pwd.h>
#include <string.h>

#include "bench.h"

#define TRIALS 61
#define FRAME_INTERVAL (125 * MSEC)

static struct sockaddr_in free_loopback_address(void)
{
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	_cleanup_close_ int fd = socket(AF_INET, SOCK_STREAM, 0);
	socklen_t size = sizeof(address);

	if (bind(fd, (struct sockaddr *)&address, size) < 0 ||
	    getsockname(fd, (struct sockaddr *)&address, &size) < 0)
		die("no free port: %m");
	return address;
}

static void lcdd_write_config(const struct lcdd *lcdd, unsigned port)
{
	_cleanup_fclose_ FILE *file = fopen("LCDd.conf", "we");
	const struct passwd *user = getpwuid(getuid());
	glob_t drivers;

	if (!file || !user || glob("/usr/lib/*/lcdproc/", 0, NULL, &drivers) != 0)
		die("cannot set up LCDd; are the lcdproc packages installed?");
	fprintf(file,
		"[server]\nDriverPath=%s\nDriver=hd44780\nBind=127.0.0.1\nPort=%u\nUser=%s\n"
		"ServerScreen=no\nHeartbeat=off\nReportToSyslog=no\n"
		"[hd44780]\nConnectionType=lcdserializer\nDevice=%s\nSize=20x2\n",
		drivers.gl_pathv[0], port, user->pw_name, ptsname(lcdd->serial));
	globfree(&drivers);
}

static void drain(int fd)
{
	char bytes[4096];

	while (poll(&(struct pollfd){ fd, POLLIN }, 1, 0) > 0 && read(fd, bytes, sizeof(bytes)) > 0)
		;
}

void lcdd_start(struct lcdd *lcdd)
{
	struct sockaddr_in address = free_loopback_address();

	lcdd->serial = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (lcdd->serial < 0 || grantpt(lcdd->serial) < 0 || unlockpt(lcdd->serial) < 0)
		die("no pseudo-terminal: %m");
	lcdd_write_config(lcdd, ntohs(address.sin_port));
	lcdd->pid =
		process_start((const char *[]){ "/usr/sbin/LCDd", "-f", "-c", "LCDd.conf", NULL });

	for (unsigned tries = 0;; tries++) {
		lcdd->client = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
		if (connect(lcdd->client, (struct sockaddr *)&address, sizeof(address)) == 0)
			break;
		if (tries == 100)
			die("LCDd did not start");
		close(lcdd->client);
		pause_randomly(100 * MSEC, 0);
	}

	setsockopt(lcdd->client, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
	dprintf(lcdd->client,
		"hello\nscreen_add s\nscreen_set s -priority foreground -heartbeat off\n"
		"widget_add s a string\nwidget_add s b string\n");
	pause_randomly(2 * SEC, 0);
}

static void lcdd_await_byte(const struct lcdd *lcdd, char byte)
{
	char bytes[256];
	ssize_t size;

	do {
		if (poll(&(struct pollfd){ lcdd->serial, POLLIN }, 1, 5000) <= 0)
			die("LCDd did not draw");
		size = read(lcdd->serial, bytes, sizeof(bytes));
	} while (size <= 0 || !memchr(bytes, byte, size));
}

void lcdd_time_updates(struct lcdd *lcdd, bool whole_frame, struct samples *ms)
{
	for (unsigned trial = 1; trial <= TRIALS + 1; trial++) {
		struct update update = make_update(trial, whole_frame);
		nsec_t start;

		pause_randomly(10 * MSEC, FRAME_INTERVAL);
		drain(lcdd->serial);
		drain(lcdd->client);

		start = nsec_now();
		dprintf(lcdd->client, "widget_set s a 1 1 %s\nwidget_set s b 1 2 %s\n", update.top,
			update.bottom);
		lcdd_await_byte(lcdd, update.mark);
		if (trial > 1)
			samples_add(ms, milliseconds_since(start));
	}
}
