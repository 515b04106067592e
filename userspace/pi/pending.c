// SPDX-License-Identifier: GPL-2.0
/*
 * Whether the running system has caught up with config.txt.
 */

#include <glob.h>
#include <libfdt.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "checks.h"
#include "draft.h"
#include "lib/base/file.h"
#include "lib/display/sysfs.h"
#include "lib/spec/catalogue.h"
#include "tree.h"

/**
 * struct search - for the node that a line has made
 * @draft: what the line makes
 * @displays: how many displays the running tree has
 * @found: one of them agrees with @draft
 */
struct search {
	struct draft draft;
	unsigned int displays;
	bool found;
};

static bool property_agrees(const struct draft_property *property, const char *node)
{
	char running[sizeof(property->value) + 1];
	int size = file_read(running, sizeof(running), DEVICE_TREE "%s/%s", node, property->name);

	if (!tree_has(node, property->name))
		size = DRAFT_ABSENT;
	if (size != property->size)
		return false;

	for (int at = 0; at < size; at += sizeof(u32))
		if (fdt32_ld((const fdt32_t *)(property->value + at)) != DRAFT_LABEL &&
		    memcmp(running + at, property->value + at, min(size - at, (int)sizeof(u32))))
			return false;
	return true;
}

/*
 * Only properties with @part in their names count. The kernel adds "name", and the firmware gives
 * the nodes in "pinctrl-0" numbers of its own.
 */
static bool node_agrees(const struct draft *draft, int own, const char *node, const char *part)
{
	for (const struct draft_property *each = draft->properties; each; each = each->next)
		if (each->node == own && strstr(each->name, part) && strcmp(each->name, "name") &&
		    strcmp(each->name, "pinctrl-0") && !property_agrees(each, node))
			return false;
	return true;
}

static bool has_one_child(const char *node)
{
	char *pattern = format_string(DEVICE_TREE "%s/*/compatible", node);
	glob_t found = {};
	bool one = !glob(pattern, 0, NULL, &found) && found.gl_pathc == 1;

	globfree(&found);
	free(pattern);
	return one;
}

/* Return: the running node whose label is @fragment's target, as a new string; or NULL. */
static char *labelled_target(const void *tree, int fragment)
{
	char *place = format_string("/%s:target:0", fdt_get_name(tree, fragment, NULL));
	char *node = NULL;
	const char *label;
	int offset, size;

	fdt_for_each_property_offset(offset, tree, fdt_path_offset(tree, "/__fixups__")) {
		const char *places = fdt_getprop_by_offset(tree, offset, &label, &size);

		if (!node && places && fdt_stringlist_contains(places, size, place))
			node = tree_string("/__symbols__", label);
	}
	free(place);
	return node;
}

/* Return: the running node at which @fragment aims, as a new string; or NULL if none is known. */
static char *running_target(struct draft *draft, int fragment)
{
	const char *path = draft_get(draft, fragment, "target-path");

	if (!path)
		return labelled_target(draft->tree, fragment);
	return *path == '/' ? format_string("%s", path) : tree_string("/aliases", path);
}

static bool is_same_node(const char *one, const char *other)
{
	char *first = format_string(DEVICE_TREE "%s", one);
	char *second = format_string(DEVICE_TREE "%s", other);
	struct stat a, b;
	bool same = !stat(first, &a) && !stat(second, &b) && a.st_ino == b.st_ino;

	free(first);
	free(second);
	return same;
}

/* On a software bus that displays share, another line may have set all but the pins. */
static bool bus_agrees(struct draft *draft, const char *node)
{
	int fragment = fdt_supernode_atdepth_offset(draft->tree, draft->display, 1, NULL);
	int own_bus = draft_target(draft, fragment);
	char *bus = format_string("%s/..", node), *target = running_target(draft, fragment);
	bool agrees;

	if (own_bus >= 0)
		agrees = node_agrees(draft, own_bus, bus, has_one_child(bus) ? "" : "-gpios");
	else
		agrees = !target || is_same_node(target, bus);
	free(target);
	free(bus);
	return agrees;
}

static bool describes(struct draft *draft, const char *node)
{
	return draft->doubtful ||
	       (node_agrees(draft, draft->display, node, "") && bus_agrees(draft, node));
}

static void visit(const char *node, const char *property, void *data)
{
	struct search *search = data;

	if (strcmp(property, "compatible") ||
	    !catalogue_by_compatible(file_line(DEVICE_TREE "%s/compatible", node), PORTS))
		return;
	search->displays++;
	search->found |= describes(&search->draft, node);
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
	struct search search = { draft_make(config, line) };
	unsigned int *numbers;
	size_t count;

	tree_walk("", visit, &search);
	draft_free(&search.draft);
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
