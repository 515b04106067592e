// SPDX-License-Identifier: GPL-2.0

#include <libfdt.h>
#include <stdlib.h>

#include "draft.h"
#include "dtbo.h"
#include "lib/base/message.h"

/* The draft keeps this on a fragment that is switched on. */
#define AWAKE	"(awake)"

/* A property that is not known yet is added as absent. */
static struct draft_property *find(struct draft *draft, int node, const char *name)
{
	struct draft_property **link = &draft->properties;

	while (*link && ((*link)->node != node || strcmp((*link)->name, name)))
		link = &(*link)->next;
	if (!*link) {
		*link = allocate(sizeof(**link));
		**link = (struct draft_property){ .node = node, .size = DRAFT_ABSENT };
		snprintf((*link)->name, sizeof((*link)->name), "%s", name);
	}
	return *link;
}

/* The property grows if it must, and keeps what it has outside those bytes. */
static void patch(struct draft *draft, struct draft_property *property, size_t at,
		  const void *bytes, size_t size)
{
	if (at > sizeof(property->value) || size >= sizeof(property->value) - at) {
		draft->doubtful = true;
		return;
	}
	memcpy(property->value + at, bytes, size);
	property->size = max(property->size, (int)(at + size));
}

static void set(struct draft *draft, int node, const char *name, const void *bytes, int size)
{
	struct draft_property *property = find(draft, node, name);

	memset(property->value, 0, sizeof(property->value));
	property->size = DRAFT_ABSENT;
	if (size != DRAFT_ABSENT)
		patch(draft, property, 0, bytes, size);
}

static void set_switch(struct draft *draft, int node, const char *name, bool on)
{
	set(draft, node, name, "", on ? 0 : DRAFT_ABSENT);
}

static void set_string(struct draft *draft, int node, const char *name, const char *value)
{
	char *string = allocate(strlen(value) + 1);
	int size = 0, length;

	for (const char *at = value; *at; at += 1 + length) {
		int byte = (u8)*at;

		length = 0;
		if (byte == '\\')
			byte = dtbo_escape(at + 1, &length);
		draft->doubtful |= byte < 0;
		string[size++] = byte;
	}
	set(draft, node, name, string, size + 1);
	free(string);
}

/* A word for on or off counts as 1 or 0. Where there is no "reg", it only names the node. */
static void set_cell(struct draft *draft, struct draft_property *property, size_t at,
		     const char *value)
{
	char *end;
	u32 number = strtoul(value, &end, 0);
	fdt32_t cell = cpu_to_fdt32(*end ? parameter_is_on(value) : number);

	if (property->size != DRAFT_ABSENT || strcmp(property->name, "reg"))
		patch(draft, property, at, &cell, sizeof(cell));
}

/* In a list such as "+1-2=3!4", a fragment goes on, off, as @on, or against it. */
static void switch_fragments(struct draft *draft, const char *list, bool on)
{
	unsigned int number;
	char sign, name[32];
	int length;

	for (; sscanf(list, "%c%u%n", &sign, &number, &length) == 2; list += length) {
		snprintf(name, sizeof(name), "fragment@%u", number);
		set_switch(draft, fdt_subnode_offset(draft->tree, 0, name), AWAKE,
			   sign == '+' || (sign == '=' && on) || (sign == '!' && !on));
	}
}

/* Return: as a new string, what @target makes of @value: it may have a table, or its own value. */
static char *value_for(const char *target, const char *value)
{
	const char *mark = target + strcspn(target, "={");

	if (*mark != '=')
		return dtbo_look_up(mark, value);
	if (target[strlen(target) - 1] != '=')
		return format_string("%s", mark + 1);
	return format_string("%u", fdt32_ld((const fdt32_t *)(target + strlen(target) + 1)));
}

/* With NULL as @given, this only notes that the property could be set. */
static void apply_target(struct draft *draft, int node, const char *target, const char *given)
{
	const char *kind = target + strcspn(target, ":?!.;#[={");
	char *name = format_string("%.*s", (int)(kind - target), target);
	struct draft_property *property = find(draft, node, name);
	char *value = given ? value_for(target, given) : NULL;

	if (value && *kind == ':')
		set_cell(draft, property, strtoul(kind + 1, NULL, 10), value);
	else if (value && *kind == '?')
		set_switch(draft, node, name, parameter_is_on(value));
	else if (value && strchr("={", *kind))
		set_string(draft, node, name, value);
	else if (value)
		draft->doubtful = true;
	free(value);
	free(name);
}

static void apply_parameter(struct draft *draft, const char *name, const char *value)
{
	struct dtbo_override override = dtbo_override(draft->tree, name);
	enum dtbo_type type;
	const char *target;

	while ((target = dtbo_next_target(&override, &type))) {
		int node = fdt_node_offset_by_phandle(draft->tree, override.phandle);

		if (override.phandle)
			apply_target(draft, node, target, value);
		else if (value)
			switch_fragments(draft, target, parameter_is_on(value));

		/* Every overlay of ours has that parameter, which leads to the display's node. */
		if (!strcmp(name, "label"))
			draft->display = node;
	}
}

static void load_node(struct draft *draft, int node)
{
	const char *name;
	int offset, size;

	fdt_for_each_property_offset(offset, draft->tree, node) {
		const void *value = fdt_getprop_by_offset(draft->tree, offset, &name, &size);

		if (value && strcmp(name, "phandle"))
			set(draft, node, name, value, size);
	}
	fdt_for_each_subnode(offset, draft->tree, node)
		load_node(draft, offset);
}

static void load(struct draft *draft)
{
	const void *tree = draft->tree;
	const char *name;
	int offset;

	fdt_for_each_subnode(offset, tree, 0) {
		bool awake = fdt_subnode_offset(tree, offset, "__overlay__") >= 0;

		if (awake || fdt_subnode_offset(tree, offset, "__dormant__") >= 0) {
			load_node(draft, offset);
			set_switch(draft, offset, AWAKE, awake);
		}
	}
	fdt_for_each_property_offset(offset, tree, fdt_path_offset(tree, "/__overrides__"))
		if (fdt_getprop_by_offset(tree, offset, &name, NULL))
			apply_parameter(draft, name, NULL);
}

/* What a dormant fragment would have brought is noted as absent. */
static void merge_inner(struct draft *draft, int fragment)
{
	int content = fdt_first_subnode(draft->tree, fragment);
	int target = draft_target(draft, fragment);
	bool awake = draft_get(draft, fragment, AWAKE);

	if (target < 0 || target == content)
		return;
	for (struct draft_property *each = draft->properties; each; each = each->next) {
		if (each->node != content)
			continue;
		find(draft, target, each->name);
		if (awake && each->size != DRAFT_ABSENT)
			set(draft, target, each->name, each->value, each->size);
	}
}

static bool adds_to(const struct config_line *line, const struct config_line *overlay)
{
	return line->kind == CONFIG_PARAMETERS && line->scope == overlay && line->applies;
}

struct draft draft_make(const struct config *config, const struct config_line *overlay)
{
	struct draft draft = { .tree = dtbo_tree(config, overlay->overlay), .display = -1 };
	int fragment;

	if (draft.tree)
		load(&draft);
	draft.doubtful |= draft.display < 0;
	if (draft.doubtful)
		return draft;

	for (const struct config_line *line = overlay; line; line = line->next)
		for (const struct parameter *each = line->parameters; each; each = each->next)
			if (line == overlay || adds_to(line, overlay))
				apply_parameter(&draft, each->name, each->value);
	fdt_for_each_subnode(fragment, draft.tree, 0)
		merge_inner(&draft, fragment);
	return draft;
}

void draft_free(struct draft *draft)
{
	while (draft->properties) {
		struct draft_property *first = draft->properties;

		draft->properties = first->next;
		free(first);
	}
}

const char *draft_get(struct draft *draft, int node, const char *name)
{
	const struct draft_property *property = find(draft, node, name);

	return property->size == DRAFT_ABSENT ? NULL : property->value;
}

int draft_target(struct draft *draft, int fragment)
{
	const void *phandle = draft_get(draft, fragment, "target");

	if (!phandle || draft_get(draft, fragment, "target-path"))
		return -FDT_ERR_NOTFOUND;
	return fdt_node_offset_by_phandle(draft->tree, fdt32_ld(phandle));
}
