/* SPDX-License-Identifier: MIT */
/* The commands of LCDproc's protocol 0.3. */
#pragma once

#include "lcdproc/model/server.h"

/* Runs the commands that @bytes complete, and queues the replies. */
void command_receive(struct lcdproc_server *server, struct lcdproc_client *client,
		     const char *bytes, size_t size);
