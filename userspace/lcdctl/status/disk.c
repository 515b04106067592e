// SPDX-License-Identifier: GPL-2.0
/*
 * The space on a file system, and whether that is the one which the user means.
 */

#include <libgen.h>
#include <limits.h>
#include <mntent.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "lib/base/syscalls.h"
#include "sources.h"

/*
 * Mount points cannot tell this: the service's sandbox makes one of /home, for example.
 * The folder above is found by name, since the disk's own may be closed to this user.
 */
static bool has_own_disk(const char *path)
{
	char real[PATH_MAX];
	struct stat self, above;

	if (!realpath(path, real) || stat(real, &self))
		return false;
	return !strcmp(real, "/") || (!stat(dirname(real), &above) && above.st_dev != self.st_dev);
}

static bool is_within(const char *path, const char *folder)
{
	size_t length = strlen(folder);

	while (length && folder[length - 1] == '/')
		length--;
	return length && !strncmp(path, folder, length) && (!path[length] || path[length] == '/');
}

/* Return: whether the entry's folder is bare, with @file on the same disk as that folder. */
static bool is_bare(const struct mntent *entry, const struct stat *file)
{
	struct stat folder, source;

	if (stat(entry->mnt_dir, &folder) || folder.st_dev != file->st_dev)
		return false;
	if (!hasmntopt(entry, "bind") && !hasmntopt(entry, "rbind"))
		return !has_own_disk(entry->mnt_dir);
	/* The source may lie in a folder that is closed to this user, as a home is. */
	if (stat(entry->mnt_fsname, &source))
		return errno != EACCES || !is_mount_point(entry->mnt_dir);
	return source.st_dev != folder.st_dev || source.st_ino != folder.st_ino;
}

/* Other entries are compared by name alone, since a look at one may hang or wake a disk. */
static bool lacks_listed_disk(const char *path)
{
	const struct mntent *entry;
	char real[PATH_MAX];
	bool lacks = false;
	struct stat file;
	FILE *table;

	if (!realpath(path, real) || stat(real, &file))
		return false;
	table = setmntent("/etc/fstab", "r");
	if (!table)
		return false;
	while (!lacks && (entry = getmntent(table)))
		if (is_within(real, entry->mnt_dir) || is_within(path, entry->mnt_dir))
			lacks = is_bare(entry, &file);
	endmntent(table);
	return lacks;
}

static int find_disk(const struct reading *reading, struct statvfs *disk)
{
	const char *path = reading->argument ?: "/";

	/* This call comes first, because it makes an automounter do its work. */
	if (statvfs(path, disk))
		return -errno;
	if (reading->mounted && !has_own_disk(path))
		return -ERROR_UNMOUNTED;
	return reading->argument && lacks_listed_disk(path) ? -ERROR_UNMOUNTED : 0;
}

/* As for df, the blocks that are kept for root do not count. */
int read_disk(struct reading *reading)
{
	struct statvfs disk;
	int error = find_disk(reading, &disk);
	double used;

	if (error)
		return error;
	used = disk.f_blocks - disk.f_bfree;
	return answer_percent(reading, used, used + disk.f_bavail);
}

int read_free(struct reading *reading)
{
	struct statvfs disk;
	int error = find_disk(reading, &disk);

	if (error)
		return error;
	return answer_number(reading, (double)disk.f_bavail * disk.f_frsize);
}
