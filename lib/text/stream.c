/* SPDX-License-Identifier: MIT */
#include "text/stream.h"

#include "text/decode/decoder.h"
#include "text/decode/escape.h"
#include "text/layout/screen-private.h"
#include "util/util.h"

#define LINE_SEPARATOR 0x2028
#define PARAGRAPH_SEPARATOR 0x2029

struct stream {
	struct screen *screen;
	struct decoder decoder;
	struct escape escape;
	struct grapheme grapheme;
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

static void end_grapheme(struct stream *stream)
{
	stream->grapheme = (struct grapheme){ 0 };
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

/* Returns false for a character that has no part in layout. */
static bool write_control(struct stream *stream, uint32_t character)
{
	switch (character) {
	case '\n':
	case LINE_SEPARATOR:
	case PARAGRAPH_SEPARATOR:
		replace_screen_once(stream);
		if (!stream->has_text_on_line && stream->empty_lines < FRAME_ROWS_MAX)
			stream->empty_lines++;
		end_line(stream);
		return true;
	case '\r':
		stream->after_carriage_return = true;
		return true;
	case '\f':
		screen_clear(stream->screen);
		stream->empty_lines = 0;
		end_line(stream);
		return true;
	case '\t':
		line_tab(line_with_room(stream, 1));
		return true;
	case '\b':
		if (stream->line)
			line_backspace(stream->line);
		return true;
	default:
		return false;
	}
}

static void write_character(struct stream *stream, uint32_t character)
{
	struct edit edit;

	if (write_control(stream, character)) {
		end_grapheme(stream);
	} else if (grapheme_feed(&stream->grapheme, character, &edit)) {
		if (edit.erase > 0)
			line_erase(stream->line, edit.erase);
		line_write(line_with_room(stream, edit.cells.count), edit.cells.characters,
			   edit.cells.count);
	}
}

/* The fast path. Writes some of the printable ASCII that @text starts with; returns how much. */
static size_t write_ascii(struct stream *stream, const uint32_t *text, size_t length)
{
	struct line *line = line_with_room(stream, 1);
	size_t limit = MIN(length, SCREEN_LINE_MAX - line->position);
	size_t count = 1;

	while (count < limit && is_printable_ascii(text[count]))
		count++;
	line_write(line, text, count);
	stream->grapheme = grapheme_from_ascii(text[count - 1]);
	return count;
}

/* Returns whether the screen changed. */
static bool write_decoded(struct stream *stream, const struct decoded *decoded)
{
	uint64_t revision = stream->screen->revision;

	if (stream->revision != revision) {
		stream->line = NULL;
		end_grapheme(stream);
	}

	for (size_t i = 0; i < decoded->count;) {
		const uint32_t *next = &decoded->characters[i];

		if (stream->escape.state == ESCAPE_NONE && is_printable_ascii(*next)) {
			i += write_ascii(stream, next, decoded->count - i);
			continue;
		}
		if (!escape_swallows(&stream->escape, *next))
			write_character(stream, *next);
		i++;
	}

	stream->revision = stream->screen->revision;
	return stream->revision != revision;
}

bool stream_feed(struct stream *stream, const void *bytes, size_t size)
{
	struct decoded decoded;
	bool changed = false;

	for (size_t done = 0; done < size;) {
		done += decoder_feed(&stream->decoder, (const char *)bytes + done, size - done,
				     &decoded);
		changed |= write_decoded(stream, &decoded);
	}
	return changed;
}

bool stream_end(struct stream *stream)
{
	struct decoded decoded;
	bool changed;

	decoder_end(&stream->decoder, &decoded);
	changed = write_decoded(stream, &decoded);
	stream->escape = (struct escape){ 0 };
	return changed;
}

void stream_print(struct screen *screen, const char *text, size_t size)
{
	struct stream stream = { .screen = screen };

	screen_clear(screen);
	stream_feed(&stream, text, size);
	stream_end(&stream);
}
