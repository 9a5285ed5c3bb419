/* SPDX-License-Identifier: MIT */
/*
 * LCDproc commands, with keys, time and several clients mixed in. A line that starts with one of
 * these is for the fuzzer; any other goes to the current client.
 *
 *	!NAME	press a key		@N	talk as client N
 *	+N	let N ticks pass	~	hang up
 *	=CR	make the display as large as the two bytes say
 */
#include <assert.h>
#include <string.h>

#include "lcdproc/model/server.h"
#include "lcdproc/protocol/tokenizer.h"
#include "text/layout/line.h"

#define CLIENT_COUNT 3

struct world {
	struct server server;
	struct client *clients[CLIENT_COUNT];
	unsigned current;
	nsec_t now;
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The daemon must make of each row the very cells that the bridge drew. */
static void check_picture(const struct picture *picture, const struct display *display)
{
	for (int y = 0; y < display->rows; y++) {
		char text[PICTURE_COLUMNS_MAX * UTF8_SIZE_MAX + 1];
		struct line line;

		text_encode(text, picture->cells[y], display->columns);
		line_decode(&line, text, strlen(text));
		assert(line.length == (size_t)display->columns);
		assert(memcmp(line.cells, picture->cells[y], line.length * sizeof(uint32_t)) == 0);
	}

	assert(picture->cursor.x >= 0 && picture->cursor.x < display->columns);
	assert(picture->cursor.y >= 0 && picture->cursor.y < display->rows);
}

static void update(struct world *world)
{
	struct picture picture;
	nsec_t next = server_update(&world->server, world->now, &picture);

	assert(next > world->now);
	check_picture(&picture, &world->server.display);
}

/* Whatever a client was charged for must come back. */
static void hang_up(struct world *world, unsigned index)
{
	struct client *client = TAKE_PTR(world->clients[index]);

	if (!client)
		return;

	server_forget(&world->server, client);
	client_set_string(client, &client->name, NULL);
	assert(client->memory == 0);
	for (int kind = 0; kind < OBJECT_KIND_COUNT; kind++)
		assert(client->objects[kind] == 0);
	client_destroy(client);
}

static void talk(struct world *world, const char *bytes, size_t size)
{
	struct client **client = &world->clients[world->current];

	if (!*client)
		*client = client_create(&world->server);
	assert(*client);

	client_receive(*client, bytes, size);
	if ((*client)->output_size > 0) {
		assert((*client)->output[(*client)->output_size - 1] == '\n');
		client_sent(*client, (*client)->output_size);
	}
}

static void play(struct world *world, const char *line, size_t size)
{
	char word[16] = "";

	memcpy(word, line + 1, MIN(size - 1, sizeof(word) - 1));
	word[strcspn(word, "\n")] = '\0';

	switch (line[0]) {
	case '!':
		server_press(&world->server, word, false, world->now);
		break;
	case '@':
		world->current = (uint8_t)word[0] % CLIENT_COUNT;
		return;
	case '+':
		world->now += abs(word_to_number(word)) * TICK;
		break;
	case '~':
		hang_up(world, world->current);
		break;
	case '=':
		server_set_display(&world->server,
				   (struct display){ word[0] & 63, word[1] & 7, true });
		break;
	default:
		talk(world, line, size);
		return;
	}
	update(world);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct world world = { 0 };

	if (server_init(&world.server) < 0)
		abort();
	server_set_display(&world.server, (struct display){ 20, 2, true });

	while (size > 0) {
		const uint8_t *newline = memchr(data, '\n', size);
		size_t length = newline ? (size_t)(newline - data) + 1 : size;

		play(&world, (const char *)data, length);
		data += length;
		size -= length;
	}

	update(&world);
	for (unsigned i = 0; i < CLIENT_COUNT; i++)
		hang_up(&world, i);
	server_finish(&world.server);
	return 0;
}
