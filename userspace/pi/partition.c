// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <mntent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/base/file.h"
#include "partition.h"
#include "tree.h"

/* The places, which boot_set_root() moves */
static const char *root = "";
static const char *boot = "/boot";
static const char *firmware = BOOT_FIRMWARE;
static const char *fstab = "/etc/fstab";
static const char *old_config = "/boot/config.txt";

void boot_set_root(const char *path)
{
	root = path;
	boot = format_string("%s/boot", root);
	firmware = format_string("%s" BOOT_FIRMWARE, root);
	fstab = format_string("%s/etc/fstab", root);
	old_config = format_string("%s/config.txt", boot);
}

static bool has_config(const char *directory)
{
	return file_exists("%s/config.txt", directory);
}

/* Raspberry Pi OS leaves a note or a link at /boot/config.txt, where the file used to be. */
static bool has_moved(void)
{
	char note[256], target[PATH_MAX] = "";

	if (readlink(old_config, target, sizeof(target) - 1) > 0 &&
	    strstr(target, "firmware/config.txt"))
		return true;
	file_read(note, sizeof(note), "%s", old_config);
	return strstr(note, "has moved to " BOOT_FIRMWARE) ||
	       strstr(note, "The file you are looking for has moved");
}

static bool is_in_fstab(const char *directory)
{
	const char *name = directory + strlen(root);
	FILE *table = setmntent(fstab, "re");
	size_t length = strlen(name);
	const struct mntent *entry;
	bool listed = false;

	while (table && !listed && (entry = getmntent(table)))
		listed = !strncmp(entry->mnt_dir, name, length) &&
			 (!entry->mnt_dir[length] || !strcmp(entry->mnt_dir + length, "/"));
	if (table)
		endmntent(table);
	return listed;
}

/* An image is built in a chroot, where a plain folder holds the files of the future partition. */
static bool is_running(void)
{
	struct stat ours, first;

	return !*root && !stat("/", &ours) && !stat("/proc/1/root", &first) &&
	       ours.st_dev == first.st_dev && ours.st_ino == first.st_ino;
}

static bool is_raspberry_pi(void)
{
	char *compatible = tree_find_string("", "compatible", "raspberrypi,");
	bool found = compatible;

	free(compatible);
	return found;
}

static bool is_plain_folder(const char *directory)
{
	char above[PATH_MAX];
	struct stat inner, outer;

	snprintf(above, sizeof(above), "%s/..", directory);
	return !stat(directory, &inner) && !stat(above, &outer) && inner.st_dev == outer.st_dev;
}

/*
 * On a Pi, a config.txt in the bare mount point is a stray copy, which the firmware never sees.
 * Other machines may leave their /boot unmounted, or build an image in a container.
 */
static bool awaits_mount(const char *directory)
{
	return is_in_fstab(directory) && is_plain_folder(directory) && is_running() &&
	       is_raspberry_pi();
}

const char *boot_unmounted(void)
{
	if (awaits_mount(firmware))
		return firmware;
	if (has_config(firmware))
		return NULL;
	if (has_moved() || (is_in_fstab(firmware) && folder_is_empty(firmware)))
		return firmware;
	return awaits_mount(boot) ? boot : NULL;
}

const char *boot_directory(void)
{
	if (boot_unmounted())
		return NULL;
	if (has_config(firmware))
		return firmware;
	return has_config(boot) ? boot : NULL;
}

/*
 * Some other boards have a config.txt too. It counts only in an image's chroot, and where the
 * device tree names no board: on a PC, or in QEMU's generic machine.
 */
bool machine_is_pi(void)
{
	char *board = tree_string("", "compatible");
	bool is_other = board && strcmp(board, "linux,dummy-virt") && is_running();

	free(board);
	return is_raspberry_pi() || (!is_other && (boot_unmounted() || boot_directory()));
}
