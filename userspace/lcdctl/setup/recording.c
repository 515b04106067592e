// SPDX-License-Identifier: GPL-2.0

#include "lib/base/file.h"
#include "lib/base/process.h"
#include "lib/base/stop.h"
#include "lib/display/lookup.h"
#include "lib/display/sysfs.h"
#include "lib/spec/attach-options.h"
#include "lib/store/attach-file.h"
#include "pi/checks.h"
#include "pi/editor/block.h"
#include "pi/editor/configured.h"
#include "pi/partition.h"
#include "recording.h"

void recording_check_mounted(void)
{
	if (boot_unmounted())
		fail("the boot partition is not mounted at %1$s\nMount it: sudo mount %1$s",
		     boot_unmounted());
}

static struct recording read_files(const struct request *request)
{
	struct recording rec = { request, .edit = { edit_read(), request->label, .say = say } };

	check_problem(rec.edit.config.problem);
	return rec;
}

static bool is_stored(const struct config *config, const char *label)
{
	struct block block;

	check_problem(block_find(config, config->lines, label, &block));
	return block.begin || configured_by_label(config, label).entry ||
	       attach_files_count(label, NULL);
}

struct recording recording_begin(const struct request *request)
{
	struct recording rec = read_files(request);

	/* A label that is stored already stays in use, since programs may have its path. */
	if (label_reads_as_node(request->label) && !is_stored(&rec.edit.config, request->label))
		fail_usage("the label '%s' reads as a node, so -d could not tell them apart\n%s",
			   request->label, "Choose a word, such as 'front'.");
	if (!check_module() && !module_awaits_other_kernel())
		rec.missing = "the module textlcd";
	fflush(stdout);
	return rec;
}

void recording_choose_form(struct recording *rec, const struct entry *type)
{
	if (type->port == PORT_USB)
		rec->form = &serial_form;
	else
		rec->form = machine_is_pi() ? &overlay_form : &bus_form;
	if (rec->form->check)
		rec->form->check(rec, type);
}

/* The label's last display may have been recorded in any form. */
static void remove_old(struct recording *rec)
{
	check_problem(edit_remove(&rec->edit, &rec->old_units));
	check_problem(attach_files_remove(rec->edit.label, rec->attach_file,
					  &rec->old_units));
}

static const char *choose_status_unit(const struct recording *rec)
{
	const struct request *request = rec->request;
	unsigned int now = rec->found->node == NO_DISPLAY ? node_next() : rec->found->node;
	const char *before = NULL;

	for (const char *const *unit = rec->old_units.names; *unit; unit++)
		if (!strncmp(*unit, STATUS_UNIT, strlen(STATUS_UNIT)))
			before = *unit;

	if (request->status == STATUS_SCREEN_NO ||
	    (request->status == STATUS_SCREEN_AS_BEFORE && !before))
		return NULL;
	if (*rec->link)
		return format_string(STATUS_UNIT "%s.service",
				     unit_instance(format_string(BY_LABEL "%s", rec->link)));

	/* With several displays the numbers go by the order of probing. */
	if (before && rec->other_displays)
		return before;
	return format_string(STATUS_UNIT "lcd%u.service", min(now, rec->other_displays));
}

/* Return: false on a dry run. */
static bool write_if_agreed(struct recording *rec, const char *unchanged)
{
	edit_autoload(&rec->edit);
	check_problem(changes_problem());
	rec->changed = changes_show(say);
	if (!rec->changed)
		say("\n%s", unchanged);
	if (rec->request->dry_run) {
		say("\nThis was a dry run: nothing was changed.");
		return false;
	}
	if (rec->changed && !ask_yes(rec->request, "yes", "\nWrite that?"))
		fail("no file was changed");
	check_problem(changes_write(say));
	return true;
}

bool recording_write(struct recording *rec, const struct spec *spec, const struct found *found)
{
	rec->spec = *spec;
	rec->link = rec->request->label;
	rec->found = found;
	rec->form->reserve(rec);
	remove_old(rec);
	rec->other_displays = edit_count_others(&rec->edit) +
				 attach_files_count(NULL, rec->attach_file);
	rec->status_unit = choose_status_unit(rec);
	rec->form->add(rec);
	return write_if_agreed(rec, "The files have the right lines already.");
}

/* Return: a service of an earlier run that could not be disabled, or NULL. */
static const char *disable_unused(const struct recording *rec)
{
	const char *failed = NULL;

	if (!program_exists("systemctl"))
		return NULL;
	for (const char *const *unit = rec->old_units.names; *unit; unit++)
		if (strcmp(*unit, rec->attach_unit ?: "") &&
		    strcmp(*unit, rec->status_unit ?: "") &&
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

noreturn void recording_fail_start(const char *unit)
{
	fail(WRITTEN "%1$s could not be started\nTo see why, run: systemctl status '%1$s'", unit);
}

static void check_installed(const struct recording *rec)
{
	if (rec->missing)
		fail(WRITTEN "the display cannot start without %s\n%s", rec->missing,
		     "Install that as said above, and reboot.");
}

void recording_undo(const struct request *request)
{
	struct recording rec = read_files(request);

	if (!*request->label)
		rec.edit.label = NULL;
	recording_check_mounted();
	remove_old(&rec);
	if (!write_if_agreed(&rec, "There are no lines of setup's to take out."))
		return;
	check_disabled(disable_unused(&rec));
	if (*rec.old_units.names && !program_exists("systemctl"))
		say("\nIf your init system runs lcdctl for the display, take that out too.");
	else if (rec.changed && machine_is_pi())
		say("\nThat holds from the next boot on.");
}

static void wait_for_node(unsigned int index)
{
	for (int tries = NODE_TRIES; !file_exists(DISPLAY_NODE, index); tries--)
		if (!tries || !stop_sleep(NODE_TRY_MS))
			fail(WRITTEN "no display has appeared\n%s",
			     "'sudo lcdctl doctor' says why.");
}

/* Return: whether the service for the status screen is named for the display's node. */
static bool announce_node(const struct recording *rec, unsigned int index)
{
	const char *label = rec->link;

	if (*rec->edit.label || (*label && rec->other_displays))
		say("\nThe display is " BY_LABEL "%s, now and at every boot.", label);
	else if (rec->other_displays)
		say("\nThe display is " DISPLAY_NODE " now.\n"
		    "With several displays, a reboot can change the numbers.\n"
		    "Setup's --label gives one a name that stays.", index);
	else if (index)
		say("\nThe display is " DISPLAY_NODE " now. After a reboot it is " DISPLAY_NODE
		    ", as no other is set up.", index, 0);
	else
		say("\nThe display is " DISPLAY_NODE ", now and at every boot.", index);

	return *label || strstr(rec->status_unit ?: "", format_string("@lcd%u.", index));
}

static noreturn void fail_without_systemd(const struct recording *rec)
{
	const char *options = spec_format_attach_options(&rec->spec), *status = "";

	if (rec->spec.device)
		options = format_string("--foreground %s %s", options, rec->spec.device);
	else
		options = format_string("--wait %s", options);
	if (rec->status_unit)
		status = format_string("\nThen, for the status screen: lcdctl -d %s status",
				       *rec->link ? rec->link : "0");
	fail(WRITTEN "there is no systemd to attach the display\n"
	     "Have your init system run this, which stays until it is stopped:\n"
	     "lcdctl attach %s%s", options, status);
}

static void enable(const char *unit)
{
	if (unit && !program_run(WORDS("systemctl", "enable", unit)))
		fail(WRITTEN "%s could not be enabled", unit);
}

void recording_start(const struct recording *rec, bool works)
{
	const char *status = rec->status_unit;
	const struct entry *entry = rec->spec.entry;
	const char *still_enabled = disable_unused(rec);
	bool starts = false;
	int index, running;

	if (rec->attach_unit && !program_exists("systemctl"))
		fail_without_systemd(rec);
	enable(status);
	enable(rec->attach_unit);
	check_installed(rec);
	/* A service that has just been disabled may have taken the node with it. */
	index = rec->form->start(rec, node_with("port", rec->found->device));
	if (index != NO_DISPLAY)
		wait_for_node(index);
	running = node_with("port", rec->found->device);

	if (index != NO_DISPLAY)
		starts = announce_node(rec, index);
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
		recording_fail_start(status);
	if (status && !starts)
		say("The status screen starts after a reboot.");
	if (!status && index != NO_DISPLAY)
		say("Try: lcdctl -d " DISPLAY_NODE " print Hello", index);
	if (!status && rec->request->status == STATUS_SCREEN_AS_BEFORE &&
	    program_exists("systemctl"))
		say("For a status screen at every boot, run setup with --status yes.");

	if (configured_is_stock(&rec->found->previous))
		say("For programs that use /dev/lcd, add dtparam=charlcd below the new lines.");
	if (rec->form == &overlay_form && (entry->port == PORT_GPIO || entry_board(entry)))
		say(OLD_SCRIPT_HINT);
	check_disabled(still_enabled);
}
