/* SPDX-License-Identifier: MIT */
/* iopanelctl: the command line, and the connection that every command needs. */
#include <getopt.h>
#include <string.h>
#include <strings.h>

#include "board/suggest.h"
#include "common/ctl.h"
#include "util/number.h"

#define ANY INT32_MAX

static const struct ctl_command {
	const char *name;
	ctl_handler *run;
	int min_arguments, max_arguments;
	/* The options it takes. NULL: its arguments are literal, so "digits -7" works. */
	const char *options;
	const char *synopsis, *summary;
} commands[] = {
	{ "print", command_print, 0, ANY, NULL, "[TEXT]", "show text, or standard input" },
	{ "line", command_forward, 1, ANY, NULL, "ROW TEXT", "replace a row" },
	{ "put", command_forward, 2, ANY, NULL, "ROW COL TEXT", "overwrite cells" },
	{ "clear", command_forward, 0, 0, "", "", "blank the screen" },
	{ "cursor", command_forward, 1, 3, NULL, "ROW COL STYLE | off",
	  "underline, blink or both" },
	{ "display", command_forward, 1, 1, "", "on|off", "hide or show the text, keeping it" },
	{ "backlight", command_forward, 1, 1, "", "on|off", "switch the backlight" },
	{ "glyph", command_forward, 2, ANY, NULL, "N ROW...", "define the shape of U+E000+N" },
	{ "bar", command_forward, 4, 4, NULL, "ROW COL WIDTH PERCENT", "draw a bar" },
	{ "notify", command_forward, 1, ANY, NULL, "SECONDS TEXT", "cover the screen for a while" },
	{ "digits", command_forward, 0, ANY, NULL, "TEXT", "seven-segment text" },
	{ "segments", command_forward, 1, ANY, NULL, "HEX...", "raw segment patterns" },
	{ "led", command_forward, 2, 3, NULL, "N on|off|toggle|blink [MS]", "one LED" },
	{ "leds", command_forward, 1, 1, NULL, "MASK", "all LEDs; the top bit is LED 1" },
	{ "dac", command_forward, 2, 2, NULL, "CHANNEL VALUE", "set a converter output" },
	{ "batch", command_batch, 0, 0, "", "", "send requests from standard input" },
	{ "begin", command_begin, 0, 0, "", "", "the same, all together or not at all" },
	{ "commit", command_forward, 0, 0, "" },
	{ "layer", command_layer, 1, 1, "", "PRIORITY", "the same, on a private screen" },
	{ "sync", command_forward, 0, 0, "", "", "wait for the hardware" },
	{ "refresh", command_forward, 0, 0, "", "", "repair a garbled LCD now" },
	{ "size", command_forward, 0, 0, "", "", "print columns and rows" },
	{ "keys", command_keys, 0, 0, "c", "[--count N]", "print key events" },
	{ "subscribe", command_subscribe, 0, 0, "c", "[--count N]", "also switches and touches" },
	{ "status", command_status, 0, 0, "j", "[--json]", "describe the panel" },
	{ "show", command_show, 0, 0, "dg", "[--dots|--svg]", "draw the panel once" },
	{ "watch", command_watch, 0, 0, "", "", "draw it live; type to press keys" },
	{ "test", command_test, 0, 0, "cs", "[--step MS] [--count N]",
	  "try every cell, segment, LED" },
	{ "learn", command_learn, 0, ANY, "", "[LEGEND | KEY...]", "work out how keys are wired" },
	{ "probe", command_forward, 0, 1, NULL, "[PATTERN]", "drive and read the probe lines" },
	{ "press", command_forward, 1, 2, NULL, "KEY [MS]", "virtual board: press a key" },
	{ "switch", command_forward, 2, 2, NULL, "N on|off", "virtual board: move a switch" },
	{ "touch", command_forward, 2, 3, NULL, "X Y [MS]", "virtual board: touch the screen" },
};

static const struct option long_options[] = {
	{ "runtime-dir", required_argument, NULL, 'r' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ "count", required_argument, NULL, 'c' },
	{ "step", required_argument, NULL, 's' },
	{ "json", no_argument, NULL, 'j' },
	{ "dots", no_argument, NULL, 'd' },
	{ "svg", no_argument, NULL, 'g' },
	{ 0 },
};

static void print_help(void)
{
	puts("Usage: iopanelctl [--runtime-dir DIR] COMMAND [ARGUMENT]...\n"
	     "Use the front panel that iopaneld drives. Rows, columns and LEDs count from 1.\n");
	for (const struct ctl_command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
		if (c->summary)
			printf("  %s %-*s %s\n", c->name, 31 - (int)strlen(c->name), c->synopsis,
			       c->summary);
	puts("\n  --runtime-dir DIR   where the daemon is (default $IOPANEL_DIR, then "
	     "/run/iopanel)\n"
	     "  --help, --version\n\n"
	     "Exit status: 0 done, 1 refused, 2 wrong usage, 3 no daemon. See iopanelctl(1).");
}

static _Noreturn void exit_with_usage_hint(void)
{
	log_error("Try 'iopanelctl --help'.");
	exit(EXIT_USAGE);
}

static unsigned parse_count(const char *option)
{
	uint64_t value;

	if (number_parse(optarg, &value) == 0 && value >= 1 && value <= INT32_MAX)
		return (unsigned)value;
	log_error("--%s needs a number from 1 up, not \"%s\".", option, optarg);
	exit_with_usage_hint();
}

/* @mode is getopt's: "+" stops at the first argument. Returns the index of that argument. */
static int parse_options(struct ctl *ctl, int argc, char **argv, const char *mode,
			 const char *allowed)
{
	int option, index = 0;

	optind = 0;
	while ((option = getopt_long(argc, argv, mode, long_options, &index)) >= 0) {
		if (option == '?')
			exit_with_usage_hint();
		if (!strchr("rhV", option) && !strchr(allowed, option)) {
			log_error("--%s does not go with %s.", long_options[index].name,
				  ctl->command);
			exit_with_usage_hint();
		}

		if (option == 'h')
			print_help();
		if (option == 'V')
			puts("iopanelctl " IOPANEL_VERSION);
		if (option == 'h' || option == 'V')
			exit(EXIT_SUCCESS);

		if (option == 'r')
			ctl->runtime_dir = optarg;
		if (option == 'c')
			ctl->count = parse_count("count");
		if (option == 's')
			ctl->step_ms = parse_count("step");
		ctl->json |= option == 'j';
		ctl->dots |= option == 'd';
		ctl->svg |= option == 'g';
	}
	return optind;
}

static const struct ctl_command *find_command(const char *name)
{
	struct suggestion suggestion = { .word = name };

	for (const struct ctl_command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		if (strcasecmp(c->name, name) == 0)
			return c;
		suggestion_consider(&suggestion, c->name);
	}
	log_error("No command is called \"%s\"%s", name, suggestion_text(&suggestion));
	exit_with_usage_hint();
}

static const struct ctl_command *parse_command_line(struct ctl *ctl, int argc, char **argv)
{
	int first = parse_options(ctl, argc, argv, "+h", "csjdg");
	const struct ctl_command *entry;

	if (first == argc) {
		log_error("A command is missing.");
		exit_with_usage_hint();
	}
	entry = find_command(argv[first]);
	ctl->command = entry->name;

	/* What follows is parsed as a command line of its own. */
	argv[first] = argv[0];
	argc -= first;
	argv += first;
	if (entry->options || (argc == 2 && strcmp(argv[1], "--help") == 0))
		first = parse_options(ctl, argc, argv, "h", entry->options ? entry->options : "");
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
	else
		log_error("Run \"sudo systemctl start iopanel\", or \"iopaneld --simulate\" for a "
			  "virtual board. If it is elsewhere, set IOPANEL_DIR or give "
			  "--runtime-dir.");
}

int main(int argc, char **argv)
{
	struct ctl ctl = { 0 };
	const struct ctl_command *entry = parse_command_line(&ctl, argc, argv);
	int r;

	ctl.runtime_dir = iopanel_runtime_dir(ctl.runtime_dir);
	r = iopanel_open(&ctl.panel, ctl.runtime_dir);
	if (r < 0) {
		explain_no_daemon(ctl.runtime_dir, r);
		return EXIT_NO_DAEMON;
	}

	r = entry->run(&ctl);
	iopanel_close(ctl.panel);

	if ((fflush(stdout) != 0 || ferror(stdout)) && r == EXIT_SUCCESS && !ctl_interrupted) {
		log_error("Cannot write the output: %m");
		return EXIT_REFUSED;
	}
	return r;
}
