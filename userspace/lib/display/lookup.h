/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finding a display's node. The nodes that are there decide, and not sysfs: a container may get
 * only some of them, under other numbers, while its sysfs shows all displays or none.
 */
#ifndef LCDCTL_LOOKUP_H
#define LCDCTL_LOOKUP_H

#include "portable.h"

/* A message, which takes the display's index twice */
#define NO_NODE_HERE \
	"the display lcd%u has no node here\nA container must be given it, as by --device /dev/lcd%u."

/**
 * struct node - a /dev/lcdN that leads to a display
 * @path: its path
 * @number: that N
 * @info: the display's index, names and size. The index is the node's minor number.
 * @error: why the names and the size are unknown, or 0
 */
struct node {
	char path[32];
	unsigned int number;
	struct textlcd_info info;
	int error;
};

/* Return: how many nodes there are. @nodes gets a new array of them, the lowest N first. */
size_t lookup_all(struct node **nodes);

/* Finds the one node for a number or a label, or the first for "". Return: NULL, or a problem. */
char *lookup_choice(const char *choice, const char **path);

/* Return: whether -d takes @label for a node's number, as it does "1" and "lcd1". */
bool label_reads_as_node(const char *label);

/* Return: the number that such a label reads as. */
unsigned int label_number(const char *label);

/* Return: the node of the display with @index, or NULL. */
const char *lookup_index(unsigned int index);

/* Return: a message if the driver has the display @choice, for which no node was found; or NULL. */
char *lookup_absent(const char *choice);

#endif /* LCDCTL_LOOKUP_H */
