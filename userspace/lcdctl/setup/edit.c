// SPDX-License-Identifier: GPL-2.0
/*
 * What setup does to config.txt and its neighbours. A run first undoes the last one, so the
 * same answers give the same files. Only the block that it is about to fill stays in place.
 */

#include <glob.h>

#include "ask.h"
#include "changes.h"
#include "extras.h"
#include "lib/spec/format.h"
#include "marks.h"
#include "pi/boot.h"
#include "pi/dtbo.h"
#include "rivals.h"
#include "setup.h"
#include "units.h"

#define OURS		"textlcd-"
/* Debian makes config.txt anew for each kernel, says so in it, and appends this file. */
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"

static bool is_generated(void)
{
	return strstr(changes_get(boot_config_path()), DEBIAN_CUSTOM);
}

static void remember_unit(struct setup *setup, const char *unit)
{
	const char **slot = setup->units_before;

	while (*slot && strcmp(*slot, unit))
		slot++;
	if (slot < setup->units_before + MAX_UNITS && !strncmp(unit, OURS, strlen(OURS)))
		*slot = unit;
}

/* The console goes first, since the last one is the one that programs get. */
static void restore_console(const char *path, const char *word)
{
	const char *cmdline = changes_get(path);

	if (*cmdline && !strstr(cmdline, word))
		changes_put(path, format_string("%s %s", word, cmdline));
}

static bool will_fill(const struct setup *setup, const struct block *block)
{
	const char *path = block->begin->path;

	if (!setup->spec.entry || !block->display || block->display->filter)
		return false;
	if (setup->attach_file)
		return !strcmp(path, setup->attach_file);
	return !strcmp(path, boot_user_config_path(&setup->config)) || !strcmp(path, DEBIAN_CUSTOM);
}

/* Return: whether there was a block to remove. */
static bool remove_block(const struct setup *setup, const char *path, const char *label)
{
	struct config config = config_read(path, changes_read);
	struct block block;

	if (!block_find(&config, config.lines, label, &block))
		return false;
	if (will_fill(setup, &block) && !block_find(&config, block.end, label, &block))
		return false;
	block_remove(&config, &block);
	return true;
}

static void undo_in(struct setup *setup, const char *path, const char *label)
{
	for (const struct config_line *line = config_read(path, changes_read).lines;
	     line; line = line->next) {
		if (mark_value(line, label, MARK_ENABLED))
			remember_unit(setup, mark_value(line, label, MARK_ENABLED));
		if (mark_value(line, label, MARK_CONSOLE) && boot_directory())
			restore_console(boot_cmdline_path(&setup->config),
					mark_value(line, label, MARK_CONSOLE));
	}

	rivals_restore(path, label);
	while (remove_block(setup, path, label))
		;
}

void edit_undo(struct setup *setup, const char *label)
{
	glob_t found = {};

	if (boot_directory())
		undo_in(setup, boot_config_path(), label);
	if (boot_directory() && is_generated())
		undo_in(setup, DEBIAN_CUSTOM, label);

	glob(SETTINGS_DIR "/*.conf", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		undo_in(setup, found.gl_pathv[i], label);
}

bool edit_knows_label(const struct setup *setup)
{
	glob_t found = {};
	struct block block;

	glob(SETTINGS_DIR "/*.conf", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct config file = config_read(found.gl_pathv[i], changes_read);

		if (block_find(&file, file.lines, setup->label, &block))
			return true;
	}
	return setup->usual.entry ||
	       block_find(&setup->config, setup->config.lines, setup->label, &block);
}

unsigned int edit_count_others(const struct setup *setup)
{
	struct config config = config_read(boot_config_path(), changes_read);
	unsigned int count = 0;
	struct block own = {};
	struct spec other;
	glob_t found = {};

	block_find(&config, config.lines, setup->label, &own);
	for (const struct config_line *line = config.lines; line; line = line->next)
		count += line != own.display && earlier_read(&config, line, &other) &&
			 !earlier_is_stock(&other) && !spec_clashes(&other, &setup->spec);

	glob(SETTINGS_DIR "/*.conf", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		count += strcmp(found.gl_pathv[i], setup->attach_file ?: "") &&
			 strstr(changes_get(found.gl_pathv[i]), MARK_ENABLED OURS "attach@");
	return count;
}

/* Return: the mark that says what was taken, or "". */
static const char *take_console(const struct setup *setup)
{
	const char *path = boot_cmdline_path(&setup->config), *cmdline = changes_get(path);
	size_t length;
	const char *word = boot_find_console(cmdline, &length), *rest;

	if (!word)
		return "";
	rest = word + length;
	changes_put(path, format_string("%.*s%s", (int)(word - cmdline), cmdline,
					rest + (*rest == ' ')));
	if (is_generated())
		say("To keep the console off the UART after a kernel upgrade, set\n"
		    "CONSOLES=\"tty0\" in /etc/default/raspi-firmware.");
	return mark_line(setup->label, MARK_CONSOLE, format_string("%.*s", (int)length, word));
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
static void check_lines_below(const struct config *config, const struct block *block)
{
	bool filtered = block->all && block->all->filter;

	for (const struct config_line *line = block->end; line; line = line->next) {
		filtered &= line->kind != CONFIG_FILTER || strcasecmp(line->argument, "all");
		if ((filtered && line->kind != CONFIG_COMMENT) || is_disturbed(config, block, line))
			fail("line %u of %s depends on the last lines of %s\n%s", line->number,
			     line->path, block->end->path,
			     "Move it to the end of that file, and run setup again.");
	}
}

/* Finds the display's block in @root and its includes, or adds one with @lines to @path. */
static struct config open_block(const char *label, const char *root, const char *path,
				const char *lines, struct block *block)
{
	struct config config = config_read(root, changes_read);

	if (block_find(&config, config.lines, label, block))
		return config;

	changes_append(path, format_string("%s%s%s", mark_line(label, MARK_BEGIN, ""), lines,
					   mark_line(label, MARK_END, "")));
	config = config_read(root, changes_read);
	block_find(&config, config.lines, label, block);
	check_lines_below(&config, block);
	return config;
}

/* Puts new lines in the place of setup's own. The two comments and the [all] stay. */
static void fill_block(const struct setup *setup, const struct block *block, const char *lines,
		       const char *console, const char *below)
{
	const char *attach = setup->attach_unit, *status = setup->status_unit;

	for (const struct config_line *line = block->begin->next; line; line = line->next)
		if (line != block->all && block_owns(block, line))
			changes_edit(line, "");
	changes_edit(block->display, lines);
	changes_edit(block->end,
		     format_string("%s%s%s%s\n%s", console,
				   attach ? mark_line(setup->label, MARK_ENABLED, attach) : "",
				   status ? mark_line(setup->label, MARK_ENABLED, status) : "",
				   block->end->raw, below));
	changes_commit();
}

/* Return: the lines for @overlay, without the parameters that the user's own lines give. */
static const char *lines_beside(const struct overlay *overlay, const struct overlay *extras)
{
	struct overlay own = { overlay->name };

	for (const struct parameter *each = overlay->parameters; each; each = each->next)
		if (setting_by_parameter(each->name) < SETTINGS || !overlay_get(extras, each->name))
			overlay_set(&own, each->name, each->value);
	return overlay_lines(&own);
}

/* Return: the parameters that the user's own lines give the display. */
static struct overlay add_to_config(const struct setup *setup, const char *root, const char *path,
				    const char *console)
{
	const char *lines = format_string("[all]\n%s", overlay_lines(&setup->overlay)), *returning;
	struct block block;
	struct config config = open_block(setup->label, root, path, lines, &block);
	bool on_uart = setup->spec.entry->port == PORT_UART;
	bool uart_off = on_uart && boot_uart_needs(&config, block.uart);
	bool reaches_end = block.end->scope == block.display && !block.end->filter;
	struct overlay extras = extras_settle(&config, &block, &setup->overlay, &returning);

	rivals_switch_off(&config, &block, &setup->spec);
	lines = format_string("%s%s%s%s", extras_keep_additions(&config, &block, &setup->overlay),
			      uart_off ? ENABLE_UART "\n" : "",
			      lines_beside(&setup->overlay, &extras), reaches_end ? "" : returning);
	fill_block(setup, &block, lines, console, reaches_end ? returning : "");
	return extras;
}

static void add_to_attach_file(const struct setup *setup)
{
	const char *path = setup->attach_file;
	char *options = format_string("OPTIONS=%s\n", spec_format_attach_options(&setup->spec));
	struct block block;
	struct config file = open_block(setup->label, path, path, options, &block);

	for (const struct config_line *line = file.lines; line; line = line->next)
		if (line != block.display && config_line_value(line, "OPTIONS"))
			changes_edit(line, mark_line(setup->label, MARK_OFF, line->raw));
	fill_block(setup, &block, options, "", "");
}

void edit_add(struct setup *setup)
{
	const char *path = boot_user_config_path(&setup->config), *console;
	struct overlay extras;

	if (setup->attach_file) {
		add_to_attach_file(setup);
		return;
	}

	setup->overlay = spec_format_overlay(&setup->spec);
	console = setup->spec.entry->port == PORT_UART ? take_console(setup) : "";
	extras = add_to_config(setup, boot_config_path(), path, console);
	if (is_generated())
		add_to_config(setup, DEBIAN_CUSTOM, DEBIAN_CUSTOM, console);
	else if (!strcmp(path, boot_config_path()) && boot_config_is_not_for_users(&setup->config))
		say("\n%s says that it is not to be edited, but names no file to use\n"
		    "instead. An update of the system may drop these lines.", path);

	for (const struct parameter *each = extras.parameters; each; each = each->next)
		overlay_set(&setup->overlay, each->name, each->value);
}
