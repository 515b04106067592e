// SPDX-License-Identifier: GPL-2.0
/*
 * The form for a USB adapter on any machine: a service, with its options in /etc/textlcd.
 */

#include "lib/base/process.h"
#include "lib/display/sysfs.h"
#include "lib/store/attach-file.h"
#include "pi/checks.h"
#include "record.h"

static void reserve(struct record *record)
{
	record->attach_file = attach_file_path(record->spec->device);
	record->attach_unit = attach_file_unit(record->spec->device);
}

static void add(struct record *record)
{
	attach_file_add(record->request->label, record->spec, record->status_unit);
}

static int start(const struct record *record, int running)
{
	const struct setting_value *values = record->spec->values;
	unsigned int next = node_next();

	if (!program_run(WORDS("systemctl", "enable", record->attach_unit)))
		fail("the file is written, but nothing attaches the display at boot\n"
		     "Have your init system run: lcdctl attach %s", record->spec->device);
	record_check_installed(record);
	if (running != NO_DISPLAY && !record->changed &&
	    display_has_size(running, values[SET_COLUMNS].text, values[SET_ROWS].text))
		return running;

	if (!program_run(WORDS("systemctl", "restart", record->attach_unit)))
		record_fail_start(record->attach_unit);
	return running != NO_DISPLAY && running < next ? running : next;
}

const struct record_form attach_form = { NULL, reserve, add, start };
