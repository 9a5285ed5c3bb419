/* SPDX-License-Identifier: MIT */
/* One LCDproc client: its input and output, and how much memory its objects use. */
#pragma once

#include <errno.h>
#include <sys/queue.h>

#include "lcdproc/model/charset.h"
#include "lcdproc/model/display.h"
#include "lcdproc/model/limit.h"
#include "net/line-reader.h"
#include "net/write-buffer.h"

enum object_kind {
	OBJECT_SCREEN,
	OBJECT_WIDGET,
	OBJECT_ITEM,
	OBJECT_KEY,
	OBJECT_KIND_COUNT,
};

struct lcdproc_client {
	unsigned number; /* names it in the log */
	/* Optional. Says that there is new output, or that the client has overflowed. */
	void (*on_output)(void *userdata);
	void *userdata;

	const struct lcdproc_charset *charset;
	char *name;
	enum backlight backlight;
	LIST_HEAD(, lcdproc_screen) screens;
	LIST_HEAD(, key) keys;
	struct item *menu; /* NULL while it has no items */
	bool greeted;
	/* No more commands are run for it, and no more replies are queued. */
	bool finished;
	bool overflowed; /* finished because it did not read */
	bool refused;	 /* the latest command got "huh?" */

	unsigned objects[OBJECT_KIND_COUNT];
	size_t memory;

	struct line_reader input;
	char input_bytes[LINE_READER_SIZE(LIMIT_LINE)];
	struct write_buffer output;
};

/* @charset must outlive the client. NULL: no memory. */
struct lcdproc_client *lcdproc_client_create(const struct lcdproc_charset *charset);

/* Only for lcdproc_server_disconnect(), which first deletes what the client owns. */
void lcdproc_client_destroy(struct lcdproc_client *client);

/* Queues one line in @client->output. */
void lcdproc_client_send(struct lcdproc_client *client, const char *format, ...) _printf_(2, 3);

/*
 * Sends "huh?" and the message, and returns -EINVAL. A function that works for a client and fails
 * has told it why, so callers only pass the failure on.
 */
int lcdproc_client_refuse(struct lcdproc_client *client, const char *format, ...) _printf_(2, 3);

/* A zeroed @type with @name in its last member, id[], or NULL if the client is at a limit. */
#define LCDPROC_CLIENT_NEW(client, kind, type, name) \
	((type *)lcdproc_client_new(client, kind, sizeof(type), offsetof(type, id), name))
#define LCDPROC_CLIENT_DELETE(client, kind, object) \
	lcdproc_client_delete(client, kind, object, sizeof(*(object)), (object)->id)

void *lcdproc_client_new(struct lcdproc_client *client, enum object_kind kind, size_t size,
			 size_t id_offset, const char *id);
void lcdproc_client_delete(struct lcdproc_client *client, enum object_kind kind, void *object,
			   size_t size, const char *id);

/* Replaces *@string with a copy of @value. A NULL @value frees it, and cannot fail. */
int lcdproc_client_set_string(struct lcdproc_client *client, char **string, const char *value);
