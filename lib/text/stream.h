/* SPDX-License-Identifier: MIT */
/* One connection's plain text on its way to a screen. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct screen;
struct stream;

/* @screen must outlive the stream. NULL: no memory. */
struct stream *stream_create(struct screen *screen);
void stream_destroy(struct stream *stream);

/* Takes bytes split anywhere. Returns whether the screen may have changed. */
bool stream_feed(struct stream *stream, const void *bytes, size_t size);

/*
 * The text is over: shows what was held back as an unfinished character. Returns as above.
 * Another text may follow, in any encoding, and goes on where this one stopped.
 */
bool stream_end(struct stream *stream);

/* Replaces the screen with a whole text, as a connection would. Allocates nothing. */
void stream_print(struct screen *screen, const char *text, size_t size);
