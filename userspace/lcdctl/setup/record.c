// SPDX-License-Identifier: GPL-2.0

#include "lib/base/file.h"
#include "lib/base/process.h"
#include "lib/base/stop.h"
#include "lib/display/lookup.h"
#include "lib/display/sysfs.h"
#include "lib/store/attach-file.h"
#include "pi/checks.h"
#include "pi/editor/block.h"
#include "pi/editor/configured.h"
#include "pi/partition.h"
#include "record.h"

/* udev may have to load the modules first. */
#define NODE_TRIES	150
#define NODE_TRY_MS	100

void record_check_mounted(void)
{
	if (boot_unmounted())
		fail("the boot partition is not mounted at %1$s\nMount it: sudo mount %1$s",
		     boot_unmounted());
}

static struct record read_files(const struct request *request)
{
	struct record record = { request, .edit = { edit_read(), request->label, .say = say } };

	check_problem(record.edit.config.problem);
	return record;
}

static bool is_stored(const struct config *config, const char *label)
{
	struct block block;

	check_problem(block_find(config, config->lines, label, &block));
	return block.begin || configured_by_label(config, label).entry ||
	       attach_files_count(label, NULL);
}

struct record record_begin(const struct request *request)
{
	struct record record = read_files(request);

	/* A label that is stored already stays in use, since programs may have its path. */
	if (label_reads_as_node(request->label) && !is_stored(&record.edit.config, request->label))
		fail_usage("the label '%s' reads as a node, so -d could not tell them apart\n%s",
			   request->label, "Choose a word, such as 'front'.");
	if (!check_module() && !module_awaits_other_kernel())
		record.missing = "the module textlcd";
	fflush(stdout);
	return record;
}

void record_choose_form(struct record *record, const struct entry *type)
{
	record->form = type->port == PORT_USB ? &attach_form : &overlay_form;
	if (record->form->check)
		record->form->check(record, type);
}

/* The label's last display may have been recorded in any form. */
static void remove_old(struct record *record)
{
	check_problem(edit_remove(&record->edit, &record->old_units));
	check_problem(attach_files_remove(record->edit.label, record->attach_file,
					  &record->old_units));
}

static const char *choose_status_unit(const struct record *record)
{
	const struct request *request = record->request;
	unsigned int now = record->found->node == NO_DISPLAY ? node_next() : record->found->node;
	const char *before = NULL;

	for (const char *const *unit = record->old_units.names; *unit; unit++)
		if (!strncmp(*unit, STATUS_UNIT, strlen(STATUS_UNIT)))
			before = *unit;

	if (request->status == STATUS_SCREEN_NO ||
	    (request->status == STATUS_SCREEN_AS_BEFORE && !before))
		return NULL;
	if (*request->label)
		return format_string(STATUS_UNIT "%s.service",
				     unit_instance(format_string(BY_LABEL "%s", request->label)));

	/* With several displays the numbers go by the order of probing. */
	if (before && record->other_displays)
		return before;
	return format_string(STATUS_UNIT "lcd%u.service", min(now, record->other_displays));
}

/* Return: false on a dry run. */
static bool write_if_agreed(struct record *record, const char *unchanged)
{
	edit_autoload(&record->edit);
	check_problem(changes_problem());
	record->changed = changes_show(say);
	if (!record->changed)
		say("\n%s", unchanged);
	if (record->request->dry_run) {
		say("\nThis was a dry run: nothing was changed.");
		return false;
	}
	if (record->changed && !ask_yes(record->request, "yes", "\nWrite that?"))
		fail("no file was changed");
	check_problem(changes_write(say));
	return true;
}

bool record_write(struct record *record, const struct spec *spec, const struct found *found)
{
	record->spec = spec;
	record->found = found;
	record->form->reserve(record);
	remove_old(record);
	record->other_displays = edit_count_others(&record->edit) +
				 attach_files_count(NULL, record->attach_file);
	record->status_unit = choose_status_unit(record);
	record->form->add(record);
	return write_if_agreed(record, "The files have the right lines already.");
}

/* Return: a service of an earlier run that could not be disabled, or NULL. */
static const char *disable_unused(const struct record *record)
{
	const char *failed = NULL;

	for (const char *const *unit = record->old_units.names; *unit; unit++)
		if (strcmp(*unit, record->attach_unit ?: "") &&
		    strcmp(*unit, record->status_unit ?: "") &&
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

noreturn void record_fail_start(const char *unit)
{
	fail(WRITTEN "%1$s could not be started\nTo see why, run: systemctl status '%1$s'", unit);
}

void record_check_installed(const struct record *record)
{
	if (record->missing)
		fail(WRITTEN "the display cannot start without %s\n%s", record->missing,
		     "Install that as said above, and reboot.");
}

void record_undo(const struct request *request)
{
	struct record record = read_files(request);

	if (!*request->label)
		record.edit.label = NULL;
	record_check_mounted();
	remove_old(&record);
	if (!write_if_agreed(&record, "There are no lines of setup's to take out."))
		return;
	check_disabled(disable_unused(&record));
	if (record.changed)
		say("\nThat holds from the next boot on.");
}

static void wait_for_node(unsigned int index)
{
	for (int tries = NODE_TRIES; !file_exists(DISPLAY_NODE, index); tries--)
		if (!tries || !stop_sleep(NODE_TRY_MS))
			fail(WRITTEN "no display has appeared\n%s",
			     "'sudo lcdctl doctor' says why.");
}

/* Return: whether the service for the status screen is named for the node that it has now. */
static bool announce_node(const struct record *record, unsigned int index)
{
	const char *label = record->request->label;

	if (*label)
		say("\nThe display is " BY_LABEL "%s, now and at every boot.", label);
	else if (record->other_displays)
		say("\nThe display is " DISPLAY_NODE " now.\n"
		    "With several displays, a reboot can change the numbers.\n"
		    "Setup's --label gives one a name that stays.", index);
	else if (index)
		say("\nThe display is " DISPLAY_NODE " now. After a reboot it is " DISPLAY_NODE
		    ", as no other is set up.", index, 0);
	else
		say("\nThe display is " DISPLAY_NODE ", now and at every boot.", index);

	return *label || strstr(record->status_unit ?: "", format_string("@lcd%u.", index));
}

void record_start(const struct record *record, bool works)
{
	const char *status = record->status_unit;
	const struct entry *entry = record->spec->entry;
	int index, running = node_with("port", record->found->device);
	const char *still_enabled = disable_unused(record);
	bool starts = false;

	if (status && !program_run(WORDS("systemctl", "enable", status)))
		fail(WRITTEN "%s could not be enabled", status);
	index = record->form->start(record, running);
	if (index != NO_DISPLAY)
		wait_for_node(index);

	if (index != NO_DISPLAY)
		starts = announce_node(record, index);
	else if (running != NO_DISPLAY)
		say("\n" DISPLAY_NODE " keeps its old settings until the next boot: sudo reboot",
		    running);
	else if (works)
		say("\nThe display is set up, from the next boot on: sudo reboot");
	else
		say("\nThe lines take effect at the next boot: sudo reboot");
	if (!works)
		say("Setup could not check that the display works. Judge it with 'lcdctl test'.");

	/* A unit for a node that is not there would wait for it. */
	if (status && starts && !program_run(WORDS("systemctl", "start", "--no-block", status)))
		record_fail_start(status);
	if (status && !starts)
		say("The status screen starts after a reboot.");
	if (!status && index != NO_DISPLAY)
		say("Try: lcdctl -d " DISPLAY_NODE " print Hello", index);
	if (!status && record->request->status == STATUS_SCREEN_AS_BEFORE &&
	    program_exists("systemctl"))
		say("For a status screen at every boot, run setup with --status yes.");

	if (configured_is_stock(&record->found->previous))
		say("For programs that use /dev/lcd, add dtparam=charlcd below the new lines.");
	if (entry->port == PORT_GPIO || entry_board(entry))
		say(OLD_SCRIPT_HINT);
	check_disabled(still_enabled);
}
