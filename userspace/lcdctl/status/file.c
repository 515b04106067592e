// SPDX-License-Identifier: GPL-2.0
/*
 * A line of a file. Only a child runs this code, so it frees and closes nothing.
 */

#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/message.h"
#include "base/utf8.h"
#include "layout/cells.h"
#include "value.h"

/* How much of a file is searched for a line: from its start, and from its end */
#define HEAD_BYTES	(1024 * 1024)
#define TAIL_BYTES	(16 * 1024)
/* The longest byte-order mark, and a multiple of every encoding's unit */
#define MARK_BYTES	4

/* Return: a descriptor, or a negative error number. */
static int open_match(const char *pattern)
{
	int fd = open64(pattern, O_RDONLY | O_NOCTTY);
	glob_t found;

	if (fd < 0 && errno == ENOENT) {
		if (glob(pattern, 0, NULL, &found))
			return -ENOENT;
		fd = open64(found.gl_pathv[0], O_RDONLY | O_NOCTTY);
	}
	return fd < 0 ? -errno : fd;
}

/* Reads until @size bytes or the end; with @one_line, also until a line is whole. */
static ssize_t fill(int fd, char *bytes, size_t size, bool one_line)
{
	ssize_t length = 0, more;

	do {
		more = read(fd, bytes + length, size - length);
		if (more < 0)
			return -errno;
		length += more;
	} while (more && !(one_line && memchr(bytes, '\n', length)));
	return length;
}

/*
 * Reads the file's first bytes, which may name its encoding, and then at least its last TAIL_BYTES.
 * Files in /proc have no size, so those are read through. @cut says whether a part is left out.
 */
static ssize_t read_tail(int fd, off_t size, char *bytes, bool *cut)
{
	ssize_t length = fill(fd, bytes, MARK_BYTES, false), more;

	if (length < MARK_BYTES)
		return length;
	*cut = size > 2 * TAIL_BYTES &&
	       lseek(fd, (size - TAIL_BYTES) / MARK_BYTES * MARK_BYTES, SEEK_SET) > 0;

	for (;;) {
		more = fill(fd, bytes + length, MARK_BYTES + 2 * TAIL_BYTES - length, false);
		if (more < 0)
			return more;
		length += more;
		if (length < MARK_BYTES + 2 * TAIL_BYTES)
			return length;
		memcpy(bytes + MARK_BYTES, bytes + MARK_BYTES + TAIL_BYTES, TAIL_BYTES);
		length -= TAIL_BYTES;
		*cut = true;
	}
}

/* Leaves line @number in @line, or an empty one. Return: whether there is such a line. */
static bool seek_line(struct line *line, const char *bytes, size_t length, int number)
{
	struct input input;

	value_input(&input, bytes, length);
	line_clear(line);
	while (number > 0 && input_line(&input, line))
		number--;
	return !number;
}

/* Editors and scripts leave blank lines at the end, and those do not count. */
static int count_lines(const char *bytes, size_t length)
{
	struct input input;
	struct line line;
	int count = 0;

	value_input(&input, bytes, length);
	for (int number = 1; input_line(&input, &line); number++)
		if (cells_trim(line.chars, line.length))
			count = number;
	return count;
}

/* The mark in front keeps the parent from guessing at the encoding again. */
static int answer_line(struct reading *reading, const struct line *line)
{
	char *end = stpcpy(reading->text, "\ufeff");

	for (unsigned int i = 0; i < line->length; i++) {
		if (end + UTF8_MAX >= reading->text + sizeof(reading->text))
			break;
		end = stpcpy(end, utf8_string(line->chars[i])) + !line->chars[i];
	}
	return end - reading->text;
}

static int read_chosen_line(struct reading *reading, int fd, off_t size)
{
	char *bytes = allocate(HEAD_BYTES);
	int number = reading->line;
	struct line line;
	bool cut = false;
	ssize_t length;

	length = number > 0 ? fill(fd, bytes, HEAD_BYTES, false) : read_tail(fd, size, bytes, &cut);
	if (length < 0)
		return length;
	if (number < 0)
		number += 1 + count_lines(bytes, length);
	/* After a cut, the first line lacks its middle. */
	if (cut && number <= 1)
		return -EFBIG;
	if (!seek_line(&line, bytes, length, number) && length == HEAD_BYTES)
		return -EFBIG;
	return answer_line(reading, &line);
}

int read_file(struct reading *reading)
{
	int fd = open_match(reading->argument);
	struct stat st;

	if (fd < 0)
		return fd;
	if (fstat(fd, &st))
		return -errno;
	if (reading->stale && difftime(time(NULL), st.st_mtime) > reading->stale)
		return -ERROR_STALE;
	if (reading->line < 0 || reading->line > 1)
		return read_chosen_line(reading, fd, st.st_size);
	return fill(fd, reading->text, sizeof(reading->text), true);
}
