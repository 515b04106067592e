// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/base/file.h"
#include "lookup.h"
#include "sysfs.h"

#define AMBIGUOUS \
	"'%s' is ambiguous: it is the number of %s, and the label of %s\n" \
	"Give one of those paths, and change the label to a word."

static void read_attribute(char *to, size_t size, unsigned int index, const char *name)
{
	snprintf(to, size, "%s", file_line(SYSFS_DISPLAY "/%s", index, name));
}

/* sysfs needs no permission for the node. Return: whether sysfs has @device as a display. */
static bool ask_sysfs(struct textlcd_info *info, dev_t device)
{
	unsigned int index = info->index;

	if (strtoul(file_line(SYSFS_DISPLAY "/dev", index), NULL, 10) != major(device))
		return false;

	read_attribute(info->label, sizeof(info->label), index, "label");
	read_attribute(info->model, sizeof(info->model), index, "model");
	read_attribute(info->bus, sizeof(info->bus), index, "bus");
	read_attribute(info->port, sizeof(info->port), index, "port");
	info->cols = atoi(file_line(SYSFS_DISPLAY "/columns", index));
	info->rows = atoi(file_line(SYSFS_DISPLAY "/rows", index));
	return true;
}

/* Return: whether it may be a display. One that is locked counts, so that a message can say so. */
static bool ask_node(struct node *node)
{
	int fd = open(node->path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	bool answers;

	if (fd < 0) {
		node->error = errno;
		return errno == EACCES || errno == EPERM;
	}
	answers = !ioctl(fd, TEXTLCD_IOC_GET_INFO, &node->info);
	close(fd);
	return answers;
}

static bool identify(struct node *node, const char *path)
{
	struct stat file;

	*node = (struct node){};
	if (sscanf(path, DISPLAY_NODE, &node->number) != 1)
		return false;
	snprintf(node->path, sizeof(node->path), DISPLAY_NODE, node->number);
	if (strcmp(path, node->path) || stat(path, &file) || !S_ISCHR(file.st_mode))
		return false;

	node->info.index = minor(file.st_rdev);
	return ask_sysfs(&node->info, file.st_rdev) || ask_node(node);
}

static int compare_nodes(const void *a, const void *b)
{
	return strverscmp(((const struct node *)a)->path, ((const struct node *)b)->path);
}

size_t lookup_all(struct node **nodes)
{
	glob_t found = {};
	size_t count = 0;

	glob("/dev/lcd[0-9]*", GLOB_NOSORT, NULL, &found);
	*nodes = allocate((found.gl_pathc + 1) * sizeof(**nodes));
	for (size_t i = 0; i < found.gl_pathc; i++)
		count += identify(*nodes + count, found.gl_pathv[i]);
	globfree(&found);
	qsort(*nodes, count, sizeof(**nodes), compare_nodes);
	return count;
}

static bool means_number(const char *choice, unsigned int number)
{
	char name[16];

	snprintf(name, sizeof(name), "lcd%u", number);
	return !*choice || !strcmp(choice, name) || !strcmp(choice, name + strlen("lcd"));
}

unsigned int label_number(const char *label)
{
	return strtoul(label + strcspn(label, "0123456789"), NULL, 10);
}

bool label_reads_as_node(const char *label)
{
	return *label && means_number(label, label_number(label));
}

char *lookup_absent(const char *choice)
{
	unsigned int *indexes;
	size_t count = node_list(&indexes);
	int index = node_with("label", choice);

	while (count--)
		if (means_number(choice, indexes[count]))
			index = indexes[count];
	free(indexes);
	return index == NO_DISPLAY ? NULL : format_string(NO_NODE_HERE, index, index);
}

/* A node that cannot be opened may have the label, so it is a problem if no other has. */
static char *by_label(const struct node *nodes, size_t count, const char *label,
		      const struct node **match)
{
	for (const struct node *node = nodes; node < nodes + count; node++) {
		if (strcmp(label, node->info.label))
			continue;
		if (!*match)
			*match = node;
		else if ((*match)->info.index != node->info.index)
			return format_string("lcd%u and lcd%u both have the label '%s'\n%s",
					     (*match)->number, node->number, label,
					     "Choose one by number.");
	}

	for (const struct node *node = nodes; !*match && node < nodes + count; node++)
		if (node->error)
			return explain_open(node->path, node->error);
	return NULL;
}

/* A node's name counts first, and then the driver's index. */
static const struct node *by_number(const struct node *nodes, size_t count, const char *choice)
{
	for (size_t i = 0; i < count; i++)
		if (means_number(choice, nodes[i].number))
			return &nodes[i];
	for (size_t i = 0; i < count; i++)
		if (means_number(choice, nodes[i].info.index))
			return &nodes[i];
	return NULL;
}

/* *@match gets the node, or NULL if there is none. */
static char *choose(const struct node *nodes, size_t count, const char *choice,
		    const struct node **match)
{
	*match = by_number(nodes, count, choice);
	if (!*match)
		return by_label(nodes, count, choice, match);

	for (const struct node *node = nodes; *choice && node < nodes + count; node++)
		if (!strcmp(choice, node->info.label) && node->info.index != (*match)->info.index)
			return format_string(AMBIGUOUS, choice, (*match)->path, node->path);
	return NULL;
}

static char *explain_no_match(const char *choice, size_t count)
{
	char *problem = lookup_absent(choice);

	if (problem)
		return problem;
	if (!count)
		return format_string("there is no display\n'lcdctl doctor' says why. %s",
				     "--gpio, --i2c and --serial work without the kernel module.\n"
				     "--virtual needs no hardware either.");
	return format_string("no display has the number or label '%s'\n'lcdctl list' shows them.",
			     choice);
}

char *lookup_choice(const char *choice, const char **path)
{
	static struct node chosen;
	const struct node *match;
	struct node *nodes;
	size_t count = lookup_all(&nodes);
	char *problem = choose(nodes, count, choice, &match);

	if (match)
		chosen = *match;
	else if (!problem)
		problem = explain_no_match(choice, count);
	free(nodes);
	*path = chosen.path;
	return problem;
}

const char *lookup_index(unsigned int index)
{
	static struct node found;
	struct node *nodes;
	size_t count = lookup_all(&nodes);

	found = (struct node){};
	while (count--)
		if (nodes[count].info.index == index)
			found = nodes[count];
	free(nodes);
	return *found.path ? found.path : NULL;
}
