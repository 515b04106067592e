// SPDX-License-Identifier: GPL-2.0
/*
 * The linker's --wrap sends lcdctl's calls of open() and opendir() here.
 */

#include <dirent.h>
#include <endian.h>
#include <err.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/base/message.h"
#include "pi/tree.h"
#include "scratch.h"

int real_open(const char *path, int flags, ...) __asm__("__real_open64");
int divert_open(const char *path, int flags, ...) __asm__("__wrap_open64");
DIR *real_opendir(const char *path) __asm__("__real_opendir");
DIR *divert_opendir(const char *path) __asm__("__wrap_opendir");

static bool entered;

static const char *divert(const char *path)
{
	return path + (entered && (!strncmp(path, "/proc/", 6) || !strncmp(path, "/sys/", 5)));
}

int divert_open(const char *path, int flags, ...)
{
	bool creates = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;
	va_list args;
	mode_t mode;

	va_start(args, flags);
	mode = creates ? va_arg(args, mode_t) : 0;
	va_end(args);
	return real_open(divert(path), flags, mode);
}

DIR *divert_opendir(const char *path)
{
	return real_opendir(divert(path));
}

/* Makes each folder that a slash follows in @path. */
static void make_folders(char *path)
{
	for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
		*slash = 0;
		mkdir(path, 0755);
	}
}

static int remove_entry(const char *path, const struct stat *st, int type, struct FTW *walk)
{
	return remove(path);
}

void scratch_enter(const char *name)
{
	char *path = format_string(BUILD "/lcdctl-scratch/%s.%s/", program_invocation_short_name,
				   name);

	nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
	make_folders(path);
	if (chdir(path))
		err(EXIT_FAILURE, "%s", path);
	entered = true;
}

void put_bytes(const char *path, const void *bytes, size_t size)
{
	char *here = format_string("./%s", path);
	FILE *file;

	if (!entered)
		errx(EXIT_FAILURE, "scratch_enter() must come before %s is written", path);
	make_folders(here);
	file = fopen(here, "w");
	if (!file || fwrite(bytes, 1, size, file) != size || fclose(file))
		err(EXIT_FAILURE, "%s", here);
	free(here);
}

void put_text(const char *path, const char *text)
{
	put_bytes(path, text, strlen(text));
}

void put_strings(const char *property, const char *strings, size_t size)
{
	put_bytes(format_string(DEVICE_TREE "%s", property), strings, size);
}

void put_cells(const char *property, const u32 *cells, size_t count)
{
	u32 big_endian[count];

	for (size_t i = 0; i < count; i++)
		big_endian[i] = htobe32(cells[i]);
	put_strings(property, (char *)big_endian, sizeof(big_endian));
}
