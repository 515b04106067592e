/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The device tree of the running kernel. A node is its path, such as "/soc/i2c@7e804000";
 * the root is "". Each string that is returned is newly allocated.
 */
#ifndef LCDCTL_TREE_H
#define LCDCTL_TREE_H

#include "portable.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* Return: the property's first string, or NULL if it has none. */
char *tree_string(const char *node, const char *property);

/* Return: the first of the property's strings that starts with @prefix, or NULL. */
char *tree_find_string(const char *node, const char *property, const char *prefix);

/* Copies up to @size of the property's cells to @cells. Return: how many were copied. */
size_t tree_cells(const char *node, const char *property, u32 *cells, size_t size);

/* Return: the property's first cell, or 0. */
u32 tree_cell(const char *node, const char *property);

bool tree_has(const char *node, const char *name);
bool tree_is_enabled(const char *node);

/* Visits every property of @node and of the nodes below it, but skips disabled subtrees. */
void tree_walk(const char *node, void (*visit)(const char *node, const char *property, void *data),
	       void *data);

/* @device is a directory in sysfs. Return: that device's node, or NULL. */
char *tree_node_of(const char *device);

/* Searches the sysfs directories that match @pattern. Return: that of @node's device, or NULL. */
char *tree_device_of(const char *node, const char *pattern);

/* The same for a device within the chip, such as a UART */
char *tree_controller_of(const char *node);

#endif /* LCDCTL_TREE_H */
