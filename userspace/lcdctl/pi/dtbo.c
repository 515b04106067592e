// SPDX-License-Identifier: GPL-2.0

#include <libfdt.h>
#include <stdlib.h>

#include "base/file.h"
#include "boot.h"
#include "dtbo.h"
#include "portable.h"
#include "tree.h"

/* A larger file counts as damaged. An overlay has a few KiB. */
#define MAX_SIZE	(1024 * 1024)

#define PATH_PROPERTY	"target-path"
#define VALUE_SIZE	512

/**
 * struct dtbo - an overlay's file that has been read
 * @path: where the file is
 * @tree: its contents, or NULL if the file is missing or damaged
 * @next: another file, or NULL
 */
struct dtbo {
	char *path;
	void *tree;
	struct dtbo *next;
};

/**
 * struct override - the targets of one parameter
 * @next: the next target, or NULL if there is no such parameter
 * @end: where the targets end
 * @phandle: the node of the target before @next, or 0
 */
struct override {
	const char *next;
	const char *end;
	u32 phandle;
};

/*
 * libfdt stays within the size that the header gives. Before version 1.7 it loops for ever on a
 * property whose length leads backwards, even in fdt_check_full(), so each step is checked here.
 */
static bool is_sound(const void *tree, size_t size)
{
	int offset = 0, next;

	if (size < sizeof(struct fdt_header) || fdt_check_header(tree) ||
	    fdt_totalsize(tree) > size)
		return false;
	while (fdt_next_tag(tree, offset, &next) != FDT_END && next > offset)
		offset = next;
	return next > offset;
}

static void *read_tree(const char *path)
{
	void *tree = allocate(MAX_SIZE + 1);

	if (is_sound(tree, file_read(tree, MAX_SIZE + 1, "%s", path)))
		return tree;
	free(tree);
	return NULL;
}

/* Each file is read once, and stays in memory. */
static const void *find_tree(const struct config *config, const char *overlay)
{
	static struct dtbo *files;
	char *prefix = boot_overlay_prefix(config);
	char *path = format_string("%s%s.dtbo", prefix, overlay);
	struct dtbo **link = &files;

	while (*link && strcmp((*link)->path, path))
		link = &(*link)->next;
	if (*link) {
		free(path);
	} else {
		*link = allocate(sizeof(**link));
		**link = (struct dtbo){ path, read_tree(path) };
	}
	free(prefix);
	return (*link)->tree;
}

/* With NULL as @name, the first parameter is taken. */
static struct override read_override(const struct config *config, const char *overlay,
				     const char *name)
{
	const void *tree = find_tree(config, overlay);
	int node = tree ? fdt_path_offset(tree, "/__overrides__") : -FDT_ERR_NOTFOUND;
	const char *targets;
	int length;

	if (node < 0)
		return (struct override){};
	if (name)
		targets = fdt_getprop(tree, node, name, &length);
	else
		targets = fdt_getprop_by_offset(tree, fdt_first_property_offset(tree, node), NULL,
						&length);
	if (!targets || length < 0)
		return (struct override){};
	return (struct override){ targets, targets + length };
}

bool dtbo_has_parameter(const struct config *config, const char *overlay, const char *name)
{
	return read_override(config, overlay, name).next;
}

/*
 * A target is a phandle and a string, such as "reg:0", "split?" or "pwms:4{12=0}".
 * With the phandle 0 the string switches fragments, of which "=1" and "!1" follow
 * the value. A cell comes after a string that ends in an equals sign.
 *
 * Return: the next target's string, or NULL. @type gets what that target takes.
 */
static const char *next_target(struct override *override, enum dtbo_type *type)
{
	const char *target;
	u32 phandle;

	if (override->end - override->next <= (ptrdiff_t)sizeof(phandle))
		return NULL;
	memcpy(&phandle, override->next, sizeof(phandle));
	override->phandle = fdt32_to_cpu(phandle);
	target = override->next + sizeof(phandle);
	if (!memchr(target, 0, override->end - target))
		return NULL;
	override->next = target + strlen(target) + 1;
	if (phandle && *target && override->next[-2] == '=')
		override->next += min(override->end - override->next, (ptrdiff_t)sizeof(u32));

	if (!phandle)
		*type = strpbrk(target, "=!") ? DTBO_SWITCH : DTBO_ANYTHING;
	else if (!strncmp(target, PATH_PROPERTY, strlen(PATH_PROPERTY)))
		*type = DTBO_PATH;
	else if (strpbrk(target, "={["))
		*type = DTBO_ANYTHING;
	else if (strpbrk(target, "?!"))
		*type = DTBO_SWITCH;
	else
		*type = strpbrk(target, ".;:#") ? DTBO_NUMBER : DTBO_TEXT;
	return target;
}

enum dtbo_type dtbo_parameter_type(const struct config *config, const char *overlay,
				   const char *name)
{
	struct override override = read_override(config, overlay, name);
	enum dtbo_type type, strictest = DTBO_ANYTHING;

	while (next_target(&override, &type))
		strictest = max(strictest, type);
	return strictest;
}

char *dtbo_parameter_path(const struct config *config, const char *overlay, const char *name,
			  const char *value)
{
	struct override override = read_override(config, overlay, name);
	char *key = format_string(",%s=", value), *path;
	const char *target, *entry;
	enum dtbo_type type;

	do
		target = next_target(&override, &type);
	while (target && type != DTBO_PATH);

	entry = target ? strstr(target, key) : NULL;
	if (entry)
		value = entry + strlen(key);
	path = format_string("%.*s", (int)strcspn(value, ",}"), value);
	free(key);
	return path;
}

/*
 * Return: whether the running @node has what a plain @target gives it. That is @value, or if
 * that is NULL what the overlay's own node at @offset has. A value in doubt is taken to agree.
 */
static bool target_agrees(const void *tree, int offset, const char *target, const char *value,
			  const char *node)
{
	const char *mark = target + strcspn(target, ":?");
	char *name = format_string("%.*s", (int)(mark - target), target), running[VALUE_SIZE], *end;
	size_t size = file_read(running, sizeof(running), DEVICE_TREE "%s/%s", node, name);
	size_t at = *mark == ':' ? strtoul(mark + 1, NULL, 10) : 0;
	int length;
	const char *usual = fdt_getprop(tree, offset, name, &length);
	fdt32_t cell;

	if (*mark == '?')
		return tree_has(node, name) == (value ? parameter_is_on(value) : !!usual);
	if (!*mark && value)
		return strchr(value, '\\') || (size && !strcmp(running, value));
	if (!*mark)
		return usual ? size == length && !memcmp(running, usual, size) : !size;

	if (value) {
		cell = cpu_to_fdt32(strtoul(value, &end, 0));
		if (*end)
			return true;
	} else if (usual && at < length && length - at >= sizeof(cell)) {
		memcpy(&cell, usual + at, sizeof(cell));
	} else {
		return size <= at;
	}
	return at < size && size - at >= sizeof(cell) && !memcmp(running + at, &cell, sizeof(cell));
}

/* One target is enough, as those in fragments that are switched off have no effect. */
static bool parameter_agrees(const struct config *config, const struct config_line *line,
			     const char *name, u32 display, const char *node)
{
	struct override override = read_override(config, line->overlay, name);
	const void *tree = find_tree(config, line->overlay);
	bool on_display = false;
	enum dtbo_type type;
	const char *target;

	while ((target = next_target(&override, &type))) {
		if (!override.phandle || strpbrk(target, "={[!.;#"))
			continue;
		if (target_agrees(tree, fdt_node_offset_by_phandle(tree, override.phandle), target,
				  config_overlay_get(line, name), node))
			return true;
		on_display |= override.phandle == display;
	}
	return !on_display;
}

bool dtbo_describes(const struct config *config, const struct config_line *line, const char *node)
{
	struct override label = read_override(config, line->overlay, "label");
	const void *tree = find_tree(config, line->overlay);
	enum dtbo_type type;
	const char *name;
	int offset;

	/* Every overlay of ours has that parameter, which leads to the display's node. */
	if (!next_target(&label, &type))
		return true;
	if (!target_agrees(tree, fdt_node_offset_by_phandle(tree, label.phandle), "compatible",
			   NULL, node))
		return false;

	fdt_for_each_property_offset(offset, tree, fdt_path_offset(tree, "/__overrides__"))
		if (fdt_getprop_by_offset(tree, offset, &name, NULL) &&
		    !parameter_agrees(config, line, name, label.phandle, node))
			return false;
	return true;
}
