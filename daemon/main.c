/* SPDX-License-Identifier: MIT */
/* iopaneld: everything is checked before the first store, and given up before the first client. */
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

static int serve(const struct board *board, struct hardware *hardware, struct uinput *uinput,
		 struct runtime *runtime, const struct privileges *privileges)
{
	_cleanup_(server_finish) struct server server;

	if (server_init(&server, board, hardware, uinput) < 0)
		return EXIT_FAILURE;
	if (runtime_listen(runtime, board->sockets.mode, privileges) < 0 ||
	    privileges_drop(privileges) < 0)
		return EX_UNAVAILABLE;
	return server_serve(&server, runtime) < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int run(const struct options *options, const struct board *board, const struct board *wiring,
	       const struct privileges *privileges)
{
	_cleanup_(runtime_release) struct runtime runtime;
	_cleanup_(hardware_close) struct hardware hardware = { 0 };
	_cleanup_(uinput_close) struct uinput uinput = { 0 };

	if (runtime_claim(&runtime, options->runtime_dir) < 0 ||
	    hardware_open(&hardware, options, board, wiring) < 0)
		return EX_UNAVAILABLE;
	if (!options->no_uinput)
		uinput_open(&uinput, board);

	server_block_signals();
	return serve(board, &hardware, &uinput, &runtime, privileges);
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
