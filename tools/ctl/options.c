/* SPDX-License-Identifier: MIT */
#include "options.h"

#include <getopt.h>
#include <string.h>

#include "board/suggest.h"
#include "util/number.h"

/* The codes of the options that go with every command. */
#define COMMON_OPTIONS "rphV"

#define FIELD(name) offsetof(struct ctl, name)

enum option_value {
	VALUE_NONE,
	VALUE_TEXT,
	VALUE_COUNT,
	VALUE_SECONDS,
	VALUE_PANEL,
};

struct ctl_option {
	const char *name;
	char code;
	enum option_value value;
	/* The offset in struct ctl of a bool, an unsigned or a string, as @value needs. */
	size_t field;
};

/*
 * A shortened option means what it did in the first release that took it. So each release has a
 * list of its own, which never changes afterwards.
 */
static const struct ctl_option *const options_by_release[] = {
	(const struct ctl_option[]){
		{ "runtime-dir", 'r', VALUE_TEXT, FIELD(given_dir) },
		{ "help", 'h' },
		{ "version", 'V' },
		{ "count", 'c', VALUE_COUNT, FIELD(count) },
		{ "step", 's', VALUE_COUNT, FIELD(step_ms) },
		{ "json", 'j', VALUE_NONE, FIELD(json) },
		{ "dots", 'd', VALUE_NONE, FIELD(dots) },
		{ "svg", 'g', VALUE_NONE, FIELD(svg) },
		{ 0 },
	},
	(const struct ctl_option[]){
		{ "timeout", 't', VALUE_SECONDS, FIELD(key_timeout_ms) },
		{ "hold", 'H', VALUE_NONE, FIELD(hold) },
		{ "secret", 'S', VALUE_NONE, FIELD(secret) },
		{ "title", 'T', VALUE_TEXT, FIELD(title) },
		{ 0 },
	},
	(const struct ctl_option[]){
		{ "panel", 'p', VALUE_PANEL, FIELD(given_dir) },
		{ "default", 'D', VALUE_TEXT, FIELD(default_text) },
		{ "length", 'l', VALUE_COUNT, FIELD(length) },
		{ "number", 'n', VALUE_NONE, FIELD(number) },
		{ "min", 'm', VALUE_TEXT, FIELD(min) },
		{ "max", 'M', VALUE_TEXT, FIELD(max) },
		{ "ipv4", '4', VALUE_NONE, FIELD(ipv4) },
		{ "index", 'i', VALUE_NONE, FIELD(index) },
		{ "seconds", 'e', VALUE_SECONDS, FIELD(page_ms) },
		{ "fifo", 'f', VALUE_TEXT, FIELD(fifo) },
		{ 0 },
	},
};

/* @word is --NAME or --NAME=VALUE. */
static const struct ctl_option *find_option(const char *word, const char *hint)
{
	_cleanup_free_ char *name = ctl_allocated(strndup(word + 2, strcspn(word + 2, "=")));
	struct suggestion suggestion = { .word = name };
	const struct ctl_option *found = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(options_by_release) && !found; i++) {
		for (const struct ctl_option *option = options_by_release[i]; option->name;
		     option++) {
			suggestion_consider(&suggestion, option->name);
			if (strncmp(option->name, name, strlen(name)) != 0)
				continue;
			if (found)
				ctl_usage_error("--%s could be --%s or --%s.%s", name, found->name,
						option->name, hint);
			found = option;
		}
	}
	if (!found)
		ctl_usage_error("No option is called --%s%s%s", name,
				*suggestion_text(&suggestion) ? suggestion.text : ".", hint);
	return found;
}

/* Returns NULL after the last option. Its value is left in optarg. */
static const struct ctl_option *next_option(int argc, char **argv, const char *mode,
					    const char *hint)
{
	struct option table[2] = { 0 };
	const struct ctl_option *option;
	int code = getopt_long(argc, argv, mode, table, NULL);

	if (code < 0)
		return NULL;
	if (code == 'h')
		return find_option("--help", hint);
	if (optopt)
		ctl_usage_error("No option is called -%c.%s", optopt, hint);

	/* getopt has stopped at a long option. It reads that word again, now that it is known. */
	option = find_option(argv[--optind], hint);
	table[0] = (struct option){ option->name, option->value != VALUE_NONE, NULL, option->code };
	if (getopt_long(argc, argv, mode, table, NULL) != option->code)
		ctl_usage_error("--%s %s value.", option->name,
				table[0].has_arg ? "needs a" : "takes no");
	return option;
}

static unsigned parse_count(const struct ctl_option *option)
{
	uint64_t value;

	if (number_parse(optarg, &value) < 0 || value < 1 || value > INT32_MAX)
		ctl_usage_error("--%s needs a number from 1 up, not \"%s\".", option->name, optarg);
	return (unsigned)value;
}

/* Returns milliseconds. */
static unsigned parse_seconds(const struct ctl_option *option)
{
	uint64_t ms;

	if (number_parse_milli(optarg, &ms) < 0 || ms < 1 || ms > INT32_MAX)
		ctl_usage_error("--%s needs seconds, from 0.001 to %d, not \"%s\".", option->name,
				INT32_MAX / 1000, optarg);
	return (unsigned)ms;
}

static const char *parse_panel(void)
{
	const char *dir = runtime_dir_of_panel(optarg);

	if (!dir)
		ctl_usage_error("--panel needs the NAME of /etc/iopanel/NAME.conf: " PANEL_NAME_RULE
				", not \"%s\".",
				optarg);
	return dir;
}

static void store_option(struct ctl *ctl, const struct ctl_option *option)
{
	void *field = (char *)ctl + option->field;

	if (option->code == 't' && !ctl->command)
		field = &ctl->daemon_timeout_ms;

	if (option->value == VALUE_NONE)
		*(bool *)field = true;
	else if (option->value == VALUE_COUNT)
		*(unsigned *)field = parse_count(option);
	else if (option->value == VALUE_SECONDS)
		*(unsigned *)field = parse_seconds(option);
	else
		*(const char **)field = option->value == VALUE_PANEL ? parse_panel() : optarg;
}

int options_parse(struct ctl *ctl, int argc, char **argv, const char *allowed)
{
	const char *hint = ctl->command && strchr(allowed, 't') && !strchr(allowed, 'c')
				   ? " Put -- before text that starts with a hyphen."
				   : "";
	const struct ctl_option *option;

	optind = opterr = 0;
	while ((option = next_option(argc, argv, ctl->command ? "h" : "+h", hint))) {
		if (option->code == 'h')
			return OPTIONS_HELP;
		if (option->code == 'V') {
			puts("iopanelctl " IOPANEL_VERSION);
			exit(EXIT_SUCCESS);
		}
		if (!strchr(COMMON_OPTIONS, option->code) && !strchr(allowed, option->code))
			ctl_usage_error(option->code == 't' ? "--%s goes before %s."
					: ctl->command	    ? "--%s does not go with %s."
							    : "--%s goes after %s.",
					option->name, ctl->command ? ctl->command : "the command");
		store_option(ctl, option);
	}
	return optind;
}
