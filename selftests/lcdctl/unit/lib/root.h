/* SPDX-License-Identifier: GPL-2.0 */
/*
 * In a test that includes this, the scratch folder stands for the whole file system. Only calls
 * that look are diverted, so the code under test must write nothing.
 */
#ifndef LCDCTL_ROOT_H
#define LCDCTL_ROOT_H

#include <dlfcn.h>
#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>

#include "unit.h"

#define REAL(function, symbol)	((typeof(function) *)dlsym(RTLD_NEXT, symbol))

static const char *rooted(const char *path)
{
	return *path == '/' ? format_string(".%s", path) : path;
}

int open(const char *path, int flags, ...)
{
	return openat(AT_FDCWD, rooted(path), flags & ~O_CREAT);
}

FILE *fopen(const char *path, const char *mode)
{
	return REAL(fopen, "fopen64")(rooted(path), mode);
}

int stat(const char *path, struct stat *state)
{
	return fstatat(AT_FDCWD, rooted(path), state, 0);
}

char *realpath(const char *path, char *resolved)
{
	char *real = REAL(realpath, "realpath")(rooted(path), resolved);

	return real ? format_string("%s", real + strlen(getcwd(NULL, 0))) : NULL;
}

int glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found)
{
	int result = REAL(glob, "glob64")(rooted(pattern), flags, on_error, found);

	for (size_t i = 0; !result && i < found->gl_pathc; i++)
		memmove(found->gl_pathv[i], found->gl_pathv[i] + 1, strlen(found->gl_pathv[i]));
	return result;
}

/* Makes @path a link. A node is one to a harmless device, such as /dev/null. */
static inline void put_link(const char *path, const char *target)
{
	put_text(path, "");
	if (unlink(rooted(path)) || symlink(target, rooted(path)))
		abort();
}

#endif /* LCDCTL_ROOT_H */
