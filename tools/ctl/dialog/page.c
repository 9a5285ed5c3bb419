/* SPDX-License-Identifier: MIT */
#include "dialog/page.h"

#include <string.h>

#include "text/layout/screen.h"

/* The start of the UTF-8 character that the byte at @offset belongs to. */
static size_t character_start(const char *text, size_t offset)
{
	while (offset > 0 && (text[offset] & 0xC0) == 0x80)
		offset--;
	return offset;
}

unsigned page_append(struct dialog_page *page, unsigned row, const char *text)
{
	char *line = page->rows[row].text;
	size_t length = strlen(line);
	size_t size = character_start(text, strnlen(text, PAGE_TEXT_MAX - length));

	for (size_t i = 0; i < size; i++)
		line[length++] = text[i] == '\n' || text[i] == '\r' ? ' ' : text[i];
	line[length] = '\0';
	page_cut(page, row, SCREEN_LINE_MAX);
	return screen_count_cells(NULL, line, strlen(line));
}

void page_cut(struct dialog_page *page, unsigned row, unsigned width)
{
	char *line = page->rows[row].text;
	size_t length = strlen(line);

	while (screen_count_cells(NULL, line, length) > width)
		length = character_start(line, length - 1);
	line[length] = '\0';
}
