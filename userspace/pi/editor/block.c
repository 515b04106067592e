// SPDX-License-Identifier: GPL-2.0

#include <fnmatch.h>

#include "block.h"
#include "lib/spec/settings.h"
#include "pi/boot.h"
#include "user-parameters.h"

/* Every release has written the parameters in these groups. Within one, the order is free. */
enum group { GROUP_SIZE, GROUP_WIRING, GROUP_FLAGS, GROUP_PLACE, GROUP_INHERITED, GROUPS };

static enum group group_of(enum setting_id id)
{
	if (id == SETTINGS)
		return GROUP_INHERITED;
	if (id == SET_COLUMNS || id == SET_ROWS)
		return GROUP_SIZE;
	if (settings[id].key)
		return GROUP_WIRING;
	return settings[id].flag ? GROUP_FLAGS : GROUP_PLACE;
}

const char *block_format(const struct overlay *overlay)
{
	struct overlay sorted = { overlay->name };

	for (enum group group = 0; group < GROUPS; group++)
		for (const struct parameter *each = overlay->parameters; each; each = each->next)
			if (group_of(setting_by_parameter(each->name)) == group)
				overlay_set(&sorted, each->name, each->value);
	return overlay_lines(&sorted);
}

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
		if (mark_value(line->raw, NULL, MARK_END))
			return line;
		if (mark_value(line->raw, NULL, MARK_BEGIN))
			break;
	}
	return NULL;
}

/* Setup always gives the size, and gives it first. */
static bool describes_display(const char *line)
{
	char sign[2];

	return !fnmatch("dtoverlay=textlcd*", line, 0) &&
	       sscanf(line, "%*[^,],display_width=%*[0-9],display_height%1[=]", sign) == 1;
}

static const char *find_display(struct block *block)
{
	for (const struct config_line *line = block->begin; line; line = line->next) {
		if (!block_encloses(block, line) || !describes_display(line->raw))
			continue;
		if (block->display)
			return mark_explain_two_displays(line->path, block->display->number,
							 line->number);
		block->display = line;
	}
	return NULL;
}

static bool is_all(const struct config_line *line)
{
	return line->kind == CONFIG_FILTER && !strcasecmp(line->argument, "all");
}

/* Setup turns the UART on only for a display on it, and only if no other line does. */
static bool is_needed_for_uart(const struct config *config, const struct block *block,
			       const struct config_line *line)
{
	const struct entry *entry = catalogue_by_overlay(block->display->overlay);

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

bool line_is_overflow(const struct config_line *above, const struct config_line *line)
{
	size_t joined = strlen(above->raw) + strlen(",") + strlen(parameter_text(line->parameters));

	return !fnmatch("dtparam=*", line->raw, 0) && !strcmp(line->raw, line->text) &&
	       !strcmp(above->raw, above->text) && joined > CONFIG_LINE_MAX;
}

/*
 * The dtparam lines that have only settings are setup's if they read as one list with the
 * display's line: each takes what overflows the line above, the groups are in order, no parameter
 * comes twice, and a display on I2C has its address. Otherwise all of them count as the user's.
 */
static bool is_continued(const struct block *block)
{
	const struct entry *entry = catalogue_by_overlay(block->display->overlay);
	const struct config_line *above = NULL;
	bool seen[SETTINGS] = {};
	enum group last = 0;

	for (const struct config_line *line = block->display; entry && line; line = line->next) {
		if (above && !may_continue(block, line))
			continue;
		if (above && !line_is_overflow(above, line))
			return false;
		above = line;

		for (const struct parameter *each = line->parameters; each; each = each->next) {
			enum setting_id id = setting_by_parameter(each->name);

			/* An inherited parameter has no fixed place. */
			if (id == SETTINGS || (settings[id].key && !setting_is_key(id, entry)))
				continue;
			if (seen[id] || group_of(id) < last)
				return false;
			seen[id] = true;
			last = group_of(id);
		}
	}
	return entry && (entry->port != PORT_I2C || seen[SET_ADDRESS]);
}

const char *block_find(const struct config *config, const struct config_line *from,
		       const char *label, struct block *block)
{
	const char *problem;

	*block = (struct block){};
	while (from && !mark_value(from->raw, label, MARK_BEGIN))
		from = from->next;
	if (!from)
		return NULL;

	*block = (struct block){ mark_label(from->raw), from, .end = find_end(from) };
	if (!block->end)
		return mark_explain_no_end(from->path, from->raw);
	problem = find_display(block);
	if (problem)
		return problem;

	for (; from != (block->display ?: block->end); from = from->next) {
		if (!block_encloses(block, from))
			continue;
		if (!block->all && !strcmp(from->raw, "[all]"))
			block->all = from;
		if (block->display && is_needed_for_uart(config, block, from))
			block->uart = from;
	}
	block->continued = block->display && is_continued(block);
	return NULL;
}

bool block_owns(const struct block *block, const struct config_line *line)
{
	/* The set-up of another label may have commented this block's display out. */
	const char *off = block->display ? NULL : mark_value(line->raw, NULL, MARK_OFF);

	if (!block_encloses(block, line))
		return line == block->begin || line == block->end;
	return line == block->all || line == block->uart || line == block->display ||
	       (block->continued && may_continue(block, line)) ||
	       mark_value(line->raw, block->label, MARK_ENABLED) ||
	       mark_value(line->raw, block->label, MARK_CONSOLE) || (off && describes_display(off));
}

/* Return: whether the lines below would come under a filter without the block's [all]. */
static bool needs_all(const struct block *block)
{
	for (const struct config_line *line = block->all->next; line; line = line->next)
		if (line->kind != CONFIG_COMMENT && !block_owns(block, line))
			return block->all->filter && !is_all(line);
	return false;
}

void block_remove(const struct config *config, const struct block *block, say_fn say)
{
	const struct config_line *display = block->display;
	bool strays = false;

	for (const struct config_line *line = block->begin; line; line = line->next) {
		if (block_owns(block, line))
			line_replace(line, "");
		else if (display && line->kind == CONFIG_PARAMETERS && line->scope == display)
			strays |= parameters_put_aside(config, block, line, NULL);
	}

	/* An empty name ends the scope of the overlay above, which would get those lines. */
	if (display)
		line_replace(display,
			     format_string("%s%s", parameters_keep_additions(config, block, NULL),
					   strays && display->scope ? "dtoverlay=\n" : ""));
	else
		say("Setup's own line is no longer between its comments in %s.\n"
		    "What is there now counts as yours, and stays: check it.", block->begin->path);
	if (block->all && needs_all(block))
		line_replace(block->all, "[all]\n");
	changes_commit();
}
