// SPDX-License-Identifier: GPL-2.0
/*
 * The form for a Raspberry Pi: an overlay in config.txt.
 */

#include "lib/base/process.h"
#include "lib/display/sysfs.h"
#include "lib/spec/format.h"
#include "pi/boot.h"
#include "pi/checks.h"
#include "pi/dtbo.h"
#include "pi/editor/block.h"
#include "recording.h"

#define MAX_WORDS	64

static void check(struct recording *rec, const struct entry *type)
{
	const struct config *config = &rec->edit.config;

	if (!type->overlay)
		fail("the catalogue has no overlay for this display: %s", type->what);
	recording_check_mounted();
	if (!boot_directory())
		fail("there is no config.txt in /boot/firmware or /boot\n%s",
		     "Mount the boot partition. Any board but a Pi needs a device tree of yours.");
	if (!rec->request->dry_run)
		check_problem(changes_check_writable(boot_directory()));
	if (!dtbo_has_parameter(config, type->overlay, NULL)) {
		warning("%s%s.dtbo is not installed\nRun 'sudo make install' before you reboot.",
			boot_overlay_prefix(config), type->overlay);
		rec->missing = "its overlay";
	}
}

static void reserve(struct recording *rec)
{
	rec->edit.spec = rec->spec;
}

static void add(struct recording *rec)
{
	check_problem(edit_add(&rec->edit, rec->status_unit, &rec->overlay));
}

/* An earlier run may have changed the files, with no reboot since. */
static bool is_up_to_date(const struct recording *rec, unsigned int index)
{
	const struct setting_value *values = rec->spec->values;
	struct config config = edit_read();
	struct overlay before;
	struct block block;

	if (!display_has_size(index, values[SET_COLUMNS].text, values[SET_ROWS].text))
		return false;
	if (!rec->found->previous.entry)
		return !rec->changed;

	before = spec_format_overlay(&rec->found->previous);
	if (rec->changed && strcmp(overlay_lines(&before), overlay_lines(&rec->overlay)))
		return false;
	block_find(&config, config.lines, rec->request->label, &block);
	return block.display && !line_awaits_reboot(&config, block.display);
}

static bool apply(const struct overlay *overlay)
{
	const char *words[MAX_WORDS + 1] = { "dtoverlay", overlay->name };
	size_t count = 2;

	for (const struct parameter *each = overlay->parameters; each; each = each->next)
		if (count < MAX_WORDS)
			words[count++] = parameter_text(each);
	return program_exists(*words) && program_run(words);
}

static int start(const struct recording *rec, int running)
{
	unsigned int next = node_next();

	recording_check_installed(rec);
	if (running != NO_DISPLAY && is_up_to_date(rec, running))
		return running;
	return rec->found->needs_reboot || !apply(&rec->overlay) ? NO_DISPLAY : next;
}

const struct recording_form overlay_form = { check, reserve, add, start };
