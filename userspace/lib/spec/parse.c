// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>

#include "lib/base/message.h"
#include "parse.h"

#define MAX_BUS		65535
#define MAX_GPIO_LIST	1023
#define BLANKS		" \t"
#define BETWEEN_KEYS	BLANKS ",;"
/* Where an overlay with "8bit" has the lower data lines by default */
#define LOW_PINS	"d0=17,d1=27,d2=22,d3=5"

const char *spec_parse(struct spec *spec, enum setting_id id, const char *what, const char *text)
{
	return setting_parse(id, what, text, &spec->values[id]);
}

const char *spec_parse_size(struct spec *spec, const char *text)
{
	/* The last two are how shops name them: a 2004 or an LCD2004 is a 20x4. */
	static const char *const forms[] = {
		"%3u %*1[xX*,/]%3u %c", "%3u ×%3u %c", "%3u by%3u %c", "%3u%*[ \t]%3u %c",
		"%2u0%1u %c", "%*3[LCDlcd]%2u0%1u %c",
	};
	unsigned int cols, rows;
	char extra;

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		int count = sscanf(text, forms[i], &cols, &rows, &extra);

		/* A module's own print often has an A at the end, as in 1602A. */
		if (count != 2 && (count != 3 || strcasecmp(strchr(text, extra), "A")))
			continue;
		spec_set(spec, SET_COLUMNS, cols);
		spec_set(spec, SET_ROWS, rows);
		return NULL;
	}
	return format_string("--size must be columns and rows, such as 20x2, not '%s'", text);
}

/**
 * struct model - what a name for --model stands for
 * @board: an expander's entry, or NULL
 * @module: without @board, the module
 * @sibling: if it is a sibling of that module, which one; or NULL
 */
struct model {
	const struct entry *board;
	enum textlcd_module module;
	const struct sibling *sibling;
};

/* Fills in @names and @models for @port. The expanders come first, in the driver's order. */
static void list_models(enum port port, const char **names, struct model *models)
{
	size_t count = 0;

	for (const struct textlcd_board *board = textlcd_boards; board->compatible; board++) {
		const struct entry *entry = catalogue_by_compatible(board->compatible, port);

		if (entry && entry->model) {
			names[count] = entry->model;
			models[count++] = (struct model){ entry };
		}
	}
	for (enum textlcd_module module = 0; module < TEXTLCD_MODULES; module++) {
		if (port == PORT_I2C || port == PORT_GPIO || module == TEXTLCD_NHD_0220D3Z) {
			names[count] = module_name(module);
			models[count++] = (struct model){ .module = module };
		}
	}
	for (const struct sibling *sibling = newhaven_siblings; sibling->model; sibling++) {
		names[count] = sibling->model;
		models[count++] = (struct model){ NULL, TEXTLCD_NHD_0220D3Z, sibling };
	}
}

static const char *choose_module(struct spec *spec, enum textlcd_module module, const char *text)
{
	enum port port = spec->entry->port;

	if (port == PORT_GPIO && module == TEXTLCD_NHD_0220D3Z)
		return format_string("the %s is a serial module\nUse --serial.", text);
	if (port == PORT_GPIO && !module_is_parallel(module))
		return format_string("the %s has an I2C port\nUse --i2c.", text);

	spec->entry = catalogue_by_module(port, module);
	spec->module = module;
	spec->module_is_named = true;
	return NULL;
}

const char *spec_parse_model(struct spec *spec, const char *text)
{
	const char *names[MAX_NAMES] = {}, *problem;
	struct model models[MAX_NAMES], *model;
	enum port port = spec->entry->port;
	bool is_serial = port != PORT_I2C && port != PORT_GPIO;
	unsigned int choice;

	list_models(port, names, models);
	problem = word_parse(is_serial ? "--model on a serial port" : "--model", text, names,
			     &choice);
	if (problem)
		return problem;

	model = &models[choice];
	spec->chip_is_named = true;
	if (model->sibling) {
		spec_set(spec, SET_COLUMNS, model->sibling->cols);
		spec_set(spec, SET_ROWS, model->sibling->rows);
	}
	if (!model->board)
		return choose_module(spec, model->module, text);
	spec->entry = model->board;
	spec->module = spec->entry->module;
	return NULL;
}

/* An adapter's name may have a comma or a colon, but the address follows the last colon. */
const char *place_end(const char *text)
{
	const char *colon = strchr(text, ':') ?: text;

	return colon + strcspn(colon, ",");
}

const char *spec_parse_place(struct spec *spec, const char *text)
{
	char *bus = format_string("%.*s", (int)(place_end(text) - text), text);
	char *colon = strrchr(bus, ':'), *digits = bus;
	const char *problem = NULL;
	long number = 0;
	bool is_name;

	if (!colon)
		return format_string("--i2c must be a bus and an address, such as 1:0x27, not '%s'",
				     bus);
	*colon = 0;
	if (!fnmatch("/dev/i2c-[0-9]*", bus, 0))
		digits += strlen("/dev/i2c-");
	if (!fnmatch("i2c-[0-9]", bus, 0) || !fnmatch("i2c-[0-9][0-9]", bus, 0))
		digits += strlen("i2c-");
	is_name = digits[strspn(digits, BLANKS "+-0123456789x")];
	if (!is_name)
		problem = number_parse("the bus in --i2c", digits, 0, MAX_BUS, &number);
	if (!problem)
		problem = spec_parse(spec, SET_ADDRESS, "the address in --i2c", colon + 1);
	if (problem)
		return problem;

	spec->bus = is_name ? NO_BUS : number;
	spec->bus_name = is_name ? bus : NULL;
	return NULL;
}

/* Return: the key for a signal's name as a module or a tutorial has it, or else @name. */
static const char *usual_key(const struct entry *entry, const char *name)
{
	static const char *const others[][2] = {
		{ "e1", "e" }, { "en", "e" }, { "enable", "e" }, { "r/w", "rw" },
		{ "backlight", "bl" },
	};

	if (!setting_is_key(SET_E, entry))
		return name;
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (!strcasecmp(name, others[i][0]))
			return others[i][1];
	return !strncasecmp(name, "db", 2) && isdigit((unsigned char)name[2]) ?
	       format_string("d%s", name + 2) : name;
}

static const char *find_key(const struct spec *spec, const char *name, enum setting_id *id)
{
	bool gpio = spec->entry->port == PORT_GPIO;
	const char *names[SETTINGS + 1] = {}, *problem;
	enum setting_id ids[SETTINGS];
	size_t count = settings_keys(spec->entry, ids);
	unsigned int choice;

	if (!count)
		return "a Newhaven module takes nothing after its address in --i2c";
	while (count--)
		names[count] = settings[ids[count]].key;
	name = usual_key(spec->entry, name);

	problem = word_parse(gpio ? "a signal in --gpio" : "a key in --i2c", name, names, &choice);
	if (!problem)
		*id = ids[choice];
	return problem;
}

/* @word is the pin as it was typed, and @digits the same without a GPIO or BCM before it. */
static const char *take_gpio_line(struct spec *spec, enum setting_id id, const char *word,
				  const char *digits)
{
	struct setting_value line = { word, NAMED_LINE };
	const char *name = settings[id].key, *problem = setting_parse(id, name, digits, &line);

	if (problem && !pin_colon(word) && !isalpha((unsigned char)*word))
		return problem;
	/* The line may have that very name, on a machine with no usual chip. */
	if (!strncmp(word, "GPIO", strlen("GPIO")))
		line.text = word;

	for (enum setting_id other = SET_D0; spec_next_wired(spec, &other); other++)
		if (spec->values[other].number == line.number &&
		    (line.number != NAMED_LINE || !strcmp(spec->values[other].text, word)))
			return format_string("--gpio has line %s for both %s and %s",
					     problem ? word : digits, settings[other].key, name);
	spec->values[id] = line;
	return NULL;
}

static const char *take_expander_bit(struct spec *spec, enum setting_id id, const char *text)
{
	const char *name = settings[id].key, *problem;
	long bit;

	problem = number_parse(name, text, 0, 8 * entry_board(spec->entry)->ports - 1, &bit);
	if (!problem)
		spec_set(spec, id, bit);
	return problem;
}

/* Return: what *@text has before any of @ends. *@text moves past that and the blanks after it. */
static const char *cut_word(const char **text, const char *ends)
{
	const char *word = format_string("%.*s", (int)strcspn(*text, ends), *text);

	*text += strlen(word);
	*text += strspn(*text, BLANKS);
	return word;
}

/* Return: @text after what may stand before a pin's number: GPIO6, BCM 6, or P6 on an expander. */
static const char *skip_pin_prefix(const char *text, bool gpio)
{
	const char *const *prefix = gpio ? WORDS("gpio", "bcm") : WORDS("p");

	for (; *prefix; prefix++)
		if (!strncasecmp(text, *prefix, strlen(*prefix)))
			return text + strlen(*prefix) + strspn(text + strlen(*prefix), BLANKS);
	return text;
}

/* Takes a key off *@rest: rs=8, RS = 8, rs:8 and rs 8 are the same. A switch has no value. */
static const char *take_key(struct spec *spec, const char **rest)
{
	const char *name = cut_word(rest, BETWEEN_KEYS "=:"), *value = "", *problem;
	bool gpio = spec->entry->port == PORT_GPIO, has_sign = **rest == '=' || **rest == ':';
	enum setting_id id;
	const char *start;
	bool is_pin;
	int prefix;

	problem = find_key(spec, name, &id);
	if (problem)
		return problem;
	if (spec_has(spec, id))
		return format_string("--%s has %s twice", gpio ? "gpio" : "i2c", settings[id].key);

	is_pin = id >= SET_D0 && id <= SET_BLUE;
	if (has_sign)
		*rest += 1 + strspn(*rest + 1, BLANKS);
	start = *rest;
	if (is_pin)
		*rest = skip_pin_prefix(*rest, gpio);
	prefix = *rest == start || strchr(BLANKS, (*rest)[-1]) ? 0 : *rest - start;
	if (has_sign || settings[id].kind != KIND_SWITCH)
		value = cut_word(rest, settings[id].kind == KIND_TEXT ? "," : BETWEEN_KEYS);

	if (gpio && !has_sign && !*value)
		return format_string("--gpio needs a line for '%s', as in rs=20", name);
	if (settings[id].kind == KIND_SWITCH && *value)
		return format_string("%s in --i2c takes no value", settings[id].key);
	if (is_pin && gpio)
		return take_gpio_line(spec, id, format_string("%.*s%s", prefix, start, value),
				      value);
	if (is_pin)
		return take_expander_bit(spec, id, value);
	return spec_parse(spec, id, settings[id].key, value);
}

const char *spec_parse_keys(struct spec *spec, const char *list)
{
	const char *rest = list ?: "", *problem = NULL;
	struct spec wired = *spec;

	if (spec->entry->port == PORT_GPIO && list && strlen(list) > MAX_GPIO_LIST)
		return "the list in --gpio is too long";

	for (enum setting_id id = 0; id < SETTINGS; id++)
		if (setting_is_key(id, spec->entry))
			spec_unset(&wired, id);
	while (!problem && *(rest += strspn(rest, BETWEEN_KEYS)))
		problem = take_key(&wired, &rest);
	if (!problem)
		problem = spec_check_keys(&wired);
	if (!problem)
		*spec = wired;
	return problem;
}

/* The firmware reads a number as C does, so 010 is 8 and an address may be decimal. */
static const char *take_parameter(struct spec *spec, enum setting_id id, const char *text)
{
	const struct setting *setting = &settings[id];
	char *end;
	long long number = strtoll(text, &end, 0);

	if (id == SET_BAUD && end != text && !*end)
		text = format_string("%lld", number);
	if (setting->kind == KIND_WORD || setting->kind == KIND_TEXT)
		return spec_parse(spec, id, setting->parameter, text);
	if (setting->kind == KIND_SWITCH) {
		if (parameter_is_on(text))
			spec_set(spec, id, 1);
		return NULL;
	}

	if (end == text || *end || number < setting->low || number > setting->high)
		return format_string("%s must be a number from %ld to %ld, not '%s'",
				     setting->parameter, setting->low, setting->high, text);
	spec_set(spec, id, number);
	return NULL;
}

static const char *default_pins(const struct entry *entry, const struct overlay *overlay)
{
	bool wide = parameter_is_on(overlay_get(overlay, "8bit"));

	for (enum setting_id id = SET_D0; id < SET_D4; id++)
		wide |= !!overlay_get(overlay, settings[id].parameter);
	return wide ? format_string("%s," LOW_PINS, entry->pins) : entry->pins;
}

/* Keeps a parameter that is no setting, or else has @take read its value. */
static void add_parameter(struct spec *spec, const char *name, const char *value,
			  const char *(*take)(struct spec *, enum setting_id, const char *))
{
	enum setting_id id = setting_by_parameter(name);
	const char *problem = id < SETTINGS ? take(spec, id, value) : NULL;

	if (id == SETTINGS && strcmp(name, "8bit"))
		overlay_set(&spec->others, name, value);
	/* Left out, the address would be the overlay's default, where the display is not. */
	if (problem && id == SET_ADDRESS)
		spec_set(spec, id, 0);
	if (!spec->mistake)
		spec->mistake = problem;
}

const char *spec_parse_overlay(struct spec *spec, const struct entry *entry,
			       const struct overlay *overlay)
{
	*spec = spec_of(entry);
	spec->others.name = overlay->name;
	if (entry->pins)
		spec_parse_keys(spec, default_pins(entry, overlay));
	for (const struct parameter *each = overlay->parameters; each; each = each->next)
		add_parameter(spec, each->name, each->value, take_parameter);

	if (spec->module == TEXTLCD_HD44780)
		spec->module = spec_get(spec, SET_CONTROLLER, TEXTLCD_HD44780);
	return spec->mistake;
}
