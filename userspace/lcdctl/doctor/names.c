// SPDX-License-Identifier: GPL-2.0
/*
 * Names that do not lead to the display that they seem to: labels, and files in /dev.
 */

#include <glob.h>
#include <stdlib.h>

#include "doctor.h"
#include "lib/base/file.h"
#include "lib/display/lookup.h"
#include "lib/display/sysfs.h"

#define STOCK_NODE	"/dev/lcd"
#define WHERE_LABELS_ARE	"A label comes from /etc/textlcd/*.conf, attach's --label, or %s."

void check_label(unsigned int index)
{
	char *label = format_string("%s", file_line(SYSFS_DISPLAY "/label", index));
	unsigned int first = node_with("label", label);

	if (*label && first != index)
		finding(PROBLEM, DISPLAY_NODE " and " DISPLAY_NODE " both have the label '%s'\n"
			"Give each its own.\n" WHERE_LABELS_ARE, first, index, label,
			tree_source());

	if (label_reads_as_node(label)) {
		unsigned int number = label_number(label);
		bool clashes = number != index && file_exists(SYSFS_DISPLAY, number);

		finding(clashes ? PROBLEM : NOTE,
			DISPLAY_NODE " has the label '%s', which also means " DISPLAY_NODE "\n"
			"-d refuses it whenever those are two displays: change it to a word.\n"
			WHERE_LABELS_ARE, index, label, number, tree_source());
	}
	free(label);
}

static void check_files_named(const char *pattern)
{
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];

		if (is_plain_file(path))
			finding(PROBLEM, "%s is a plain file, so no display shows its text\n"
				"A program wrote to that name while no display had it.\n"
				"Remove it with 'sudo rm %s', and reboot.%s", path, path,
				strcmp(path, STOCK_NODE) ? "" :
				"\nOnly a display that has charlcd as a parameter gets that name.");
	}
	globfree(&found);
}

void check_plain_files(void)
{
	check_files_named(STOCK_NODE);
	check_files_named("/dev/lcd[0-9]*");
	check_files_named("/dev/textlcd/by-label/*");
}
