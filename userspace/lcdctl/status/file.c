// SPDX-License-Identifier: GPL-2.0
/*
 * A line of a file. Only a child runs this code, unless the file is in memory.
 */

#include <unistd.h>

#include "answer.h"
#include "lib/base/utf8.h"
#include "lib/layout/cells.h"
#include "sources.h"

/* How much of a file is searched for a line: from its start, and from its end */
#define HEAD_BYTES	(1024 * 1024)
#define TAIL_BYTES	(16 * 1024)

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
 * Reads at least the file's last TAIL_BYTES. Files in /proc have no size, so those are read
 * through. @cut says whether a part is left out.
 */
static ssize_t read_tail(int fd, off_t size, char *bytes, bool *cut)
{
	ssize_t length = 0, more;

	*cut = size > 2 * TAIL_BYTES && lseek(fd, size - TAIL_BYTES, SEEK_SET) > 0;
	for (;;) {
		more = fill(fd, bytes + length, 2 * TAIL_BYTES - length, false);
		if (more < 0)
			return more;
		length += more;
		if (length < 2 * TAIL_BYTES)
			return length;
		memcpy(bytes, bytes + TAIL_BYTES, TAIL_BYTES);
		length = TAIL_BYTES;
		*cut = true;
	}
}

/*
 * Leaves line @number in @line, or an empty one, and says whether it had an @invalid byte.
 * Return: whether there is such a line.
 */
static bool seek_line(struct line *line, const char *bytes, size_t length, int number,
		      bool *invalid)
{
	struct input input;

	answer_input(&input, bytes, length);
	line_clear(line);
	for (; number > 0; number--) {
		input.invalid = false;
		if (!input_line(&input, line))
			break;
	}
	*invalid = input.invalid;
	input_close(&input);
	return !number;
}

/* Editors and scripts leave blank lines at the end, and those do not count. */
static int count_lines(const char *bytes, size_t length)
{
	struct input input;
	struct line line;
	int count = 0;

	answer_input(&input, bytes, length);
	for (int number = 1; input_line(&input, &line); number++)
		if (cells_trim(line.chars, line.length))
			count = number;
	input_close(&input);
	return count;
}

/* An invalid byte has become '?'. One is put back, so that the parent reports it. */
static int answer_line(struct reading *reading, const struct line *line, bool invalid)
{
	char *end = reading->text, *mark;

	for (unsigned int i = 0; i < line->length; i++) {
		if (end + UTF8_MAX >= reading->text + sizeof(reading->text))
			break;
		end = stpcpy(end, utf8_string(line->chars[i])) + !line->chars[i];
	}
	mark = memchr(reading->text, '?', end - reading->text);
	if (invalid && mark)
		*mark = '\xff';
	return end - reading->text;
}

static int read_chosen_line(struct reading *reading, int fd, off_t size)
{
	static char bytes[HEAD_BYTES];
	int number = reading->line;
	bool cut = false, invalid;
	struct line line;
	ssize_t length;

	length = number > 0 ? fill(fd, bytes, HEAD_BYTES, false) : read_tail(fd, size, bytes, &cut);
	if (length < 0)
		return length;
	if (number < 0)
		number += 1 + count_lines(bytes, length);
	/* After a cut, the first line lacks its start. */
	if (cut && number <= 1)
		return -EFBIG;
	if (!seek_line(&line, bytes, length, number, &invalid) && length == HEAD_BYTES)
		return -EFBIG;
	return answer_line(reading, &line, invalid);
}

int read_line(struct reading *reading, int fd, off_t size)
{
	if (reading->line < 0 || reading->line > 1)
		return read_chosen_line(reading, fd, size);
	return fill(fd, reading->text, sizeof(reading->text), true);
}
