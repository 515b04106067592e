/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An overlay as the firmware will have it just before the merge: with its parameters applied, and
 * its fragments that aim at the overlay itself. Only the syntax that ours use is known. A node is
 * its offset in the overlay's file.
 */
#ifndef LCDCTL_DRAFT_H
#define LCDCTL_DRAFT_H

#include "config.h"
#include "portable.h"

#define DRAFT_ABSENT	(-1)
/* In a cell, this stands for a node of the board's own tree. */
#define DRAFT_LABEL	0xffffffff

/**
 * struct draft_property - a property that a node has, or has with other parameters
 * @node: whose it is
 * @name: its name
 * @size: that of @value, or DRAFT_ABSENT
 * @value: its bytes
 * @next: another property, of any node; or NULL
 */
struct draft_property {
	int node;
	char name[64];
	int size;
	char value[256];
	struct draft_property *next;
};

/**
 * struct draft - the overlay of one line
 * @tree: its file
 * @display: the display's node
 * @properties: those of all nodes
 * @doubtful: the file or a value was not understood, so the rest tells nothing
 */
struct draft {
	const void *tree;
	int display;
	struct draft_property *properties;
	bool doubtful;
};

struct draft draft_make(const struct config *config, const struct config_line *overlay);
void draft_free(struct draft *draft);

/* Return: the value, or NULL if @node does not have that property. */
const char *draft_get(struct draft *draft, int node, const char *name);

/* Return: the overlay's own node at which @fragment aims, or a negative number. */
int draft_target(struct draft *draft, int fragment);

#endif /* LCDCTL_DRAFT_H */
