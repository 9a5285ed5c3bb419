/* SPDX-License-Identifier: MIT */
#include "text/stream.h"

#include "text/layout/screen.h"
#include "text/terminal.h"
#include "util/util.h"

struct stream {
	struct terminal terminal;
	/* The screen's revision when this stream last saw it. */
	uint64_t revision;
	/* Where the decoder's line starts, and whether all its cells are still just after that. */
	unsigned start_column;
	bool can_rewind;
	struct lexer lexer;
};

static void stream_init(struct stream *stream, struct screen *screen)
{
	*stream = (struct stream){ .terminal.screen = screen, .can_rewind = true };
	lexer_init(&stream->lexer, &screen->options);
}

struct stream *stream_create(struct screen *screen)
{
	struct stream *stream = malloc(sizeof(*stream));

	if (stream)
		stream_init(stream, screen);
	return stream;
}

void stream_destroy(struct stream *stream)
{
	free(stream);
}

static void start_line(struct stream *stream)
{
	decoder_start_line(&stream->lexer.decoder);
	stream->start_column = stream->terminal.cursor.column;
	stream->can_rewind = true;
}

/* What showed of the line so far was read as UTF-8. Take it back, to read it again. */
static void rewind_line(struct stream *stream)
{
	struct terminal *terminal = &stream->terminal;
	unsigned column = terminal->cursor.column;

	terminal->screen->had_legacy_text = true;
	if (stream->can_rewind && column >= stream->start_column && lexer_rewind(&stream->lexer))
		terminal_take_back(terminal, column - stream->start_column);
}

static void write_lexeme(struct stream *stream, enum lexeme_kind kind, const union lexeme *lexeme)
{
	struct terminal *terminal = &stream->terminal;

	if (kind == LEXEME_ASCII) {
		stream->can_rewind &=
			terminal_write_ascii(terminal, lexeme->ascii.text, lexeme->ascii.length);
	} else if (kind == LEXEME_EDIT) {
		stream->can_rewind &= terminal_write_edit(terminal, &lexeme->edit);
	} else if (kind == LEXEME_NOT_UTF8) {
		rewind_line(stream);
	} else if (lexeme->sequence.code == '\t') {
		stream->can_rewind &= terminal_tab(terminal);
	} else if (terminal_control(terminal, &lexeme->sequence)) {
		lexer_end_grapheme(&stream->lexer);
		start_line(stream);
	}
}

/* Returns whether the screen changed. */
static bool stream_write(struct stream *stream, const void *bytes, size_t size, bool last)
{
	struct terminal *terminal = &stream->terminal;
	uint64_t revision = terminal->screen->revision;
	enum lexeme_kind kind;
	union lexeme lexeme;

	if (stream->revision != revision) {
		stream->can_rewind &= terminal->cursor.column == stream->start_column;
		terminal_interrupt(terminal);
		lexer_end_grapheme(&stream->lexer);
		stream->start_column = terminal->cursor.column;
	}

	decoder_feed(&stream->lexer.decoder, bytes, size, last);
	while ((kind = lexer_next(&stream->lexer, &lexeme)) != LEXEME_NONE)
		write_lexeme(stream, kind, &lexeme);
	terminal_end_feed(terminal, last);
	if (last) {
		stream->lexer.escape.state = ESCAPE_NONE;
		start_line(stream);
	}

	stream->revision = terminal->screen->revision;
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
	struct stream stream;

	stream_init(&stream, screen);
	screen_clear(screen);
	stream_write(&stream, text, size, true);
}
