/* SPDX-License-Identifier: MIT */
#include "text/stream.h"

#include "text/decode/lexer.h"
#include "text/layout/screen-private.h"
#include "text/layout/screen.h"
#include "util/util.h"

struct stream {
	struct screen *screen;
	struct lexer lexer;
	/* The line being written. NULL: the next text starts a new one. */
	struct line *line;
	/* The screen's revision when this stream last saw it. */
	uint64_t revision;
	bool has_written;
	/* There was text since the last newline, though others may have taken its line. */
	bool has_text_on_line;
	bool after_carriage_return;
	/* Empty lines that take their rows once text follows. */
	unsigned empty_lines;
};

struct stream *stream_create(struct screen *screen)
{
	struct stream *stream = calloc(1, sizeof(*stream));

	if (stream)
		stream->screen = screen;
	return stream;
}

void stream_destroy(struct stream *stream)
{
	free(stream);
}

static void end_line(struct stream *stream)
{
	stream->line = NULL;
	stream->has_text_on_line = false;
}

static void replace_screen_once(struct stream *stream)
{
	if (!stream->has_written)
		screen_clear(stream->screen);
	stream->has_written = true;
}

/* The line for the next @count cells. Newlines and carriage returns take effect only here. */
static struct line *line_with_room(struct stream *stream, size_t count)
{
	replace_screen_once(stream);
	for (; stream->empty_lines > 0; stream->empty_lines--)
		screen_add_line(stream->screen);

	if (stream->line && stream->after_carriage_return)
		line_clear(stream->line);
	else if (!stream->line || stream->line->position + count > SCREEN_LINE_MAX)
		stream->line = screen_add_line(stream->screen);

	stream->line->wraps = true;
	stream->has_text_on_line = true;
	stream->after_carriage_return = false;
	stream->screen->revision++;
	return stream->line;
}

static void write_control(struct stream *stream, char control)
{
	switch (control) {
	case '\n':
		replace_screen_once(stream);
		if (!stream->has_text_on_line && stream->empty_lines < FRAME_ROWS_MAX)
			stream->empty_lines++;
		end_line(stream);
		break;
	case '\r':
		stream->after_carriage_return = true;
		break;
	case '\f':
		screen_clear(stream->screen);
		stream->empty_lines = 0;
		end_line(stream);
		break;
	case '\t':
		line_tab(line_with_room(stream, 1));
		break;
	default:
		if (stream->line)
			line_backspace(stream->line);
	}
}

static void write_edit(struct stream *stream, const struct edit *edit)
{
	if (edit->erase > 0)
		line_erase(stream->line, edit->erase);
	line_write(line_with_room(stream, edit->cells.count), edit->cells.characters,
		   edit->cells.count);
}

static void write_ascii(struct stream *stream, const uint8_t *text, size_t length)
{
	for (size_t count; length > 0; text += count, length -= count) {
		struct line *line = line_with_room(stream, 1);

		count = MIN(length, SCREEN_LINE_MAX - line->position);
		line_write_ascii(line, text, count);
	}
}

/* Returns whether the screen changed. */
static bool stream_write(struct stream *stream, const void *bytes, size_t size, bool last)
{
	uint64_t revision = stream->screen->revision;
	enum lexeme_kind kind;
	union lexeme lexeme;

	if (stream->revision != revision) {
		stream->line = NULL;
		stream->lexer.grapheme = (struct grapheme){ 0 };
	}

	decoder_feed(&stream->lexer.decoder, bytes, size, last);
	while ((kind = lexer_next(&stream->lexer, &lexeme)) != LEXEME_NONE) {
		if (kind == LEXEME_ASCII)
			write_ascii(stream, lexeme.ascii.text, lexeme.ascii.length);
		else if (kind == LEXEME_EDIT)
			write_edit(stream, &lexeme.edit);
		else
			write_control(stream, lexeme.control);
	}
	if (last)
		stream->lexer.escape = (struct escape){ 0 };

	stream->revision = stream->screen->revision;
	return stream->revision != revision;
}

bool stream_feed(struct stream *stream, const void *bytes, size_t size)
{
	return stream_write(stream, bytes, size, false);
}

bool stream_end(struct stream *stream)
{
	return stream_write(stream, NULL, 0, true);
}

void stream_print(struct screen *screen, const char *text, size_t size)
{
	struct stream stream = { .screen = screen };

	screen_clear(screen);
	stream_write(&stream, text, size, true);
}
