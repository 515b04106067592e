// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "message.h"
#include "stop.h"
#include "utf8.h"

#define PREFIX	"lcdctl: "

void message_print(FILE *to, const char *prefix, const char *format, va_list args)
{
	char text[1024], *rest = text, *line;

	vsnprintf(text, sizeof(text), format, args);
	while ((line = strsep(&rest, "\n"))) {
		utf8_disarm(line);
		fprintf(to, "%*s%s\n", (int)strlen(prefix), line == text ? prefix : "", line);
	}
}

void warning_list(const char *format, va_list args)
{
	FILE *errors = stop_stream(STDERR_FILENO);

	message_print(errors, PREFIX, format, args);
	fclose(errors);
}

void warning(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	warning_list(format, args);
	va_end(args);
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
