/* SPDX-License-Identifier: MIT */
/* Every client's screens, and which of them is visible. */
#pragma once

#include "lcdproc/model/screen.h"

struct playlist {
	TAILQ_HEAD(screen_list, lcdproc_screen) screens;
	struct lcdproc_screen *current;
	nsec_t current_since;
	/* Becomes visible at the next update, if its priority allows. */
	struct lcdproc_screen *wanted;
	bool held; /* the user has stopped the rotation */
	nsec_t updated;
};

void playlist_init(struct playlist *playlist);

void playlist_add(struct playlist *playlist, struct lcdproc_screen *screen);
void playlist_delete(struct playlist *playlist, struct lcdproc_screen *screen);

/* Asks for the next or the previous screen with the priority of the visible one. */
void playlist_skip(struct playlist *playlist, bool forwards);

/*
 * Picks the screen to show, none if @covered, and sends "listen" and "ignore". Returns when the
 * choice next changes by itself.
 */
nsec_t playlist_update(struct playlist *playlist, nsec_t now, bool covered);
