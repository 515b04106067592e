// SPDX-License-Identifier: GPL-2.0
/*
 * Making the running system follow the files, as far as it can without a reboot.
 */

#include "ask.h"
#include "block.h"
#include "changes.h"
#include "lib/base/file.h"
#include "lib/base/process.h"
#include "lib/base/stop.h"
#include "lib/display/sysfs.h"
#include "lib/spec/format.h"
#include "pi/boot.h"
#include "pi/checks.h"
#include "setup.h"
#include "units.h"

/* udev may have to load the modules first. */
#define NODE_TRIES	150
#define NODE_TRY_MS	100
#define MAX_WORDS	64
#define WRITTEN		"the files are written, but "

static bool systemctl(const char *verb, const char *unit)
{
	return program_run(WORDS("systemctl", verb, unit));
}

/* Return: a service of an earlier run that could not be disabled, or NULL. */
static const char *disable_unused(const struct setup *setup)
{
	const char *failed = NULL;

	for (const char *const *unit = setup->units_before; *unit; unit++)
		if (strcmp(*unit, setup->attach_unit ?: "") &&
		    strcmp(*unit, setup->status_unit ?: "") &&
		    !program_run(WORDS("systemctl", "disable", "--now", *unit)))
			failed = *unit;
	return failed;
}

static void check_disabled(const char *failed)
{
	if (failed)
		fail(WRITTEN "%1$s could not be disabled\nRun: sudo systemctl disable --now '%1$s'",
		     failed);
}

static noreturn void fail_start(const char *unit)
{
	fail(WRITTEN "%1$s could not be started\nTo see why, run: systemctl status '%1$s'", unit);
}

void deactivate(const struct setup *setup)
{
	check_disabled(disable_unused(setup));
}

static bool apply_overlay(const struct overlay *overlay)
{
	const char *words[MAX_WORDS + 1] = { "dtoverlay", overlay->name };
	size_t count = 2;

	for (const struct parameter *each = overlay->parameters; each; each = each->next)
		if (count < MAX_WORDS)
			words[count++] = parameter_text(each);
	return program_exists(*words) && program_run(words);
}

static int wait_for_display(unsigned int index)
{
	for (int tries = NODE_TRIES; !file_exists(DISPLAY_NODE, index); tries--)
		if (!tries || !stop_sleep(NODE_TRY_MS))
			fail(WRITTEN "no display has appeared\n%s",
			     "'sudo lcdctl doctor' says why.");
	return index;
}

/* An earlier run may have changed the files, with no reboot since. */
static bool is_up_to_date(const struct setup *setup, unsigned int index)
{
	const struct setting_value *values = setup->spec.values;
	struct overlay before;
	struct config config;
	struct block block;

	if (!display_has_size(index, values[SET_COLUMNS].text, values[SET_ROWS].text))
		return false;
	if (setup->attach_unit || !setup->earlier.entry)
		return !setup->changed;

	before = spec_format_overlay(&setup->earlier);
	if (setup->changed && strcmp(overlay_lines(&before), overlay_lines(&setup->overlay)))
		return false;
	config = config_read(boot_config_path(), changes_read);
	return block_find(&config, config.lines, setup->label, &block) && block.display &&
	       !line_awaits_reboot(&config, block.display);
}

/* Return: the N of /dev/lcdN if the display is now as the files say, or else NO_DISPLAY. */
static int start_display(const struct setup *setup)
{
	int index = node_with("port", setup->device);
	unsigned int next = node_next();

	if (setup->attach_unit && !systemctl("enable", setup->attach_unit))
		fail("the file is written, but nothing attaches the display at boot\n"
		     "Have your init system run: lcdctl attach %s", setup->spec.device);
	if (setup->lacks)
		fail(WRITTEN "the display cannot start without %s\n%s", setup->lacks,
		     "Install that as said above, and reboot.");
	if (index != NO_DISPLAY && is_up_to_date(setup, index))
		return index;

	if (setup->attach_unit) {
		if (!systemctl("restart", setup->attach_unit))
			fail_start(setup->attach_unit);
		return wait_for_display(index != NO_DISPLAY && index < next ? index : next);
	}
	if (setup->in_tree || setup->needs_reboot || !apply_overlay(&setup->overlay))
		return NO_DISPLAY;
	return wait_for_display(next);
}

/* Return: whether the service for the status screen is named for the node that it has now. */
static bool announce_node(const struct setup *setup, unsigned int index)
{
	if (*setup->label)
		say("\nThe display is " BY_LABEL "%s, now and at every boot.", setup->label);
	else if (setup->other_displays)
		say("\nThe display is " DISPLAY_NODE " now.\n"
		    "With several displays, a reboot can change the numbers.\n"
		    "Setup's --label gives one a name that stays.", index);
	else if (index)
		say("\nThe display is " DISPLAY_NODE " now. After a reboot it is " DISPLAY_NODE
		    ", as no other is set up.", index, 0);
	else
		say("\nThe display is " DISPLAY_NODE ", now and at every boot.", index);

	return *setup->label || strstr(setup->status_unit ?: "", format_string("@lcd%u.", index));
}

void activate(struct setup *setup)
{
	const char *status = setup->status_unit;
	const struct entry *entry = setup->spec.entry;
	int index, running = node_with("port", setup->device);
	const char *still_enabled = disable_unused(setup);
	bool starts = false;

	if (status && !systemctl("enable", status))
		fail(WRITTEN "%s could not be enabled", status);
	index = start_display(setup);

	if (index != NO_DISPLAY)
		starts = announce_node(setup, index);
	else if (running != NO_DISPLAY)
		say("\n" DISPLAY_NODE " keeps its old settings until the next boot: sudo reboot",
		    running);
	else if (setup->works)
		say("\nThe display is set up, from the next boot on: sudo reboot");
	else
		say("\nThe lines take effect at the next boot: sudo reboot");
	if (!setup->works)
		say("Setup could not check that the display works. Judge it with 'lcdctl test'.");

	/* A unit for a node that is not there would wait for it. */
	if (status && starts && !program_run(WORDS("systemctl", "start", "--no-block", status)))
		fail_start(status);
	if (status && !starts)
		say("The status screen starts after a reboot.");
	if (!status && index != NO_DISPLAY)
		say("Try: lcdctl -d " DISPLAY_NODE " print Hello", index);
	if (!status && !setup_status.value && program_exists("systemctl"))
		say("For a status screen at every boot, run setup with --status yes.");

	if (earlier_is_stock(&setup->earlier))
		say("For programs that use /dev/lcd, add dtparam=charlcd below the new lines.");
	if (entry->port == PORT_GPIO || entry_board(entry))
		say(OLD_SCRIPT_HINT);
	check_disabled(still_enabled);
}
