// SPDX-License-Identifier: GPL-2.0
/*
 * The form for a Raspberry Pi: an overlay in config.txt.
 */

#include "lib/attach/attach.h"
#include "lib/base/process.h"
#include "lib/display/sysfs.h"
#include "lib/spec/format.h"
#include "lib/spec/properties.h"
#include "pi/boot.h"
#include "pi/checks.h"
#include "pi/claims.h"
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
		     "Mount the boot partition.");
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
	rec->edit.spec = &rec->spec;
}

static void add(struct recording *rec)
{
	check_problem(edit_add(&rec->edit, rec->status_unit, &rec->overlay));
}

/* An earlier run may have changed the files, with no reboot since. */
static bool is_up_to_date(const struct recording *rec, unsigned int index)
{
	const struct setting_value *values = rec->spec.values;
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
	return program_run(words);
}

/* Return: whether attach can do all that the overlay does. If so, @spec is what it takes. */
static bool suits_attach(const struct recording *rec, struct spec *spec)
{
	enum port port = spec->entry->port;

	if ((port != PORT_I2C && port != PORT_GPIO) || rec->found->no_trial)
		return false;

	/* The user's own lines may have added parameters. */
	for (const struct parameter *each = rec->overlay.parameters; each; each = each->next) {
		enum setting_id id = setting_by_parameter(each->name);

		if ((id == SETTINGS || (id != SET_CONTROLLER && !spec_has(spec, id))) &&
		    spec_parse_parameter(spec, format_string("%s=%s", each->name, each->value)))
			return false;
	}
	return true;
}

/* An earlier run may have attached the display, which is @running then. */
static int attach_until_reboot(const struct recording *rec, int running)
{
	struct attachment attachment;
	struct spec spec = rec->spec;
	const char *problem;

	if (!suits_attach(rec, &spec))
		return NO_DISPLAY;
	if (running != NO_DISPLAY && attachment_find(&attachment, running))
		check_problem(attachment_remove(&attachment));
	else if (rec->found->needs_reboot)
		return NO_DISPLAY;

	problem = attachment_create(&attachment, &spec, &pi_gpio_board);
	if (problem) {
		say("The display cannot be attached before the reboot: %s", problem);
		return NO_DISPLAY;
	}
	say("The display is attached until the reboot, and its overlay takes over then.");
	return attachment.index;
}

static int start(const struct recording *rec, int running)
{
	struct attachment attachment;
	bool is_attached = running != NO_DISPLAY && attachment_find(&attachment, running);
	unsigned int next = node_next();

	if (running != NO_DISPLAY && !is_attached && is_up_to_date(rec, running))
		return running;
	if (is_attached || !program_exists("dtoverlay"))
		return attach_until_reboot(rec, running);
	return rec->found->needs_reboot || !apply(&rec->overlay) ? NO_DISPLAY : next;
}

const struct recording_form overlay_form = { check, reserve, add, start };
