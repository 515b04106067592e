// SPDX-License-Identifier: GPL-2.0

#include <libfdt.h>
#include <stdlib.h>

#include "boot.h"
#include "dtbo.h"
#include "lib/base/file.h"

/* A larger file counts as damaged. An overlay has a few KiB. */
#define MAX_SIZE	(1024 * 1024)

#define PATH_PROPERTY	"target-path"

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
const void *dtbo_tree(const struct config *config, const char *overlay)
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

struct dtbo_override dtbo_override(const void *tree, const char *name)
{
	int node = tree ? fdt_path_offset(tree, "/__overrides__") : -FDT_ERR_NOTFOUND;
	const char *targets;
	int length;

	if (node < 0)
		return (struct dtbo_override){};
	if (name)
		targets = fdt_getprop(tree, node, name, &length);
	else
		targets = fdt_getprop_by_offset(tree, fdt_first_property_offset(tree, node), NULL,
						&length);
	if (!targets || length < 0)
		return (struct dtbo_override){};
	return (struct dtbo_override){ targets, targets + length };
}

bool dtbo_has_parameter(const struct config *config, const char *overlay, const char *name)
{
	return dtbo_override(dtbo_tree(config, overlay), name).next;
}

/*
 * A target is a phandle and a string, such as "reg:0", "split?" or "pwms:4{12=0}".
 * With the phandle 0 the string switches fragments, of which "=1" and "!1" follow
 * the value. A cell comes after a string that ends in an equals sign.
 */
const char *dtbo_next_target(struct dtbo_override *override, enum dtbo_type *type)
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
	if (phandle && *target && override->next[-2] == '=') {
		if (override->end - override->next < (ptrdiff_t)sizeof(u32))
			return NULL;
		override->next += sizeof(u32);
	}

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
	struct dtbo_override override = dtbo_override(dtbo_tree(config, overlay), name);
	enum dtbo_type type, strictest = DTBO_ANYTHING;

	while (dtbo_next_target(&override, &type))
		strictest = max(strictest, type);
	return strictest;
}

/* An entry without a key is for all other values. If it is empty, they stay as they are. */
char *dtbo_look_up(const char *target, const char *value)
{
	const char *entry = strchr(target, '{'), *fallback = NULL;
	size_t length = strlen(value);

	for (; entry; entry = strchr(entry, ',')) {
		entry++;
		if (*entry == '=')
			fallback = entry + 1;
		else if (!strncmp(entry, value, length) && entry[length] == '=')
			break;
	}
	entry = entry ? entry + length + 1 : fallback;
	if (!entry)
		return format_string("%s", value);
	return format_string("%.*s", (int)strcspn(entry, ",}"), entry);
}

char *dtbo_parameter_path(const struct config *config, const char *overlay, const char *name,
			  const char *value)
{
	struct dtbo_override override = dtbo_override(dtbo_tree(config, overlay), name);
	enum dtbo_type type;
	const char *target;

	do
		target = dtbo_next_target(&override, &type);
	while (target && type != DTBO_PATH);
	return dtbo_look_up(target ?: "", value);
}

int dtbo_escape(const char *escape, int *length)
{
	static const char letters[] = "abfnrtv\\'\"", bytes[] = "\a\b\f\n\r\t\v\\'\"";
	const char *letter = *escape ? strchr(letters, *escape) : NULL;
	bool hexadecimal = *escape == 'x';
	int digits = min(strspn(escape + hexadecimal,
				hexadecimal ? "0123456789abcdefABCDEF" : "01234567"),
			 (size_t)3 - hexadecimal);
	char number[4] = {};
	long byte;

	if (!hexadecimal && !digits) {
		*length = !!*escape;
		return letter ? bytes[letter - letters] : -1;
	}
	*length = hexadecimal + digits;

	memcpy(number, escape + hexadecimal, digits);
	byte = strtol(number, NULL, hexadecimal ? 16 : 8);
	return byte > UINT8_MAX || (hexadecimal && digits < 2) ? -1 : byte;
}
