// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "filter.h"
#include "tree.h"

#define VENDOR		"raspberrypi,"
#define BOARD_TYPE	"board-type="
#define SERIAL_DIGITS	8

/* A Pi obeys the filters of the first row whose @compatible is a prefix of its own. */
static const struct pi_model {
	const char *compatible;
	const char *filters[3];
} pi_models[] = {
	{ "model-zero-2", { "pi0", "pi0w", "pi02" } },
	{ "model-zero-w", { "pi0", "pi0w" } },
	{ "model-zero", { "pi0" } },
	{ "model-", { "pi1" } },
	{ "compute-module", { "pi1", "cm1" } },
	{ "2-", { "pi2" } },
	{ "3-compute-module-plus", { "pi3", "pi3+", "cm3+" } },
	{ "3-compute-module", { "pi3", "cm3" } },
	{ "3-model-a-plus", { "pi3", "pi3+" } },
	{ "3-model-b-plus", { "pi3", "pi3+" } },
	{ "3-", { "pi3" } },
	{ "400", { "pi4", "pi400" } },
	{ "4-compute-module-s", { "pi4", "cm4s" } },
	{ "4-compute-module", { "pi4", "cm4" } },
	{ "4-", { "pi4" } },
	{ "500", { "pi5", "pi500" } },
	{ "5-compute-module", { "pi5", "cm5" } },
	{ "5-", { "pi5" } },
};

static bool starts_with(const char *text, const char *prefix)
{
	return !strncasecmp(text, prefix, strlen(prefix));
}

static const struct pi_model *find_pi_model(void)
{
	char *compatible = tree_find_string("", "compatible", VENDOR);
	const struct pi_model *model = NULL;

	for (size_t i = 0; compatible && !model && i < ARRAY_SIZE(pi_models); i++)
		if (starts_with(compatible + strlen(VENDOR), pi_models[i].compatible))
			model = &pi_models[i];
	free(compatible);
	return model;
}

static enum applies judge_board_type(const char *number)
{
	u32 revision = tree_cell("/system", "linux,revision");

	/* Bit 23 marks a new-style revision code. An old-style one has no field for the type. */
	if (!(revision & BIT(23)))
		return APPLIES_PERHAPS;
	return strtoul(number, NULL, 0) == (revision >> 4 & 0xff) ? APPLIES : APPLIES_NOT;
}

static enum applies judge_model(const char *name)
{
	const struct pi_model *model = find_pi_model();

	if (starts_with(name, BOARD_TYPE))
		return judge_board_type(name + strlen(BOARD_TYPE));
	if (!model)
		return APPLIES_PERHAPS;
	for (size_t i = 0; i < ARRAY_SIZE(model->filters); i++)
		if (!strcasecmp(name, model->filters[i] ?: ""))
			return APPLIES;
	return APPLIES_NOT;
}

static enum applies judge_serial(const char *name)
{
	char *serial = tree_string("", "serial-number");
	enum applies applies = APPLIES_PERHAPS;

	if (serial && strlen(serial) >= SERIAL_DIGITS)
		applies = strtoul(strchr(serial, 0) - SERIAL_DIGITS, NULL, 16) ==
			  strtoul(name, NULL, 16) ? APPLIES : APPLIES_NOT;
	free(serial);
	return applies;
}

static enum applies judge(enum filter_kind kind, const char *name)
{
	switch (kind) {
	case FILTER_MODEL:
		return judge_model(name);
	case FILTER_SERIAL:
		return judge_serial(name);
	case FILTER_NONE:
		return APPLIES_NOT;
	default:
		return APPLIES_PERHAPS;
	}
}

void filters_add(struct filters *filters, const char *name)
{
	if (!strcasecmp(name, "all"))
		*filters = (struct filters){};
	else if (!strcasecmp(name, "none"))
		filters->names[FILTER_NONE] = name;
	else if (starts_with(name, "0x"))
		filters->names[FILTER_SERIAL] = name;
	else if (starts_with(name, "pi") || starts_with(name, "cm") ||
		 starts_with(name, BOARD_TYPE))
		filters->names[FILTER_MODEL] = name;
	else
		filters->names[FILTER_OTHER] = name;
}

enum applies filters_judge(const struct filters *filters, const char **deciding)
{
	enum applies least = APPLIES;

	*deciding = NULL;
	for (enum filter_kind kind = 0; kind < FILTER_KINDS; kind++) {
		const char *name = filters->names[kind];
		enum applies applies;

		if (!name)
			continue;
		applies = judge(kind, name);
		if (applies <= least) {
			least = applies;
			*deciding = name;
		}
	}
	return least;
}
