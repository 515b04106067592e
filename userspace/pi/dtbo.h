/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parameters of a compiled overlay. The firmware passes over an unknown one in silence.
 * A file that is missing or damaged has no parameters. Each file is read only once.
 */
#ifndef LCDCTL_DTBO_H
#define LCDCTL_DTBO_H

#include "config.h"
#include "portable.h"

/* Return: whether the installed @overlay has that parameter; with NULL, whether it has any. */
bool dtbo_has_parameter(const struct config *config, const char *overlay, const char *name);

/* What a parameter takes. If it sets several things, the last of these that fits counts. */
enum dtbo_type { DTBO_ANYTHING, DTBO_TEXT, DTBO_PATH, DTBO_NUMBER, DTBO_SWITCH };

/* Return: DTBO_ANYTHING too if the installed @overlay has no such parameter. */
enum dtbo_type dtbo_parameter_type(const struct config *config, const char *overlay,
				   const char *name);

/* Return: the alias or path that @value stands for in a DTBO_PATH, as a new string. */
char *dtbo_parameter_path(const struct config *config, const char *overlay, const char *name,
			  const char *value);

/* Return: the installed @overlay for libfdt, or NULL. */
const void *dtbo_tree(const struct config *config, const char *overlay);

/**
 * struct dtbo_override - the targets of one parameter
 * @next: the next target, or NULL if there is no such parameter
 * @end: where the targets end
 * @phandle: the node of the target before @next, or 0
 */
struct dtbo_override {
	const char *next;
	const char *end;
	u32 phandle;
};

/* @tree may be NULL. With NULL as @name, the first parameter is taken. */
struct dtbo_override dtbo_override(const void *tree, const char *name);

/* Return: the next target's string, or NULL. @type gets what that target takes. */
const char *dtbo_next_target(struct dtbo_override *override, enum dtbo_type *type);

/* Return: what any table in @target, such as {12=0,13=1}, makes of @value, as a new string. */
char *dtbo_look_up(const char *target, const char *value);

/* Return: the byte that the escape after a backslash means, or -1. @length gets its length. */
int dtbo_escape(const char *escape, int *length);

#endif /* LCDCTL_DTBO_H */
