/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The lines of a file as the bytes that they are, for a command that gives one of them back.
 */
#ifndef LCDCTL_ITEMS_H
#define LCDCTL_ITEMS_H

#include <stddef.h>

#define MAX_ITEMS	100000

/**
 * struct items - a list
 * @texts: each item
 * @count: how many there are
 * @encoding: theirs, or NULL for UTF-8
 */
struct items {
	char **texts;
	size_t count;
	const char *encoding;
};

/*
 * Reads standard input, which is in @items->encoding. The line ends and a byte-order mark go, and
 * UTF-16 becomes UTF-8. Return: NULL, or a problem.
 */
char *items_read(struct items *items);

#endif /* LCDCTL_ITEMS_H */
