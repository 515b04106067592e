// SPDX-License-Identifier: GPL-2.0
/*
 * The displays on I2C and GPIO that /etc/textlcd has already. On a machine that is no Raspberry Pi
 * they give the defaults, as those in config.txt do on a Pi.
 */

#include "find.h"
#include "lib/base/process.h"
#include "lib/bus/i2c-adapter.h"
#include "lib/store/attach-file.h"
#include "lib/store/changes.h"

struct spec find_stored_by_label(const char *label)
{
	for (char **path = attach_files(); *path; path++)
		if (attach_file_has(*path, label))
			return attach_file_read(*path);
	return (struct spec){};
}

/* Names are compared by what they stand for now. A display that is unplugged is in no one's way. */
static bool is_in_place_of(struct spec stored, const struct spec *spec)
{
	if (stored.entry->port != spec->entry->port)
		return false;
	if (stored.entry->port == PORT_GPIO)
		return find_shares_line(&stored, spec);
	return !i2c_adapter_find(&stored) && stored.bus == spec->bus &&
	       spec_address(&stored) == spec_address(spec);
}

bool find_is_stored(const struct spec *spec)
{
	for (char **path = attach_files(); *path; path++)
		if (is_in_place_of(attach_file_read(*path), spec))
			return true;
	return false;
}

void find_previous(struct search *search)
{
	struct found *found = &search->found;

	if (machine_is_pi()) {
		found->previous = configured_find(&search->config, &search->spec);
		return;
	}

	for (char **path = attach_files(); *path; path++) {
		struct spec stored = attach_file_read(*path);

		if (!is_in_place_of(stored, &search->spec))
			continue;
		if (!attach_file_label(*path))
			fail("%s has a display in that place, and setup did not write it\n%s",
			     *path, "Disable its service and remove the file, or edit it by hand.");
		if (found->stored_label)
			fail("two displays that are set up have some of those lines\n%s",
			     "Take one out: sudo lcdctl setup --undo --label NAME");
		found->previous = stored;
		found->stored_label = attach_file_label(*path);
		if (program_exists("systemctl"))
			found->service = attach_file_unit(found->stored_label, &stored);
	}
	check_problem(changes_problem());
}
