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
	MAX, IS, ABOVE, BELOW, URGENT, KEYS
};

enum takes { NOTHING, WHOLE_NUMBER, NUMBER, TIME, LIMIT, WORD };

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
	[EVERY] = { "every", 0, TIME, 0.1, DAY },
	[TIMEOUT] = { "timeout", SOURCE_SLOW, TIME, 0.1, DAY },
	[LINE] = { "line", SOURCE_LINES, WHOLE_NUMBER, -99, 9999 },
	[STALE] = { "stale", SOURCE_FILE, TIME, 1, 366 * DAY },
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
	[URGENT] = { "urgent", IN_CONDITION, NOTHING },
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
	struct input *input;
	unsigned int place;
	const struct source *source;
	char *argument;
	unsigned int given;
	double numbers[KEYS];
	struct units units;
	const char *word;
};

bool refuse(struct input *input, const char *format, ...)
{
	char text[512];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	input_refuse(input, "%s, line %u: %s", input->name, input->number, text);
	return false;
}

static bool find_source(struct braces *braces, const char *name)
{
	char names[256] = "";

	for (braces->source = sources; braces->source->name; braces->source++) {
		if (!strcasecmp(name, braces->source->name))
			return true;
		sprintf(strchr(names, 0), "%s, ", braces->source->name);
	}
	return refuse(braces->input, "no value has the name '%.40s'\nThere are %sand fill.\n%s",
		      name, names, BRACES);
}

/* Return: KEYS if the value has no such option. */
static enum key find_key(const struct braces *braces, const char *name)
{
	const char *hint = "The form is {name option=number:argument}; see 'man lcdctl'.";

	for (enum key key = 0; key < KEYS; key++) {
		unsigned int lacks = keys[key].needs & ~(braces->source->flags | braces->place);

		if (strcasecmp(name, keys[key].name))
			continue;
		if (!lacks)
			return key;
		if (lacks == IN_ROW)
			hint = "A condition shows nothing, so that option has no use in it.";
		if (lacks == IN_CONDITION)
			hint = "That option is for a page's condition, as in {if temp above=70}.";
	}
	refuse(braces->input, "{%s} has no option '%.40s'\n%s", braces->source->name, name, hint);
	return KEYS;
}

static bool is_in_range(enum key key, double number)
{
	return number >= keys[key].low && number <= keys[key].high &&
	       (keys[key].takes != WHOLE_NUMBER || number == (int)number);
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
static bool parse_limit(struct braces *braces, enum key key, const char *text)
{
	const struct source *source = braces->source;
	struct units own = {}, *units = source->flags & SOURCE_TEXT ? &braces->units : &own;
	char *problem = units_limit(units, text, &braces->numbers[key]);
	double size = size_of_unit(source, own.of_limits);

	if (problem) {
		refuse(braces->input, "%s=: %s", keys[key].name, problem);
		free(problem);
		return false;
	}
	if (!size)
		return refuse(braces->input, "%s=: {%s} does not count in '%s'\n%s", keys[key].name,
			      source->name, own.of_limits,
			      "Leave the unit out, or write it as it shows.");
	braces->numbers[key] *= size;
	return true;
}

static bool read_number(struct braces *braces, enum key key, const char *text)
{
	bool is_number = true;
	char *end;

	if (keys[key].takes != LIMIT) {
		braces->numbers[key] = strtod(text, &end);
		is_number = end != text && !*end;
		if (!is_number && keys[key].takes == TIME) {
			char *problem = quantity_in(text, "s", &braces->numbers[key]);

			is_number = !problem;
			free(problem);
		}
	} else if (!parse_limit(braces, key, text)) {
		return false;
	}
	if (is_number && is_in_range(key, braces->numbers[key]))
		return true;
	return refuse(braces->input, "%s= needs a %snumber from %.9g to %.9g, not '%.40s'",
		      keys[key].name, keys[key].takes == WHOLE_NUMBER ? "whole " : "",
		      keys[key].low, keys[key].high, text);
}

static bool read_option(struct braces *braces, char *text)
{
	enum key key = find_key(braces, strsep(&text, "="));
	struct input *input = braces->input;

	if (key == KEYS)
		return false;
	if (braces->given & BIT(key))
		return refuse(input, "%s is given twice", keys[key].name);
	braces->given |= BIT(key);

	switch (keys[key].takes) {
	case NOTHING:
		if (text)
			return refuse(input, "%s takes no number\n%s", keys[key].name,
				      "As in {cpu bar width=10} or {hostname cut width=8}.");
		return true;
	case WORD:
		/* Whoever writes quotes expects them to go, and such a page would never show. */
		if (!text || !*text || strpbrk(text, "\"'"))
			return refuse(input, "%s= needs one word, without quotes", keys[key].name);
		braces->word = text;
		return true;
	default:
		return read_number(braces, key, text ?: "");
	}
}

static double option(const struct braces *braces, enum key key, double fallback)
{
	return braces->given & BIT(key) ? braces->numbers[key] : fallback;
}

static enum piece_kind kind_of(const struct braces *braces)
{
	if (braces->given & BIT(BAR))
		return PIECE_BAR;
	if (braces->given & (BIT(DECIMALS) | BIT(SCALE) | BIT(OFFSET) | BIT(ABOVE) | BIT(BELOW)))
		return PIECE_NUMBER;
	if (braces->source->flags & SOURCE_BYTES)
		return PIECE_BYTES;
	return braces->source->flags & SOURCE_TEXT ? PIECE_VALUE : PIECE_NUMBER;
}

static bool check_options(const struct braces *braces)
{
	const struct source *source = braces->source;
	struct input *input = braces->input;
	bool needs_argument = source->flags & SOURCE_MUST_TAKE || braces->given & BIT(MOUNTED);

	if (braces->argument && !(source->flags & (SOURCE_MAY_TAKE | SOURCE_MUST_TAKE)))
		return refuse(input, "{%s} takes no argument", source->name);
	if (braces->argument ? !*braces->argument : needs_argument)
		return refuse(input, "{%s} needs an argument after a colon", source->name);
	if (braces->given & (BIT(MIN) | BIT(MAX)) && kind_of(braces) != PIECE_BAR)
		return refuse(input, "min and max are for a bar\nAs in {temp bar min=30 max=85}.");
	if (option(braces, MIN, 0) >= option(braces, MAX, 100))
		return refuse(input, "min must be less than max");
	if (option(braces, ABOVE, -INFINITY) >= option(braces, BELOW, INFINITY))
		return refuse(input, "above must be less than below, since both must hold");
	if (__builtin_popcount(braces->given & (BIT(BAR) | BIT(CUT) | BIT(SCROLL))) > 1)
		return refuse(input, "a value takes only one of bar, cut and scroll");
	if (!option(braces, LINE, 1))
		return refuse(input, "there is no line 0\nThe first is line=1, the last line=-1.");
	return true;
}

static bool find_value(struct piece *piece, struct values *values, const struct braces *braces)
{
	bool searches = braces->place == IN_CONDITION && braces->source->flags & SOURCE_FILE &&
			strpbrk(braces->argument, "*?[");
	struct value *value = values_get(values, &(struct value){
		.source = braces->source,
		.reading.argument = braces->argument,
		.reading.line = option(braces, LINE, 1),
		.reading.stale = option(braces, STALE, 0),
		.reading.mounted = braces->given & BIT(MOUNTED),
		.reading.condition = searches ? piece : NULL,
		.every = 1000 * option(braces, EVERY, braces->source->every),
		.timeout = 1000 * option(braces, TIMEOUT, DEFAULT_TIMEOUT),
	});

	if (!value)
		return refuse(braces->input, "a template has at most %d different values",
			      MAX_VALUES);
	value->wants_number |= kind_of(braces) != PIECE_VALUE;
	piece->value = value;
	return true;
}

static void make_shown(struct piece *piece, const struct braces *braces)
{
	/* A scale mostly turns thousandths into units. */
	bool scaled = piece->scale < 1 && !braces->source->decimals;

	piece->kind = kind_of(braces);
	piece->width = option(braces, WIDTH, 0);
	if (braces->given & (BIT(CUT) | BIT(SCROLL)))
		piece->fit = braces->given & BIT(CUT) ? FIT_CUT : FIT_SCROLL;
	piece->decimals = option(braces, DECIMALS, scaled ? 1 : braces->source->decimals);
	piece->low = option(braces, MIN, 0);
	piece->high = option(braces, MAX, 100);
}

static void make_condition(struct piece *piece, const struct braces *braces)
{
	struct line word;

	piece->low = option(braces, ABOVE, -INFINITY);
	piece->high = option(braces, BELOW, INFINITY);
	piece->urgent = braces->given & BIT(URGENT);
	line_from_string(&word, braces->word ?: "");
	phrase_set(&piece->text, &word);
}

/* Return: @text without the spaces around it. */
static char *strip(char *text)
{
	for (char *end = strchr(text, 0); end > text && end[-1] == ' ';)
		*--end = 0;
	return text + strspn(text, " ");
}

bool piece_parse(struct piece *piece, struct values *values, struct input *input, char *text)
{
	const char *name = strtok(strsep(&text, ":"), " ") ?: "";
	struct braces braces = { input, IN_ROW, .argument = text ? strip(text) : NULL };
	char *word;

	if (!strcasecmp(name, "fill")) {
		if (text || strtok(NULL, " "))
			return refuse(input, "{fill} takes no option and no argument");
		piece->kind = PIECE_FILL;
		return true;
	}
	if (!strcasecmp(name, "if") || !strcasecmp(name, "unless")) {
		piece->kind = strcasecmp(name, "if") ? PIECE_UNLESS : PIECE_IF;
		braces.place = IN_CONDITION;
		name = strtok(NULL, " ");
		if (!name)
			return refuse(input, "a condition needs a value\n%s",
				      "As in {if file:/run/song}.");
	}

	if (!find_source(&braces, name))
		return false;
	while ((word = strtok(NULL, " ")))
		if (!read_option(&braces, word))
			return false;
	if (!check_options(&braces))
		return false;

	piece->units = braces.units;
	piece->scale = option(&braces, SCALE, 1);
	piece->offset = option(&braces, OFFSET, 0);
	if (is_condition(piece))
		make_condition(piece, &braces);
	else
		make_shown(piece, &braces);
	return find_value(piece, values, &braces);
}
