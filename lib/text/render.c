/* SPDX-License-Identifier: MIT */
#include "text/render.h"

#include <utf8proc.h>

#include "text/font/font.h"
#include "text/font/kana.h"
#include "text/font/slots.h"
#include "text/font/spelling.h"
#include "text/layout/screen-private.h"
#include "util/util.h"

/* The height of the ROM's block in the 5x10 font, which drawn blocks must match. */
#define TALL_BLOCK_ROWS 10

/* How much a cell needs a CGRAM slot. */
enum need {
	NEED_NONE,
	/* A plain spelling would do. */
	NEED_LETTER,
	/* It has no fair spelling, or the row has no room for one. */
	NEED_SYMBOL,
	/* A client's glyph, or part of a bar. */
	NEED_GRAPHIC,
};

/* How one character will show: from the ROM, as a shape in CGRAM, or else spelt out. */
struct look {
	uint8_t rom_code;
	bool has_shape;
	uint8_t shape;
	enum need need;
};

/* The part of a row's text that is visible. */
struct viewport {
	struct span span;
	struct look looks[FRAME_COLUMNS_MAX];
};

struct renderer {
	const struct glyphs *glyphs;
	const struct render_options *options;
	unsigned columns;
	struct slots slots;
	struct frame *frame;
};

static uint8_t find_in_rom(const struct render_options *options, uint32_t character)
{
	uint8_t code;

	if (character == U'█' && !options->rom_has_block)
		return 0;

	code = rom_code(options->rom, character);
	return code ? code : rom_code(options->rom, font_twin(character));
}

/* A letter stays itself when it borrows a shape, but a curly quote shown straight does not. */
static uint32_t reads_as(uint32_t character, uint8_t code)
{
	utf8proc_category_t category;

	if (character == code || code < ' ' || code >= '~')
		return character;

	category = utf8proc_category(character);
	if (category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL)
		return character;
	return font_twin(character);
}

static bool find_glyph(const struct renderer *renderer, unsigned number, struct pattern *ret)
{
	const struct glyphs *glyphs = renderer->glyphs;

	while (glyphs && !glyphs->defined[number])
		glyphs = glyphs->parent;
	if (!glyphs)
		return false;

	/* Dots that cannot show must not keep equal patterns apart. */
	*ret = (struct pattern){ 0 };
	for (unsigned row = 0; row < frame_pattern_rows(renderer->options->tall_font); row++)
		ret->rows[row] = glyphs->patterns[number].rows[row] & low_bits(PATTERN_COLUMNS);
	return true;
}

static bool find_shape(const struct renderer *renderer, uint32_t character, struct pattern *ret)
{
	if (glyph_is_character(character))
		return find_glyph(renderer, character - GLYPH_FIRST_CHARACTER, ret);
	if (!font_pattern(character, ret))
		return false;

	if (renderer->options->tall_font && font_is_block(character))
		for (unsigned row = TALL_BLOCK_ROWS; row-- > 0;)
			ret->rows[row] = ret->rows[row * FONT_ROWS / TALL_BLOCK_ROWS];
	return true;
}

/* A few drawn kana among Latin syllables are hard to read, as are © and ® in 5x8 dots. */
static bool reads_better_spelt(uint32_t character)
{
	return kana_is_half_width(character) || character == U'©' || character == U'®';
}

/* Finds what the ROM has of a window, and how much the rest needs CGRAM. */
static void survey(const struct renderer *renderer, struct viewport *window)
{
	const struct span *span = &window->span;
	unsigned spelt_length = span->length;
	uint64_t long_spellings = 0;

	for (unsigned i = 0; i < span->length; i++) {
		uint32_t character = span->cells[i];
		struct look *look = &window->looks[i];
		struct cells spelling;

		*look = (struct look){ .rom_code = find_in_rom(renderer->options, character) };
		if (look->rom_code || reads_better_spelt(character))
			continue;
		if (glyph_is_character(character) || font_is_block(character)) {
			look->need = NEED_GRAPHIC;
			continue;
		}

		spelling.count = 0;
		spelling_plain(character, &spelling);
		if (is_printable_ascii(character) || spelling.characters[0] == '?')
			look->need = NEED_SYMBOL;
		else
			look->need = NEED_LETTER;
		if (spelling.count > 1)
			long_spellings |= BIT64(i);
		spelt_length += spelling.count - 1;
	}

	if (spelt_length > renderer->columns || span->anchors)
		for (unsigned i = 0; i < span->length; i++)
			if (long_spellings & BIT64(i))
				window->looks[i].need = NEED_SYMBOL;
}

static void claim_slots(struct renderer *renderer, struct viewport *window, enum need need)
{
	for (unsigned i = 0; i < window->span.length; i++) {
		struct look *look = &window->looks[i];
		struct pattern pattern;
		int shape;

		if (look->need != need || !find_shape(renderer, window->span.cells[i], &pattern))
			continue;

		shape = slots_claim(&renderer->slots, &pattern);
		look->has_shape = shape >= 0;
		look->shape = shape;
	}
}

static void set_cell(struct frame *frame, unsigned row, unsigned column, uint8_t code,
		     uint32_t character)
{
	frame->codes[row][column] = code;
	frame->characters[row][column] = character;
}

static void draw_look(struct renderer *renderer, unsigned row, unsigned column,
		      const struct look *look, uint32_t character)
{
	uint8_t code = look->rom_code;

	if (look->has_shape) {
		unsigned slot = renderer->slots.places[look->shape];

		renderer->frame->slots_used |= BIT(slot);
		code = frame_slot_code(renderer->options->tall_font, slot);
	}
	set_cell(renderer->frame, row, column, code, reads_as(character, code));
}

/* Spells the start of @text. Returns how many of its cells that stands for. */
static unsigned spell(const uint32_t *text, unsigned length, struct cells *ret)
{
	ret->count = 0;
	if (kana_is_half_width(text[0]))
		return kana_romanise(text, length, ret);

	spelling_plain(text[0], ret);
	return 1;
}

/*
 * Draws the part of a window that belongs between two columns. Long spellings push the rest
 * along. In an anchored row they may use up trailing spaces, and past that are cut short.
 * Returns whether it all fitted.
 */
static bool draw_field(struct renderer *renderer, unsigned row, const struct viewport *window,
		       unsigned start, unsigned end)
{
	const uint32_t *text = window->span.cells;
	unsigned text_end =
		start + layout_trim(text + start, MIN(end, window->span.length) - start);
	unsigned column = start;

	for (unsigned i = start; i < text_end;) {
		const struct look *look = &window->looks[i];
		struct cells spelling;

		if (column == end)
			return false;
		if (look->rom_code || look->has_shape) {
			draw_look(renderer, row, column++, look, text[i++]);
			continue;
		}

		i += spell(text + i, text_end - i, &spelling);
		if (window->span.anchors)
			spelling.count = MIN(spelling.count, end - column - (text_end - i));
		for (unsigned letter = 0; letter < spelling.count; letter++) {
			if (column == end)
				return false;
			set_cell(renderer->frame, row, column++, spelling.characters[letter],
				 spelling.characters[letter]);
		}
	}
	return true;
}

/* Returns whether the whole window fitted. */
static bool draw_row(struct renderer *renderer, unsigned row, const struct viewport *window)
{
	bool fitted = true;

	for (unsigned column = 0; column < renderer->columns; column++)
		set_cell(renderer->frame, row, column, ' ', ' ');

	for (unsigned start = 0, end; start < window->span.length; start = end) {
		end = start + 1;
		while (end < renderer->columns && !(window->span.anchors & BIT64(end)))
			end++;
		fitted = draw_field(renderer, row, window, start, end);
	}
	return fitted;
}

static struct span visible_part(struct span span, unsigned offset, unsigned columns)
{
	if (offset > 0)
		span.cells += offset;
	span.length = MIN(span.length - offset, columns);
	return span;
}

nsec_t render_screen(struct screen *screen, const struct glyphs *glyphs,
		     const struct render_options *options, nsec_t now, struct frame *frame)
{
	struct renderer renderer = {
		.glyphs = glyphs,
		.options = options,
		.columns = screen->page.columns,
		.slots.capacity = frame_slot_count(options->tall_font),
		.frame = frame,
	};
	const unsigned rows = screen->page.rows;
	struct viewport windows[FRAME_ROWS_MAX];
	struct layout layout;
	nsec_t next = NEVER;

	layout_page(&screen->page, &layout);
	scroll_follow(screen->scrolls, &layout);
	for (unsigned row = 0; row < rows; row++) {
		scroll_step(&screen->scrolls[row], now);
		windows[row].span = visible_part(layout.rows[row], screen->scrolls[row].offset,
						 screen->page.columns);
		survey(&renderer, &windows[row]);
	}

	/* The old frame does not affect which shapes get slots, so a text reads the same however it
	 * arrived. */
	for (enum need need = NEED_GRAPHIC; need > NEED_NONE; need--)
		for (unsigned row = 0; row < rows; row++)
			claim_slots(&renderer, &windows[row], need);
	slots_place(&renderer.slots, frame);

	frame->slots_used = 0;
	for (unsigned row = 0; row < rows; row++) {
		struct scroll *scroll = &screen->scrolls[row];
		const struct span *span = &layout.rows[row];
		bool end_visible = draw_row(&renderer, row, &windows[row]) &&
				   scroll->offset + windows[row].span.length == span->length;

		next = nsec_earlier(next, scroll_schedule(scroll, span, end_visible,
							  options->scroll_pause,
							  options->scroll_step, now));
	}
	return next;
}
