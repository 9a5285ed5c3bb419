/* SPDX-License-Identifier: MIT */
#include "drivers/input/contacts.h"

#include "drivers/input/ghost.h"

#define SCAN_PERIOD MSEC

void contacts_init(struct contacts *contacts, struct regmap *regmap,
		   const struct board_matrix *matrix, nsec_t idle_period)
{
	*contacts = (struct contacts){
		.input = &regmap->board->input,
		.idle_period = idle_period,
		.next_at = board_matrix_size(matrix) > 0 ? 0 : NEVER,
	};
	scanner_init(&contacts->scanner, regmap, matrix);
}

static void contacts_take_scan(struct contacts *contacts)
{
	nsec_t to = regmap_now(contacts->scanner.regmap);
	const struct board_matrix *matrix = contacts->scanner.matrix;
	uint64_t closed = contacts->scanner.closed;
	uint64_t crowded = ghost_find_crowded(matrix, closed);

	/* A doubtful reading keeps a key down, but cannot bring one down. */
	if (contacts->scans > 0)
		closed &= ~ghost_find_doubtful(matrix, closed) | contacts->down;

	contacts->down = 0;
	contacts->moving = false;
	for (unsigned i = 0; i < board_matrix_size(matrix); i++) {
		struct debounce *debounce = &contacts->debounce[i];
		enum debounce_method method = contacts->input->debounce;
		bool sample = closed & BIT64(i);

		if (method == DEBOUNCE_EAGER && (crowded & BIT64(i)))
			method = DEBOUNCE_WAIT;
		if (contacts->scans == 0)
			debounce->down = sample;
		else
			debounce_sample(debounce, method, contacts->input->debounce_ms, sample,
					contacts->started_at, to);

		contacts->down |= (uint64_t)debounce->down << i;
		contacts->moving |= debounce_is_moving(debounce);
	}
	contacts->scans++;
}

/* Counting from now, and not from the last deadline, keeps missed scans from running in a burst. */
static void contacts_schedule(struct contacts *contacts, nsec_t now)
{
	contacts->next_at = nsec_next_tick(now + SCAN_PERIOD / 4,
					   contacts->moving ? SCAN_PERIOD : contacts->idle_period);
}

bool contacts_step(struct contacts *contacts, nsec_t now)
{
	struct scanner *scanner = &contacts->scanner;

	if (now < contacts->next_at)
		return false;

	if (!scanner->running) {
		if (contacts->scans > 0 && !contacts->down && !contacts->moving &&
		    scanner_all_open(scanner)) {
			contacts_schedule(contacts, now);
			return false;
		}
		contacts->started_at = now;
		scanner_start(scanner);
	}

	scanner_step(scanner, now);
	if (scanner->running) {
		contacts->next_at = scanner->settled_at;
		return false;
	}

	contacts_take_scan(contacts);
	contacts_schedule(contacts, now);
	return true;
}

void contacts_stop(struct contacts *contacts)
{
	scanner_stop(&contacts->scanner);
	contacts->next_at = NEVER;
}
