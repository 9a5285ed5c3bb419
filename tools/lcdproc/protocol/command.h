/* SPDX-License-Identifier: MIT */
/* The commands of LCDproc's protocol 0.3. */
#pragma once

struct lcdproc_client;

/* Runs one line, which it overwrites, and queues the replies. */
void command_run(struct lcdproc_client *client, char *line);
