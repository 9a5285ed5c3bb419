/* SPDX-License-Identifier: MIT */
#include "text-fixture.h"

#include <string.h>
#include <utf8proc.h>

#include "text/font/font.h"
#include "util/util.h"

struct rig rig_make(unsigned columns, unsigned rows)
{
	struct rig rig = {
		.columns = columns,
		.rows = rows,
		.screen = screen_create(columns, rows),
		.options = { ROM_A00, false, true, RIG_PAUSE, RIG_STEP },
	};

	rig.stream = stream_create(rig.screen);
	if (!rig.screen || !rig.stream)
		abort();
	return rig;
}

struct rig rig_pick(uint8_t choice)
{
	static const unsigned widths[] = { 1, 8, 20, 40 };
	struct rig rig = rig_make(widths[choice % 4], 1 + choice / 4 % 4);

	rig.options.rom = choice & BIT(4) ? ROM_A02 : ROM_A00;
	rig.options.tall_font = choice & BIT(5);
	rig.options.rom_has_block = choice & BIT(6);
	for (unsigned i = 0; i < 16; i++) {
		rig.glyphs.defined[i] = true;
		rig.glyphs.patterns[i].rows[0] = i / 2;
	}
	return rig;
}

void rig_finish(struct rig *rig)
{
	stream_destroy(rig->stream);
	screen_destroy(rig->screen);
}

bool rig_feed(struct rig *rig, const char *text)
{
	return stream_feed(rig->stream, text, strlen(text));
}

void rig_set_line(struct rig *rig, unsigned row, const char *text)
{
	screen_set_line(rig->screen, row, text, strlen(text));
}

void rig_put(struct rig *rig, unsigned row, unsigned column, const char *text)
{
	screen_put(rig->screen, row, column, text, strlen(text));
}

const char *rig_read(struct rig *rig)
{
	char *end = rig->text;

	rig->next = render_screen(rig->screen, &rig->glyphs, &rig->options, rig->now, &rig->frame);
	for (unsigned row = 0; row < rig->rows; row++) {
		for (unsigned column = 0; column < rig->columns; column++)
			end += utf8proc_encode_char(rig->frame.characters[row][column],
						    (uint8_t *)end);
		while (end > rig->text && end[-1] == ' ')
			end--;
		*end++ = row + 1 < rig->rows ? '|' : '\0';
	}
	return rig->text;
}

const char *rig_print(struct rig *rig, const char *text)
{
	stream_print(rig->screen, text, strlen(text));
	return rig_read(rig);
}

const char *rig_step(struct rig *rig)
{
	if (rig->next != NEVER)
		rig->now = rig->next;
	return rig_read(rig);
}

const struct pattern *rig_pattern(const struct rig *rig, unsigned row, unsigned column)
{
	uint8_t code = rig->frame.codes[row][column];

	if (code >= FRAME_SLOTS_MAX)
		return NULL;
	return &rig->frame.slots[rig->options.tall_font ? code / 2 : code];
}

static bool is_visible(uint32_t character)
{
	utf8proc_category_t category = utf8proc_category(character);

	return category != UTF8PROC_CATEGORY_CN && category != UTF8PROC_CATEGORY_MN &&
	       (category < UTF8PROC_CATEGORY_ZL || glyph_is_character(character));
}

static bool shows_its_character(const struct rig *rig, unsigned row, unsigned column)
{
	const struct pattern *shown = rig_pattern(rig, row, column);
	uint32_t character = rig->frame.characters[row][column];
	uint32_t in_rom = rom_character(rig->options.rom, rig->frame.codes[row][column]);
	struct pattern wanted;

	if (!shown)
		return in_rom == character || in_rom == font_twin(character);
	if (glyph_is_character(character))
		wanted = rig->glyphs.patterns[character - GLYPH_FIRST_CHARACTER];
	else if (!font_pattern(character, &wanted))
		return false;

	/* The 5x10 font stretches blocks, which leaves their top row as it is. */
	if (rig->options.tall_font && font_is_block(character))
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

const char *rig_check_frame(struct rig *rig)
{
	struct frame old = rig->frame;
	unsigned used = 0;

	rig_read(rig);
	for (unsigned row = 0; row < rig->rows; row++) {
		for (unsigned column = 0; column < rig->columns; column++) {
			const struct pattern *pattern = rig_pattern(rig, row, column);

			if (!is_visible(rig->frame.characters[row][column]))
				return "a cell reads as something invisible";
			if (!shows_its_character(rig, row, column))
				return "a cell has the wrong shape";
			if (pattern)
				used |= BIT(pattern - rig->frame.slots);
		}
	}
	if (used != rig->frame.slots_used)
		return "slots_used disagrees with the cells";
	if (!slots_are_stable(&old, &rig->frame))
		return "a shape changed its slot";
	return rig->next > rig->now ? "" : "the next change is not in the future";
}

static char *saved_row(const struct screen *screen, unsigned row)
{
	char *text = NULL;
	size_t size;
	FILE *file = open_memstream(&text, &size);

	if (!file)
		abort();
	screen_write_row(screen, row, file);
	fclose(file);
	return text;
}

const char *rig_check_saved_rows(struct rig *rig)
{
	_cleanup_rig_ struct rig copy = rig_make(rig->columns, rig->rows);

	for (unsigned row = 0; row < rig->rows; row++) {
		_cleanup_free_ char *saved = saved_row(rig->screen, row);
		_cleanup_free_ char *again = NULL;

		if (screen_measure(saved, strlen(saved)) > SCREEN_LINE_MAX)
			return "a saved row is too long to load";
		rig_set_line(&copy, row, saved);
		again = saved_row(copy.screen, row);
		if (strcmp(saved, again) != 0)
			return "a saved row loads as something else";
	}
	return rig_check_frame(rig);
}

const char *rig_check_same(struct rig *rig, struct rig *other)
{
	for (unsigned row = 0; row < rig->rows; row++) {
		_cleanup_free_ char *ours = saved_row(rig->screen, row);
		_cleanup_free_ char *theirs = saved_row(other->screen, row);

		if (strcmp(ours, theirs) != 0)
			return "the rows differ";
	}
	if (strcmp(rig_read(rig), rig_read(other)) != 0)
		return "the frames differ";
	return rig_check_frame(other);
}
