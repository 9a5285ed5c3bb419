/* SPDX-License-Identifier: MIT */
/*
 * libiopanel: a client for iopaneld(8). See libiopanel(3) and iopanel-protocol(7).
 *
 * Functions that return int give a negative errno on failure. A request that the daemon
 * refuses gives -EINVAL, -ERANGE, -ENODEV, -EMSGSIZE or the like and leaves the connection
 * usable; iopanel_error() then has the reason. Rows, columns and LEDs count from 1.
 * One connection belongs to one thread at a time.
 */
#ifndef IOPANEL_H
#define IOPANEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct iopanel;

enum iopanel_cursor {
	IOPANEL_CURSOR_OFF,
	IOPANEL_CURSOR_UNDERLINE,
	IOPANEL_CURSOR_BLINK,
	IOPANEL_CURSOR_BOTH,
};

enum iopanel_led {
	IOPANEL_LED_OFF,
	IOPANEL_LED_ON,
	IOPANEL_LED_TOGGLE,
};

enum iopanel_event_type {
	IOPANEL_EVENT_KEY,
	IOPANEL_EVENT_SWITCH,
	IOPANEL_EVENT_TOUCH,
};

/* The values of evdev. A switch that is on is down; a touch that moves repeats. */
enum iopanel_action {
	IOPANEL_UP,
	IOPANEL_DOWN,
	IOPANEL_REPEAT,
};

/* Owned by the library, which may add fields at the end. */
struct iopanel_event {
	enum iopanel_event_type type;
	enum iopanel_action action;
	const char *line; /* as the daemon sent it */
	const char *key;  /* such as "KEY_1"; "" for other types */
	unsigned number;  /* of a switch */
	unsigned x, y;	  /* of a touch */
};

const char *iopanel_version(void);

/* @dir if it is not NULL, else $IOPANEL_DIR, else /run/iopanel. */
const char *iopanel_runtime_dir(const char *dir);

/* Connects to the daemon in iopanel_runtime_dir(@dir). */
int iopanel_open(struct iopanel **ret, const char *dir);
void iopanel_close(struct iopanel *panel);

/* Why the last call failed, in words; "" if it did not. */
const char *iopanel_error(const struct iopanel *panel);

/* False once the daemon has gone or stopped answering: close, and open again. */
bool iopanel_is_connected(const struct iopanel *panel);

/* Sends any one request. @ret_payload may be NULL; the text lasts until the next call. */
int iopanel_request(struct iopanel *panel, const char *request, const char **ret_payload);

/* Replaces the shared screen with plain text, which may have several lines. */
int iopanel_print(struct iopanel *panel, const char *text);

/* Returns a socket that takes a stream of plain text. The caller closes it. */
int iopanel_open_text(struct iopanel *panel);

int iopanel_size(struct iopanel *panel, unsigned *ret_columns, unsigned *ret_rows);
int iopanel_line(struct iopanel *panel, unsigned row, const char *text);
int iopanel_put(struct iopanel *panel, unsigned row, unsigned column, const char *text);
int iopanel_clear(struct iopanel *panel);
int iopanel_cursor(struct iopanel *panel, unsigned row, unsigned column, enum iopanel_cursor style);
int iopanel_display(struct iopanel *panel, bool on);
int iopanel_backlight(struct iopanel *panel, bool on);
int iopanel_glyph(struct iopanel *panel, unsigned number, const uint8_t *rows, size_t count);
int iopanel_bar(struct iopanel *panel, unsigned row, unsigned column, unsigned width,
		double percent);
int iopanel_begin(struct iopanel *panel);
int iopanel_commit(struct iopanel *panel);
int iopanel_layer(struct iopanel *panel, unsigned priority);
int iopanel_notify(struct iopanel *panel, unsigned milliseconds, const char *text);
int iopanel_refresh(struct iopanel *panel);

int iopanel_digits(struct iopanel *panel, const char *text);
int iopanel_segments(struct iopanel *panel, const uint8_t *patterns, size_t count);
int iopanel_led(struct iopanel *panel, unsigned number, enum iopanel_led state);
/* Lit for @milliseconds, then dark for as long; 0 picks the default. */
int iopanel_led_blink(struct iopanel *panel, unsigned number, unsigned milliseconds);
int iopanel_leds(struct iopanel *panel, uint32_t mask);
/* Channel 0 is A. */
int iopanel_dac(struct iopanel *panel, unsigned channel, unsigned value);

int iopanel_sync(struct iopanel *panel);
/* One line of JSON, which lasts until the next call. */
int iopanel_status(struct iopanel *panel, const char **ret_json);
/* Virtual board only. 0 milliseconds picks the default. */
int iopanel_press(struct iopanel *panel, const char *key, unsigned milliseconds);

int iopanel_subscribe(struct iopanel *panel);

/*
 * Returns 1 with an event that lasts until the next call, or 0 after @timeout_ms (-1: no limit).
 * A signal handler that interrupts the wait gives -EINTR.
 */
int iopanel_next_event(struct iopanel *panel, int timeout_ms, const struct iopanel_event **ret);

/*
 * For poll(). Any request may queue events inside the library, so call
 * iopanel_next_event() with no timeout until it returns 0 before each wait.
 */
int iopanel_get_fd(const struct iopanel *panel);

#ifdef __cplusplus
}
#endif

#endif
