// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "configured.h"
#include "lib/spec/settings.h"
#include "pi/dtbo.h"
#include "user-parameters.h"

/* Return: whether one of setup's questions or flags decides that parameter. */
static bool is_answer(const char *name)
{
	/* The last three parameters would move the display off the bus where it was found. */
	return setting_by_parameter(name) < SETTINGS || !strcmp(name, "8bit") ||
	       !strcmp(name, "i2c_gpio") || !strcmp(name, "pin_sda") || !strcmp(name, "pin_scl");
}

/* If the overlay is not installed, only the parameters that setup writes itself are known. */
static bool takes(const struct config *config, const char *overlay, const char *name)
{
	if (!dtbo_has_parameter(config, overlay, NULL))
		return is_answer(name);
	return dtbo_has_parameter(config, overlay, name);
}

/* Return: whether the parameter came from another line for the same display, which is back now. */
static bool is_inherited(const struct config *config, const struct block *block,
			 const struct parameter *parameter)
{
	struct spec own, other;

	if (!configured_read(config, block->display, &own))
		return false;
	for (const struct config_line *line = config->lines; line; line = line->next)
		if (line != block->display && configured_read(config, line, &other) &&
		    spec_clashes(&own, &other) &&
		    !strcmp(overlay_get(&other.others, parameter->name) ?: "", parameter->value))
			return true;
	return false;
}

/* Return: whether @line only continues setup's own, with parameters that setup has inherited. */
static bool holds_inherited(const struct config *config, const struct block *block,
			    const struct config_line *line)
{
	bool any = false;

	for (const struct parameter *each = line->parameters; each; each = each->next) {
		if (!is_answer(each->name) && !is_inherited(config, block, each))
			return false;
		any |= !is_answer(each->name);
	}
	return any && block_encloses(block, line);
}

bool parameters_put_aside(const struct config *config, const struct block *block,
			  const struct config_line *line, const struct overlay *next)
{
	const char *others = "";
	bool has_own = false;

	if (holds_inherited(config, block, line)) {
		line_replace(line, "");
		return false;
	}

	for (const struct parameter *each = line->parameters; each; each = each->next) {
		if (takes(config, block->display->overlay, each->name) ||
		    (next && takes(config, next->name, each->name)))
			has_own = true;
		else
			others = format_string("%s%s%s=%s", others, *others ? "," : "dtparam=",
					       each->name, each->value);
	}
	if (has_own)
		line_replace(line, format_string("%s%s%s",
						 mark_line(block->label, MARK_KEPT, line->raw),
						 others, *others ? "\n" : ""));
	return *others;
}

/* If setup decides this parameter and has left it out, a user's line may not set it. */
static bool suits(const struct config *config, const struct overlay *overlay,
		  const struct parameter *parameter)
{
	const char *value = overlay_get(overlay, parameter->name);

	if (value)
		return !strcmp(value, parameter->value);
	return !is_answer(parameter->name) && takes(config, overlay->name, parameter->name);
}

/* Return: whether the user has added the parameter to setup's line, and @next lacks it. */
static bool is_addition(const struct config *config, const struct block *block,
			const struct overlay *next, const struct parameter *parameter)
{
	return !is_answer(parameter->name) && !(next && overlay_get(next, parameter->name)) &&
	       !is_inherited(config, block, parameter);
}

const char *parameters_keep_additions(const struct config *config, const struct block *block,
				      const struct overlay *next)
{
	const struct config_line *display = block->display;
	const char *remark = strchr(display->raw + strlen(display->text), '#');
	const char *kept = remark ? format_string("%s\n", remark) : "";

	/* The firmware does not read the end of a line that is too long, so all of it is kept. */
	if (display->lost)
		kept = format_string("# %s\n", display->raw);

	for (const struct parameter *each = display->parameters; each; each = each->next) {
		const char *line = format_string("dtparam=%s", parameter_text(each));

		if (is_addition(config, block, next, each) && !(next && suits(config, next, each)))
			kept = format_string("%s%s", kept,
					     mark_line(block->label, MARK_KEPT, line));
	}
	return kept;
}

static bool may_stay(const struct config *config, const struct block *block,
		     const struct config_line *line, const struct overlay *overlay)
{
	for (const struct parameter *each = line->parameters; each; each = each->next)
		if (!suits(config, overlay, each) &&
		    (takes(config, block->display->overlay, each->name) ||
		     takes(config, overlay->name, each->name)))
			return false;
	return true;
}

/* A line that only repeats the answers is of no use. */
static bool may_return(const struct config *config, const struct config_line *line,
		       const struct overlay *overlay)
{
	bool adds = false;

	for (const struct parameter *each = line->parameters; each; each = each->next) {
		if (!suits(config, overlay, each))
			return false;
		adds |= !is_answer(each->name);
	}
	return adds;
}

/*
 * Return: whether @line is the overflow of setup's line with parameters that setup has inherited,
 * and says nothing but what setup is about to write for @overlay.
 */
static bool is_rewritten(const struct block *block, const struct config_line *line,
			 const struct overlay *overlay)
{
	const struct config_line *above = block->display;
	bool has_inherited = false;

	if (!block_encloses(block, line))
		return false;
	if (strstr(block_format(overlay), format_string("\n%s\n", line->raw)))
		return true;

	for (const struct parameter *each = line->parameters; each; each = each->next) {
		if (strcmp(overlay_get(overlay, each->name) ?: "", each->value))
			return false;
		has_inherited |= !is_answer(each->name);
	}
	while (above->next != line)
		above = above->next;
	return has_inherited && is_answer(line->parameters->name) && line_is_overflow(above, line);
}

static void note_parameters(const struct config *config, const struct config_line *line,
			    struct overlay *users)
{
	for (const struct parameter *each = line->parameters; each; each = each->next)
		if (takes(config, users->name, each->name))
			overlay_set(users, each->name, each->value);
}

struct overlay parameters_reconcile(const struct config *config, const struct block *block,
				    const struct overlay *overlay, const char **returning)
{
	struct overlay users = { overlay->name };

	*returning = "";
	for (const struct parameter *each = block->display->parameters; each; each = each->next) {
		if (is_addition(config, block, overlay, each) && suits(config, overlay, each)) {
			*returning = format_string("%sdtparam=%s\n", *returning,
						   parameter_text(each));
			overlay_set(&users, each->name, each->value);
		}
	}

	for (const struct config_line *line = config->lines; line; line = line->next) {
		const char *comment = mark_value(line->raw, block->label, MARK_KEPT);
		struct config_line kept = config_line_parse(comment ?: "");

		if (!line->filter && may_return(config, &kept, overlay)) {
			line_replace(line, "");
			*returning = format_string("%s%s\n", *returning, kept.raw);
			note_parameters(config, &kept, &users);
		}
		if (line->kind != CONFIG_PARAMETERS || line->scope != block->display ||
		    !line->applies || block_owns(block, line))
			continue;

		if (is_rewritten(block, line, overlay))
			line_replace(line, "");
		else if (may_stay(config, block, line, overlay))
			note_parameters(config, line, &users);
		else
			parameters_put_aside(config, block, line, overlay);
	}
	return users;
}
