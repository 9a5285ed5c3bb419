/* SPDX-License-Identifier: MIT */
/* All that the clients have asked for. It does no I/O and reads no clock. */
#pragma once

#include "lcdproc/model/key.h"
#include "lcdproc/model/menu.h"
#include "lcdproc/model/playlist.h"

struct server {
	struct display display;
	struct playlist playlist;
	struct menu menu;
	struct key_list keys;

	/* Says for a moment that the rotation has stopped or started. */
	const char *notice;
	nsec_t notice_ends;

	/* From the output command. Whoever takes it to the LEDs clears the flag. */
	uint32_t output;
	bool output_pending;

	/* Something has happened since server_update(). */
	bool changed;
};

int server_init(struct server *server);

/* Destroy the clients first. */
void server_finish(struct server *server);

/* Comes before the first client, and again whenever the daemon returns. */
void server_set_display(struct server *server, struct display display);

/* Deletes everything that @client owns. */
void server_forget(struct server *server, struct client *client);

/* @key is a name as clients know it. */
void server_press(struct server *server, const char *key, bool repeat, nsec_t now);

/* Decides what shows, and draws it. Returns when it next changes by itself, or NEVER. */
nsec_t server_update(struct server *server, nsec_t now, struct picture *ret);
