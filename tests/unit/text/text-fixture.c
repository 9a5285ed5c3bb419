/* SPDX-License-Identifier: MIT */
#include "text-fixture.h"

#include <string.h>
#include <utf8proc.h>

#include "text/decode/charset.h"
#include "text/font/font.h"
#include "util/util.h"

struct text_fixture fixture_make(unsigned columns, unsigned rows)
{
	struct text_fixture f = {
		.columns = columns,
		.rows = rows,
		.screen = screen_create(columns, rows),
		.options = { ROM_A00, false, true, FIXTURE_PAUSE, FIXTURE_STEP },
	};

	f.stream = stream_create(f.screen);
	if (!f.screen || !f.stream)
		abort();
	return f;
}

void fixture_configure(struct text_fixture *f, const struct charset *charset,
		       const struct rom_entry *entries, unsigned count)
{
	f->charset = charset;
	f->rom = (struct rom_map){ .entries = entries, .count = count };
	screen_configure(f->screen, charset, entries, count);
	stream_destroy(f->stream);
	f->stream = stream_create(f->screen);
	if (!f->stream)
		abort();
}

/* Characters of two bytes, of four, of one with accents that iconv holds back, and UTF-8 itself. */
static const struct charset *pick_charset(unsigned choice)
{
	static const char *const names[] = { "CP949", "GB18030", "CP1255", "UTF-8" };
	static struct charset *charsets[ARRAY_SIZE(names)];

	choice %= ARRAY_SIZE(names);
	if (!charsets[choice] && charset_open(&charsets[choice], names[choice]) < 0) {
		fprintf(stderr, "iconv lacks %s\n", names[choice]);
		abort();
	}
	return charsets[choice];
}

struct text_fixture fixture_pick(uint8_t choice)
{
	static const unsigned widths[] = { 1, 8, 20, 40 };
	struct text_fixture f = fixture_make(widths[choice % 4], 1 + choice / 4 % 4);

	f.options.rom = choice & BIT(4) ? ROM_A02 : ROM_A00;
	f.options.tall_font = choice & BIT(5);
	f.options.rom_has_block = choice & BIT(6);
	if (choice & BIT(7)) {
		static const struct rom_entry entries[] = {
			{ U'Ж', 0xA3 }, { U'…', 0xA4 }, { U'漢', 0xA5 }, { U'é', '[' }
		};

		f.options.rom = choice & BIT(4) ? ROM_ASCII : ROM_A00;
		fixture_configure(&f, pick_charset(choice >> 5), entries, ARRAY_SIZE(entries));
	}
	for (unsigned i = 0; i < 16; i++) {
		f.glyphs.defined[i] = true;
		f.glyphs.patterns[i].rows[0] = i / 2;
	}
	return f;
}

void fixture_finish(struct text_fixture *f)
{
	stream_destroy(f->stream);
	screen_destroy(f->screen);
}

bool fixture_feed(struct text_fixture *f, const char *text)
{
	return stream_feed(f->stream, text, strlen(text));
}

void fixture_set_line(struct text_fixture *f, unsigned row, const char *text)
{
	screen_set_line(f->screen, row, text, strlen(text));
}

void fixture_center(struct text_fixture *f, unsigned row, const char *text)
{
	screen_center(f->screen, row, text, strlen(text));
}

void fixture_put(struct text_fixture *f, unsigned row, unsigned column, const char *text)
{
	screen_put(f->screen, row, column, text, strlen(text));
}

const char *fixture_read(struct text_fixture *f)
{
	char *end = f->text;

	f->next = render_screen(f->screen, &f->glyphs, &f->options, f->now, &f->frame);
	for (unsigned row = 0; row < f->rows; row++) {
		for (unsigned column = 0; column < f->columns; column++)
			end += utf8proc_encode_char(f->frame.characters[row][column],
						    (uint8_t *)end);
		while (end > f->text && end[-1] == ' ')
			end--;
		*end++ = row + 1 < f->rows ? '|' : '\0';
	}
	return f->text;
}

const char *fixture_print(struct text_fixture *f, const char *text)
{
	stream_print(f->screen, text, strlen(text));
	return fixture_read(f);
}

const char *fixture_step(struct text_fixture *f)
{
	if (f->next != NEVER)
		f->now = f->next;
	return fixture_read(f);
}

const struct pattern *fixture_pattern(const struct text_fixture *f, unsigned row, unsigned column)
{
	uint8_t code = f->frame.codes[row][column];

	if (code >= FRAME_SLOTS_MAX)
		return NULL;
	return &f->frame.slots[f->options.tall_font ? code / 2 : code];
}

static bool is_visible(uint32_t character)
{
	utf8proc_category_t category = utf8proc_category(character);
	struct pattern pattern;

	/* The font may be newer than utf8proc's Unicode. */
	if (category == UTF8PROC_CATEGORY_CN)
		return font_pattern(character, &pattern);
	return category != UTF8PROC_CATEGORY_MN &&
	       (category < UTF8PROC_CATEGORY_ZL || glyph_is_character(character) ||
		rom_is_raw(character));
}

static bool shows_its_character(const struct text_fixture *f, unsigned row, unsigned column)
{
	const struct pattern *shown = fixture_pattern(f, row, column);
	uint32_t character = f->frame.characters[row][column];
	const struct rom_map rom = { f->options.rom, f->rom.entries, f->rom.count };
	uint32_t in_rom = rom_map_character(&rom, f->frame.codes[row][column]);
	struct pattern wanted;

	if (!shown)
		return in_rom == character || in_rom == font_twin(character) ||
		       character == ROM_FIRST_CHARACTER + (uint32_t)f->frame.codes[row][column];
	if (glyph_is_character(character))
		wanted = f->glyphs.patterns[character - GLYPH_FIRST_CHARACTER];
	else if (!font_pattern(character, &wanted))
		return false;

	/* The 5x10 font stretches blocks, which leaves their top row as it is. */
	if (f->options.tall_font && font_is_block(character))
		return shown->rows[0] == wanted.rows[0];
	return memcmp(shown, &wanted, sizeof(wanted)) == 0;
}

static bool slots_are_stable(const struct frame *old, const struct frame *new)
{
	for (unsigned from = 0; from < FRAME_SLOTS_MAX; from++)
		for (unsigned to = 0; to < FRAME_SLOTS_MAX; to++)
			if (from != to && old->slots_used & BIT(from) && new->slots_used &BIT(to) &&
			    !memcmp(&old->slots[from], &new->slots[to], sizeof(struct pattern)))
				return false;
	return true;
}

const char *fixture_check_frame(struct text_fixture *f)
{
	struct frame old = f->frame;
	unsigned used = 0;

	fixture_read(f);
	for (unsigned row = 0; row < f->rows; row++) {
		for (unsigned column = 0; column < f->columns; column++) {
			const struct pattern *pattern = fixture_pattern(f, row, column);

			if (!is_visible(f->frame.characters[row][column]))
				return "a cell reads as something invisible";
			if (!shows_its_character(f, row, column))
				return "a cell has the wrong shape";
			if (pattern)
				used |= BIT(pattern - f->frame.slots);
		}
	}
	if (used != f->frame.slots_used)
		return "slots_used disagrees with the cells";
	if (!slots_are_stable(&old, &f->frame))
		return "a shape changed its slot";
	return f->next > f->now ? "" : "the next change is not in the future";
}

/* The field at @column, or the whole row if that is negative. */
static char *saved_text(const struct screen *screen, unsigned row, int column)
{
	char *text = NULL;
	size_t size;
	FILE *file = open_memstream(&text, &size);

	if (!file)
		abort();
	if (column < 0)
		screen_write_row(screen, row, file);
	else
		screen_write_field(screen, row, column, file);
	fclose(file);
	return text;
}

void fixture_load(struct text_fixture *f, const struct text_fixture *from)
{
	for (unsigned row = 0; row < f->rows; row++) {
		_cleanup_free_ char *text = saved_text(from->screen, row, -1);

		if (screen_row_is_centered(from->screen, row))
			fixture_center(f, row, text);
		else
			fixture_set_line(f, row, text);

		for (unsigned column = 0; column < f->columns; column++) {
			if (screen_row_fields(from->screen, row) & BIT64(column)) {
				_cleanup_free_ char *field = saved_text(from->screen, row, column);

				fixture_put(f, row, column, field);
			}
		}
	}
}

static bool same_rows(const struct text_fixture *f, const struct text_fixture *other)
{
	for (unsigned row = 0; row < f->rows; row++) {
		_cleanup_free_ char *ours = saved_text(f->screen, row, -1);
		_cleanup_free_ char *theirs = saved_text(other->screen, row, -1);

		if (strcmp(ours, theirs) != 0 ||
		    screen_row_fields(f->screen, row) != screen_row_fields(other->screen, row) ||
		    screen_row_is_centered(f->screen, row) !=
			    screen_row_is_centered(other->screen, row))
			return false;
	}
	return true;
}

const char *fixture_check_saved_rows(struct text_fixture *f)
{
	_cleanup_fixture_ struct text_fixture copy = fixture_make(f->columns, f->rows);

	fixture_configure(&copy, f->charset, f->rom.entries, f->rom.count);
	for (unsigned row = 0; row < f->rows; row++) {
		_cleanup_free_ char *saved = saved_text(f->screen, row, -1);

		if (screen_count_cells(f->screen, saved, strlen(saved)) > SCREEN_LINE_MAX)
			return "a saved row is too long to load";
	}
	fixture_load(&copy, f);
	return same_rows(f, &copy) ? fixture_check_frame(f) : "a saved row loads as something else";
}

const char *fixture_check_same(struct text_fixture *f, struct text_fixture *other)
{
	if (!same_rows(f, other))
		return "the rows differ";
	if (strcmp(fixture_read(f), fixture_read(other)) != 0)
		return "the frames differ";
	return fixture_check_frame(other);
}
