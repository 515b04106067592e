// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "message.h"

#define PREFIX	"lcdctl: "

static const char *command;

void message_set_command(const char *name)
{
	command = name;
}

void message_print(FILE *to, const char *prefix, const char *format, va_list args)
{
	char text[1024];

	vsnprintf(text, sizeof(text), format, args);
	fputs(prefix, to);
	for (const char *c = text; *c; c++) {
		if (*c == '\n')
			fprintf(to, "\n%*s", (int)strlen(prefix), "");
		else
			fputc(iscntrl((unsigned char)*c) ? '?' : *c, to);
	}
	fputc('\n', to);
}

void warning(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	message_print(stderr, PREFIX, format, args);
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	message_print(stderr, PREFIX, format, args);
	va_end(args);
	exit(EXIT_FAILURE);
}

void fail_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	message_print(stderr, PREFIX, format, args);
	va_end(args);
	fprintf(stderr, "Try 'lcdctl %s%s--help'.\n", command ?: "", command ? " " : "");
	exit(EXIT_USAGE);
}

char *format_string(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		fail("out of memory");
	va_end(args);
	return text;
}

char *explain_open(const char *path, int error)
{
	const struct passwd *user = getpwuid(geteuid());
	const struct group *group = NULL;
	struct stat st;

	if (error != EACCES || stat(path, &st) || !S_ISCHR(st.st_mode))
		return format_string("cannot open %s: %s", path, strerror(error));

	if (st.st_gid && (st.st_mode & 0020))
		group = getgrgid(st.st_gid);
	if (!group)
		return format_string("no permission for %s, and no group has it\n%s", path,
				     "Use sudo, or install the udev rules that give it a group.");

	return format_string("no permission for %s\nJoin the group %s and log in again: %s %s %s",
			     path, group->gr_name, "sudo usermod -aG", group->gr_name,
			     user ? user->pw_name : "$USER");
}
