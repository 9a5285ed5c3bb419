/* SPDX-License-Identifier: MIT */
/* iopanelctl: the command line, and the connection that every command needs. */
#include <fcntl.h>
#include <string.h>
#include <strings.h>

#include "board/suggest.h"
#include "bring-up/commands.h"
#include "charlcd/commands.h"
#include "commands.h"
#include "common/input.h"
#include "dialog/commands.h"
#include "draw/commands.h"
#include "options.h"
#include "pages/commands.h"
#include "text/decode/charset.h"
#include "util/json-seed.h"

#define ANY INT32_MAX
#define SYNOPSIS_WIDTH 31

static const struct ctl_command {
	const char *name;
	ctl_handler *run;
	int min_arguments, max_arguments;
	/* The options it takes. NULL: its arguments are literal, so "digits -7" works. */
	const char *options;
	const char *synopsis, *summary;
} commands[] = {
	{ "print", command_print, 0, ANY, NULL, "[TEXT]", "show text, or standard input" },
	{ "follow", command_follow, 1, 1, "", "ROW[-ROW]", "show standard input in some rows" },
	{ "charlcd", command_charlcd, 0, 0, "f", "[--fifo PATH]", "take input as /dev/lcd would" },
	{ "pages", command_pages, 0, 1, "e", "[--seconds S] [DIR]",
	  "show the programs in a folder" },
	{ "ask", command_ask, 1, ANY, "StDlnmM4",
	  "[--secret] [--length N] [--default TEXT] [--timeout S] PROMPT",
	  "read a line from the keys" },
	{ "ask", .synopsis = "--number [--min N] [--max N] PROMPT", "read a whole number" },
	{ "ask", .synopsis = "--ipv4 PROMPT", "read an address" },
	{ "menu", command_menu, 1, ANY, "TtDi",
	  "[--title TEXT] [--default ITEM] [--index] [--timeout S] ITEM...",
	  "let the user choose an item" },
	{ "confirm", command_confirm, 1, ANY, "tD", "[--default yes] [--timeout S] QUESTION",
	  "exit 0 for Yes, and else 4" },
	{ "message", command_message, 1, ANY, "t", "[--timeout S] TEXT",
	  "show text until a key is pressed" },
	{ "line", command_forward, 1, ANY, NULL, "ROW TEXT", "replace a row" },
	{ "center", command_forward, 1, ANY, NULL, "ROW TEXT", "replace a row, centred" },
	{ "put", command_forward, 2, ANY, NULL, "ROW COL TEXT", "overwrite cells" },
	{ "clear", command_forward, 0, 0, "", "", "blank the screen" },
	{ "cursor", command_forward, 1, 3, NULL, "ROW COL STYLE | off",
	  "underline, blink or both" },
	{ "display", command_forward, 1, 1, "", "on|off", "hide or show the text, keeping it" },
	{ "backlight", command_forward, 1, 1, "", "on|off", "switch the backlight" },
	{ "glyph", command_forward, 2, ANY, NULL, "N DOTS...", "define the shape of U+E000+N" },
	{ "bar", command_forward, 4, 4, NULL, "ROW COL WIDTH PERCENT", "draw a bar" },
	{ "notify", command_notify, 1, ANY, NULL, "SECONDS TEXT", "cover the screen for a while" },
	{ "digits", command_forward, 0, ANY, NULL, "TEXT", "seven-segment text" },
	{ "marquee", command_forward, 0, ANY, NULL, "TEXT", "the same; a long text scrolls" },
	{ "segments", command_forward, 1, ANY, NULL, "HEX...", "raw segment patterns" },
	{ "brightness", command_forward, 1, 1, NULL, "PERCENT",
	  "of the controller chips; 0 is off" },
	{ "led", command_forward, 2, 3, NULL, "N on|off|toggle|blink [MS]", "one LED" },
	{ "leds", command_forward, 1, 1, NULL, "MASK", "all LEDs; the top bit is LED 1" },
	{ "dac", command_forward, 2, 2, NULL, "CHANNEL VALUE", "set a converter output" },
	{ "batch", command_batch, 0, 0, "", "", "send requests from standard input" },
	{ "begin", command_begin, 0, 0, "", "", "the same, all together or not at all" },
	{ "commit", command_forward, 0, 0, "" },
	{ "layer", command_layer, 1, 1, "", "PRIORITY|idle", "the same, on a private screen" },
	{ "sync", command_forward, 0, 0, "", "", "wait for the hardware" },
	{ "refresh", command_forward, 0, 0, "", "", "repair a garbled LCD now" },
	{ "size", command_forward, 0, 0, "", "", "print columns and rows" },
	{ "keys", command_keys, 0, 0, "cHt", "[--hold] [--count N] [--timeout S]",
	  "print key events" },
	{ "subscribe", command_subscribe, 0, 0, "cHt", "[--hold] [--count N] [--timeout S]",
	  "also switches and touches" },
	{ "status", command_status, 0, 0, "j", "[--json]", "describe the panel" },
	{ "show", command_show, 0, 0, "dg", "[--dots|--svg]", "draw the panel once" },
	{ "watch", command_watch, 0, 0, "", "", "draw it live; type to press keys" },
	{ "test", command_test, 0, 0, "cs", "[--step MS] [--count N]",
	  "try every cell, segment, LED" },
	{ "learn", command_learn, 0, ANY, "", "[LEGEND | KEY...]", "work out how keys are wired" },
	{ "probe", command_forward, 0, 1, NULL, "[PATTERN]", "drive and read the probe lines" },
	{ "type", command_type, 1, ANY, NULL, "KEY...", "virtual board: press keys in turn" },
	{ "press", command_forward, 1, 2, NULL, "KEY [MS]", "virtual board: start a press" },
	{ "switch", command_forward, 2, 2, NULL, "N on|off", "virtual board: move a switch" },
	{ "touch", command_forward, 2, 3, NULL, "X Y [MS]", "virtual board: touch the screen" },
};

static void print_help(void)
{
	puts("Usage: iopanelctl [OPTION]... COMMAND [ARGUMENT]...\n"
	     "Use the front panel that iopaneld drives. Rows, columns and LEDs count from 1.\n");
	for (const struct ctl_command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		int room = SYNOPSIS_WIDTH - (int)strlen(c->name);

		if (!c->summary)
			continue;
		printf("  %s %-*s", c->name, room, c->synopsis);
		if ((int)strlen(c->synopsis) > room)
			printf("\n%*s", SYNOPSIS_WIDTH + 3, "");
		printf(" %s\n", c->summary);
	}
	puts("\n  --runtime-dir DIR   where the daemon is (default $IOPANEL_DIR, then "
	     "/run/iopanel)\n"
	     "  --panel NAME        use iopanel@NAME.service\n"
	     "  --timeout S         before the command: how long to wait for the daemon\n"
	     "  --help, --version\n\n"
	     "Exit status: 0 done, 1 refused, 2 wrong usage, 3 no daemon, 4 cancelled.\n"
	     "See iopanelctl(1).");
}

/* As options_parse(), but --help ends here. */
static int parse_options(struct ctl *ctl, int argc, char **argv, const char *allowed)
{
	int first = options_parse(ctl, argc, argv, allowed);

	if (first != OPTIONS_HELP)
		return first;
	print_help();
	exit(EXIT_SUCCESS);
}

static const struct ctl_command *find_command(const char *name)
{
	struct suggestion suggestion = { .word = name };

	for (const struct ctl_command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		if (strcasecmp(c->name, name) == 0)
			return c;
		suggestion_consider(&suggestion, c->name);
	}
	ctl_usage_error("No command is called \"%s\"%s", name, suggestion_text(&suggestion));
}

static const struct ctl_command *parse_command_line(struct ctl *ctl, int argc, char **argv)
{
	int first = parse_options(ctl, argc, argv, "csjdgtHST");
	const struct ctl_command *entry;

	if (first == argc)
		ctl_usage_error("A command is missing.");
	entry = find_command(argv[first]);
	ctl->command = entry->name;

	/* What follows is parsed as a command line of its own. */
	argv[first] = argv[0];
	argc -= first;
	argv += first;
	if (entry->options || (argc == 2 && strcmp(argv[1], "--help") == 0))
		first = parse_options(ctl, argc, argv, entry->options ? entry->options : "");
	else
		first = argc > 1 && strcmp(argv[1], "--") == 0 ? 2 : 1;
	ctl->argc = argc - first;
	ctl->argv = argv + first;

	if (ctl->argc < entry->min_arguments || ctl->argc > entry->max_arguments) {
		log_error("Usage: iopanelctl %s %s", entry->name,
			  entry->synopsis ? entry->synopsis : "");
		exit(EXIT_USAGE);
	}
	return entry;
}

static void explain_no_daemon(const char *dir, int error)
{
	log_error("No daemon answers in %s: %s.", dir, strerror(-error));
	if (error == -EACCES)
		log_error("Join its group with \"sudo adduser $USER iopanel\", then log in again.");
	else if (strncmp(dir, OPTIONS_PANEL_DIR, strlen(OPTIONS_PANEL_DIR)) == 0)
		log_error("Run \"sudo systemctl start iopanel@%s\".",
			  dir + strlen(OPTIONS_PANEL_DIR));
	else
		log_error("Run \"sudo systemctl start iopanel\", or \"iopaneld --simulate\" for a "
			  "virtual board. If it is elsewhere, set IOPANEL_DIR or give "
			  "--runtime-dir.");
}

/*
 * If a standard stream is closed, the socket would get its descriptor, and output would reach the
 * daemon as requests. An O_PATH descriptor fills the gap, and reads and writes on it still fail.
 */
static void reserve_standard_streams(void)
{
	int fd;

	do
		fd = open("/", O_PATH);
	while (fd >= 0 && fd <= STDERR_FILENO);
	if (fd >= 0)
		close(fd);
}

int main(int argc, char **argv)
{
	struct ctl ctl = { 0 };
	const struct ctl_command *entry = parse_command_line(&ctl, argc, argv);
	int r;

	reserve_standard_streams();
	json_use_fixed_seed();
	r = ctl_connect(&ctl, nsec_now() + ctl.daemon_timeout_ms * MSEC);
	if (r < 0) {
		explain_no_daemon(ctl.runtime_dir, r);
		return EXIT_NO_DAEMON;
	}

	input_use_locale(&ctl);
	r = entry->run(&ctl);
	charset_close(ctl.charset);
	free(ctl.rom_entries);
	iopanel_close(ctl.panel);

	if ((fflush(stdout) != 0 || ferror(stdout)) && r == EXIT_SUCCESS && !ctl_interrupted)
		return ctl_refuse("Cannot write the output: %m");
	return r;
}
