/* SPDX-License-Identifier: MIT */
#include "draw/finger.h"

#include "util/util.h"

/* A terminal repeats 10 to 60 times a second. Pasted text is faster, and a person is slower. */
#define PACE_MIN (12 * MSEC)
#define PACE_MAX (110 * MSEC)
/* This many keystrokes at that pace make a stream, which ends after a pause of RELEASE_TIME. */
#define STREAM_LENGTH 4
#define RELEASE_TIME (200 * MSEC)
/*
 * Most terminals start their stream after 500 ms, just when the daemon would repeat a key. Pressing
 * a little late lets the press linger past that moment.
 */
#define PRESS_DELAY (80 * MSEC)
#define LINGER_MS_MAX 700

void finger_init(struct finger *finger, unsigned debounce_ms, unsigned repeat_delay_ms,
		 unsigned hold_ms)
{
	unsigned tap_ms = 50 + 3 * debounce_ms;
	unsigned linger_ms = MIN(LINGER_MS_MAX, hold_ms * 3 / 4);

	if (repeat_delay_ms > 0)
		linger_ms = MIN(linger_ms, repeat_delay_ms - MIN(repeat_delay_ms, 10));
	*finger = (struct finger){ tap_ms * MSEC, MAX(tap_ms, linger_ms) * MSEC };
}

static bool finger_run_goes_on(const struct finger *finger, nsec_t now)
{
	return now < finger->typed_at + (finger->paced >= STREAM_LENGTH ? RELEASE_TIME : PACE_MAX);
}

void finger_type(struct finger *finger, const struct listed_key *key, nsec_t now)
{
	if (key != finger->typed || !finger_run_goes_on(finger, now))
		finger->run_length = finger->paced = 0;
	else if (now - finger->typed_at >= PACE_MIN)
		finger->paced++;
	finger->typed = key;
	finger->typed_at = now;

	if (finger->paced >= STREAM_LENGTH) {
		/* The run is one held key, so take back the presses that it has queued. */
		finger->queued -= MIN(finger->run_length, finger->queued);
		finger->run_length = 0;
		return;
	}
	if (!finger_is_busy(finger))
		finger->next_press_at = MAX(finger->next_press_at, now + PRESS_DELAY);
	finger->queue[finger->queued++] = key;
	finger->run_length++;
}

static bool finger_move_until(struct finger *finger, nsec_t now, nsec_t up_at,
			      struct finger_move *ret)
{
	finger->up_at = up_at;
	*ret = (struct finger_move){ finger->down, up_at - now };
	return true;
}

static bool finger_step_down(struct finger *finger, nsec_t now, struct finger_move *ret)
{
	nsec_t released_at = finger->typed_at + RELEASE_TIME;
	bool may_be_held = finger->down == finger->typed && !finger->down->turn &&
			   finger->queued <= finger->run_length && finger_run_goes_on(finger, now);

	if (may_be_held && finger->paced >= STREAM_LENGTH)
		return released_at != finger->up_at &&
		       finger_move_until(finger, now, released_at, ret);
	if (may_be_held)
		return finger->paced > 0 && released_at > finger->up_at &&
		       finger_move_until(finger, now, released_at, ret);
	return finger->queued > 0 && now >= finger->down_at + finger->tap_time &&
	       finger_move_until(finger, now, now, ret);
}

bool finger_step(struct finger *finger, nsec_t now, struct finger_move *ret)
{
	if (finger->down && now >= finger->up_at) {
		finger->down = NULL;
		finger->next_press_at = now + finger->tap_time;
	}
	if (finger->down)
		return finger_step_down(finger, now, ret);
	if (now < finger->next_press_at)
		return false;

	if (finger->queued > 0) {
		finger->down = finger->queue[0];
		finger->queued--;
		for (size_t i = 0; i < finger->queued; i++)
			finger->queue[i] = finger->queue[i + 1];
	} else if (finger->paced >= STREAM_LENGTH && finger_run_goes_on(finger, now)) {
		finger->down = finger->typed;
	} else {
		return false;
	}

	/* An encoder cannot be held: each press is a detent, so a stream keeps turning it. */
	finger->down_at = now;
	if (finger->down->turn)
		return finger_move_until(finger, now, now + MSEC, ret);
	return finger_move_until(finger, now, now + finger->linger_time, ret);
}
