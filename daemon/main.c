/* SPDX-License-Identifier: MIT */
/* iopaneld: everything is opened, and privileges are dropped, before the first store. */
#include <signal.h>
#include <sysexits.h>

#include "default-board.h"
#include "hardware.h"
#include "server.h"
#include "system/uinput.h"
#include "util/log.h"

static int load_board(struct board **ret, const char *path)
{
	struct board_error error;
	int r = path ? board_load(ret, path, &error) : default_board_load(ret, &error);

	return r < 0 ? log_error_errno(r, "%s", error.text) : 0;
}

static int run(const struct options *options, const struct board *board, const struct board *wiring,
	       const struct privileges *privileges)
{
	_cleanup_(runtime_release) struct runtime runtime = { 0 };
	_cleanup_(hardware_close) struct hardware hardware = { 0 };
	_cleanup_(uinput_close) struct uinput uinput = { 0 };
	struct server server;
	int status;

	if (runtime_claim(&runtime, options->runtime_dir) < 0 ||
	    hardware_open(&hardware, options, board, wiring) < 0)
		return EX_UNAVAILABLE;
	if (!options->no_uinput)
		uinput_open(&uinput, board);

	server_block_signals();
	signal(SIGPIPE, SIG_IGN);
	if (runtime_listen(&runtime, board->sockets.mode, privileges) < 0)
		return EX_UNAVAILABLE;
	if (server_init(&server, &runtime, &hardware, &uinput) < 0)
		return EXIT_FAILURE;

	if (privileges_drop(privileges) < 0)
		status = EX_UNAVAILABLE;
	else
		status = server_serve(&server, board) < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
	server_finish(&server);
	return status;
}

int main(int argc, char **argv)
{
	_cleanup_(board_destroyp) struct board *board = NULL, *wiring = NULL;
	struct privileges privileges;
	struct options options;
	int r;

	r = options_parse(&options, argc, argv);
	if (r <= 0)
		return r < 0 ? EX_USAGE : EXIT_SUCCESS;

	log_set_verbose(options.verbose);
	/* A write past a file size limit must fail like any other, and not kill the daemon. */
	signal(SIGXFSZ, SIG_IGN);

	if (load_board(&board, options.config) < 0 ||
	    (options.virtual_board && load_board(&wiring, options.virtual_board) < 0))
		return EX_CONFIG;
	if (board->wire_count == 0)
		log_warning("%s describes no device.", options.config);
	if (options.check) {
		board_print_wiring(board, stdout);
		return EXIT_SUCCESS;
	}

	if (privileges_look_up(&privileges, options.user, board->sockets.group) < 0)
		return EX_CONFIG;
	return run(&options, board, wiring ? wiring : board, &privileges);
}
