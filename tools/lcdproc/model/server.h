/* SPDX-License-Identifier: MIT */
/* All that the clients have asked for. It does no I/O and reads no clock. */
#pragma once

#include "lcdproc/model/key.h"
#include "lcdproc/model/menu.h"
#include "lcdproc/model/playlist.h"

struct lcdproc_server {
	struct display_info display;
	/* For every client. Windows-1252 unless it is set before the first. */
	struct lcdproc_charset charset;
	struct playlist playlist;
	struct menu menu;
	struct key_table keys;

	/* A short message that the rotation has stopped or started. */
	const char *notice;
	nsec_t notice_ends;

	/* From the output command. Whoever takes it to the LEDs clears the flag. */
	uint32_t output;
	bool output_pending;

	/* Something has happened since lcdproc_server_update(). */
	bool changed;
};

int lcdproc_server_init(struct lcdproc_server *server);

/* Disconnect the clients first. */
void lcdproc_server_finish(struct lcdproc_server *server);

/* Comes before the first client, and again whenever the daemon returns. */
void lcdproc_server_set_display(struct lcdproc_server *server, struct display_info display);

/* Destroys @client, which may be NULL, and everything that it owns. */
void lcdproc_server_disconnect(struct lcdproc_server *server, struct lcdproc_client *client);

/* @key is a name as clients know it. */
void lcdproc_server_press(struct lcdproc_server *server, const char *key, bool repeat, nsec_t now);

/* Decides what shows. Returns when that choice next changes by itself, or NEVER. */
nsec_t lcdproc_server_update(struct lcdproc_server *server, nsec_t now);
