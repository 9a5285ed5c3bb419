/* SPDX-License-Identifier: MIT */
/* Signals such as "!a:0-3,b:7", and the rule that each bit has one use. */
#include <assert.h>
#include <string.h>

#include "board/internal.h"
#include "board/suggest.h"

struct signal_parser {
	struct loader *loader;
	const config_setting_t *node;
	const char *text;
	const char *next;
	struct signal *signal;
	bool input;
};

static int signal_malformed(struct signal_parser *p)
{
	return setting_fail(
		p->loader, p->node,
		"\"%s\" is not a signal such as \"reg:3\", \"!reg:0-7\" or \"a:0-3,b:7\"", p->text);
}

static bool signal_accept(struct signal_parser *p, char c)
{
	p->next += strspn(p->next, " \t");
	if (*p->next != c)
		return false;
	if (c != '\0')
		p->next++;
	return true;
}

static int signal_parse_register(struct signal_parser *p, struct board_register **ret)
{
	struct board *board = p->loader->board;
	char name[2 * BOARD_NAME_MAX];
	struct suggestion suggestion = { .word = name };
	size_t length;

	p->next += strspn(p->next, " \t");
	length = strcspn(p->next, ":, \t");
	snprintf(name, sizeof(name), "%.*s", (int)length, p->next);
	p->next += length;
	if (length == 0 || !signal_accept(p, ':'))
		return signal_malformed(p);

	for (unsigned i = 0; i < board->register_count; i++) {
		*ret = &board->registers[i];
		if (strcmp((*ret)->name, name) == 0)
			return 0;
		suggestion_consider(&suggestion, (*ret)->name);
	}
	return setting_fail(p->loader, p->node, "unknown register \"%s\"%s", name,
			    suggestion_text(&suggestion));
}

static int signal_parse_bit(struct signal_parser *p, const struct board_register *reg,
			    unsigned *ret)
{
	const char *digits = p->next + strspn(p->next, " \t");
	int length = (int)strspn(digits, "0123456789");
	unsigned long bit = strtoul(digits, NULL, 10);

	if (length == 0)
		return signal_malformed(p);
	if (bit >= reg->width)
		return setting_fail(p->loader, p->node,
				    "bit %.*s is past the width of \"%s\", which has bits 0-%u",
				    length, digits, reg->name, reg->width - 1);
	p->next = digits + length;
	*ret = bit;
	return 0;
}

static const struct board_wire *signal_find_rival(const struct signal_parser *p, struct pin pin)
{
	const struct board *board = p->loader->board;

	for (unsigned i = 0; i < board->wire_count; i++) {
		const struct signal *other = board->wires[i].signal;

		/* The LCD's data lines go both ways. */
		if (p->signal == &board->lcd.read && other == &board->lcd.data)
			continue;
		for (unsigned j = 0; j < other->width; j++)
			if (other->pins[j].reg == pin.reg && other->pins[j].bit == pin.bit)
				return &board->wires[i];
	}
	return NULL;
}

static int signal_add_pin(struct signal_parser *p, struct board_register *reg, unsigned bit,
			  bool active_low)
{
	struct pin pin = { reg->index, bit, active_low };
	const struct board_wire *rival = signal_find_rival(p, pin);

	if (rival)
		return setting_fail(p->loader, p->node,
				    "bit %u of \"%s\" is used twice; %s already has it", bit,
				    reg->name, rival->name);
	if (p->signal->width == SIGNAL_WIDTH_MAX)
		return setting_fail(p->loader, p->node, "has more than %d bits", SIGNAL_WIDTH_MAX);

	p->signal->pins[p->signal->width++] = pin;
	*(p->input ? &reg->inputs : &reg->outputs) |= BIT(bit);
	return 0;
}

static int signal_parse_piece(struct signal_parser *p, bool active_low)
{
	struct board_register *reg = p->loader->board->registers;
	unsigned first = 0, last;
	int r;

	if (signal_accept(p, '!'))
		active_low = true;
	else if (signal_accept(p, '+'))
		active_low = false;

	r = signal_parse_register(p, &reg);
	if (r == 0)
		r = signal_parse_bit(p, reg, &first);
	last = first;
	if (r == 0 && signal_accept(p, '-'))
		r = signal_parse_bit(p, reg, &last);

	for (unsigned bit = first; r == 0; bit += first < last ? 1 : -1) {
		r = signal_add_pin(p, reg, bit, active_low);
		if (bit == last)
			break;
	}
	return r;
}

static int signal_read(struct loader *loader, const config_setting_t *node,
		       const struct setting *setting, struct signal *signal, bool input)
{
	struct signal_parser p = {
		.loader = loader, .node = node, .signal = signal, .input = input
	};
	struct board *board = loader->board;
	struct board_wire *wire;
	bool active_low;
	int r;

	r = setting_get_string(loader, node, &p.text);
	if (r < 0)
		return r;

	assert(board->wire_count < BOARD_WIRES_MAX);
	wire = &board->wires[board->wire_count++];
	*wire = (struct board_wire){ .signal = signal, .input = input };
	setting_path(node, wire->name, sizeof(wire->name));

	p.next = p.text;
	active_low = p.text[strspn(p.text, " \t")] == '!';
	do
		r = signal_parse_piece(&p, active_low);
	while (r == 0 && signal_accept(&p, ','));
	if (r < 0)
		return r;
	if (!signal_accept(&p, '\0'))
		return signal_malformed(&p);

	if (setting->min == setting->max && signal->width != setting->min)
		return setting_fail(loader, node, "has %u bits, but needs %u", signal->width,
				    setting->min);
	if (signal->width < setting->min || signal->width > setting->max)
		return setting_fail(loader, node, "has %u bits, but needs %u to %u", signal->width,
				    setting->min, setting->max);
	return 0;
}

int setting_output(struct loader *loader, const config_setting_t *node,
		   const struct setting *setting, void *field)
{
	return signal_read(loader, node, setting, field, false);
}

int setting_input(struct loader *loader, const config_setting_t *node,
		  const struct setting *setting, void *field)
{
	return signal_read(loader, node, setting, field, true);
}
