/* SPDX-License-Identifier: MIT */
/* Contacts that bounce, on lines that recover slowly and that carry ghosts. */
#pragma once

#include "sim/devices/wires.h"

#define CONTACT_EDGES_MAX 32

struct contact_model {
	/* When the contact will next close or open, earliest first. */
	nsec_t edges[CONTACT_EDGES_MAX];
	unsigned edge_count;
	nsec_t last_edge;
};

struct matrix_model {
	struct wires *wires;
	const struct board_matrix *config;
	/* Tests may change these. */
	nsec_t bounce_time, recovery_time;

	struct contact_model contacts[MATRIX_KEYS_MAX];
	/* Where each contact has come or will come to rest, and which have not yet. */
	uint64_t closed, restless;

	uint32_t driven, selected;
	nsec_t selected_at;
	/* Sense lines that were active before the drive changed, and have not recovered. */
	uint32_t lingering;
	nsec_t recovered_at;
};

void matrix_model_init(struct matrix_model *matrix, struct wires *wires,
		       const struct board_matrix *config);
void matrix_model_store(struct matrix_model *matrix, nsec_t now);
void matrix_model_load(struct matrix_model *matrix, struct wires_load *load, nsec_t now);

/* The next time at which a sense line may change with no store to cause it. */
nsec_t matrix_model_next_change(struct matrix_model *matrix, nsec_t now);

/* Whether two more edges of a contact can be queued. */
bool matrix_model_has_room(struct matrix_model *matrix, unsigned contact, nsec_t now);

/* Moves a contact now, and forgets any presses that were queued for it. */
void matrix_model_set(struct matrix_model *matrix, unsigned contact, bool closed, nsec_t now);

/* Has a contact closed from now until @duration has passed, whatever it was doing. Returns 0. */
int matrix_model_hold(struct matrix_model *matrix, unsigned contact, nsec_t duration, nsec_t now);

/* Closes a contact for a while, after any earlier press of it. -ENOBUFS: too many are queued. */
int matrix_model_press(struct matrix_model *matrix, unsigned contact, nsec_t duration, nsec_t now);
