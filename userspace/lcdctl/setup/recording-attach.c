// SPDX-License-Identifier: GPL-2.0
/*
 * The form for a USB adapter on any machine: a service, with its options in /etc/textlcd.
 */

#include "lib/base/process.h"
#include "lib/display/sysfs.h"
#include "lib/store/attach-file.h"
#include "pi/checks.h"
#include "recording.h"

static void reserve(struct recording *rec)
{
	rec->attach_file = attach_file_path(rec->spec->device);
	rec->attach_unit = attach_file_unit(rec->spec->device);
}

static void add(struct recording *rec)
{
	attach_file_add(rec->request->label, rec->spec, rec->status_unit);
}

static int start(const struct recording *rec, int running)
{
	const struct setting_value *values = rec->spec->values;
	unsigned int next = node_next();

	if (!program_run(WORDS("systemctl", "enable", rec->attach_unit)))
		fail("the file is written, but nothing attaches the display at boot\n"
		     "Have your init system run: lcdctl attach %s", rec->spec->device);
	recording_check_installed(rec);
	if (running != NO_DISPLAY && !rec->changed &&
	    display_has_size(running, values[SET_COLUMNS].text, values[SET_ROWS].text))
		return running;

	if (!program_run(WORDS("systemctl", "restart", rec->attach_unit)))
		recording_fail_start(rec->attach_unit);
	return running != NO_DISPLAY && running < next ? running : next;
}

const struct recording_form attach_form = { NULL, reserve, add, start };
