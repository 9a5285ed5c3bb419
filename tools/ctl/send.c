/* SPDX-License-Identifier: MIT */
/* The commands that pass text or requests on. Each returns once the hardware shows the result. */
#include <string.h>
#include <strings.h>
#include <sys/socket.h>

#include "common/ctl.h"
#include "util/protocol.h"

/* The arguments, after @first unless that is empty, with spaces between. NULL: no memory. */
static char *join_arguments(const struct ctl *ctl, const char *first)
{
	char *text = NULL;
	size_t size;
	FILE *file = open_memstream(&text, &size);

	if (!file)
		return NULL;
	fputs(first, file);
	for (int i = 0; i < ctl->argc; i++)
		fprintf(file, "%s%s", i > 0 || *first ? " " : "", ctl->argv[i]);
	fclose(file);
	return text;
}

static int out_of_memory(void)
{
	log_error("Out of memory.");
	return EXIT_REFUSED;
}

static int send_request(struct ctl *ctl, const char *request)
{
	const char *payload;
	int r = iopanel_request(ctl->panel, request, &payload);

	if (r >= 0 && *payload)
		ctl_print_line("%s", payload);
	return ctl_check(ctl, r);
}

static int sync_after(struct ctl *ctl, int status)
{
	return status == EXIT_SUCCESS ? ctl_check(ctl, iopanel_sync(ctl->panel)) : status;
}

static int send_own_request(struct ctl *ctl)
{
	_cleanup_free_ char *request = join_arguments(ctl, ctl->command);

	return request ? send_request(ctl, request) : out_of_memory();
}

int command_forward(struct ctl *ctl)
{
	return sync_after(ctl, send_own_request(ctl));
}

static int print_standard_input(struct ctl *ctl)
{
	_cleanup_close_ int fd = iopanel_open_text(ctl->panel);
	char bytes[16384];
	ssize_t size;

	if (fd < 0)
		return ctl_check(ctl, fd);

	while ((size = read(STDIN_FILENO, bytes, sizeof(bytes))) > 0) {
		for (ssize_t done = 0, sent; done < size; done += sent) {
			sent = send(fd, bytes + done, size - done, MSG_NOSIGNAL);
			if (sent < 0) {
				log_error("print: lost the connection to the daemon: %m");
				return EXIT_NO_DAEMON;
			}
		}
	}
	if (size == 0)
		return EXIT_SUCCESS;
	log_error("print: cannot read standard input: %m");
	return EXIT_REFUSED;
}

int command_print(struct ctl *ctl)
{
	_cleanup_free_ char *text = NULL;

	if (ctl->argc == 0)
		return sync_after(ctl, print_standard_input(ctl));

	text = join_arguments(ctl, "");
	return text ? ctl_check(ctl, iopanel_print(ctl->panel, text)) : out_of_memory();
}

static bool is_only_word(const char *line, const char *word)
{
	line += strspn(line, " \t");
	if (strncasecmp(line, word, strlen(word)) != 0)
		return false;
	line += strlen(word);
	return line[strspn(line, " \t")] == '\0';
}

/* Stops at the first refusal. The line @end, if given, ends the input early. */
static int send_standard_input(struct ctl *ctl, const char *end)
{
	_cleanup_free_ char *line = NULL;
	const char *command = ctl->command;
	int status = EXIT_SUCCESS;
	size_t capacity = 0;
	char where[48];
	ssize_t size;

	ctl->command = where;
	for (unsigned number = 1; status == EXIT_SUCCESS; number++) {
		size = getline(&line, &capacity, stdin);
		if (size < 0)
			break;

		snprintf(where, sizeof(where), "input line %u", number);
		if (strlen(line) != (size_t)size) {
			log_error("%s: has a NUL byte; send UTF-8", where);
			status = EXIT_REFUSED;
			break;
		}

		size -= line[size - 1] == '\n';
		size -= size > 0 && line[size - 1] == '\r';
		line[size] = '\0';
		if (end && is_only_word(line, end))
			break;
		if (!protocol_is_blank(line))
			status = send_request(ctl, line);
	}
	ctl->command = command;

	if (!ferror(stdin))
		return status;
	log_error("%s: cannot read standard input: %m", command);
	return EXIT_REFUSED;
}

int command_batch(struct ctl *ctl)
{
	int status = send_standard_input(ctl, NULL);

	/* A second begin is refused only if the input left one open. */
	if (status == EXIT_SUCCESS && iopanel_begin(ctl->panel) == -EALREADY) {
		log_error("batch: the input ends inside begin, so those requests were dropped");
		return EXIT_REFUSED;
	}
	return sync_after(ctl, status);
}

int command_begin(struct ctl *ctl)
{
	int status = send_own_request(ctl);

	if (status == EXIT_SUCCESS)
		status = send_standard_input(ctl, "commit");
	if (status == EXIT_SUCCESS)
		status = ctl_check(ctl, iopanel_commit(ctl->panel));
	return sync_after(ctl, status);
}

int command_layer(struct ctl *ctl)
{
	int status = send_own_request(ctl);

	if (status == EXIT_SUCCESS)
		status = send_standard_input(ctl, NULL);
	if (status == EXIT_SUCCESS)
		status = ctl_check(ctl, iopanel_layer(ctl->panel, 0));
	return sync_after(ctl, status);
}
