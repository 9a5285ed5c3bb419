/* SPDX-License-Identifier: MIT */
#include "drivers/input/contacts.h"

#include "drivers/input/ghost.h"

#define SCAN_PERIOD MSEC

void contacts_init(struct contacts *contacts, struct regmap *regmap,
		   const struct board_matrix *matrix, nsec_t idle_period)
{
	*contacts = (struct contacts){
		.input = &regmap->board->input,
		.registers =
			signal_registers(&matrix->drive) | signal_registers(&matrix->drive_select) |
			signal_registers(&matrix->direction) | signal_registers(&matrix->sense) |
			signal_registers(&matrix->sense_select),
		.idle_period = idle_period,
		.scan_at = board_matrix_size(matrix) > 0 ? 0 : NEVER,
	};
	scanner_init(&contacts->scanner, regmap, matrix);
}

static void contacts_take_scan(struct contacts *contacts)
{
	nsec_t to = regmap_now(contacts->scanner.regmap);
	const struct board_matrix *matrix = contacts->scanner.matrix;
	uint64_t closed = contacts->scanner.closed;
	uint64_t crowded = ghost_find_crowded(matrix, closed);

	/* A reading that may be a ghost keeps a key down, but cannot press one. */
	if (contacts->good_scans > 0)
		closed &= ~ghost_find_doubtful(matrix, closed) | contacts->down;

	contacts->down = 0;
	contacts->moving = false;
	for (unsigned i = 0; i < board_matrix_size(matrix); i++) {
		struct debounce *debounce = &contacts->debounce[i];
		enum debounce_method method = contacts->input->debounce;
		bool sample = closed & BIT64(i);

		if (method == DEBOUNCE_EAGER && (crowded & BIT64(i)))
			method = DEBOUNCE_WAIT;
		if (contacts->good_scans == 0)
			*debounce = (struct debounce){ .down = sample };
		else
			debounce_sample(debounce, method, contacts->input->debounce_ms, sample,
					contacts->started_at, to);

		contacts->down |= (uint64_t)debounce->down << i;
		contacts->moving |= debounce_is_moving(debounce);
	}
	contacts->scans++;
	contacts->good_scans++;
}

/*
 * Counting from now, and not from the last deadline, keeps missed scans from running in a burst.
 * A closed contact needs scans in spite of edges: it may repeat, and it hides others on its line.
 */
static void contacts_schedule(struct contacts *contacts)
{
	struct scanner *scanner = &contacts->scanner;
	nsec_t earliest = regmap_now(scanner->regmap) + SCAN_PERIOD / 4;

	if (contacts->moving)
		contacts->scan_at = nsec_next_tick(earliest, SCAN_PERIOD);
	else if (!scanner->closed && !contacts->down && scanner_has_edges(scanner))
		contacts->scan_at = NEVER;
	else
		contacts->scan_at = nsec_next_tick(earliest, contacts->idle_period);
}

/* Scans make edges too, so edges must not be able to start scans back to back. */
nsec_t contacts_next_at(const struct contacts *contacts)
{
	if (contacts->scanner.running)
		return contacts->scanner.settled_at;
	if (!contacts->woken || contacts->moving)
		return contacts->scan_at;
	return nsec_earlier(contacts->scan_at, contacts->started_at + SCAN_PERIOD / 2);
}

void contacts_wake(struct contacts *contacts, uint64_t registers)
{
	if ((registers & contacts->registers) && !contacts->stopped &&
	    (contacts->failed || scanner_has_edges(&contacts->scanner)))
		contacts->woken = true;
}

bool contacts_take_edge(struct contacts *contacts, unsigned reg, const struct edge *edge)
{
	const struct board_matrix *matrix = contacts->scanner.matrix;
	int i = edge_find_line(edge, reg, &matrix->sense);
	struct edge before;
	bool was_closed;

	if (i < 0 || board_matrix_size(matrix) != matrix->sense.width)
		return false;
	before = contacts->last_edges[i];
	contacts->last_edges[i] = *edge;
	was_closed = before.high != matrix->sense.pins[i].active_low;

	/* The state between the two edges counts if it was steady, and no scan came after it. */
	if (!before.mask || before.high == edge->high || contacts->good_scans == 0 ||
	    contacts->stopped || edge->at < contacts->started_at ||
	    edge->at < before.at + contacts->input->debounce_ms * MSEC + SCAN_PERIOD ||
	    was_closed == contacts->debounce[i].down)
		return false;
	contacts->debounce[i] = (struct debounce){ .down = was_closed };
	contacts->down ^= BIT64(i);
	contacts->good_scans++;
	contacts->moving = true;
	contacts->scan_at = 0;
	return true;
}

static bool contacts_bus_is_down(const struct contacts *contacts)
{
	return regmap_is_down(contacts->scanner.regmap, contacts->registers);
}

/* Returns whether a scan is needed, and otherwise says when to look again. */
static bool contacts_need_scan(struct contacts *contacts, nsec_t now)
{
	bool is_due = now >= contacts->scan_at;

	if (contacts->good_scans == 0 || contacts->moving ||
	    (is_due && (contacts->down || contacts->scanner.closed)) ||
	    !scanner_is_unchanged(&contacts->scanner) || contacts_bus_is_down(contacts))
		return true;

	/* An edge that changed nothing, such as one that our own scan made, delays no scan. */
	if (is_due)
		contacts_schedule(contacts);
	return false;
}

bool contacts_step(struct contacts *contacts, nsec_t now)
{
	struct scanner *scanner = &contacts->scanner;

	if (now < contacts_next_at(contacts))
		return false;

	if (!scanner->running) {
		contacts->woken = false;
		if (!contacts_need_scan(contacts, now))
			return false;
		contacts->started_at = now;
		scanner_start(scanner);
	}
	scanner_step(scanner, now);

	contacts->failed = contacts_bus_is_down(contacts);
	if (contacts->failed) {
		scanner->running = contacts->moving = false;
		contacts->down = contacts->good_scans = 0;
		contacts->scan_at = NEVER;
	} else if (scanner->running) {
		return false;
	} else {
		contacts_take_scan(contacts);
		contacts_schedule(contacts);
	}
	return true;
}

void contacts_stop(struct contacts *contacts)
{
	scanner_stop(&contacts->scanner);
	contacts->stopped = true;
	contacts->woken = false;
	contacts->scan_at = NEVER;
}
