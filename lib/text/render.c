/* SPDX-License-Identifier: MIT */
#include "text/render.h"

#include <string.h>
#include <utf8proc.h>

#include "text/font/font.h"
#include "text/font/kana.h"
#include "text/font/slots.h"
#include "text/font/spelling.h"
#include "text/layout/screen-private.h"
#include "text/words.h"
#include "util/util.h"

/* The height of the ROM's block in the 5x10 font, which drawn blocks must match. */
#define TALL_BLOCK_ROWS 10

/* How much a cell needs a CGRAM slot. */
enum need {
	NEED_NONE,
	/* A letter whose plain spelling would do. */
	NEED_LETTER,
	/* A letter whose plain spelling would not fit in its row. */
	NEED_ROOM,
	/* A letter of a word that is to show in its own alphabet. */
	NEED_WORD,
	/* A symbol, for which any spelling is a poor stand-in. */
	NEED_SYMBOL,
	/* A client's glyph, or part of a bar. */
	NEED_GRAPHIC,
};

/* How one character will show: from the ROM, as a shape in CGRAM, or else spelt out. */
struct look {
	uint8_t rom_code;
	bool has_shape;
	bool in_word;
	uint8_t shape;
	enum need need;
};

/* The part of a row's text that is visible. */
struct viewport {
	struct span span;
	struct look looks[FRAME_COLUMNS_MAX];
	/* Whether some cell is not in the ROM. */
	bool lacks_shapes;
};

struct renderer {
	const struct page *page;
	const struct glyphs *glyphs;
	const struct render_options *options;
	struct rom_map rom;
	unsigned columns;
	/* The shapes that Greek and Cyrillic words may use, and those that this frame shows. */
	struct slots word_shapes, slots;
	bool has_words;
	enum spelling_language language;
	struct frame *frame;
};

static uint8_t find_in_rom(const struct renderer *renderer, uint32_t character)
{
	if (character == U'█' && !renderer->options->rom_has_block)
		return 0;
	return rom_map_code(&renderer->rom, character);
}

/* A letter stays itself when it borrows a shape, but a curly quote shown straight does not. */
static uint32_t reads_as(const struct renderer *renderer, uint32_t character, uint8_t code)
{
	utf8proc_category_t category;

	if (rom_is_raw(character) && rom_map_character(&renderer->rom, code))
		return rom_map_character(&renderer->rom, code);
	if (character == code || code != font_twin(character))
		return character;

	category = utf8proc_category(character);
	return category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL ? character
										    : code;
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

/* The need of a character that the ROM lacks, outside Greek and Cyrillic words. */
static enum need need_of(uint32_t character)
{
	utf8proc_category_t category = utf8proc_category(character);
	struct cells spelling;

	if (reads_better_spelt(character))
		return NEED_NONE;
	if (glyph_is_character(character) || font_is_block(character))
		return NEED_GRAPHIC;
	if (is_printable_ascii(character) || category == UTF8PROC_CATEGORY_SO ||
	    category == UTF8PROC_CATEGORY_SM || character == U'Ω' || character == U'μ')
		return NEED_SYMBOL;

	spelling.count = 0;
	spelling_plain(character, &spelling);
	return spelling.characters[0] == '?' ? NEED_SYMBOL : NEED_LETTER;
}

/*
 * Words get the slots that graphics and symbols leave. Symbols that are out of view count too, or
 * a word would lose its slots when they scroll in.
 */
static void choose_word_shapes(struct renderer *renderer)
{
	const struct page *page = renderer->page;
	struct slots others = { .capacity = renderer->slots.capacity };

	for (struct page_position at = { 0 }; at.line < page->line_count; at.line++) {
		for (at.column = 0; at.column < page_line(page, at.line)->length; at.column++) {
			uint32_t character = page_cell(page, at);
			struct pattern pattern;

			if (!words_is_letter(page, at) && !find_in_rom(renderer, character) &&
			    need_of(character) > NEED_WORD &&
			    find_shape(renderer, character, &pattern))
				slots_claim(&others, &pattern);
		}
	}

	renderer->word_shapes.capacity = others.capacity - others.count;
	words_choose_shapes(page, &renderer->rom, &renderer->word_shapes);
}

static struct page_position position_of(const struct renderer *renderer, const struct span *span,
					unsigned index)
{
	const struct line *line = page_line(renderer->page, span->line);

	return (struct page_position){ span->line, span->cells + index - line->cells };
}

/* Finds what the ROM has of the visible cells, and how much the rest need CGRAM. */
static void survey(const struct renderer *renderer, struct viewport *viewport)
{
	const struct span *span = &viewport->span;
	bool word_is_known = false, word_is_native = false;
	unsigned spelt_length = span->length;
	uint64_t long_spellings = 0;

	memset(viewport->looks, 0, span->length * sizeof(struct look));
	viewport->lacks_shapes = false;
	for (unsigned i = 0; i < span->length; i++) {
		struct page_position position = position_of(renderer, span, i);
		uint32_t character = span->cells[i];
		struct look *look = &viewport->looks[i];
		struct cells spelling;

		look->in_word = renderer->has_words && words_is_letter(renderer->page, position);
		if (look->in_word && !word_is_known)
			word_is_native = words_is_native(renderer->page, position, &renderer->rom,
							 &renderer->word_shapes);
		word_is_known = look->in_word || (word_is_known && character != ' ');

		if (!look->in_word || word_is_native) {
			look->rom_code = find_in_rom(renderer, character);
			if (!look->rom_code)
				look->need = look->in_word ? NEED_WORD : need_of(character);
		}
		viewport->lacks_shapes |= !look->rom_code;
		if (look->rom_code || look->need > NEED_LETTER || reads_better_spelt(character))
			continue;

		spelling.count = 0;
		spelling_plain(character, &spelling);
		if (spelling.count > 1 && look->need == NEED_LETTER)
			long_spellings |= BIT64(i);
		spelt_length += spelling.count - 1;
	}

	if (spelt_length > renderer->columns || span->anchors)
		for (unsigned i = 0; i < span->length; i++)
			if (long_spellings & BIT64(i))
				viewport->looks[i].need = NEED_ROOM;
}

static void claim_slots(struct renderer *renderer, struct viewport *viewport, enum need need)
{
	for (unsigned i = 0; viewport->lacks_shapes && i < viewport->span.length; i++) {
		struct look *look = &viewport->looks[i];
		struct pattern pattern;
		int shape;

		if (look->need != need || !find_shape(renderer, viewport->span.cells[i], &pattern))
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
	set_cell(renderer->frame, row, column, code, reads_as(renderer, character, code));
}

/* Spells what starts at cell @index and ends by @end. Returns how many cells that stands for. */
static unsigned spell(const struct renderer *renderer, const struct span *span, unsigned index,
		      unsigned end, struct cells *ret)
{
	ret->count = 0;
	if (kana_is_half_width(span->cells[index]))
		return kana_romanise(span->cells + index, end - index, ret);

	words_spell(renderer->page, position_of(renderer, span, index), renderer->language, ret);
	return 1;
}

/* Even a letter of a spelling can be missing from the ROM, as | is from some. */
static void draw_spelt(struct renderer *renderer, unsigned row, unsigned column, uint32_t letter)
{
	struct cells other = { 0 };

	if (!find_in_rom(renderer, letter)) {
		spelling_plain(letter, &other);
		letter = other.characters[0];
	}
	if (find_in_rom(renderer, letter))
		set_cell(renderer->frame, row, column, find_in_rom(renderer, letter), letter);
	else
		set_cell(renderer->frame, row, column, '?', '?');
}

/* A space that a spelling may use up, because another follows it. @text ends in no space. */
static bool is_spare_space(const uint32_t *text)
{
	return text[0] == ' ' && text[1] == ' ';
}

/* How many cells a spelling that ends before cell @next must leave for the rest of its field. */
static unsigned cells_to_leave(const struct viewport *viewport, unsigned next, unsigned end)
{
	unsigned count = 0;

	/* A word with no room loses its end. Cutting each letter would turn some into others. */
	while (next < end && viewport->looks[next - 1].in_word && viewport->looks[next].in_word)
		next++;
	for (; next < end; next++)
		count += !is_spare_space(viewport->span.cells + next);
	return count;
}

/*
 * Draws the visible cells that belong between two columns. Long spellings push the rest along.
 * In an anchored row they use up spare spaces, and past that are cut short. Returns the column
 * after the text, which is past @end if it did not fit.
 */
static unsigned draw_field(struct renderer *renderer, unsigned row, const struct viewport *viewport,
			   unsigned start, unsigned end)
{
	const uint32_t *text = viewport->span.cells;
	unsigned text_end =
		start + layout_trim(text + start, MIN(end, viewport->span.length) - start);
	bool anchored = viewport->span.anchors;
	unsigned column = start;

	for (unsigned i = start; i < text_end && column <= end;) {
		const struct look *look = &viewport->looks[i];
		struct cells spelling;

		if (anchored && column > i && is_spare_space(text + i)) {
			i++;
		} else if (look->rom_code || look->has_shape) {
			if (column < end)
				draw_look(renderer, row, column, look, text[i]);
			column++;
			i++;
		} else {
			i += spell(renderer, &viewport->span, i, text_end, &spelling);
			if (anchored)
				spelling.count =
					MIN(spelling.count,
					    end - column - cells_to_leave(viewport, i, text_end));
			for (unsigned letter = 0; letter < spelling.count; letter++, column++)
				if (column < end)
					draw_spelt(renderer, row, column,
						   spelling.characters[letter]);
		}
	}
	return column;
}

/* Returns how many cells the text took, which is more than the row has if it did not fit. */
static unsigned draw_row(struct renderer *renderer, unsigned row, const struct viewport *viewport)
{
	unsigned width = 0;

	for (unsigned column = 0; column < renderer->columns; column++)
		set_cell(renderer->frame, row, column, ' ', ' ');

	for (unsigned start = 0, end; start < viewport->span.length; start = end) {
		end = start + 1;
		while (end < renderer->columns && !(viewport->span.anchors & BIT64(end)))
			end++;
		width = draw_field(renderer, row, viewport, start, end);
	}
	return width;
}

static void indent_row(struct frame *frame, unsigned row, unsigned width, unsigned indent)
{
	memmove(&frame->codes[row][indent], frame->codes[row], width);
	memmove(&frame->characters[row][indent], frame->characters[row], width * sizeof(uint32_t));
	for (unsigned column = 0; column < indent; column++)
		set_cell(frame, row, column, ' ', ' ');
}

static struct span visible_part(struct span span, unsigned offset, unsigned columns)
{
	if (span.length > 0) {
		span.cells += offset;
		span.length = MIN(span.length - offset, columns);
	}
	return span;
}

nsec_t render_screen(struct screen *screen, const struct glyphs *glyphs,
		     const struct render_options *options, nsec_t now, struct frame *frame)
{
	struct renderer renderer = {
		.page = &screen->page,
		.glyphs = glyphs,
		.options = options,
		.rom = { options->rom, screen->options.rom.entries, screen->options.rom.count },
		.columns = screen->page.columns,
		.slots.capacity = frame_slot_count(options->tall_font),
		.has_words = words_on_page(&screen->page),
		.frame = frame,
	};
	const unsigned rows = screen->page.rows;
	struct viewport viewports[FRAME_ROWS_MAX];
	struct layout layout;
	nsec_t next = NEVER;

	layout_page(&screen->page, &layout);
	scroll_follow(screen->scrolls, &layout, renderer.columns, now);
	if (renderer.has_words) {
		choose_word_shapes(&renderer);
		renderer.language = words_language(&screen->page);
	}
	for (unsigned row = 0; row < rows; row++) {
		scroll_step(&screen->scrolls[row], now);
		viewports[row].span = visible_part(layout.rows[row], screen->scrolls[row].offset,
						   screen->page.columns);
		survey(&renderer, &viewports[row]);
	}

	/* The old frame does not affect which shapes get slots, so a text reads the same however it
	 * arrived. */
	for (enum need need = NEED_GRAPHIC; need > NEED_NONE; need--)
		for (unsigned row = 0; row < rows; row++)
			claim_slots(&renderer, &viewports[row], need);
	slots_place(&renderer.slots, frame);

	frame->slots_used = 0;
	for (unsigned row = 0; row < rows; row++) {
		struct scroll *scroll = &screen->scrolls[row];
		const struct span *span = &layout.rows[row];
		unsigned width = draw_row(&renderer, row, &viewports[row]);
		bool end_visible = width <= renderer.columns &&
				   scroll->offset + viewports[row].span.length == span->length;

		if (span->centered && end_visible && scroll->offset == 0)
			indent_row(frame, row, width, (renderer.columns - width) / 2);
		next = nsec_earlier(next, scroll_schedule(scroll, span, end_visible,
							  options->scroll_pause,
							  options->scroll_step, now));
	}
	return next;
}
