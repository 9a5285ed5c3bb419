/* SPDX-License-Identifier: MIT */
/* Runs a dialog on the panel. Results are exit statuses. */
#pragma once

#include "common/ctl.h"
#include "dialog/dialog.h"

struct dialog_runner {
	struct ctl *ctl;
	json_t *status;
	unsigned columns, rows;
	struct key_list keys;
};

/* Learns about the board, which a dialog's texts depend on. Call runner_finish() in any case. */
int runner_init(struct dialog_runner *runner, struct ctl *ctl);
void runner_finish(struct dialog_runner *runner);

/* Shows @dialog with @question, an argument as the user gave it, until it ends. */
int runner_run(struct dialog_runner *runner, struct dialog *dialog, const char *question);

/* An argument, ready to be drawn. The caller frees the cells. */
struct dialog_text runner_read_text(const struct dialog_runner *runner, const char *argument);
