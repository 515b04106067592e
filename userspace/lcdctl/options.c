// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "options.h"

#define MAX_OPTIONS	32
#define FIRST_LONG	256	/* getopt_long()'s answer for known[0] */
#define OPERAND		1

/**
 * struct tables - a set of options, as getopt_long() wants it
 * @known: the options
 * @longs: their long forms
 * @letters: their short forms
 * @count: how many there are
 */
struct tables {
	struct opt *known[MAX_OPTIONS];
	struct option longs[MAX_OPTIONS + 1];
	char letters[2 * MAX_OPTIONS + 3];
	int count;
};

static void tables_add(struct tables *tables, struct opt *const *options)
{
	for (; options && *options && tables->count < MAX_OPTIONS; options++) {
		struct opt *opt = *options;

		tables->longs[tables->count] = (struct option){
			.name = opt->name,
			.has_arg = opt->argument ? required_argument : no_argument,
			.val = FIRST_LONG + tables->count,
		};
		tables->known[tables->count++] = opt;
		if (opt->letter)
			sprintf(strchr(tables->letters, 0), "%c%s", opt->letter,
				opt->argument ? ":" : "");
	}
}

static struct opt *tables_find(const struct tables *tables, int key)
{
	for (int i = 0; i < tables->count; i++)
		if (key == FIRST_LONG + i || key == tables->known[i]->letter)
			return tables->known[i];
	return NULL;
}

static bool is_negative_number(const char *word)
{
	return word[0] == '-' && (isdigit((unsigned char)word[1]) || word[1] == '.');
}

static void take_option(const struct tables *tables, int key, const char *word)
{
	struct opt *opt = tables_find(tables, key);

	if (key == ':')
		fail_usage("option '%s' needs a value", word);
	if (!opt)
		fail_usage("unknown option '%s'\nPut -- before text that starts with a dash.",
			   word);
	opt->value = optarg ?: "";
}

int options_parse(int argc, char **argv, struct opt *const *common, struct opt *const *own)
{
	struct tables tables = { .letters = "-:" };
	int operands = 0;

	tables_add(&tables, common);
	tables_add(&tables, own);

	optind = 1;
	while (optind < argc && (own || !operands)) {
		char *word = argv[optind];
		int key = OPERAND;

		if (is_negative_number(word))
			optind++;
		else
			key = getopt_long(argc, argv, tables.letters, tables.longs, NULL);

		if (key == -1)
			break;
		if (key == OPERAND)
			argv[++operands] = word;
		else
			take_option(&tables, key, word);
	}
	while (optind < argc)
		argv[++operands] = argv[optind++];
	return operands;
}

void options_help(const char *title, struct opt *const *options)
{
	printf("\n%s:\n", title);
	for (; *options; options++) {
		const struct opt *opt = *options;
		char usage[64];

		snprintf(usage, sizeof(usage), "%s %s", opt->name, opt->argument ?: "");
		if (opt->letter)
			printf("  -%c, ", opt->letter);
		else
			printf("      ");
		printf("--%-17s%s\n", usage, opt->help);
	}
}

void options_exclude(const struct opt *one, const struct opt *other)
{
	if (one->value && other->value)
		fail_usage("--%s and --%s exclude each other", one->name, other->name);
}

long option_number(const struct opt *opt, long low, long high, long fallback)
{
	char what[32];

	if (!opt->value)
		return fallback;
	snprintf(what, sizeof(what), "--%s", opt->name);
	return parse_number(what, opt->value, low, high);
}

long parse_number(const char *what, const char *text, long low, long high)
{
	char *end;
	long long value = strtoll(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);

	if (end == text || *end || value < low || value > high)
		fail_usage("%s must be a number from %ld to %ld, not '%s'", what, low, high, text);
	return value;
}

bool parse_real(const char *text, double *value)
{
	char *end;

	*value = strtod(text, &end);
	return end != text && (!*end || !strcmp(end, "%")) && isfinite(*value);
}

unsigned int parse_word(const char *what, const char *text, const char *const *words)
{
	char choice[256] = "";

	for (unsigned int i = 0; words[i]; i++) {
		size_t used = strlen(choice);

		if (!strcasecmp(text, words[i]))
			return i;
		snprintf(choice + used, sizeof(choice) - used, "%s%s",
			 !i ? "" : words[i + 1] ? ", " : " or ", words[i]);
	}
	fail_usage("%s must be %s, not '%s'", what, choice, text);
}

bool parse_on_off(const char *what, const char *text)
{
	return parse_word(what, text, WORDS("on", "off")) == 0;
}

const char *on_off(bool on)
{
	return on ? "on" : "off";
}

void parse_size(const char *text, unsigned int *cols, unsigned int *rows)
{
	char extra;

	if (sscanf(text, "%3ux%3u%c", cols, rows, &extra) != 2)
		fail_usage("--size must be columns and rows, such as 20x2, not '%s'", text);
}

char *join_words(int argc, char **argv)
{
	char *text = format_string("%s", argc ? argv[0] : "");

	for (int i = 1; i < argc; i++) {
		char *longer = format_string("%s %s", text, argv[i]);

		free(text);
		text = longer;
	}
	return text;
}
