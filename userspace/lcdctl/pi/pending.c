// SPDX-License-Identifier: GPL-2.0
/*
 * Whether the running system has caught up with config.txt.
 */

#include <stdlib.h>

#include "base/file.h"
#include "checks.h"
#include "display/nodes.h"
#include "dtbo.h"
#include "spec/catalogue.h"
#include "tree.h"

/**
 * struct search - for the node that a line has made
 * @config: the line's file
 * @line: a display's overlay
 * @displays: how many displays the running tree has
 * @found: one of them agrees with @line
 */
struct search {
	const struct config *config;
	const struct config_line *line;
	unsigned int displays;
	bool found;
};

static void visit(const char *node, const char *property, void *data)
{
	struct search *search = data;

	if (strcmp(property, "compatible") ||
	    !catalogue_by_compatible(file_line(DEVICE_TREE "%s/compatible", node), PORTS))
		return;
	search->displays++;
	search->found |= dtbo_describes(search->config, search->line, node);
}

static bool may_have(unsigned int index, const char *attribute, const char *value)
{
	long number = strtol(value ?: "", NULL, 0);

	return !number || number == atol(file_line(SYSFS_DISPLAY "/%s", index, attribute));
}

bool display_has_size(unsigned int index, const char *columns, const char *rows)
{
	return may_have(index, "columns", columns) && may_have(index, "rows", rows);
}

bool line_awaits_reboot(const struct config *config, const struct config_line *line)
{
	struct search search = { config, line };
	unsigned int *numbers;
	size_t count;

	tree_walk("", visit, &search);
	if (search.displays)
		return !search.found;

	/* A display that is not in the tree still has a size to go by. */
	count = node_list(&numbers);
	for (size_t i = 0; i < count; i++)
		search.found |= display_has_size(numbers[i],
						 config_overlay_get(line, "display_width"),
						 config_overlay_get(line, "display_height"));
	free(numbers);
	return count && !search.found;
}
