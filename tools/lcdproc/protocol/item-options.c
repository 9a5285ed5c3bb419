/* SPDX-License-Identifier: MIT */
/* The types of menu item, and the options of menu_add_item and menu_set_item. */
#include <limits.h>
#include <string.h>

#include "lcdproc/protocol/options.h"
#include "lcdproc/protocol/tokenizer.h"

static const char *const targets[] = { TARGET_NONE, TARGET_CLOSE, TARGET_QUIT };

int item_type_find(const char *name)
{
	static const char *const names[] = {
		[ITEM_MENU] = "menu",	[ITEM_ACTION] = "action", [ITEM_CHECKBOX] = "checkbox",
		[ITEM_RING] = "ring",	[ITEM_SLIDER] = "slider", [ITEM_NUMERIC] = "numeric",
		[ITEM_ALPHA] = "alpha", [ITEM_IP] = "ip",
	};

	return TOKENIZER_FIND(name, names);
}

/* The target is kept as an id, because its item may be deleted before it is used. */
int item_set_target(struct item *item, char **field, const char *target)
{
	if (TOKENIZER_FIND(target, targets) < 0 && !item_find(item->client->menu, target))
		return lcdproc_client_refuse(item->client, "no item \"%s\"", target);
	return lcdproc_client_set_string(item->client, field, target);
}

static int item_refuse(const struct item *item, const char *value)
{
	return lcdproc_client_refuse(item->client, "bad value \"%s\" for item \"%s\"", value,
				     item->id);
}

static int option_string(struct item *item, void *field, const char *value)
{
	return lcdproc_client_set_string(item->client, field, value);
}

static int option_target(struct item *item, void *field, const char *value)
{
	if (item->type == ITEM_MENU && field == &item->next)
		return lcdproc_client_refuse(item->client, "a menu has no -next");
	return item_set_target(item, field, value);
}

static int option_result(struct item *item, void *field, const char *value)
{
	static const char *const results[] = { "none", "close", "quit" };
	int found = TOKENIZER_FIND(value, results);

	return found < 0 ? item_refuse(item, value) : item_set_target(item, field, targets[found]);
}

static int option_boolean(struct item *item, void *field, const char *value)
{
	static const char *const names[] = { "false", "true" };
	int found = TOKENIZER_FIND(value, names);

	if (found < 0)
		return item_refuse(item, value);
	*(bool *)field = found;
	return 0;
}

static int option_checkbox(struct item *item, void *field, const char *value)
{
	int found = TOKENIZER_FIND(value, checkbox_names);

	if (found < 0)
		return item_refuse(item, value);
	*(int *)field = found;
	return 0;
}

static int option_integer(struct item *item, void *field, const char *value)
{
	char *end;
	long long number = strtoll(value, &end, 0);

	if (end == value || *end != '\0' || number < INT_MIN || number > INT_MAX)
		return item_refuse(item, value);
	*(int *)field = (int)number;
	return 0;
}

#define FOR(type) BIT(ITEM_##type)
#define FOR_ALL UINT32_MAX
#define FOR_NUMBERS (FOR(SLIDER) | FOR(NUMERIC))
#define FIELD(name) offsetof(struct item, name)

static const struct item_option {
	const char *name;
	uint32_t types;
	int (*set)(struct item *item, void *field, const char *value);
	size_t field;
} options[] = {
	{ "-text", FOR_ALL, option_string, FIELD(text) },
	{ "-is_hidden", FOR_ALL, option_boolean, FIELD(hidden) },
	{ "-prev", FOR_ALL, option_target, FIELD(previous) },
	{ "-next", FOR_ALL, option_target, FIELD(next) },
	{ "-menu_result", FOR(ACTION), option_result, FIELD(next) },
	{ "-value", FOR(CHECKBOX), option_checkbox, FIELD(number) },
	{ "-value", FOR(RING) | FOR_NUMBERS, option_integer, FIELD(number) },
	{ "-value", FOR(ALPHA) | FOR(IP), option_string, FIELD(string) },
	{ "-allow_gray", FOR(CHECKBOX), option_boolean, FIELD(allow_gray) },
	{ "-strings", FOR(RING), option_string, FIELD(choices) },
	{ "-minvalue", FOR_NUMBERS, option_integer, FIELD(minimum) },
	{ "-maxvalue", FOR_NUMBERS, option_integer, FIELD(maximum) },
	{ "-stepsize", FOR(SLIDER), option_integer, FIELD(step) },
	{ "-mintext", FOR(SLIDER), option_string, FIELD(minimum_text) },
	{ "-maxtext", FOR(SLIDER), option_string, FIELD(maximum_text) },
	{ "-minlength", FOR(ALPHA), option_integer, FIELD(minimum) },
	{ "-maxlength", FOR(ALPHA), option_integer, FIELD(maximum) },
	{ "-allow_caps", FOR(ALPHA), option_boolean, FIELD(allow_capitals) },
	{ "-allow_noncaps", FOR(ALPHA), option_boolean, FIELD(allow_small) },
	{ "-allow_numbers", FOR(ALPHA), option_boolean, FIELD(allow_digits) },
	{ "-allowed_extra", FOR(ALPHA), option_string, FIELD(allowed_extra) },
	{ "-password_char", FOR(ALPHA), option_string, FIELD(password_character) },
	{ "-v6", FOR(IP), option_boolean, FIELD(ipv6) },
};

int item_set_option(struct item *item, char **words, int count)
{
	for (size_t i = 0; i < ARRAY_SIZE(options) && count >= 2; i++) {
		const struct item_option *option = &options[i];

		if ((option->types & BIT(item->type)) && strcmp(words[0], option->name) == 0) {
			option->set(item, (char *)item + option->field, words[1]);
			return 2;
		}
	}

	lcdproc_client_refuse(item->client, "\"%s\" is not an option of this item, with a value",
			      words[0]);
	return 1;
}
