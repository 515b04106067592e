// SPDX-License-Identifier: GPL-2.0

#include "attach-options.h"
#include "format.h"
#include "lib/base/message.h"
#include "parse.h"

#define BLANKS		" \t"
#define PLAIN		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@%"
#define DASHES		"--"

/**
 * struct given - an option that has been read
 * @name: with its dashes
 * @value: its value, or NULL
 * @next: the next option, or NULL
 */
struct given {
	char *name;
	const char *value;
	struct given *next;
};

static bool is_option(const char *word)
{
	return !strncmp(word, DASHES, strlen(DASHES));
}

static const char *quote(const char *word)
{
	char *quoted, *end;

	if (*word && !word[strspn(word, PLAIN)])
		return word;
	quoted = allocate(2 * strlen(word) + 1);
	for (end = quoted; *word; *end++ = *word++)
		if (strchr("\"\\$`", *word))
			*end++ = '\\';
	return format_string("\"%s\"", quoted);
}

static void append(const char **options, const char *name, const char *value)
{
	*options = format_string("%s %s", *options, quote(name));
	if (value)
		*options = format_string("%s%c%s", *options, is_option(value) ? '=' : ' ',
					 quote(value));
}

static void append_place(const char **options, const struct spec *spec)
{
	const struct entry *entry = spec->entry;
	const char *keys = spec_format_keys(spec);
	const char *bus = spec->bus_name ?: format_string("%u", spec->bus);

	if (entry->port == PORT_GPIO)
		append(options, "--gpio", keys);
	else
		append(options, "--i2c", format_string("%s:0x%02x%s%s", bus, spec_address(spec),
						       keys ? "," : "", keys ?: ""));

	if (spec->module != TEXTLCD_HD44780)
		append(options, "--model", module_name(spec->module));
	else if (entry->model)
		append(options, "--model", entry->model);
}

/* Return: the option for a setting, or NULL if that takes --param. */
static const char *option_of(enum setting_id id)
{
	if (id == SET_CONTRAST || id == SET_LABEL)
		return format_string(DASHES "%s", settings[id].parameter);
	return settings[id].flag ? format_string(DASHES "%s", settings[id].flag->name) : NULL;
}

const char *spec_format_attach_options(const struct spec *spec)
{
	struct textlcd_panel panel;
	const char *options;

	spec_panel(spec, &panel);
	options = format_string("--size %ux%u", spec_get(spec, SET_COLUMNS, panel.cols),
				spec_get(spec, SET_ROWS, panel.rows));
	if (spec->entry->port != PORT_USB)
		append_place(&options, spec);

	for (enum setting_id id = SET_ROWS + 1; id < SETTINGS; id++) {
		const char *value;

		if (!spec_has(spec, id) || setting_is_key(id, spec->entry) || id == SET_ADDRESS)
			continue;
		value = setting_format(id, &spec->values[id]);
		if (option_of(id))
			append(&options, option_of(id),
			       settings[id].kind == KIND_SWITCH ? NULL : value);
		else
			append(&options, "--param",
			       format_string("%s=%s", settings[id].parameter, value));
	}
	for (const struct parameter *each = spec->others.parameters; each; each = each->next) {
		if (is_option(each->name))
			append(&options, each->name, each->value);
		else
			append(&options, "--param",
			       format_string("%s%s%s", each->name, each->value ? "=" : "",
					     each->value ?: ""));
	}
	return options;
}

/* Takes the word at the start of *@text off it. Return: that word without its quotes. */
static char *cut_word(const char **text)
{
	char *word = allocate(strlen(*text) + 1), *end = word, closing = 0;
	const char *c;

	for (c = *text; *c && (closing || !strchr(BLANKS, *c)); c++) {
		if (*c == '\\' && c[1])
			*end++ = *++c;
		else if (closing ? *c == closing : *c == '"' || *c == '\'')
			closing = closing ? 0 : *c;
		else
			*end++ = *c;
	}
	*text = c + strspn(c, BLANKS);
	return word;
}

const char *attach_options_remark(const char *options)
{
	do {
		cut_word(&options);
	} while (*options && *options != '#');
	return *options ? options : NULL;
}

/* The list ends before a word that is neither an option nor its value, such as a remark. */
static struct given *split(const char *text)
{
	struct given *first = NULL, **link = &first;
	char *word;

	for (text += strspn(text, BLANKS); is_option(word = cut_word(&text));) {
		struct given *given = allocate(sizeof(*given));
		const char *ahead = text;

		given->name = strsep(&word, "=");
		given->value = word;
		if (!word && *text && *text != '#' && !is_option(cut_word(&ahead)))
			given->value = cut_word(&text);
		*link = given;
		link = &given->next;
	}
	return first;
}

/* Takes each option of that @name off the list. Return: the value of the last, or NULL. */
static const char *take(struct given **link, const char *name)
{
	const char *value = NULL;

	while (*link) {
		if (strcmp((*link)->name, name)) {
			link = &(*link)->next;
		} else {
			value = (*link)->value ?: "";
			*link = (*link)->next;
		}
	}
	return value;
}

static void note(struct spec *spec, const char *problem)
{
	if (!spec->mistake)
		spec->mistake = problem;
}

/* The model comes before the keys, since it says which keys there are. */
static void take_place(struct spec *spec, struct given **list)
{
	const char *gpio = take(list, "--gpio"), *i2c = take(list, "--i2c");
	const char *model = take(list, "--model");

	if (gpio || i2c)
		*spec = spec_of(catalogue_by_module(i2c ? PORT_I2C : PORT_GPIO, TEXTLCD_HD44780));
	else
		*spec = spec_of(catalogue_by_module(PORT_USB, TEXTLCD_NHD_0220D3Z));
	if (i2c)
		note(spec, spec_parse_place(spec, i2c));
	if (model)
		note(spec, spec_parse_model(spec, model));
	if (gpio || i2c)
		note(spec, spec_parse_keys(spec, i2c ? place_end(i2c) : gpio));
}

/* Of the common parameters, only these are settings. The others stay as the user gave them. */
static void take_parameter(struct spec *spec, const char *text)
{
	static const enum setting_id common[] = {
		SET_COLUMNS, SET_ROWS, SET_SLOTS, SET_ROM, SET_CONTRAST, SET_LABEL,
	};
	char *value = format_string("%s", text), *name = strsep(&value, "=");

	for (size_t i = 0; i < ARRAY_SIZE(common); i++) {
		if (setting_by_parameter(name) == common[i]) {
			note(spec, spec_parse(spec, common[i], name, value ?: ""));
			return;
		}
	}
	overlay_set(&spec->others, name, value);
}

const char *spec_parse_attach_options(struct spec *spec, const char *options)
{
	struct given *list = split(options);

	take_place(spec, &list);
	for (enum setting_id id = 0; id < SETTINGS; id++) {
		const char *value = option_of(id) ? take(&list, option_of(id)) : NULL;

		if (value)
			note(spec, id == SET_COLUMNS ? spec_parse_size(spec, value) :
						       spec_parse(spec, id, option_of(id), value));
	}
	for (; list; list = list->next) {
		if (strcmp(list->name, "--param"))
			overlay_set(&spec->others, list->name, list->value);
		else
			take_parameter(spec, list->value ?: "");
	}
	return spec->mistake;
}
