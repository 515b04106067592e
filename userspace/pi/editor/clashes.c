// SPDX-License-Identifier: GPL-2.0

#include <string.h>

#include "clashes.h"
#include "configured.h"

/* An overlay without a name ends the scope of the one above. */
#define GUARD	"dtoverlay="

/* Return: the next dtparam line below @line that no overlay in between gets, or NULL. */
static const struct config_line *next_parameters(const struct config_line *line,
						 const struct config_line *scope)
{
	for (const struct config_line *below = line->next; below; below = below->next) {
		if (below->kind == CONFIG_OVERLAY && below->applies)
			break;
		if (below->kind == CONFIG_PARAMETERS && below->scope == scope)
			return below;
	}
	return NULL;
}

static void comment_out(const struct config *config, const char *label,
			const struct config_line *overlay)
{
	const char *guard = "";

	for (const struct config_line *line = overlay; (line = next_parameters(line, overlay));) {
		if (configured_owns(config, overlay, line))
			line_replace(line, mark_line(label, MARK_OFF, line->raw));
		else if (overlay->scope)
			guard = format_string("%s" GUARD "\n", mark_line(label, MARK_NEXT, ""));
	}
	line_replace(overlay,
		     format_string("%s%s", guard, mark_line(label, MARK_OFF, overlay->raw)));
}

void clashes_comment_out(const struct config *config, const struct block *block,
			 const struct spec *spec)
{
	struct spec other;

	for (const struct config_line *line = config->lines; line; line = line->next)
		if (line != block->display && configured_read(config, line, &other) &&
		    spec_clashes(&other, spec))
			comment_out(config, block->label, line);
}

/* Return: whether the overlay in the comment @line can come back without harm. */
static bool may_restore(const struct config_line *line, say_fn say)
{
	const struct config_line *taken = line->scope ? next_parameters(line, line->scope) : NULL;

	if (taken)
		say("Line %u of %s stays a comment: as an overlay, it would take '%s'\n"
		    "away from %s.", line->number, line->path, taken->text, line->scope->overlay);
	return !taken;
}

static void restore_lines(const struct config *config, const char *label, say_fn say)
{
	bool below_restored = false;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		const char *value = mark_value(line->raw, label, MARK_OFF);
		enum config_kind kind = config_line_parse(value ?: "").kind;

		if (line->kind == CONFIG_OVERLAY && line->applies)
			below_restored = false;
		if (kind == CONFIG_OVERLAY)
			below_restored = may_restore(line, say);
		if (value && (below_restored || kind == CONFIG_OTHER))
			line_replace(line, format_string("%s\n", value));
	}
}

/* A guard stays for as long as there is a dtparam line that needs it. */
static void remove_guards(const struct config *config, const char *label)
{
	bool marked = false;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		if (mark_value(line->raw, label, MARK_NEXT)) {
			line_replace(line, "");
			marked = true;
		} else if (marked && !strcmp(line->raw, GUARD)) {
			if (!line->scope || !next_parameters(line, NULL))
				line_replace(line, "");
			marked = false;
		}
	}
}

void clashes_restore(const char *path, const char *label, say_fn say)
{
	struct config config = config_read(path, changes_read);

	restore_lines(&config, label, say);
	changes_commit();

	config = config_read(path, changes_read);
	remove_guards(&config, label);
	changes_commit();
}
