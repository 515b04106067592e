// SPDX-License-Identifier: GPL-2.0
/*
 * An edit first undoes the last one, so the same answers give the same files. Only the block that
 * is about to be filled stays in place.
 */

#include "clashes.h"
#include "configured.h"
#include "edit.h"
#include "lib/spec/format.h"
#include "pi/boot.h"
#include "pi/dtbo.h"
#include "user-parameters.h"

/* Debian makes config.txt anew for each kernel, says so in it, and appends this file. */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"

static bool is_generated(void)
{
	return strstr(changes_get(boot_config_path()), DEBIAN_CUSTOM);
}

struct config edit_read(void)
{
	return boot_directory() ? config_read(boot_config_path(), changes_read) : (struct config){};
}

/* The console goes first, since the last one is the one that programs get. */
static void restore_console(const char *path, const char *word)
{
	const char *cmdline = changes_get(path);

	if (*cmdline && !strstr(cmdline, word))
		changes_put(path, format_string("%s %s", word, cmdline));
}

static bool will_fill(const struct config_edit *edit, const struct block *block)
{
	const char *path = block->begin->path;

	if (!edit->spec || !block->display || block->display->filter)
		return false;
	return !strcmp(path, boot_user_config_path(&edit->config)) || !strcmp(path, DEBIAN_CUSTOM);
}

static const char *remove_from(const struct config_edit *edit, const char *path,
			       struct units *units)
{
	struct config config = config_read(path, changes_read);
	const char *problem;
	struct block block;

	for (const struct config_line *line = config.lines; line; line = line->next) {
		const char *console = mark_value(line->raw, edit->label, MARK_CONSOLE);

		units_add(units, mark_value(line->raw, edit->label, MARK_ENABLED));
		if (console)
			restore_console(boot_cmdline_path(&edit->config), console);
	}
	clashes_restore(path, edit->label, edit->say);

	for (;;) {
		config = config_read(path, changes_read);
		problem = block_find(&config, config.lines, edit->label, &block);
		if (!problem && block.begin && will_fill(edit, &block))
			problem = block_find(&config, block.end, edit->label, &block);
		if (problem || !block.begin)
			return problem;
		block_remove(&config, &block, edit->say);
	}
}

const char *edit_remove(const struct config_edit *edit, struct units *units)
{
	const char *problem;

	if (!boot_directory())
		return NULL;
	problem = remove_from(edit, boot_config_path(), units);
	if (!problem && is_generated())
		problem = remove_from(edit, DEBIAN_CUSTOM, units);
	return problem;
}

unsigned int edit_count_others(const struct config_edit *edit)
{
	struct config config = edit_read();
	unsigned int count = 0;
	struct block own;
	struct spec other;

	block_find(&config, config.lines, edit->label, &own);
	for (const struct config_line *line = config.lines; line; line = line->next)
		if (line != own.display && configured_read(&config, line, &other) &&
		    !configured_is_stock(&other))
			count += !edit->spec || !spec_clashes(&other, edit->spec);
	return count;
}

/* Return: the mark that says what was taken, or "". */
static const char *take_console(const struct config_edit *edit)
{
	const char *path = boot_cmdline_path(&edit->config), *cmdline = changes_get(path);
	size_t length;
	const char *word = boot_find_console(cmdline, &length), *rest;

	if (!word)
		return "";
	rest = word + length;
	changes_put(path, format_string("%.*s%s", (int)(word - cmdline), cmdline,
					rest + (*rest == ' ')));
	if (is_generated())
		edit->say("To keep the console off the UART after a kernel upgrade, set\n"
			  "CONSOLES=\"tty0\" in /etc/default/raspi-firmware.");
	return mark_line(edit->label, MARK_CONSOLE, format_string("%.*s", (int)length, word));
}

/* Return: whether the line would mean something else below a new block, in an included file. */
static bool is_disturbed(const struct config *config, const struct block *block,
			 const struct config_line *line)
{
	const struct config_line *before = block->display->scope;

	if (line->kind != CONFIG_PARAMETERS || line->scope != block->display)
		return false;
	for (const struct parameter *each = line->parameters; each; each = each->next)
		if (dtbo_has_parameter(config, block->display->overlay, each->name) ||
		    (before && dtbo_has_parameter(config, before->overlay, each->name)))
			return true;
	return false;
}

/* Lines can follow a new block only if it is in a file that config.txt includes half-way. */
static const char *check_lines_below(const struct config *config, const struct block *block)
{
	bool filtered = block->all && block->all->filter;

	for (const struct config_line *line = block->end; line; line = line->next) {
		filtered &= line->kind != CONFIG_FILTER || strcasecmp(line->argument, "all");
		if ((filtered && line->kind != CONFIG_COMMENT) || is_disturbed(config, block, line))
			return format_string("line %u of %s depends on the last lines of %s\n%s",
					     line->number, line->path, block->end->path,
					     "Move it to that file's end, and run setup again.");
	}
	return NULL;
}

/* Finds the display's block in @root and its includes, or adds one to @path. */
static const char *open_block(const struct config_edit *edit, const char *root, const char *path,
			      struct config *config, struct block *block)
{
	struct overlay overlay = spec_format_overlay(edit->spec);
	const char *problem;

	*config = config_read(root, changes_read);
	problem = block_find(config, config->lines, edit->label, block);
	if (problem || block->begin)
		return problem;

	changes_append(path, format_string("%s[all]\n%s%s", mark_line(edit->label, MARK_BEGIN, ""),
					   block_format(&overlay),
					   mark_line(edit->label, MARK_END, "")));
	*config = config_read(root, changes_read);
	block_find(config, config->lines, edit->label, block);
	return check_lines_below(config, block);
}

/* Return: the lines for @overlay, without the parameters that the user's own lines give. */
static const char *lines_beside(const struct overlay *overlay, const struct overlay *users)
{
	struct overlay own = { overlay->name };

	for (const struct parameter *each = overlay->parameters; each; each = each->next)
		if (setting_by_parameter(each->name) < SETTINGS || !overlay_get(users, each->name))
			overlay_set(&own, each->name, each->value);
	return block_format(&own);
}

/*
 * Puts the display in the place of setup's own lines, and @marks above the block's end.
 * @users gets the parameters that the user's own lines give the display.
 */
static const char *fill_block(const struct config_edit *edit, const char *root, const char *path,
			      const char *marks, struct overlay *users)
{
	struct overlay overlay = spec_format_overlay(edit->spec);
	const char *problem, *returning;
	bool uart_off, reaches_end;
	struct config config;
	struct block block;

	problem = open_block(edit, root, path, &config, &block);
	if (problem)
		return problem;
	uart_off = edit->spec->entry->port == PORT_UART && boot_uart_needs(&config, block.uart);
	reaches_end = block.end->scope == block.display && !block.end->filter;
	*users = parameters_reconcile(&config, &block, &overlay, &returning);
	clashes_comment_out(&config, &block, edit->spec);

	for (const struct config_line *line = block.begin->next; line; line = line->next)
		if (line != block.all && block_owns(&block, line))
			line_replace(line, "");
	line_replace(block.display,
		     format_string("%s%s%s%s", parameters_keep_additions(&config, &block, &overlay),
				   uart_off ? ENABLE_UART "\n" : "", lines_beside(&overlay, users),
				   reaches_end ? "" : returning));
	line_replace(block.end, format_string("%s%s\n%s", marks, block.end->raw,
					      reaches_end ? returning : ""));
	changes_commit();
	return NULL;
}

const char *edit_add(const struct config_edit *edit, const char *status_unit,
		     struct overlay *overlay)
{
	const char *path = boot_user_config_path(&edit->config), *problem;
	const char *console = edit->spec->entry->port == PORT_UART ? take_console(edit) : "";
	const char *status = status_unit ? mark_line(edit->label, MARK_ENABLED, status_unit) : "";
	const char *marks = format_string("%s%s", console, status);
	struct overlay users, unused;

	problem = fill_block(edit, boot_config_path(), path, marks, &users);
	if (problem)
		return problem;
	if (is_generated())
		problem = fill_block(edit, DEBIAN_CUSTOM, DEBIAN_CUSTOM, marks, &unused);
	else if (!strcmp(path, boot_config_path()) && boot_config_is_not_for_users(&edit->config))
		edit->say("\n%s says that it is not to be edited, but names no file to use\n"
			  "instead. An update of the system may drop these lines.", path);

	*overlay = spec_format_overlay(edit->spec);
	for (const struct parameter *each = users.parameters; each; each = each->next)
		overlay_set(overlay, each->name, each->value);
	return problem;
}
