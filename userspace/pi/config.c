// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "config.h"
#include "lib/base/message.h"
#include "lib/base/text-file.h"
#include "portable.h"

#define BLANKS		" \t"
#define MAX_DEPTH	8

/**
 * struct reader - the state that runs on from one file into the next
 * @read: gets a file's text
 * @everywhere: whether to follow an include that this board does not obey
 * @directory: where included files are
 * @config: the result
 * @end: where the next line goes
 * @filters: those in force
 * @scope: the last dtoverlay line that applies
 * @foreign: the last one below that, which is for other boards; or NULL
 * @open: the files that are being read, outermost first
 * @depth: how many they are
 */
struct reader {
	char *(*read)(const char *path, const char **problem);
	bool everywhere;
	const char *directory;
	struct config config;
	struct config_line **end;
	struct filters filters;
	const struct config_line *scope;
	const struct config_line *foreign;
	const char *open[MAX_DEPTH];
	unsigned int depth;
};

static const struct {
	const char *name;
	enum config_kind kind;
} directives[] = {
	{ "dtoverlay", CONFIG_OVERLAY },
	{ "device_tree_overlay", CONFIG_OVERLAY },
	{ "dtparam", CONFIG_PARAMETERS },
	{ "device_tree_param", CONFIG_PARAMETERS },
};

static void read_file(struct reader *reader, const char *path);

/* Return: what follows @name and one of @separators at the start of @text, or NULL. */
static const char *after(const char *text, const char *name, const char *separators)
{
	size_t length = strlen(name);

	if (strncasecmp(text, name, length) || !strspn(text + length, separators))
		return NULL;
	return text + length + 1;
}

/* Return: a copy without the blanks around it, and without a comment. */
static char *trim(const char *raw, size_t length)
{
	size_t start = min(strspn(raw, BLANKS), length), end = start;

	for (size_t i = start; i < length; i++) {
		if (raw[i] == '#' && (i == start || i > end))
			break;
		if (!strchr(BLANKS, raw[i]))
			end = i + 1;
	}
	return format_string("%.*s", (int)(end - start), raw + start);
}

static struct parameter *parse_parameters(char *list)
{
	struct parameter *parameter;
	char *value;

	if (!list)
		return NULL;
	value = strsep(&list, ",");
	parameter = allocate(sizeof(*parameter));
	parameter->name = strsep(&value, "=");
	parameter->value = value ?: "on";
	parameter->next = parse_parameters(list);
	return parameter;
}

static void parse_directive(struct config_line *line)
{
	for (size_t i = 0; i < ARRAY_SIZE(directives); i++) {
		const char *value = after(line->text, directives[i].name, "=");
		char *list;

		if (!value)
			continue;
		list = format_string("%s", value);
		line->kind = directives[i].kind;
		if (line->kind == CONFIG_OVERLAY)
			line->overlay = strsep(&list, ",:");
		line->parameters = parse_parameters(list);
	}
}

struct config_line config_line_parse(const char *raw)
{
	int length = strcspn(raw, "\r\n");
	char *text = trim(raw, min(length, CONFIG_LINE_MAX));
	const char *rest = trim(raw, length) + strlen(text);
	const char *included = after(text, "include", BLANKS);
	struct config_line line = { .raw = format_string("%.*s", length, raw), .text = "" };

	if (!*text) {
		line.kind = CONFIG_COMMENT;
	} else if (*text == '[') {
		line.kind = CONFIG_FILTER;
		line.argument = format_string("%.*s", (int)strcspn(text + 1, "]"), text + 1);
	} else if (included) {
		line.kind = CONFIG_INCLUDE;
		line.argument = included + strspn(included, BLANKS "/");
	} else {
		line.text = text;
		line.lost = *rest ? rest : NULL;
		parse_directive(&line);
	}
	return line;
}

/* A line for other boards belongs to an overlay under the same filter, if there is one. */
static const struct config_line *find_scope(const struct reader *reader,
					    const struct config_line *line)
{
	const struct config_line *scope = reader->scope;

	if (!line->applies && reader->foreign && !strcasecmp(line->filter, reader->foreign->filter))
		scope = reader->foreign;
	return scope && *scope->overlay ? scope : NULL;
}

static void read_line(struct reader *reader, const char *path, unsigned int number,
		      const char *raw)
{
	struct config_line *line = allocate(sizeof(*line));

	*line = config_line_parse(raw);
	line->path = path;
	line->number = number;
	line->applies = filters_judge(&reader->filters, &line->filter);
	line->scope = find_scope(reader, line);
	*reader->end = line;
	reader->end = &line->next;

	if (line->kind == CONFIG_OVERLAY) {
		reader->scope = line->applies ? line : reader->scope;
		reader->foreign = line->applies ? NULL : line;
	} else if (line->kind == CONFIG_FILTER) {
		filters_add(&reader->filters, line->argument);
	} else if (line->kind == CONFIG_INCLUDE) {
		line->argument = format_string("%s/%s", reader->directory, line->argument);
		if (line->applies || reader->everywhere)
			read_file(reader, line->argument);
	}
}

static bool is_open(const struct reader *reader, const char *path)
{
	for (unsigned int i = 0; i < reader->depth; i++)
		if (!strcmp(reader->open[i], path))
			return true;
	return false;
}

/* A file that is not there counts as empty. */
static void read_file(struct reader *reader, const char *path)
{
	unsigned int number = 1;
	const char *raw;

	if (reader->depth == MAX_DEPTH || is_open(reader, path)) {
		reader->config.problem = format_string("the includes never end at %s\n%s", path,
						       "Take out the one that leads back to it.");
		return;
	}

	raw = text_skip_mark(reader->read(path, &reader->config.problem) ?: "");
	reader->open[reader->depth++] = path;
	for (; *raw; raw = text_next_line(raw))
		read_line(reader, path, number++, raw);
	reader->depth--;
}

static struct config read_config(struct reader *reader, const char *path)
{
	reader->directory = format_string("%.*s", (int)(strrchr(path, '/') - path), path);
	reader->end = &reader->config.lines;
	read_file(reader, path);
	return reader->config;
}

struct config config_read(const char *path, char *(*read)(const char *path, const char **problem))
{
	return read_config(&(struct reader){ .read = read }, path);
}

struct config config_read_for_any_board(const char *path)
{
	return read_config(&(struct reader){ .read = text_file_read, .everywhere = true }, path);
}

const char *config_line_value(const struct config_line *line, const char *name)
{
	return after(line->text, name, "=");
}

const char *config_value(const struct config *config, const char *name, const char *fallback)
{
	for (const struct config_line *line = config->lines; line; line = line->next)
		if (line->applies)
			fallback = config_line_value(line, name) ?: fallback;
	return fallback;
}

const char *config_line_parameter(const struct config_line *line, const char *name)
{
	const char *value = NULL;

	for (const struct parameter *each = line->parameters; each; each = each->next)
		if (!strcmp(each->name, name))
			value = each->value;
	return value;
}

const char *config_overlay_get(const struct config_line *overlay, const char *name)
{
	const char *value = config_line_parameter(overlay, name);

	for (const struct config_line *below = overlay->next; below; below = below->next)
		if (below->kind == CONFIG_PARAMETERS && below->scope == overlay && below->applies)
			value = config_line_parameter(below, name) ?: value;
	return value;
}
