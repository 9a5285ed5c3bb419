/* SPDX-License-Identifier: MIT */
/* The requests that ask for events, and the lines that events are sent as. */
#include "board/keyname.h"
#include "commands/session.h"
#include "util/protocol.h"

static void send_event(struct receiver *receiver, const struct event *event, bool is_hold)
{
	struct session *session = container_of(receiver, struct session, receiver);
	char line[96];

	if (is_hold)
		snprintf(line, sizeof(line), "hold %s", keyname_of(event->code));
	else if (event->source == EVENT_KEY)
		snprintf(line, sizeof(line), "key %s %s", keyname_of(event->code),
			 protocol_key_actions[event->action]);
	else if (event->source == EVENT_SWITCH)
		snprintf(line, sizeof(line), "switch %u %s", event->contact + 1,
			 protocol_switch_actions[event->action]);
	else
		snprintf(line, sizeof(line), "touch %u %u %s", event->x, event->y,
			 protocol_touch_actions[event->action]);

	if (session->send_event)
		session->send_event(session, line);
}

void session_send_switches(struct session *session)
{
	const struct engine *engine = session->engine;

	for (unsigned i = 0; i < board_matrix_size(&engine->board->switches); i++) {
		struct event event = switches_position(&engine->panel.switches, i);

		send_event(&session->receiver, &event, false);
	}
}

void session_stop_listening(struct session *session)
{
	router_remove(&session->engine->router, &session->receiver);
}

static struct receiver *receiver_of(const struct request *request)
{
	request->session->receiver.send = send_event;
	return &request->session->receiver;
}

static int parse_subscribe(struct request *request)
{
	static const char *const choices[] = { "hold" };

	request->change.choice = tokenizer_remain(&request->tokens);
	return request->change.choice
		       ? tokenizer_choice(&request->tokens, choices, ARRAY_SIZE(choices))
		       : 0;
}

static int run_subscribe(struct request *request)
{
	router_subscribe(&request->engine->router, receiver_of(request), request->change.choice);
	request->reply->kind = REPLY_THEN_SWITCHES;
	return 0;
}

static int run_grab(struct request *request)
{
	struct engine *engine = request->engine;

	router_grab(&engine->router, receiver_of(request), request->change.choice);
	/* A grab means that a question is being asked, and nobody can read it in the dark. */
	if (request->change.choice)
		display_wake(&engine->display, panel_now(&engine->panel));
	return 0;
}

const struct command event_commands[] = {
	{ "subscribe", NULL, parse_subscribe, .run = run_subscribe },
	{ "grab", NULL, request_parse_on_off, .run = run_grab },
	{ 0 },
};
