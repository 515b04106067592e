// SPDX-License-Identifier: GPL-2.0

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/color.h"
#include "options.h"

#define MAX_OPTIONS	40
/* getopt_long() gives this plus its index for a long option. No letter is as large. */
#define FIRST_LONG	256

/**
 * struct known - the options that may come
 * @options: the options
 * @count: how many there are
 * @letters: their short forms, for getopt_long()
 * @names: their long forms, likewise
 * @after_command: a command has been named
 */
struct known {
	struct opt *options[MAX_OPTIONS];
	int count;
	char letters[2 * MAX_OPTIONS + 3];
	struct option names[MAX_OPTIONS + 1];
	bool after_command;
};

static void known_add(struct known *known, struct opt *const *options)
{
	for (; options && *options && known->count < MAX_OPTIONS; options++) {
		struct opt *opt = *options;

		known->names[known->count] = (struct option){
			.name = opt->name,
			.has_arg = opt->argument ? required_argument : no_argument,
			.val = FIRST_LONG + known->count,
		};
		known->options[known->count++] = opt;
		if (opt->letter)
			sprintf(strchr(known->letters, 0), "%c%s", opt->letter,
				opt->argument ? ":" : "");
	}
}

static void refuse_mistake(const struct opt *opt, const char *name)
{
	for (const char *const *mistake = opt->mistakes; mistake && *mistake; mistake++)
		if (!strcmp(*mistake, name + 2))
			fail_usage("unknown option '%s' for this command\nIf you mean --%s, %s",
				   name, opt->name, "spell it out.");
}

/* getopt_long() gives one answer for a name that fits no option and one that fits several. */
static noreturn void refuse_name(const struct known *known, const char *name)
{
	const char *fits = NULL;

	for (int i = 0; name[1] == '-' && name[2] && i < known->count; i++) {
		const char *full = known->names[i].name;

		if (!strncmp(full, name + 2, strlen(name + 2)))
			fits = fits ? format_string("%s or --%s", fits, full) : full;
	}
	if (fits)
		fail_usage("option '%s' is ambiguous: --%s?", name, fits);
	fail_usage("unknown option '%s'\nPut -- before text that starts with a dash.", name);
}

static void add_value(struct opt *opt, const char *value)
{
	size_t count = 0;

	while (opt->values && opt->values[count])
		count++;
	opt->values = reallocarray(opt->values, count + 2, sizeof(*opt->values));
	if (!opt->values)
		out_of_memory();
	opt->values[count] = value;
	opt->values[count + 1] = NULL;
}

static void take_option(const struct known *known, int argc, char **argv)
{
	char *name = format_string("%.*s", (int)strcspn(argv[optind], "="), argv[optind]);
	int code = getopt_long(argc, argv, known->letters, known->names, NULL);
	struct opt *opt = NULL;
	const char *value;

	if (code == ':')
		fail_usage("option '%s' needs a value\n%s", name,
			   "A value that starts with # needs quotes in a shell.");
	if (code == '?' && optopt >= FIRST_LONG)
		fail_usage("option '--%s' takes no value", known->names[optopt - FIRST_LONG].name);
	for (int i = 0; i < known->count; i++)
		if (code == FIRST_LONG + i || code == known->options[i]->letter)
			opt = known->options[i];
	if (!opt)
		refuse_name(known, name);
	if (known->after_command)
		refuse_mistake(opt, name);
	free(name);

	value = opt->argument ? optarg : "";
	if (opt->once && opt->value && strcmp(opt->value, value))
		fail_usage("--%s is given twice, as '%s' and as '%s'", opt->name, opt->value,
			   value);
	opt->value = value;
	add_value(opt, value);
}

/* A lone dash and a negative number are operands. */
static bool is_option(const char *word)
{
	return word[0] == '-' && word[1] && !strchr("0123456789.,", word[1]);
}

int options_parse(int argc, char **argv, struct opt *const *common, struct opt *const *own)
{
	struct known known = { .letters = "+:", .after_command = own };
	int operands = 0;

	known_add(&known, common);
	known_add(&known, own);

	optind = 1;
	while (optind < argc && (own || !operands)) {
		char *word = argv[optind];

		if (!strcmp(word, "--")) {
			optind++;
			break;
		}
		if (is_option(word))
			take_option(&known, argc, argv);
		else
			argv[++operands] = argv[optind++];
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

char *options_conflict(const struct opt *one, const struct opt *other)
{
	if (!one->value || !other->value)
		return NULL;
	return format_string("--%s and --%s exclude each other", one->name, other->name);
}

void options_exclude(const struct opt *one, const struct opt *other)
{
	check_usage(options_conflict(one, other));
}

double option_real(const struct opt *opt, double low, double high, double fallback)
{
	char what[32];

	snprintf(what, sizeof(what), "--%s", opt->name);
	if (opt->value)
		check_usage(number_parse_real(what, opt->value, opt->unit, low, high, &fallback));
	return fallback;
}

long option_number(const struct opt *opt, long low, long high, long fallback)
{
	char what[32];

	if (!opt->value)
		return fallback;
	if (opt->unit)
		return option_real(opt, low, high, fallback) + 0.5;
	snprintf(what, sizeof(what), "--%s", opt->name);
	return parse_number(what, opt->value, low, high);
}

long parse_number(const char *what, const char *text, long low, long high)
{
	long value;

	check_usage(number_parse(what, text, low, high, &value));
	return value;
}

unsigned int parse_word(const char *what, const char *text, const char *const *words)
{
	unsigned int index;

	check_usage(word_parse(what, text, words, &index));
	return index;
}

u32 parse_color(const char *what, const char *text)
{
	u32 color;

	check_usage(color_parse(what, text, &color));
	return color;
}

bool parse_on_off(const char *what, const char *text)
{
	return parse_word(what, text, WORDS("on", "off")) == 0;
}

const char *on_off(bool on)
{
	return on ? "on" : "off";
}

char *join_words(int argc, char **argv)
{
	char *text;
	FILE *stream = string_stream(&text);

	for (int i = 0; i < argc; i++)
		fprintf(stream, "%s%s", i ? " " : "", argv[i]);
	string_stream_close(stream);
	return text;
}
