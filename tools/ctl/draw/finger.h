/* SPDX-License-Identifier: MIT */
/*
 * Turns a terminal's keystrokes into the presses of one finger, with no I/O.
 *
 * A terminal reports no releases. For a held key it sends one keystroke, pauses, and then sends
 * a steady stream:
 *
 *	keystrokes	|             | | | | | | | |
 *	contact		__################################_____
 *
 * So a press lingers, for as long as it can without the daemon repeating it, in case the stream
 * starts. The next keystroke that is not part of a stream ends the press early.
 */
#pragma once

#include "common/keys.h"
#include "util/nsec.h"

#define FINGER_QUEUE_MAX 256

struct finger {
	/* The shortest press or pause that the daemon is sure to see. */
	nsec_t tap_time;
	/* How long a single keystroke keeps its key down. */
	nsec_t linger_time;

	/* The presses that have not begun. */
	const struct listed_key *queue[FINGER_QUEUE_MAX];
	size_t queued;

	/*
	 * The latest run of quick keystrokes: its key, the time of its last, and its length. @paced
	 * counts those that came at the rate at which a terminal repeats.
	 */
	const struct listed_key *typed;
	nsec_t typed_at;
	size_t run_length, paced;

	/* The key whose contact is closed, or NULL. */
	const struct listed_key *down;
	nsec_t down_at, up_at, next_press_at;
};

/* Close a key's contact from now on for @duration, which is 0 to open it. */
struct finger_move {
	const struct listed_key *key;
	nsec_t duration;
};

/* Takes the board's input settings. @repeat_delay_ms is 0 if keys do not repeat. */
void finger_init(struct finger *finger, unsigned debounce_ms, unsigned repeat_delay_ms,
		 unsigned hold_ms);

/* Takes a keystroke. The queue must not be full. */
void finger_type(struct finger *finger, const struct listed_key *key, nsec_t now);

/* Call every few milliseconds while the finger is busy. Returns whether there is a move to make. */
bool finger_step(struct finger *finger, nsec_t now, struct finger_move *ret);

static inline bool finger_is_busy(const struct finger *finger)
{
	return finger->down || finger->queued > 0;
}
