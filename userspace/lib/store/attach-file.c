// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>
#include <glob.h>

#include "attach-file.h"
#include "changes.h"
#include "lib/base/text-file.h"
#include "lib/spec/attach-options.h"
#include "marks.h"

#define FOLDER		"/etc/textlcd"
#define OPTIONS		"OPTIONS="

/**
 * struct line - a place in a file
 * @rest: the text below this line
 * @number: the line's number, from 1
 * @text: the line without its end
 */
struct line {
	const char *rest;
	unsigned int number;
	const char *text;
};

static struct line top_of(const char *path)
{
	return (struct line){ text_skip_mark(changes_get(path)) };
}

/* Return: false at the end of the file. */
static bool next_line(struct line *line)
{
	if (!*line->rest)
		return false;
	line->text = format_string("%.*s", (int)strcspn(line->rest, "\r\n"), line->rest);
	line->rest = text_next_line(line->rest);
	line->number++;
	return true;
}

/* Return: the options if the line @text sets them, or else NULL. */
static const char *options_in(const char *text)
{
	text += strspn(text, " \t");
	return strncmp(text, OPTIONS, strlen(OPTIONS)) ? NULL : text + strlen(OPTIONS);
}

/* Setup always gives the size, and gives it first. */
static bool is_own_options(const char *text)
{
	return !fnmatch(OPTIONS "--size *", text, 0);
}

/* A label alone could be a port's name, or one that the status screen's files have. */
static char *instance_of(const char *label, const struct spec *spec)
{
	if (spec->entry->port == PORT_USB)
		return unit_instance(spec->device);
	return format_string("display%s%s", *label ? "-" : "", label);
}

char *attach_file_path(const char *label, const struct spec *spec)
{
	return format_string(FOLDER "/%s.conf", instance_of(label, spec));
}

char *attach_file_unit(const char *label, const struct spec *spec)
{
	return format_string("%s%s.service",
			     spec->entry->port == PORT_USB ? ATTACH_UNIT : DISPLAY_UNIT,
			     instance_of(label, spec));
}

char **attach_files(void)
{
	glob_t found = {};

	return glob(FOLDER "/*.conf", 0, NULL, &found) ? allocate(sizeof(char *)) : found.gl_pathv;
}

/*
 * systemd reads a value before it splits that into words. It takes one level of backslashes away
 * then, and the quotes around a whole value.
 */
static char *unescape(const char *value)
{
	char *text = allocate(strlen(value) + 1), *end = text, closing = 0;

	value += strspn(value, " \t");
	if (*value == '"' || *value == '\'')
		closing = *value++;
	for (; *value && *value != closing; *end++ = *value++)
		if (*value == '\\' && value[1] &&
		    (!closing || (closing == '"' && strchr("\"\\$`", value[1]))))
			value++;
	return text;
}

static char *escape(const char *text)
{
	char *value = allocate(2 * strlen(text) + 1);

	for (char *end = value; *text; *end++ = *text++)
		if (*text == '\\')
			*end++ = '\\';
	return value;
}

struct spec attach_file_read(const char *path)
{
	const char *options = "";
	struct spec spec;

	for (struct line line = top_of(path); next_line(&line);)
		options = options_in(line.text) ?: options;
	spec_parse_attach_options(&spec, unescape(options));
	return spec;
}

const char *attach_file_label(const char *path)
{
	const char *label = NULL;

	for (struct line line = top_of(path); next_line(&line);)
		if (mark_value(line.text, NULL, MARK_BEGIN))
			label = mark_label(line.text);
	return label;
}

bool attach_file_has(const char *path, const char *label)
{
	for (struct line line = top_of(path); next_line(&line);)
		if (mark_value(line.text, label, MARK_BEGIN))
			return true;
	return false;
}

unsigned int attach_files_count(const char *label, const char *except)
{
	unsigned int count = 0;

	for (char **path = attach_files(); *path; path++)
		if (strcmp(*path, except ?: ""))
			count += attach_file_has(*path, label);
	return count;
}

/* Takes setup's lines out of the block that starts at @line. With @keep, the two marks stay. */
static const char *remove_block(const char *path, struct line line, bool keep, struct units *units)
{
	const struct line begin = line;
	const char *label = mark_label(begin.text);
	unsigned int display = 0;

	while (next_line(&line) && !mark_value(line.text, NULL, MARK_BEGIN)) {
		const char *unit = mark_value(line.text, label, MARK_ENABLED);
		/* The set-up of another label may have commented this block's options out. */
		const char *off = mark_value(line.text, NULL, MARK_OFF);
		const char *options = options_in(off ?: line.text) ?: "";
		const char *remark = attach_options_remark(unescape(options));

		if (mark_value(line.text, NULL, MARK_END)) {
			if (!keep) {
				changes_edit(path, begin.number, "");
				changes_edit(path, line.number, "");
			}
			return NULL;
		}
		if (is_own_options(line.text)) {
			if (display)
				return mark_explain_two_displays(path, display, line.number);
			display = line.number;
		}
		units_add(units, unit);
		if (unit || is_own_options(off ?: line.text))
			changes_edit(path, line.number,
				     remark ? format_string("%s\n", remark) : "");
	}
	return mark_explain_no_end(path, begin.text);
}

static const char *remove_from(const char *path, const char *label, bool keep, struct units *units)
{
	const char *problem = NULL;

	for (struct line line = top_of(path); next_line(&line);) {
		const char *off = mark_value(line.text, label, MARK_OFF);

		if (off)
			changes_edit(path, line.number, format_string("%s\n", off));
	}
	changes_commit();

	for (struct line line = top_of(path); !problem && next_line(&line);) {
		if (mark_value(line.text, label, MARK_BEGIN)) {
			problem = remove_block(path, line, keep, units);
			keep = false;
		}
	}
	changes_commit();
	return problem;
}

const char *attach_files_remove(const char *label, const char *keep, struct units *units)
{
	const char *problem = NULL;

	for (char **path = attach_files(); *path && !problem; path++)
		problem = remove_from(*path, label, !strcmp(*path, keep ?: ""), units);
	return problem;
}

void attach_file_add(const char *label, const struct spec *spec, const char *status_unit)
{
	const char *path = attach_file_path(label, spec), *end = mark_line(label, MARK_END, "");
	const char *attach = mark_line(label, MARK_ENABLED, attach_file_unit(label, spec));
	const char *status = status_unit ? mark_line(label, MARK_ENABLED, status_unit) : "";
	const char *own = format_string(OPTIONS "%s\n%s%s%s",
					escape(spec_format_attach_options(spec)), attach, status,
					end);
	bool in_block = false;

	if (!attach_file_has(path, label))
		changes_append(path, format_string("%s%s", mark_line(label, MARK_BEGIN, ""), end));
	for (struct line line = top_of(path); next_line(&line);) {
		if (options_in(line.text))
			changes_edit(path, line.number, mark_line(label, MARK_OFF, line.text));
		if (mark_value(line.text, label, MARK_BEGIN))
			in_block = true;
		if (in_block && mark_value(line.text, NULL, MARK_END)) {
			changes_edit(path, line.number, own);
			in_block = false;
		}
	}
	changes_commit();
}
