/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Lines of text from an argument, a file or a pipe, with any line ends. An invalid byte becomes
 * '?', and a character that is cut at the end is left out. The first such fault gets a warning.
 * After any other error the lines end, as those of a FILE do, and the reader must look at @problem.
 */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "encoding.h"
#include "lib/base/message.h"
#include "teletype.h"

/**
 * struct input - a source of lines
 * @name: what messages call it
 * @number: of the last line read, from 1
 * @problem: why it has ended early, or NULL; input_close() frees it
 * @endless: set by the reader: neither its length nor a NUL is a reason to give up
 * @excerpt: set by the reader: if it is too long, its start will do
 * @quiet: set by the reader, or by the first warning: a bad byte needs no warning
 * @cut: it was too long
 * @invalid: an invalid byte has become '?', for a quiet reader that reports this by itself
 * @replaces: the last line takes the place of the one before; see input_follow()
 * @unfinished: the writer paused within it
 * @progress: it follows a return to the start of the row
 * @fd: where more bytes come from, or -1
 * @total: how many have come
 * @zeros: how many of those are zero
 * @nuls: how many NUL characters have been decoded
 * @in_line: @number counts the line that is being read
 * @after_cr: the last character was CR, so an LF may belong to it
 * @given: that line has been given out in some state
 * @changed: it has changed since
 * @decoder: takes the bytes
 * @teletype: takes its characters
 * @buffer: bytes from @fd
 */
struct input {
	const char *name;
	unsigned int number;
	char *problem;
	bool endless;
	bool excerpt;
	bool quiet;
	bool cut;
	bool invalid;
	bool replaces;
	bool unfinished;
	bool progress;

	int fd;
	size_t total;
	size_t zeros;
	size_t nuls;
	bool in_line;
	bool after_cr;
	bool given;
	bool changed;
	struct decoder decoder;
	struct teletype teletype;
	char buffer[TEXTLCD_ATOMIC_WRITE];
};

/* An @encoding of NULL is UTF-8. The paths NULL and "-" are standard input. */
void input_from_file(struct input *input, const char *path, const char *encoding);
void input_from_argument(struct input *input, const char *text, const char *encoding);

/* These two functions take UTF-8. */
void input_from_bytes(struct input *input, const char *bytes, size_t length);
void input_from_string(struct input *input, const char *text);

void input_close(struct input *input);

/* Ends the lines with a problem, unless there is one already. */
__printf(2, 3) void input_refuse(struct input *input, const char *format, ...);

/*
 * Makes it endless and catches signals. A line then comes in each state that a
 * terminal would show: when its writer pauses, and again after a carriage return.
 */
void input_follow(struct input *input);

/* Waits for the next line. Return: false at the end, or when a stop is asked for. */
bool input_line(struct input *input, struct line *line);

/*
 * These are the two halves of input_line(), for a reader that draws once for all the
 * lines that have come. Take all of them before waiting again. The wait returns false as
 * input_line() does; a time-out is no failure.
 */
bool input_wait(struct input *input, int timeout_ms);
bool input_take(struct input *input, struct line *line);

/* In place of input_take(). Return: how many bytes there are, undecoded, at *@bytes. */
size_t input_take_bytes(struct input *input, const char **bytes);

/* These functions read a whole text into one line, with a space for each of its line ends. */
void input_join(struct input *input, struct line *line);
void line_from_string(struct line *line, const char *text);

#endif /* LCDCTL_INPUT_H */
