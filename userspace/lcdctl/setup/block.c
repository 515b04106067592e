// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>

#include "ask.h"
#include "block.h"
#include "changes.h"
#include "extras.h"
#include "lib/spec/settings.h"
#include "marks.h"
#include "pi/boot.h"

bool block_encloses(const struct block *block, const struct config_line *line)
{
	return line->path == block->begin->path && line->number > block->begin->number &&
	       line->number < block->end->number;
}

static const struct config_line *find_end(const struct config_line *begin)
{
	for (const struct config_line *line = begin->next; line; line = line->next) {
		if (line->path != begin->path)
			continue;
		if (mark_value(line, NULL, MARK_END))
			return line;
		if (mark_value(line, NULL, MARK_BEGIN))
			break;
	}
	fail("%s has '%s', but no such line with '" MARK_END "' below it\n%s", begin->path,
	     begin->raw, "Put that back, or take the lines out by hand.");
}

/* Setup always gives the size, and gives it first. */
static bool describes_display(const char *line)
{
	return !fnmatch("dtoverlay=textlcd*([!,]),display_width=+([0-9]),display_height=*", line,
			FNM_EXTMATCH) || !fnmatch("OPTIONS=--size *", line, 0);
}

static const struct config_line *find_display(const struct block *block)
{
	const struct config_line *found = NULL;

	for (const struct config_line *line = block->begin; line; line = line->next) {
		if (!block_encloses(block, line) || !describes_display(line->raw))
			continue;
		if (found)
			fail("%s has two displays between setup's comments, in lines %u and %u\n%s",
			     line->path, found->number, line->number,
			     "Move the one that you added to below the comment with 'end'.");
		found = line;
	}
	return found;
}

static bool is_all(const struct config_line *line)
{
	return line->kind == CONFIG_FILTER && !strcasecmp(line->argument, "all");
}

/* Setup turns the UART on only for a display on it, and only if no other line does. */
static bool is_needed_for_uart(const struct config *config, const struct block *block,
			       const struct config_line *line)
{
	const struct entry *entry = catalogue_by_overlay(block->display->overlay ?: "");

	return entry && entry->port == PORT_UART && !strcmp(line->raw, ENABLE_UART) &&
	       boot_uart_needs(config, line);
}

static bool may_continue(const struct block *block, const struct config_line *line)
{
	if (line->kind != CONFIG_PARAMETERS || line->scope != block->display ||
	    !block_encloses(block, line))
		return false;
	for (const struct parameter *each = line->parameters; each; each = each->next)
		if (setting_by_parameter(each->name) == SETTINGS)
			return false;
	return true;
}

/* Setup writes flags, keys and the address in the table's order. Inherited ones may follow. */
static bool is_in_order(const struct overlay *overlay, const struct entry *entry)
{
	enum setting_id last = 0;

	for (const struct parameter *each = overlay->parameters; each; each = each->next) {
		enum setting_id id = setting_by_parameter(each->name);

		if (id == SETTINGS ||
		    (!settings[id].flag && !setting_is_key(id, entry) && id != SET_ADDRESS))
			continue;
		if (id < last)
			return false;
		last = id;
	}
	return entry->port != PORT_I2C || last == SET_ADDRESS;
}

/* The lines are setup's if it would break their parameters into just those lines. */
static bool is_continued(const struct block *block)
{
	const struct entry *entry = catalogue_by_overlay(block->display->overlay ?: "");
	struct overlay overlay = { block->display->overlay };
	const char *lines = "";

	for (const struct config_line *line = block->display; line; line = line->next) {
		if (line != block->display && !may_continue(block, line))
			continue;
		lines = format_string("%s%s\n", lines, line->raw);
		for (const struct parameter *each = line->parameters; each; each = each->next)
			overlay_set(&overlay, each->name, each->value);
	}
	return entry && is_in_order(&overlay, entry) && !strcmp(lines, overlay_lines(&overlay));
}

bool block_find(const struct config *config, const struct config_line *from, const char *label,
		struct block *block)
{
	while (from && !mark_value(from, label, MARK_BEGIN))
		from = from->next;
	if (!from)
		return false;

	*block = (struct block){ mark_label(from), from, .end = find_end(from) };
	block->display = find_display(block);
	for (; from != (block->display ?: block->end); from = from->next) {
		if (!block_encloses(block, from))
			continue;
		if (!block->all && !strcmp(from->raw, "[all]"))
			block->all = from;
		if (block->display && is_needed_for_uart(config, block, from))
			block->uart = from;
	}
	block->continued = block->display && is_continued(block);
	return true;
}

bool block_owns(const struct block *block, const struct config_line *line)
{
	/* The set-up of another label may have commented this block's display out. */
	const char *off = block->display ? NULL : mark_value(line, NULL, MARK_OFF);

	if (!block_encloses(block, line))
		return line == block->begin || line == block->end;
	return line == block->all || line == block->uart || line == block->display ||
	       (block->continued && may_continue(block, line)) ||
	       mark_value(line, block->label, MARK_ENABLED) ||
	       mark_value(line, block->label, MARK_CONSOLE) || (off && describes_display(off));
}

/* Return: whether the lines below would come under a filter without the block's [all]. */
static bool needs_all(const struct block *block)
{
	for (const struct config_line *line = block->all->next; line; line = line->next)
		if (line->kind != CONFIG_COMMENT && !block_owns(block, line))
			return block->all->filter && !is_all(line);
	return false;
}

void block_remove(const struct config *config, const struct block *block)
{
	const struct config_line *display = block->display;
	bool strays = false;

	for (const struct config_line *line = block->begin; line; line = line->next) {
		if (block_owns(block, line))
			changes_edit(line, "");
		else if (display && line->kind == CONFIG_PARAMETERS && line->scope == display)
			strays |= extras_put_aside(config, block, line, NULL);
	}

	/* An empty name ends the scope of the overlay above, which would get those lines. */
	if (display)
		changes_edit(display,
			     format_string("%s%s", extras_keep_additions(config, block, NULL),
					   strays && display->scope ? "dtoverlay=\n" : ""));
	else
		say("Setup's own line is no longer between its comments in %s.\n"
		    "What is there now counts as yours, and stays: check it.", block->begin->path);
	if (block->all && needs_all(block))
		changes_edit(block->all, "[all]\n");
	changes_commit();
}
