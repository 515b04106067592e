/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Where the firmware may look for its files, on any board that the card may move to.
 */
#ifndef BOOT_OVERLAYS_PLACES_H
#define BOOT_OVERLAYS_PLACES_H

#include "pi/config.h"

/**
 * struct prefix - what goes before a file's name in its path: a folder, or the start of a name
 * @text: the prefix
 * @next: another, or NULL
 */
struct prefix {
	const char *text;
	struct prefix *next;
};

/* Return: the folder that the files with this prefix are in. */
const char *prefix_folder(const struct prefix *prefix);

bool prefix_has_folder(const struct prefix *prefix);

/* Return: the places of the boards' device trees. */
struct prefix *places_of_trees(const struct config *config);

/* Return: the places of the overlays, on the system under @root. A folder may be missing. */
struct prefix *places_of_overlays(const struct config *config, const char *root);

#endif /* BOOT_OVERLAYS_PLACES_H */
