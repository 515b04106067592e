// SPDX-License-Identifier: GPL-2.0
/*
 * From what stands between two braces to a piece.
 *
 *   cpu   cpu bar max=50   time:%H:%M   if temp above=70	accepted
 *   cpu:0   file   ip bar   if   temp above=70			refused
 */

#include <math.h>
#include <stdlib.h>

#include "parse.h"

#define DAY		86400
#define DEFAULT_TIMEOUT	3
#define HUGE_NUMBER	1e15

/* Where an option may stand. These go with the SOURCE_* flags. */
#define IN_ROW		BIT(30)
#define IN_CONDITION	BIT(31)

enum key {
	WIDTH, CUT, SCROLL, EVERY, TIMEOUT, LINE, STALE, MOUNTED, DECIMALS, SCALE, OFFSET, BAR, MIN,
	MAX, IS, ABOVE, BELOW, KEYS
};

enum takes { NOTHING, WHOLE_NUMBER, NUMBER, LIMIT, WORD };

/* @needs is what the source must be, and where it must stand. */
static const struct {
	const char *name;
	unsigned int needs;
	enum takes takes;
	double low;
	double high;
} keys[KEYS] = {
	[WIDTH] = { "width", IN_ROW, WHOLE_NUMBER, 1, TEXTLCD_MAX_COLS },
	[CUT] = { "cut", IN_ROW, NOTHING },
	[SCROLL] = { "scroll", IN_ROW, NOTHING },
	[EVERY] = { "every", 0, NUMBER, 0.1, DAY },
	[TIMEOUT] = { "timeout", SOURCE_SLOW, NUMBER, 0.1, DAY },
	[LINE] = { "line", SOURCE_FILE, WHOLE_NUMBER, -99, 9999 },
	[STALE] = { "stale", SOURCE_FILE, NUMBER, 1, 366 * DAY },
	[MOUNTED] = { "mounted", SOURCE_DISK, NOTHING },
	[DECIMALS] = { "decimals", SOURCE_NUMBER | IN_ROW, WHOLE_NUMBER, 0, 6 },
	[SCALE] = { "scale", SOURCE_NUMBER, NUMBER, -HUGE_NUMBER, HUGE_NUMBER },
	[OFFSET] = { "offset", SOURCE_NUMBER, NUMBER, -HUGE_NUMBER, HUGE_NUMBER },
	[BAR] = { "bar", SOURCE_NUMBER | IN_ROW, NOTHING },
	[MIN] = { "min", SOURCE_NUMBER | IN_ROW, LIMIT, -HUGE_NUMBER, HUGE_NUMBER },
	[MAX] = { "max", SOURCE_NUMBER | IN_ROW, LIMIT, -HUGE_NUMBER, HUGE_NUMBER },
	[IS] = { "is", SOURCE_TEXT | IN_CONDITION, WORD },
	[ABOVE] = { "above", IN_CONDITION, LIMIT, -HUGE_NUMBER, HUGE_NUMBER },
	[BELOW] = { "below", IN_CONDITION, LIMIT, -HUGE_NUMBER, HUGE_NUMBER },
};

/**
 * struct braces - what stands between two braces
 * @input: for messages
 * @place: IN_ROW or IN_CONDITION
 * @source: what its name stands for
 * @argument: what follows the colon, or NULL
 * @given: bit n is set if it has the option keys[n]
 * @numbers: what those were given
 * @units: what the limits among them count in
 * @word: what the one that takes a word was given
 */
struct braces {
	const struct input *input;
	unsigned int place;
	const struct source *source;
	char *argument;
	unsigned int given;
	double numbers[KEYS];
	struct units units;
	const char *word;
};

void refuse(const struct input *input, const char *format, ...)
{
	char text[512];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	fail("%s, line %u: %s", input->name, input->number, text);
}

static void find_source(struct braces *spec, const char *name)
{
	char names[256] = "";

	for (spec->source = sources; spec->source->name; spec->source++) {
		if (!strcasecmp(name, spec->source->name))
			return;
		sprintf(strchr(names, 0), "%s, ", spec->source->name);
	}
	refuse(spec->input, "no value has the name '%.40s'\nThere are %sand fill.\n%s", name, names,
	       BRACES);
}

static enum key find_key(const struct braces *spec, const char *name)
{
	const char *hint = "The form is {name option=number:argument}; see 'man lcdctl'.";

	for (enum key key = 0; key < KEYS; key++) {
		unsigned int lacks = keys[key].needs & ~(spec->source->flags | spec->place);

		if (strcasecmp(name, keys[key].name))
			continue;
		if (!lacks)
			return key;
		if (lacks == IN_ROW)
			hint = "A condition shows nothing, so that option has no use in it.";
		if (lacks == IN_CONDITION)
			hint = "That option is for a page's condition, as in {if temp above=70}.";
	}
	refuse(spec->input, "{%s} has no option '%.40s'\n%s", spec->source->name, name, hint);
}

static bool is_in_range(enum key key, double number)
{
	return number >= keys[key].low && number <= keys[key].high &&
	       (keys[key].takes != WHOLE_NUMBER || number == (int)number);
}

/* No unit may follow: "every=5m" must not pass for five seconds. */
static bool parse_key(enum key key, const char *text, double *number)
{
	char *end;

	*number = strtod(text, &end);
	return end != text && !*end && is_in_range(key, *number);
}

/* Return: how many of the source's own units make one @unit, or 0 if it has no such unit. */
static double size_of_unit(const struct source *source, const char *unit)
{
	const char *letter = strchr(BYTE_UNITS, *unit);

	if (!*unit || !strcmp(unit, source->unit ?: ""))
		return 1;
	if (source->flags & SOURCE_BYTES && letter && !unit[1])
		return 1ULL << 10 * (strlen(BYTE_UNITS) - strlen(letter));
	return 0;
}

/* A file or a command names its own unit, so only the limits of other sources can be converted. */
static bool parse_limit(struct braces *spec, enum key key, const char *text)
{
	const struct source *source = spec->source;
	struct units own = {}, *units = source->flags & SOURCE_TEXT ? &spec->units : &own;
	char *problem = units_limit(units, text, &spec->numbers[key]);
	double size = size_of_unit(source, own.of_limits);

	if (problem) {
		const char *copy = strdupa(problem);

		free(problem);
		refuse(spec->input, "%s=: %s", keys[key].name, copy);
	}
	if (!size)
		refuse(spec->input, "%s=: {%s} does not count in '%s'\n%s", keys[key].name,
		       source->name, own.of_limits, "Leave the unit out, or write it as it shows.");
	spec->numbers[key] *= size;
	return is_in_range(key, spec->numbers[key]);
}

static void read_option(struct braces *spec, char *text)
{
	enum key key = find_key(spec, strsep(&text, "="));
	enum takes takes = keys[key].takes;
	const char *name = keys[key].name;

	if (spec->given & BIT(key))
		refuse(spec->input, "%s is given twice", name);
	spec->given |= BIT(key);

	if (takes == NOTHING) {
		if (text)
			refuse(spec->input, "%s takes no number\n%s", name,
			       "As in {cpu bar width=10} or {hostname cut width=8}.");
	} else if (takes == WORD) {
		/* Whoever writes quotes expects them to go, and such a page would never show. */
		if (!text || !*text || strpbrk(text, "\"'"))
			refuse(spec->input, "%s= needs one word, without quotes", name);
		spec->word = text;
	} else if (takes == LIMIT ? !parse_limit(spec, key, text ?: "") :
				    !parse_key(key, text ?: "", &spec->numbers[key])) {
		refuse(spec->input, "%s= needs a %snumber from %.9g to %.9g, not '%.40s'", name,
		       takes == WHOLE_NUMBER ? "whole " : "", keys[key].low, keys[key].high,
		       text ?: "");
	}
}

static double option(const struct braces *spec, enum key key, double fallback)
{
	return spec->given & BIT(key) ? spec->numbers[key] : fallback;
}

static enum piece_kind kind_of(const struct braces *spec)
{
	if (spec->given & BIT(BAR))
		return PIECE_BAR;
	if (spec->given & (BIT(DECIMALS) | BIT(SCALE) | BIT(OFFSET) | BIT(ABOVE) | BIT(BELOW)))
		return PIECE_NUMBER;
	if (spec->source->flags & SOURCE_BYTES)
		return PIECE_BYTES;
	return spec->source->flags & SOURCE_TEXT ? PIECE_VALUE : PIECE_NUMBER;
}

static void check(const struct braces *spec)
{
	const struct source *source = spec->source;
	bool needs_argument = source->flags & SOURCE_MUST_TAKE || spec->given & BIT(MOUNTED);

	if (spec->argument && !(source->flags & (SOURCE_MAY_TAKE | SOURCE_MUST_TAKE)))
		refuse(spec->input, "{%s} takes no argument", source->name);
	if (spec->argument ? !*spec->argument : needs_argument)
		refuse(spec->input, "{%s} needs an argument after a colon", source->name);
	if (spec->given & (BIT(MIN) | BIT(MAX)) && kind_of(spec) != PIECE_BAR)
		refuse(spec->input, "min and max are for a bar\nAs in {temp bar min=30 max=85}.");
	if (option(spec, MIN, 0) >= option(spec, MAX, 100))
		refuse(spec->input, "min must be less than max");
	if (option(spec, ABOVE, -INFINITY) >= option(spec, BELOW, INFINITY))
		refuse(spec->input, "above must be less than below, since both must hold");
	if (__builtin_popcount(spec->given & (BIT(BAR) | BIT(CUT) | BIT(SCROLL))) > 1)
		refuse(spec->input, "a value takes only one of bar, cut and scroll");
	if (!option(spec, LINE, 1))
		refuse(spec->input, "there is no line 0\nThe first is line=1, the last line=-1.");
}

static struct value *find_value(struct values *values, const struct braces *spec,
				struct piece *piece)
{
	bool searches = spec->place == IN_CONDITION && spec->source->flags & SOURCE_FILE &&
			strpbrk(spec->argument, "*?[");
	struct value *value = values_get(values, &(struct value){
		.source = spec->source,
		.reading.argument = spec->argument,
		.reading.line = option(spec, LINE, 1),
		.reading.stale = option(spec, STALE, 0),
		.reading.mounted = spec->given & BIT(MOUNTED),
		.reading.condition = searches ? piece : NULL,
		.every = 1000 * option(spec, EVERY, spec->source->every),
		.timeout = 1000 * option(spec, TIMEOUT, DEFAULT_TIMEOUT),
	});

	if (!value)
		refuse(spec->input, "a template has at most %d different values", MAX_VALUES);
	value->wants_number |= kind_of(spec) != PIECE_VALUE;
	return value;
}

static void make_shown(struct piece *piece, const struct braces *spec)
{
	/* A scale mostly turns thousandths into units. */
	bool scaled = piece->scale < 1 && !spec->source->decimals;

	piece->kind = kind_of(spec);
	piece->width = option(spec, WIDTH, 0);
	if (spec->given & (BIT(CUT) | BIT(SCROLL)))
		piece->fit = spec->given & BIT(CUT) ? FIT_CUT : FIT_SCROLL;
	piece->decimals = option(spec, DECIMALS, scaled ? 1 : spec->source->decimals);
	piece->low = option(spec, MIN, 0);
	piece->high = option(spec, MAX, 100);
}

static void make_condition(struct piece *piece, const struct braces *spec)
{
	struct line word;

	piece->low = option(spec, ABOVE, -INFINITY);
	piece->high = option(spec, BELOW, INFINITY);
	line_from_string(&word, spec->word ?: "");
	phrase_set(&piece->text, &word);
}

/* Return: @text without the spaces around it. */
static char *strip(char *text)
{
	for (char *end = strchr(text, 0); end > text && end[-1] == ' ';)
		*--end = 0;
	return text + strspn(text, " ");
}

void piece_parse(struct piece *piece, struct values *values, const struct input *input, char *text)
{
	const char *name = strtok(strsep(&text, ":"), " ") ?: "";
	struct braces spec = { input, IN_ROW, .argument = text ? strip(text) : NULL };
	char *word;

	if (!strcasecmp(name, "fill")) {
		if (text || strtok(NULL, " "))
			refuse(input, "{fill} takes no option and no argument");
		piece->kind = PIECE_FILL;
		return;
	}
	if (!strcasecmp(name, "if") || !strcasecmp(name, "unless")) {
		piece->kind = strcasecmp(name, "if") ? PIECE_UNLESS : PIECE_IF;
		spec.place = IN_CONDITION;
		name = strtok(NULL, " ");
		if (!name)
			refuse(input, "a condition needs a value\nAs in {if file:/run/song}.");
	}

	find_source(&spec, name);
	while ((word = strtok(NULL, " ")))
		read_option(&spec, word);
	check(&spec);

	piece->units = spec.units;
	piece->scale = option(&spec, SCALE, 1);
	piece->offset = option(&spec, OFFSET, 0);
	if (is_condition(piece))
		make_condition(piece, &spec);
	else
		make_shown(piece, &spec);
	piece->value = find_value(values, &spec, piece);
}
