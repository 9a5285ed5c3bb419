/* SPDX-License-Identifier: MIT */
#include "options.h"

#include <getopt.h>

#include "util/log.h"
#include "util/protocol.h"

#define DEFAULT_CONFIG "/etc/iopanel/iopanel.conf"

static const char usage[] =
	"Usage: iopaneld [OPTION]...\n"
	"Drive a memory-mapped front panel.\n"
	"\n"
	"  --config FILE         the board file (default " DEFAULT_CONFIG ")\n"
	"  --runtime-dir DIR     where the sockets go (default $IOPANEL_DIR, then /run/iopanel)\n"
	"  --memory FILE         map this file, and not the board file's \"memory\"\n"
	"  --simulate            put the virtual board behind the registers\n"
	"  --virtual-board FILE  simulate a board that is wired as this other file says\n"
	"  --no-uinput           send keys to subscribers only\n"
	"  --user NAME           become this user once the hardware is open\n"
	"  --trace FILE          record every signal as a VCD file\n"
	"  --check               check the board file, print its wiring, and exit\n"
	"  --help, --version\n"
	"\n"
	"See iopaneld(8) and iopanel.conf(5).\n";

static const struct option long_options[] = {
	{ "config", required_argument, NULL, 'c' },
	{ "runtime-dir", required_argument, NULL, 'r' },
	{ "memory", required_argument, NULL, 'm' },
	{ "simulate", no_argument, NULL, 's' },
	{ "virtual-board", required_argument, NULL, 'b' },
	{ "no-uinput", no_argument, NULL, 'n' },
	{ "user", required_argument, NULL, 'u' },
	{ "trace", required_argument, NULL, 't' },
	{ "check", no_argument, NULL, 'k' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	{ 0 },
};

static int options_take(struct options *options, int option)
{
	switch (option) {
	case 'c':
		options->config = optarg;
		return 1;
	case 'r':
		options->runtime_dir = optarg;
		return 1;
	case 'm':
		options->memory = optarg;
		return 1;
	case 'b':
		options->virtual_board = optarg;
		options->simulate = true;
		return 1;
	case 's':
		options->simulate = true;
		return 1;
	case 'n':
		options->no_uinput = true;
		return 1;
	case 'u':
		options->user = optarg;
		return 1;
	case 't':
		options->trace = optarg;
		return 1;
	case 'k':
		options->check = true;
		return 1;
	case 'h':
		fputs(usage, stdout);
		return 0;
	case 'V':
		puts("iopaneld " IOPANEL_VERSION);
		return 0;
	default:
		return log_error_errno(EINVAL, "Try 'iopaneld --help'.");
	}
}

int options_parse(struct options *options, int argc, char **argv)
{
	int option;

	*options = (struct options){ 0 };
	while ((option = getopt_long(argc, argv, "h", long_options, NULL)) >= 0) {
		int r = options_take(options, option);
		if (r <= 0)
			return r;
	}

	if (optind < argc)
		return log_error_errno(EINVAL,
				       "Unexpected \"%s\"; a board file goes after --config.",
				       argv[optind]);
	if (options->simulate && options->memory)
		return log_error_errno(EINVAL, "--memory and --simulate exclude each other.");

	if (!options->config && !options->simulate)
		options->config = DEFAULT_CONFIG;
	options->runtime_dir = protocol_runtime_dir(options->runtime_dir);
	return 1;
}
