// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "ask.h"
#include "changes.h"
#include "diff.h"
#include "lib/base/replace.h"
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

static char *read_or_fail(const char *path)
{
	const char *problem = NULL;
	char *text = text_file_read(path, &problem);

	if (problem)
		fail("%s", problem);
	return text;
}

static struct change *find_change(const char *path)
{
	char *real = realpath(path, NULL) ?: format_string("%s", path);
	struct change **link = &changes;

	while (*link && strcmp((*link)->path, real))
		link = &(*link)->next;
	if (!*link) {
		*link = allocate(sizeof(**link));
		**link = (struct change){ real, read_or_fail(real) };
		(*link)->after = format_string("%s", (*link)->before ?: "");
	}
	return *link;
}

char *changes_read(const char *path, const char **problem)
{
	return find_change(path)->after;
}

const char *changes_get(const char *path)
{
	return find_change(path)->after;
}

void changes_put(const char *path, const char *text)
{
	find_change(path)->after = format_string("%s", text);
}

void changes_edit(const struct config_line *line, const char *lines)
{
	struct change *change = find_change(line->path);
	struct edit *edit = allocate(sizeof(*edit));

	*edit = (struct edit){ line->number, lines, change->edits };
	change->edits = edit;
}

static void print_lines(FILE *to, const char *lines, bool crlf)
{
	for (; *lines; fputc(*lines++, to))
		if (crlf && *lines == '\n')
			fputc('\r', to);
}

static FILE *open_text(char **text)
{
	static size_t size;
	FILE *stream = open_memstream(text, &size);

	if (!stream)
		out_of_memory();
	return stream;
}

static void close_text(FILE *stream)
{
	if (fclose(stream))
		out_of_memory();
}

void changes_append(const char *path, const char *lines)
{
	struct change *change = find_change(path);
	const char *text = change->after, *first = text_skip_mark(text);
	bool crlf = strstr(text, "\r\n");
	FILE *edited = open_text(&change->after);

	fputs(text, edited);
	print_lines(edited, *first && strchr(first, 0)[-1] != '\n' ? "\n" : "", crlf);
	print_lines(edited, lines, crlf);
	close_text(edited);
}

static void commit(struct change *change)
{
	const char *text = change->after, *line = text_skip_mark(text);
	FILE *edited = open_text(&change->after);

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
	close_text(edited);
	change->edits = NULL;
}

void changes_commit(void)
{
	for (struct change *change = changes; change; change = change->next)
		if (change->edits)
			commit(change);
}

/* Return: the first from @change on that alters its file, or NULL. */
static struct change *altering(struct change *change)
{
	while (change && !strcmp(change->before ?: "", change->after))
		change = change->next;
	return change;
}

bool changes_show(void)
{
	for (struct change *change = altering(changes); change; change = altering(change->next)) {
		say("\nIn %s:", change->path);
		diff_print(change->before ?: "", change->after);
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

static noreturn void give_up(const char *path, int error)
{
	for (struct change *change = altering(changes); change; change = altering(change->next)) {
		replace_cancel(change->path);
		replace_cancel(backup_of(change));
	}
	fail("cannot write %s: %s\n%s", path, strerror(error),
	     error == EROFS ? "Mount it for writing (sudo mount -o remount,rw), and try again." :
	     error == EACCES ? "Use sudo." : "Nothing was lost.");
}

void changes_need_writable(const char *directory)
{
	if (faccessat(AT_FDCWD, directory, W_OK, AT_EACCESS))
		give_up(directory, errno);
}

static void check(const char *path, int error)
{
	if (error)
		give_up(path, -error);
}

static void prepare(const struct change *change)
{
	if (!is_removed(change))
		check(change->path, replace_prepare(change->path, change->after, change->path));
	if (has_backup(change))
		check(change->path,
		      replace_prepare(backup_of(change), change->before, change->path));
}

static void finish(const struct change *change)
{
	if (has_backup(change))
		check(backup_of(change), replace_finish(backup_of(change)));
	check(change->path, (is_removed(change) ? replace_remove : replace_finish)(change->path));

	if (has_backup(change))
		say("Wrote %s. The old one is %s.", change->path, backup_of(change));
	else
		say("%s %s.", is_removed(change) ? "Removed" : "Wrote", change->path);
}

static bool grows(const struct change *change)
{
	return strlen(change->after) > strlen(change->before ?: "");
}

void changes_write(void)
{
	/* Two runs at once would use the same temporary files. */
	int lock = open("/etc", O_RDONLY | O_CLOEXEC);

	flock(lock, LOCK_EX);
	ask_check_stop();
	for (struct change *change = altering(changes); change; change = altering(change->next))
		if (strcmp(read_or_fail(change->path) ?: "", change->before ?: ""))
			fail("%s was changed meanwhile, so nothing was written\nRun setup again.",
			     change->path);

	for (struct change *change = altering(changes); change; change = altering(change->next))
		prepare(change);
	/* A line that moves between files arrives before it leaves, in case the power fails. */
	for (struct change *change = altering(changes); change; change = altering(change->next))
		if (grows(change))
			finish(change);
	for (struct change *change = altering(changes); change; change = altering(change->next))
		if (!grows(change))
			finish(change);
	close(lock);
}
