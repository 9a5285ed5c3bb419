/* SPDX-License-Identifier: MIT */
/* What the input devices report, and where they report it. */
#pragma once

enum event_source {
	EVENT_KEY,
	EVENT_SWITCH,
	EVENT_TOUCH,
	EVENT_SOURCE_COUNT,
};

/* The values of evdev. A touch that moves repeats. */
enum event_action {
	EVENT_UP,
	EVENT_DOWN,
	EVENT_REPEAT,
};

struct event {
	enum event_source source;
	enum event_action action;
	/* Of a key or switch: its evdev code, and the contact that it is, from 0. */
	unsigned code, contact;
	unsigned x, y;
};

struct event_sink {
	void (*emit)(struct event_sink *sink, const struct event *event);
};
