// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "changes.h"
#include "diff.h"
#include "lib/base/replace.h"
#include "lib/base/stop.h"
#include "lib/base/text-file.h"

/**
 * struct edit - what is to take a line's place
 * @number: the line's, from 1
 * @lines: the replacement
 * @next: an earlier edit of the same file, or NULL
 */
struct edit {
	unsigned int number;
	const char *lines;
	struct edit *next;
};

/**
 * struct change - a file that has been read
 * @path: the file itself, and no link to it
 * @before: its text on the disk, or NULL if it is not there
 * @after: its text as edited
 * @edits: those that changes_commit() has yet to make
 * @next: another, or NULL
 */
struct change {
	char *path;
	const char *before;
	char *after;
	struct edit *edits;
	struct change *next;
};

static struct change *changes;
static const char *read_problem;

static struct change *find_change(const char *path)
{
	char *real = realpath(path, NULL) ?: format_string("%s", path);
	struct change **link = &changes;

	while (*link && strcmp((*link)->path, real))
		link = &(*link)->next;
	if (!*link) {
		*link = allocate(sizeof(**link));
		**link = (struct change){ real, text_file_read(real, &read_problem) };
		(*link)->after = format_string("%s", (*link)->before ?: "");
	}
	return *link;
}

char *changes_read(const char *path, const char **problem)
{
	char *text = find_change(path)->after;

	if (read_problem)
		*problem = read_problem;
	return text;
}

const char *changes_get(const char *path)
{
	return find_change(path)->after;
}

const char *changes_problem(void)
{
	return read_problem;
}

void changes_put(const char *path, const char *text)
{
	find_change(path)->after = format_string("%s", text);
}

void changes_edit(const char *path, unsigned int number, const char *lines)
{
	struct change *change = find_change(path);
	struct edit *edit = allocate(sizeof(*edit));

	*edit = (struct edit){ number, lines, change->edits };
	change->edits = edit;
}

static void print_lines(FILE *to, const char *lines, bool crlf)
{
	for (; *lines; fputc(*lines++, to))
		if (crlf && *lines == '\n')
			fputc('\r', to);
}

void changes_append(const char *path, const char *lines)
{
	struct change *change = find_change(path);
	const char *text = change->after, *first = text_skip_mark(text);
	bool crlf = strstr(text, "\r\n");
	FILE *edited = string_stream(&change->after);

	fputs(text, edited);
	print_lines(edited, *first && strchr(first, 0)[-1] != '\n' ? "\n" : "", crlf);
	print_lines(edited, lines, crlf);
	string_stream_close(edited);
}

static void commit(struct change *change)
{
	const char *text = change->after, *line = text_skip_mark(text);
	FILE *edited = string_stream(&change->after);

	fwrite(text, 1, line - text, edited);
	for (unsigned int number = 1; *line; number++, line = text_next_line(line)) {
		const struct edit *edit = change->edits;

		while (edit && edit->number != number)
			edit = edit->next;
		if (edit)
			print_lines(edited, edit->lines, line[strcspn(line, "\r\n")] == '\r');
		else
			fwrite(line, 1, text_next_line(line) - line, edited);
	}
	string_stream_close(edited);
	change->edits = NULL;
}

void changes_commit(void)
{
	for (struct change *change = changes; change; change = change->next)
		if (change->edits)
			commit(change);
}

/* Return: the first change from @change on that alters its file, or NULL. */
static struct change *altering(struct change *change)
{
	while (change && !strcmp(change->before ?: "", change->after))
		change = change->next;
	return change;
}

bool changes_show(say_fn say)
{
	for (struct change *change = altering(changes); change; change = altering(change->next)) {
		say("\nIn %s:", change->path);
		diff_print(change->before ?: "", change->after, say);
	}
	return altering(changes);
}

static char *backup_of(const struct change *change)
{
	return format_string("%s" BACKUP_SUFFIX, change->path);
}

/* An empty file of settings under /etc is litter, but the firmware's files have to stay. */
static bool is_removed(const struct change *change)
{
	return !*change->after && !strncmp(change->path, "/etc/", strlen("/etc/"));
}

static bool has_backup(const struct change *change)
{
	return change->before && !is_removed(change);
}

/* Return: NULL if @error, a negative error number, is 0. */
static const char *explain_write(const char *path, int error)
{
	if (!error)
		return NULL;
	return format_string("cannot write %s: %s\n%s", path, strerror(-error),
			     error == -EROFS ?
			     "Mount it for writing (sudo mount -o remount,rw), and try again." :
			     error == -EACCES ? "Use sudo." : "Nothing was lost.");
}

const char *changes_check_writable(const char *directory)
{
	return explain_write(directory,
			     faccessat(AT_FDCWD, directory, W_OK, AT_EACCESS) ? -errno : 0);
}

static const char *prepare(const struct change *change)
{
	const char *path = change->path, *problem = NULL;
	const char *now = text_file_read(path, &problem);
	int error = 0;

	if (problem)
		return problem;
	if (strcmp(now ?: "", change->before ?: ""))
		return format_string("%s was changed meanwhile, so nothing was written\n%s", path,
				     "Run setup again.");

	if (!is_removed(change))
		error = replace_prepare(path, change->after, path);
	if (!error && has_backup(change))
		error = replace_prepare(backup_of(change), change->before, path);
	return explain_write(path, error);
}

static const char *finish(const struct change *change, say_fn say)
{
	int error = has_backup(change) ? replace_finish(backup_of(change)) : 0;

	if (error)
		return explain_write(backup_of(change), error);
	error = is_removed(change) ? replace_remove(change->path) : replace_finish(change->path);
	if (error)
		return explain_write(change->path, error);

	if (has_backup(change))
		say("Wrote %s. The old one is %s.", change->path, backup_of(change));
	else
		say("%s %s.", is_removed(change) ? "Removed" : "Wrote", change->path);
	return NULL;
}

static bool grows(const struct change *change)
{
	return strlen(change->after) > strlen(change->before ?: "");
}

const char *changes_write(say_fn say)
{
	/* Two runs at once would use the same temporary files. */
	int lock = open("/etc", O_RDONLY | O_CLOEXEC);
	struct change *first = altering(changes), *each;
	const char *problem;

	flock(lock, LOCK_EX);
	problem = stop_requested() ? "stopped; no file was changed" : read_problem;
	for (each = first; each && !problem; each = altering(each->next))
		problem = prepare(each);

	/* A line that moves between files arrives before it leaves, in case the power fails. */
	for (each = first; each && !problem; each = altering(each->next))
		if (grows(each))
			problem = finish(each, say);
	for (each = first; each && !problem; each = altering(each->next))
		if (!grows(each))
			problem = finish(each, say);

	for (each = first; each && problem; each = altering(each->next)) {
		replace_cancel(each->path);
		replace_cancel(backup_of(each));
	}
	close(lock);
	return problem;
}
