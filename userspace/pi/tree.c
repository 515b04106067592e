// SPDX-License-Identifier: GPL-2.0

#include <dirent.h>
#include <endian.h>
#include <glob.h>
#include <stdlib.h>

#include "lib/base/file.h"
#include "tree.h"

#define VALUE_SIZE	4096
#define NODE_KEY	"OF_FULLNAME="

char *tree_find_string(const char *node, const char *property, const char *prefix)
{
	char value[VALUE_SIZE];
	size_t length = file_read(value, sizeof(value), DEVICE_TREE "%s/%s", node, property);

	for (const char *string = value; string < value + length; string += strlen(string) + 1)
		if (!strncmp(string, prefix, strlen(prefix)))
			return format_string("%s", string);
	return NULL;
}

char *tree_string(const char *node, const char *property)
{
	return tree_find_string(node, property, "");
}

size_t tree_cells(const char *node, const char *property, u32 *cells, size_t size)
{
	u32 value[VALUE_SIZE / sizeof(u32)];
	size_t length = file_read(value, sizeof(value), DEVICE_TREE "%s/%s", node, property);
	size_t count = min(length / sizeof(u32), size);

	for (size_t i = 0; i < count; i++)
		cells[i] = be32toh(value[i]);
	return count;
}

u32 tree_cell(const char *node, const char *property)
{
	u32 cell = 0;

	tree_cells(node, property, &cell, 1);
	return cell;
}

bool tree_has(const char *node, const char *name)
{
	return file_exists(DEVICE_TREE "%s/%s", node, name);
}

bool tree_is_enabled(const char *node)
{
	const char *status = file_line(DEVICE_TREE "%s/status", node);

	return *status ? !strncmp(status, "ok", 2) : tree_has(node, "");
}

void tree_walk(const char *node, void (*visit)(const char *node, const char *property, void *data),
	       void *data)
{
	char *path = format_string(DEVICE_TREE "%s", node);
	DIR *directory = tree_is_enabled(node) ? opendir(path) : NULL;
	const struct dirent *entry;

	while (directory && (entry = readdir(directory))) {
		char *child;

		if (entry->d_type != DT_DIR) {
			visit(node, entry->d_name, data);
		} else if (!strchr("._", entry->d_name[0])) {
			/* The test above skips "." and "..", __symbols__ and __overrides__. */
			child = format_string("%s/%s", node, entry->d_name);
			tree_walk(child, visit, data);
			free(child);
		}
	}
	if (directory)
		closedir(directory);
	free(path);
}

char *tree_node_of(const char *device)
{
	char uevent[1024];
	const char *node;

	file_read(uevent, sizeof(uevent), "%s/uevent", device);
	node = strstr(uevent, NODE_KEY);
	if (!node)
		return NULL;
	node += strlen(NODE_KEY);
	return format_string("%.*s", (int)strcspn(node, "\n"), node);
}

char *tree_device_of(const char *node, const char *pattern)
{
	char *device = NULL;
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; node && !device && i < found.gl_pathc; i++) {
		char *its = tree_node_of(found.gl_pathv[i]);

		if (its && !strcmp(its, node))
			device = format_string("%s", found.gl_pathv[i]);
		free(its);
	}
	globfree(&found);
	return device;
}

char *tree_controller_of(const char *node)
{
	return tree_device_of(node, "/sys/bus/platform/devices/*") ?:
	       tree_device_of(node, "/sys/bus/amba/devices/*");
}
