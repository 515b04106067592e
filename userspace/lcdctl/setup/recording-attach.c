// SPDX-License-Identifier: GPL-2.0
/*
 * The forms in which a service runs "lcdctl attach", with its options in /etc/textlcd: one for a
 * serial port on any machine, and one for I2C and GPIO on a machine that is no Raspberry Pi.
 */

#include "lib/attach/attach.h"
#include "lib/base/process.h"
#include "lib/base/stop.h"
#include "lib/display/sysfs.h"
#include "lib/store/attach-file.h"
#include "pi/checks.h"
#include "recording.h"

#define DEFAULT_LABEL	"default"

/* The user's own --param options follow the label's display to another place. */
static void keep_parameters(struct recording *rec, const char *path)
{
	struct overlay *kept = &rec->spec.others;

	for (const struct parameter *each = attach_file_read(path).others.parameters; each;
	     each = each->next)
		if (*each->name != '-' && !overlay_get(kept, each->name))
			overlay_set(kept, each->name, each->value);
}

static void reserve(struct recording *rec)
{
	const char *label = rec->edit.label;

	rec->attach_file = attach_file_path(label, &rec->spec);
	rec->attach_unit = attach_file_unit(label, &rec->spec);
	for (char **path = attach_files(); *path; path++)
		if (!strcmp(*path, rec->attach_file) || attach_file_has(*path, label))
			keep_parameters(rec, *path);
}

static void add(struct recording *rec)
{
	attach_file_add(rec->edit.label, &rec->spec, rec->status_unit);
}

static int start_on_port(const struct recording *rec, int running)
{
	const struct setting_value *values = rec->spec.values;
	unsigned int next = node_next();

	if (running != NO_DISPLAY && !rec->changed &&
	    display_has_size(running, values[SET_COLUMNS].text, values[SET_ROWS].text))
		return running;

	if (!program_run(WORDS("systemctl", "restart", rec->attach_unit)))
		recording_fail_start(rec->attach_unit);
	return running != NO_DISPLAY && running < next ? running : next;
}

const struct recording_form serial_form = { NULL, reserve, add, start_on_port };

/*
 * A display that is stored for the same place keeps its label, unless the user gives another.
 * Every display gets a label, since its number can change each time that it is attached.
 */
static void reserve_on_bus(struct recording *rec)
{
	const char *stored = rec->found->stored_label;
	struct setting_value *label = &rec->spec.values[SET_LABEL];

	if (stored && !*rec->edit.label)
		rec->edit.label = stored;
	reserve(rec);
	if (stored && strcmp(stored, rec->edit.label))
		check_problem(attach_files_remove(stored, NULL, &rec->old_units));

	if (!label->text)
		label->text = *rec->edit.label ? rec->edit.label : DEFAULT_LABEL;
	rec->link = label->text;
}

static int start_on_bus(const struct recording *rec, int running)
{
	struct attachment old;

	if (running != NO_DISPLAY && !rec->changed && running == node_with("label", rec->link))
		return running;

	/* The user may have attached the display by hand, and a restart would not free that. */
	if (running != NO_DISPLAY && attachment_find(&old, running))
		check_problem(attachment_remove(&old));
	if (!program_run(WORDS("systemctl", "restart", rec->attach_unit)))
		recording_fail_start(rec->attach_unit);
	for (int tries = NODE_TRIES; node_with("label", rec->link) == NO_DISPLAY; tries--)
		if (!tries || !stop_sleep(NODE_TRY_MS))
			recording_fail_start(rec->attach_unit);
	return node_with("label", rec->link);
}

const struct recording_form bus_form = { NULL, reserve_on_bus, add, start_on_bus };
