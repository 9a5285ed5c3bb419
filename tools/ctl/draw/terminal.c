/* SPDX-License-Identifier: MIT */
#include "draw/terminal.h"

#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>

#define ENTER_SCREEN "\033[?1049h\033[?25l"
#define LEAVE_SCREEN "\033[?25h\033[?1049l"
#define GO_HOME "\033[H"
#define ERASE_LINE "\033[K"
#define ERASE_BELOW "\033[J"

void terminal_open(struct terminal *terminal)
{
	struct termios raw;

	*terminal = (struct terminal){ 0 };
	terminal->has_keyboard = tcgetattr(STDIN_FILENO, &terminal->saved) == 0;
	fputs(ENTER_SCREEN, stdout);
	if (!terminal->has_keyboard)
		return;

	raw = terminal->saved;
	raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	/* Ctrl-Z and Ctrl-\ would return to the shell with the terminal still raw. */
	raw.c_cc[VSUSP] = raw.c_cc[VQUIT] = _POSIX_VDISABLE;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

void terminal_close(struct terminal *terminal)
{
	fputs(LEAVE_SCREEN, stdout);
	fflush(stdout);
	if (terminal->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal->saved);
	free(terminal->picture);
}

void terminal_size(unsigned *ret_width, unsigned *ret_height)
{
	struct winsize size;
	bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;

	*ret_width = known ? size.ws_col : 80;
	*ret_height = known ? size.ws_row : 24;
}

void terminal_show(struct terminal *terminal, const struct canvas *canvas)
{
	_cleanup_free_ char *picture = NULL;
	unsigned width, height;
	size_t size;
	FILE *file = open_memstream(&picture, &size);

	if (!file)
		return;

	terminal_size(&width, &height);
	fputs(GO_HOME, file);
	for (unsigned y = 0; y < MIN(height, canvas->height); y++) {
		fputs(y > 0 ? "\r\n" : "", file);
		/* Keep the last column free: with the cursor there, ERASE_LINE erases it. */
		canvas_write_row(canvas, y, width - 1, file);
		fputs(ERASE_LINE, file);
	}
	fputs(ERASE_BELOW, file);
	if (fclose(file) != 0 || (terminal->picture && strcmp(picture, terminal->picture) == 0))
		return;

	fputs(picture, stdout);
	fflush(stdout);
	free(terminal->picture);
	terminal->picture = TAKE_PTR(picture);
}

void terminal_wait(struct terminal *terminal, int timeout_ms)
{
	size_t room = sizeof(terminal->typed) - terminal->typed_size;
	struct pollfd input = { terminal->has_keyboard && room > 0 ? STDIN_FILENO : -1, POLLIN };
	ssize_t size;

	if (poll(&input, 1, timeout_ms) <= 0)
		return;
	size = read(STDIN_FILENO, terminal->typed + terminal->typed_size, room);
	if (size > 0)
		terminal->typed_size += size;
	else
		terminal->has_keyboard = false;
}

size_t terminal_peek(const struct terminal *terminal)
{
	const char *typed = terminal->typed;
	size_t size = 2;

	if (terminal->typed_size < 3 || typed[0] != '\033' || (typed[1] != '[' && typed[1] != 'O'))
		return MIN(terminal->typed_size, 1);
	while (size + 1 < terminal->typed_size && typed[size] < '@')
		size++;
	return size + 1;
}

void terminal_drop(struct terminal *terminal, size_t size)
{
	terminal->typed_size -= size;
	memmove(terminal->typed, terminal->typed + size, terminal->typed_size);
}
