/* SPDX-License-Identifier: MIT */
#include "options.h"

#include <getopt.h>
#include <string.h>

#include "board/suggest.h"
#include "util/number.h"

/* The codes of the options that go with every command. */
#define COMMON_OPTIONS "rphV"

/*
 * A shortened option means what it did in the first release that took it. So each release has a
 * list of its own, which never changes afterwards.
 */
static const struct option *const options_by_release[] = {
	(const struct option[]){
		{ "runtime-dir", required_argument, NULL, 'r' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ "count", required_argument, NULL, 'c' },
		{ "step", required_argument, NULL, 's' },
		{ "json", no_argument, NULL, 'j' },
		{ "dots", no_argument, NULL, 'd' },
		{ "svg", no_argument, NULL, 'g' },
		{ 0 },
	},
	(const struct option[]){
		{ "timeout", required_argument, NULL, 't' },
		{ "hold", no_argument, NULL, 'H' },
		{ "secret", no_argument, NULL, 'S' },
		{ "title", required_argument, NULL, 'T' },
		{ 0 },
	},
	(const struct option[]){
		{ "panel", required_argument, NULL, 'p' },
		{ "default", required_argument, NULL, 'D' },
		{ "length", required_argument, NULL, 'l' },
		{ "number", no_argument, NULL, 'n' },
		{ "min", required_argument, NULL, 'm' },
		{ "max", required_argument, NULL, 'M' },
		{ "ipv4", no_argument, NULL, '4' },
		{ "index", no_argument, NULL, 'i' },
		{ "seconds", required_argument, NULL, 'e' },
		{ "fifo", required_argument, NULL, 'f' },
		{ 0 },
	},
};

/* @word is --NAME or --NAME=VALUE. */
static const struct option *find_option(const char *word, const char *hint)
{
	_cleanup_free_ char *name = ctl_allocated(strndup(word + 2, strcspn(word + 2, "=")));
	struct suggestion suggestion = { .word = name };
	const struct option *found = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(options_by_release) && !found; i++) {
		for (const struct option *option = options_by_release[i]; option->name; option++) {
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
static const struct option *next_option(int argc, char **argv, const char *mode, const char *hint)
{
	struct option table[2] = { 0 };
	const struct option *option;
	int code = getopt_long(argc, argv, mode, table, NULL);

	if (code < 0)
		return NULL;
	if (code == 'h')
		return find_option("--help", hint);
	if (optopt)
		ctl_usage_error("No option is called -%c.%s", optopt, hint);

	/* getopt has stopped at a long option. It reads that word again, now that it is known. */
	option = find_option(argv[--optind], hint);
	table[0] = *option;
	if (getopt_long(argc, argv, mode, table, NULL) != option->val)
		ctl_usage_error("--%s %s value.", option->name,
				option->has_arg ? "needs a" : "takes no");
	return option;
}

static unsigned parse_count(const struct option *option)
{
	uint64_t value;

	if (number_parse(optarg, &value) < 0 || value < 1 || value > INT32_MAX)
		ctl_usage_error("--%s needs a number from 1 up, not \"%s\".", option->name, optarg);
	return (unsigned)value;
}

/* Returns milliseconds. */
static unsigned parse_seconds(const struct option *option)
{
	uint64_t ms;

	if (number_parse_milli(optarg, &ms) < 0 || ms < 1 || ms > INT32_MAX)
		ctl_usage_error("--%s needs seconds, from 0.001 to %d, not \"%s\".", option->name,
				INT32_MAX / 1000, optarg);
	return (unsigned)ms;
}

static void store_option(struct ctl *ctl, const struct option *option)
{
	switch (option->val) {
	case 'r':
		ctl->given_dir = optarg;
		break;
	case 'p':
		ctl->given_dir = runtime_dir_of_panel(optarg);
		if (!ctl->given_dir)
			ctl_usage_error(
				"--panel needs the NAME of /etc/iopanel/NAME.conf: " PANEL_NAME_RULE
				", not \"%s\".",
				optarg);
		break;
	case 't':
		*(ctl->command ? &ctl->key_timeout_ms : &ctl->daemon_timeout_ms) =
			parse_seconds(option);
		break;
	case 'e':
		ctl->page_ms = parse_seconds(option);
		break;
	case 'c':
		ctl->count = parse_count(option);
		break;
	case 's':
		ctl->step_ms = parse_count(option);
		break;
	case 'l':
		ctl->length = parse_count(option);
		break;
	case 'T':
		ctl->title = optarg;
		break;
	case 'D':
		ctl->default_text = optarg;
		break;
	case 'm':
		ctl->min = optarg;
		break;
	case 'M':
		ctl->max = optarg;
		break;
	case 'f':
		ctl->fifo = optarg;
		break;
	default:
		ctl->hold |= option->val == 'H';
		ctl->secret |= option->val == 'S';
		ctl->json |= option->val == 'j';
		ctl->dots |= option->val == 'd';
		ctl->svg |= option->val == 'g';
		ctl->number |= option->val == 'n';
		ctl->ipv4 |= option->val == '4';
		ctl->index |= option->val == 'i';
	}
}

int options_parse(struct ctl *ctl, int argc, char **argv, const char *allowed)
{
	const char *hint = ctl->command && strchr(allowed, 't') && !strchr(allowed, 'c')
				   ? " Put -- before text that starts with a hyphen."
				   : "";
	const struct option *option;

	optind = opterr = 0;
	while ((option = next_option(argc, argv, ctl->command ? "h" : "+h", hint))) {
		if (option->val == 'h')
			return OPTIONS_HELP;
		if (option->val == 'V') {
			puts("iopanelctl " IOPANEL_VERSION);
			exit(EXIT_SUCCESS);
		}
		if (!strchr(COMMON_OPTIONS, option->val) && !strchr(allowed, option->val))
			ctl_usage_error(option->val == 't' ? "--%s goes before %s."
					: ctl->command	   ? "--%s does not go with %s."
							   : "--%s goes after %s.",
					option->name, ctl->command ? ctl->command : "the command");
		store_option(ctl, option);
	}
	return optind;
}
