// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "message.h"
#include "options.h"
#include "portable.h"

#define MAX_OPTIONS	40
#define DASH_CURE	"Put -- before text that starts with a dash."

/**
 * struct known - the options that may come
 * @options: the options
 * @count: how many there are
 * @letters: their short forms, for getopt()
 * @after_command: a command has been named
 */
struct known {
	struct opt *options[MAX_OPTIONS];
	int count;
	char letters[2 * MAX_OPTIONS + 3];
	bool after_command;
};

static void known_add(struct known *known, struct opt *const *options)
{
	for (; options && *options && known->count < MAX_OPTIONS; options++) {
		struct opt *opt = *options;

		known->options[known->count++] = opt;
		if (opt->letter)
			sprintf(strchr(known->letters, 0), "%c%s", opt->letter,
				opt->argument ? ":" : "");
	}
}

static bool is_mistake(const struct opt *opt, const char *name)
{
	for (const char *const *mistake = opt->mistakes; mistake && *mistake; mistake++)
		if (!strcmp(*mistake, name))
			return true;
	return false;
}

/* Return: the one option that @name abbreviates among those that yield, or do not; or NULL. */
static struct opt *find_abbreviated(const struct known *known, const char *name, bool yields)
{
	struct opt *found = NULL;

	for (int i = 0; *name && i < known->count; i++) {
		struct opt *opt = known->options[i];

		if (opt->yields != yields || strncmp(opt->name, name, strlen(name)))
			continue;
		if (found)
			fail_usage("option '--%s' is ambiguous: --%s or --%s?", name, found->name,
				   opt->name);
		found = opt;
	}
	return found;
}

static struct opt *find_long(const struct known *known, const char *name)
{
	struct opt *opt;

	for (int i = 0; i < known->count; i++)
		if (!strcmp(known->options[i]->name, name))
			return known->options[i];

	opt = find_abbreviated(known, name, false) ?: find_abbreviated(known, name, true);
	if (!opt)
		fail_usage("unknown option '--%s'\n" DASH_CURE, name);
	if (known->after_command && is_mistake(opt, name))
		fail_usage("unknown option '--%s' for this command\nIf you mean --%s, %s", name,
			   opt->name, "spell it out.");
	return opt;
}

static void set_value(struct opt *opt, const char *value)
{
	if (opt->once && opt->value && strcmp(opt->value, value))
		fail_usage("--%s is given twice, as '%s' and as '%s'", opt->name, opt->value,
			   value);
	opt->value = value;
}

static void take_long(const struct known *known, int argc, char **argv)
{
	const char *word = argv[optind++], *value = strchr(word, '=');
	char *name = format_string("%.*s", (int)strcspn(word + 2, "="), word + 2);
	struct opt *opt = find_long(known, name);

	if (value && !opt->argument)
		fail_usage("option '--%s' takes no value", opt->name);
	if (!value && opt->argument && optind == argc)
		fail_usage("option '%s' needs a value\n%s", word,
			   "A value that starts with # needs quotes in a shell.");
	set_value(opt, value ? value + 1 : opt->argument ? argv[optind++] : "");
	free(name);
}

static void take_letter(const struct known *known, int argc, char **argv)
{
	const char *word = argv[optind];
	int letter = getopt(argc, argv, known->letters);

	if (letter == ':')
		fail_usage("option '%s' needs a value", word);
	for (int i = 0; i < known->count; i++) {
		if (known->options[i]->letter == letter) {
			set_value(known->options[i], known->options[i]->argument ? optarg : "");
			return;
		}
	}
	fail_usage("unknown option '%s'\n" DASH_CURE, word);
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
		if (!is_option(word))
			argv[++operands] = argv[optind++];
		else if (word[1] == '-')
			take_long(&known, argc, argv);
		else
			take_letter(&known, argc, argv);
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
	char *text = NULL;
	size_t size;
	FILE *stream = open_memstream(&text, &size);

	for (int i = 0; stream && i < argc; i++)
		fprintf(stream, "%s%s", i ? " " : "", argv[i]);
	if (!stream || fclose(stream))
		fail("out of memory");
	return text;
}
