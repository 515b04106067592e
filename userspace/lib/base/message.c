// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "message.h"
#include "stop.h"
#include "utf8.h"

#define PREFIX	"lcdctl: "

static const char *command;
static jmp_buf *way_back;

void message_set_command(const char *name)
{
	command = name;
}

void message_print(FILE *to, const char *prefix, const char *format, va_list args)
{
	char text[1024], *rest = text, *line;

	vsnprintf(text, sizeof(text), format, args);
	while ((line = strsep(&rest, "\n"))) {
		utf8_disarm(line);
		fprintf(to, "%*s%s\n", (int)strlen(prefix), line == text ? prefix : "", line);
	}
}

static __printf(1, 0) void report(const char *format, va_list args)
{
	FILE *errors = stop_stream(STDERR_FILENO);

	message_print(errors, PREFIX, format, args);
	fclose(errors);
}

void warning(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args);
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args);
	va_end(args);
	if (way_back)
		longjmp(*way_back, 1);
	exit(EXIT_FAILURE);
}

bool survive_failure(void (*work)(void *data), void *data)
{
	jmp_buf here;

	if (setjmp(here)) {
		way_back = NULL;
		return false;
	}
	way_back = &here;
	work(data);
	way_back = NULL;
	return true;
}

void fail_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	report(format, args);
	va_end(args);
	fprintf(stderr, "Try 'lcdctl %s%s--help'.\n", command ?: "", command ? " " : "");
	exit(EXIT_USAGE);
}

void check_problem(const char *problem)
{
	if (problem)
		fail("%s", problem);
}

void check_usage(const char *problem)
{
	if (problem)
		fail_usage("%s", problem);
}

void flush_output(FILE *output)
{
	if ((fflush(output) || ferror(output)) && errno != EPIPE)
		fail("cannot write the output: %s", strerror(errno));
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

void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		fail("out of memory");
	return memory;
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
