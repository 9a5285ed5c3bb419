/* SPDX-License-Identifier: MIT */
#include <strings.h>

#include "board/suggest.h"
#include "commands/command.h"
#include "util/protocol.h"

void session_init(struct session *session, struct engine *engine)
{
	*session = (struct session){ .engine = engine };
	STAILQ_INIT(&session->queue);
}

static void session_apply(struct session *session, const struct change *change)
{
	change->verb->apply(session, change);
	session->engine->changes++;
}

static void session_end_transaction(struct session *session, bool commit)
{
	while (!STAILQ_EMPTY(&session->queue)) {
		struct change *change = STAILQ_FIRST(&session->queue);

		STAILQ_REMOVE_HEAD(&session->queue, link);
		if (commit)
			session_apply(session, change);
		free(change);
	}
	session->in_transaction = false;
	session->queue_length = session->queue_bytes = 0;
}

void session_finish(struct session *session)
{
	session_end_transaction(session, false);
	display_destroy_layer(&session->engine->display, TAKE_PTR(session->layer));
}

static int session_enqueue(struct session *session, struct request *request)
{
	size_t text_size = strlen(request->change.text) + 1;
	struct change *change;

	if (session->queue_length == SESSION_QUEUE_MAX ||
	    session->queue_bytes + text_size > SESSION_QUEUE_BYTES_MAX)
		return words_fail(&request->words, -ENOBUFS,
				  "at most %d requests and %d KiB of text can wait for commit",
				  SESSION_QUEUE_MAX, SESSION_QUEUE_BYTES_MAX / 1024);

	change = malloc(sizeof(*change) + text_size);
	if (!change)
		return words_fail(&request->words, -ENOBUFS, "out of memory");
	*change = request->change;
	change->text = memcpy(change + 1, request->change.text, text_size);

	STAILQ_INSERT_TAIL(&session->queue, change, link);
	session->queue_length++;
	session->queue_bytes += text_size;
	return 0;
}

static int run_begin(struct request *request)
{
	if (request->session->in_transaction)
		return words_fail(&request->words, -EALREADY, "the last begin has had no commit");
	request->session->in_transaction = true;
	return 0;
}

static int run_commit(struct request *request)
{
	if (!request->session->in_transaction)
		return words_fail(&request->words, -EALREADY, "commit without begin");
	session_end_transaction(request->session, true);
	return 0;
}

static int run_sync(struct request *request)
{
	request->reply->kind = REPLY_AFTER_SYNC;
	return 0;
}

static int run_status(struct request *request)
{
	request->reply->kind = REPLY_WITH_STATUS;
	return 0;
}

static int run_subscribe(struct request *request)
{
	request->session->subscribed = true;
	request->reply->kind = REPLY_THEN_SWITCHES;
	return 0;
}

static const struct verb session_verbs[] = {
	{ "begin", .run = run_begin },	       { "commit", .run = run_commit },
	{ "sync", .run = run_sync },	       { "status", .run = run_status },
	{ "subscribe", .run = run_subscribe }, { 0 },
};

static const struct verb *verb_find(const char *name, struct suggestion *suggestion)
{
	static const struct verb *const tables[] = { lcd_verbs, output_verbs, session_verbs,
						     virtual_verbs };

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		for (const struct verb *verb = tables[i]; verb->name; verb++) {
			if (suggestion)
				suggestion_consider(suggestion, verb->name);
			else if (strcasecmp(verb->name, name) == 0)
				return verb;
		}
	}
	return NULL;
}

/* Says what the board lacks, or returns NULL. */
static const char *part_missing(const struct engine *engine, enum part part)
{
	const struct board *board = engine->board;

	switch (part) {
	case PART_LCD:
		return board_has_lcd(board) ? NULL : "this board has no LCD";
	case PART_BACKLIGHT:
		return board->lcd.backlight.width ? NULL : "this board has no backlight line";
	case PART_DIGITS:
		return board->segments.count ? NULL : "this board has no digits";
	case PART_LEDS:
		return board->leds.lines.width ? NULL : "this board has no LEDs";
	case PART_DAC:
		return board->dac.data.width ? NULL : "this board has no DAC";
	case PART_PROBE:
		return board->probe.sense.width ? NULL : "the board file has no probe group";
	case PART_VIRTUAL:
		return engine->sim ? NULL : "this is for the virtual board only";
	default:
		return NULL;
	}
}

static int session_dispatch(struct session *session, struct request *request)
{
	struct words *words = &request->words;
	struct suggestion suggestion = { .word = words_next(words) };
	const struct verb *verb = verb_find(suggestion.word, NULL);
	const char *missing;
	int r;

	if (!verb) {
		verb_find(suggestion.word, &suggestion);
		return words_fail(words, -EOPNOTSUPP, "no request is called \"%.32s\"%s",
				  suggestion.word, suggestion_text(&suggestion));
	}
	missing = part_missing(session->engine, verb->needs);
	if (missing)
		return words_fail(words, -ENODEV, "%s", missing);

	request->change = (struct change){ .verb = verb, .text = "" };
	r = verb->parse ? verb->parse(request) : 0;
	if (r >= 0)
		r = words_end(words);
	if (r < 0)
		return r;

	if (verb->run)
		return verb->run(request);
	if (session->in_transaction)
		return session_enqueue(session, request);
	session_apply(session, &request->change);
	return 0;
}

int session_run(struct session *session, char *line, size_t size, struct reply *reply)
{
	struct request request = { session, session->engine->board, { line }, .reply = reply };
	int r = 0;

	*reply = (struct reply){ REPLY_NOW, "ok" };
	if (size > 0 && line[size - 1] == '\r')
		line[--size] = '\0';
	request.words.rest += protocol_mark_size(line);

	if (strlen(line) != size)
		r = words_fail(&request.words, -EINVAL, "the request has a NUL byte; send UTF-8");
	else if (words_remain(&request.words))
		r = session_dispatch(session, &request);
	else
		reply->kind = REPLY_NOTHING;

	if (r < 0)
		reply_refuse(reply, r, request.words.message);
	return r;
}

void reply_refuse(struct reply *reply, int error, const char *message)
{
	size_t i = 0;

	while (i + 1 < ARRAY_SIZE(protocol_errors) && protocol_errors[i].number != -error)
		i++;
	reply->kind = REPLY_NOW;
	snprintf(reply->line, sizeof(reply->line), "error %.11s %.192s", protocol_errors[i].code,
		 message);
}
