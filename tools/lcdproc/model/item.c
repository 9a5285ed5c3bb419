/* SPDX-License-Identifier: MIT */
#include "lcdproc/model/item.h"

#include <limits.h>
#include <string.h>

#include "lcdproc/protocol/tokenizer.h"

const char *const checkbox_names[] = {
	[CHECKBOX_OFF] = "off",
	[CHECKBOX_ON] = "on",
	[CHECKBOX_GRAY] = "gray",
};

int item_type_find(const char *name)
{
	static const char *const names[] = {
		[ITEM_MENU] = "menu",	[ITEM_ACTION] = "action", [ITEM_CHECKBOX] = "checkbox",
		[ITEM_RING] = "ring",	[ITEM_SLIDER] = "slider", [ITEM_NUMERIC] = "numeric",
		[ITEM_ALPHA] = "alpha", [ITEM_IP] = "ip",
	};

	return TOKENIZER_FIND(name, names);
}

struct item *item_new(struct lcdproc_client *client, struct item *parent, enum item_type type,
		      const char *id)
{
	struct item *item = LCDPROC_CLIENT_NEW(client, OBJECT_ITEM, struct item, id);

	if (!item)
		return NULL;

	TAILQ_INIT(&item->children);
	TAILQ_INSERT_TAIL(&parent->children, item, link);
	item->parent = parent;
	item->client = client;
	item->type = type;

	/* What LCDd does, where its manual says otherwise. */
	item->number = type == ITEM_SLIDER ? 25 : 0;
	item->maximum = type == ITEM_ALPHA ? 10 : 100;
	item->step = 1;
	item->allow_capitals = true;
	item->allow_digits = true;
	return item;
}

static void item_delete_leaf(struct item *item)
{
	char **strings[] = {
		&item->text,	     &item->next,	   &item->previous,
		&item->string,	     &item->choices,	   &item->minimum_text,
		&item->maximum_text, &item->allowed_extra, &item->password_character,
	};

	for (size_t i = 0; i < ARRAY_SIZE(strings); i++)
		lcdproc_client_set_string(item->client, strings[i], NULL);
	TAILQ_REMOVE(&item->parent->children, item, link);
	LCDPROC_CLIENT_DELETE(item->client, OBJECT_ITEM, item);
}

/* Clients choose how deep the tree is, so nothing here recurses. */
void item_delete(struct item *item)
{
	const struct item *end = item->parent;

	while (item != end) {
		struct item *child = TAILQ_FIRST(&item->children), *parent = item->parent;

		if (!child)
			item_delete_leaf(item);
		item = child ? child : parent;
	}
}

/* The next item below @root, parents before their children; or NULL. */
static struct item *item_walk(const struct item *root, const struct item *item)
{
	if (!TAILQ_EMPTY(&item->children))
		return TAILQ_FIRST(&item->children);

	while (item != root && !TAILQ_NEXT(item, link))
		item = item->parent;
	return item == root ? NULL : TAILQ_NEXT(item, link);
}

struct item *item_find(struct item *root, const char *id)
{
	struct item *item = root;

	while (item && (item == root || strcmp(item->id, id) != 0))
		item = item_walk(root, item);
	return item;
}

bool item_is_in(const struct item *item, const struct item *ancestor)
{
	while (item && item != ancestor)
		item = item->parent;
	return item != NULL;
}

/* Kept by id, since the item that it names may go first. */
int item_set_target(struct item *item, char **field, const char *target)
{
	static const char *const special[] = { TARGET_NONE, TARGET_CLOSE, TARGET_QUIT };

	if (TOKENIZER_FIND(target, special) < 0 && !item_find(item->client->menu, target))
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
	return item_set_target(item, field, value);
}

static int option_result(struct item *item, void *field, const char *value)
{
	static const char *const results[] = { "none", "close", "quit" };
	static const char *const targets[] = { TARGET_NONE, TARGET_CLOSE, TARGET_QUIT };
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
	{ "-next", ~FOR(MENU), option_target, FIELD(next) },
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

	lcdproc_client_send(item->client, "huh? \"%s\" is not an option of this item, with a value",
			    words[0]);
	return 1;
}

const char *item_choice(const struct item *item, int index, size_t *ret_size)
{
	const char *choice = index >= 0 ? item->choices : NULL;

	for (; choice && index > 0; index--) {
		choice = strchr(choice, '\t');
		choice = choice ? choice + 1 : NULL;
	}

	*ret_size = choice ? strcspn(choice, "\t") : 0;
	return choice;
}

int item_choice_count(const struct item *item)
{
	int count = 1;

	if (!item->choices)
		return 0;
	for (const char *c = item->choices; *c != '\0'; c++)
		count += *c == '\t';
	return count;
}
