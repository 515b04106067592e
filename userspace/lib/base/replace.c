// SPDX-License-Identifier: GPL-2.0
/*
 * FAT has no journal. A file is an entry in its folder and a chain of clusters in the table, and
 * Linux writes the table first. At the next boot, fsck.fat empties a file whose clusters are free,
 * and the later of two files that share their clusters. The order of the steps here avoids both.
 */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "message.h"
#include "replace.h"

/* The names are fixed, so that the next run clears away what a power cut has left. */
static char *prepared(const char *path)
{
	return format_string("%s.lcdctl-new", path);
}

/* The gap is an empty file that keeps a place in the folder for @path. */
static char *gap_for(const char *path)
{
	return format_string("%s.lcdctl-gap", path);
}

/* A new folder starts its life under this name. */
static char *prepared_folder(const char *path)
{
	return format_string("%s/folder", prepared(path));
}

static char *folder_of(const char *path)
{
	return dirname(format_string("%s", path));
}

static bool exists(const char *path)
{
	struct stat st;

	return !lstat(path, &st);
}

/* Return: 0, or the negative error number of the system call that returned @result. */
static int error_of(int result)
{
	return result < 0 ? -errno : 0;
}

/* On FAT, syncfs() writes everything, but only fsync() flushes the card's own cache. */
static int sync_all(int fd)
{
	return syncfs(fd) || fsync(fd) ? -errno : 0;
}

/* A folder's fsync() writes its entries, but not the size and the clusters of its files. */
static int sync_entries(int fd)
{
	return error_of(fsync(fd));
}

static int sync_folder_of(const char *path, int (*how)(int fd))
{
	int folder = open(folder_of(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC), error;

	if (folder < 0)
		return -errno;
	error = how(folder);
	close(folder);
	return error;
}

/* The clusters of a file or folder stay taken for as long as it is open. */
static int hold(const char *path)
{
	return open(path, O_PATH | O_NOFOLLOW | O_CLOEXEC);
}

/* The entry must be gone from the disk before the clusters become free. */
static int remove_entry(const char *path)
{
	int old = hold(path), error;

	if (old < 0)
		return errno == ENOENT ? 0 : -errno;
	error = error_of(remove(path));
	if (!error)
		error = sync_folder_of(path, sync_all);
	close(old);
	if (error)
		return error;
	return sync_folder_of(path, sync_all);
}

int replace_cancel(const char *path)
{
	int error = remove_entry(gap_for(path));

	if (error)
		return error;
	return remove_entry(prepared(path));
}

int replace_remove(const char *path)
{
	int error = replace_cancel(path);

	if (error)
		return error;
	return remove_entry(path);
}

static int create(const char *path)
{
	return open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
}

/*
 * Makes the prepared file, still empty. If the folder must grow for that, its fsync() blanks the
 * new cluster before the table leads there.
 *
 * A new @path gets a gap first, and later takes the gap's place, ahead of the prepared file.
 * So if the two are left with the same clusters, fsck.fat empties the temporary one.
 *
 * Return: the prepared file's descriptor, or a negative error number.
 */
static int reserve(const char *path)
{
	int fd, error = replace_cancel(path);

	if (error)
		return error;
	if (!exists(path)) {
		fd = create(gap_for(path));
		if (fd < 0)
			return -errno;
		close(fd);
	}

	fd = create(prepared(path));
	if (fd < 0)
		return -errno;
	error = sync_folder_of(path, sync_entries);
	if (error) {
		close(fd);
		return error;
	}
	return fd;
}

/*
 * A folder's cluster must be blank on the disk before an entry leads there, and the fsync() of
 * its parent writes the two in any order. So the folder is made inside a temporary one, whose
 * fsync() blanks the cluster but writes no entry once the temporary folder is gone.
 */
static int make_folder(const char *path)
{
	const char *outer = prepared(path), *inner = prepared_folder(path);
	int fd, error;

	if (unlink(gap_for(path)) || unlink(outer) || mkdir(outer, 0755) || mkdir(inner, 0755) ||
	    rename(inner, path))
		return -errno;

	fd = open(outer, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	error = error_of(rmdir(outer));
	if (!error)
		error = sync_entries(fd);
	close(fd);
	if (error)
		return error;
	return sync_folder_of(path, sync_all);
}

int replace_make_folder(const char *path)
{
	struct stat st;
	int fd, error;

	if (!stat(path, &st))
		return S_ISDIR(st.st_mode) ? 0 : -ENOTDIR;
	if (errno != ENOENT || exists(path))
		return -errno;
	error = replace_make_folder(folder_of(path));
	if (error)
		return error;

	rmdir(prepared_folder(path));
	fd = reserve(path);
	if (fd >= 0)
		close(fd);
	error = fd < 0 ? fd : make_folder(path);
	if (error) {
		rmdir(prepared_folder(path));
		replace_cancel(path);
	}
	return error;
}

static int write_all(int fd, const char *bytes, size_t size)
{
	for (size_t at = 0; at < size;) {
		ssize_t done = write(fd, bytes + at, size - at);

		if (done <= 0)
			return done ? -errno : -ENOSPC;
		at += done;
	}
	return 0;
}

static int prepare(const char *path, const void *bytes, size_t size, const char *like)
{
	struct stat old = { .st_mode = 0644 };
	int fd, error = replace_make_folder(folder_of(path));

	if (error)
		return error;
	fd = reserve(path);
	if (fd < 0)
		return fd;

	/* FAT has neither owners nor modes, and may refuse them. */
	if (stat(like, &old) || !fchown(fd, old.st_uid, old.st_gid))
		fchmod(fd, old.st_mode & 0777);
	error = write_all(fd, bytes, size);
	if (!error)
		error = sync_all(fd);
	return close(fd) && !error ? -errno : error;
}

int replace_prepare(const char *path, const char *text, const char *like)
{
	return prepare(path, text, strlen(text), like);
}

/*
 * On FAT, rename() only changes memory. The disk has to learn of it in this order:
 *
 *  1. The temporary name goes, so that two entries never share clusters. That is all that
 *     fsync() on the folder writes.
 *  2. The file's entry points to the new clusters. Only syncfs() writes that.
 *  3. The old clusters become free, which waits for as long as the old file is held open.
 *
 * A new name must not take the first step, which would put it on the disk as an empty file.
 * The gap protects a new name instead.
 */
int replace_finish(const char *path)
{
	int old = hold(path);
	int error = remove_entry(gap_for(path));

	if (!error)
		error = error_of(rename(prepared(path), path));
	if (old >= 0) {
		if (!error)
			error = sync_folder_of(path, sync_entries);
		if (!error)
			error = sync_folder_of(path, sync_all);
		close(old);
	}
	if (error)
		return error;
	return sync_folder_of(path, sync_all);
}

int replace_file(const char *path, const void *bytes, size_t size)
{
	int error = prepare(path, bytes, size, path);

	if (!error)
		error = replace_finish(path);
	if (error)
		replace_cancel(path);
	return error;
}
