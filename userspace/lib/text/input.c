// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "input.h"
#include "lib/base/message.h"
#include "lib/base/stop.h"
#include "lib/base/utf8.h"

#define BYTE_ORDER_MARK	0xfeff
#define DOS_END_OF_FILE	0x1a
#define MAX_MIB		1
#define STAND_IN	'?'
#define NAME_IT		"If the text is in another encoding, name that, as in --encoding WINDOWS-1252."
#define NAME_UTF16	"If the text is in UTF-16, give --encoding UTF-16 or UTF-16BE."

static void close_file(struct input *input)
{
	if (input->fd > STDIN_FILENO)
		close(input->fd);
	input->fd = -1;
	input->decoder.last = true;
}

void input_refuse(struct input *input, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!input->problem && vasprintf(&input->problem, format, args) < 0)
		out_of_memory();
	va_end(args);
	close_file(input);
}

void input_from_file(struct input *input, const char *path, const char *encoding)
{
	*input = (struct input){ .name = "standard input", .fd = STDIN_FILENO };
	input->decoder.next = input->buffer;
	input->decoder.named = encoding;
	if (!path || !strcmp(path, "-"))
		return;

	/* A FIFO would wait for its writer here, where no stop is seen. */
	input->name = path;
	input->fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (input->fd < 0)
		input->problem = explain_open(path, errno);
}

void input_from_bytes(struct input *input, const char *bytes, size_t length)
{
	*input = (struct input){
		.name = "the text",
		.fd = -1,
		.decoder = { .next = (char *)bytes, .left = length, .last = true },
	};
}

void input_from_string(struct input *input, const char *text)
{
	input_from_bytes(input, text, strlen(text));
}

void input_from_argument(struct input *input, const char *text, const char *encoding)
{
	input_from_string(input, text);
	/* An argument has no NULs, so UTF-16 can only be meant for a file or a pipe. */
	if (encoding && encoding_unit(encoding) == 1)
		input->decoder.named = encoding;
}

void input_follow(struct input *input)
{
	input->endless = true;
	input->teletype.live = true;
	stop_catch();
}

void input_close(struct input *input)
{
	close_file(input);
	decoder_close(&input->decoder);
	free(input->problem);
	input->problem = NULL;
}

static void give_up(struct input *input)
{
	if (!input->excerpt)
		input_refuse(input, "%s is longer than %d MiB", input->name, MAX_MIB);
	input->cut = true;
	input->decoder.left = 0;
	close_file(input);
}

static void refill(struct input *input)
{
	struct decoder *decoder = &input->decoder;
	ssize_t length;

	decoder->next = memmove(input->buffer, decoder->next, decoder->left);
	length = read(input->fd, decoder->next + decoder->left,
		      sizeof(input->buffer) - decoder->left);
	if (length < 0 && errno == EAGAIN)
		return;
	if (length < 0) {
		input_refuse(input, "cannot read %s: %s", input->name, strerror(errno));
		return;
	}

	for (ssize_t i = 0; i < length; i++)
		input->zeros += !decoder->next[decoder->left + i];
	decoder->left += length;
	input->total += length;
	if (!length)
		close_file(input);
	else if (input->total > MAX_MIB * 1024 * 1024 && !input->endless)
		give_up(input);
}

bool input_wait(struct input *input, int timeout_ms)
{
	struct pollfd file = { .fd = input->fd, .events = POLLIN };

	if (input->fd < 0 || !stop_poll_many(&file, 1, timeout_ms))
		return false;
	if (file.revents)
		refill(input);
	return true;
}

size_t input_take_bytes(struct input *input, const char **bytes)
{
	size_t length = input->decoder.left;

	*bytes = input->decoder.next;
	input->decoder.left = 0;
	return length;
}

/*
 * One NUL is a bad byte like any other. More of them mean UTF-16, or no text at all.
 * NULs that are yet to be decoded count too, since UTF-16's mark is itself a bad byte.
 */
static void report_byte(struct input *input, u8 byte, const char *result)
{
	size_t nuls = input->decoder.unit == 1 ? max(input->nuls, input->zeros) : input->nuls;

	if (nuls > 1 && !input->endless)
		input_refuse(input, "%s has NUL bytes, so it is not text in %s\n" NAME_UTF16,
			     input->name, input->decoder.encoding);
	else if (!input->quiet)
		warning("%s, line %u: byte 0x%02x is not text in %s, and %s\n%s", input->name,
			input->number, byte, input->decoder.encoding, result,
			nuls ? NAME_UTF16 : NAME_IT);
	input->quiet = true;
}

/* Return: false when the bytes that have come are used up. */
static bool next_char(struct input *input, u32 *ch)
{
	int error = decoder_next(&input->decoder, ch);

	if (error == -EAGAIN)
		return false;

	input->number += !input->in_line;
	input->in_line = true;
	if (error == -EINVAL) {
		report_byte(input, *ch, "is left out as the start of a cut character");
		return next_char(input, ch);
	}
	if (error) {
		report_byte(input, *ch, "becomes '?'");
		input->invalid = true;
		*ch = STAND_IN;
	} else if (!*ch) {
		input->nuls++;
		report_byte(input, 0, input->endless ? "shows as ^@" : "becomes '?'");
		*ch = input->endless ? 0 : STAND_IN;
	}
	return true;
}

static void give(struct input *input, struct line *line, bool unfinished)
{
	line_copy(line, &input->teletype.line);
	if (unfinished)
		line->length -= input->teletype.sequence;
	else
		teletype_clear(&input->teletype);

	input->unfinished = unfinished;
	input->replaces = input->given;
	input->given = true;
	input->changed = false;
}

/* The next three functions return whether they filled in @line. */
static bool end_line(struct input *input, struct line *line)
{
	bool news = input->teletype.line.length || !input->given;

	if (news)
		give(input, line, false);
	input->given = false;
	input->in_line = false;
	input->progress = false;
	return news;
}

static bool end_state(struct input *input, struct line *line)
{
	bool news = input->teletype.line.length;

	if (news)
		give(input, line, false);
	input->progress = true;
	return news;
}

static bool put_char(struct input *input, u32 ch, struct line *line)
{
	bool live = input->teletype.live, after_cr = input->after_cr;
	enum motion motion;

	input->after_cr = ch == '\r';
	if (ch == '\r' && live)
		return end_state(input, line);
	if (ch == '\n' && after_cr && !live)
		return false;
	if (ch == '\n' || ch == '\r' || ch == 0x85 || ch == 0x2028 || ch == 0x2029)
		return end_line(input, line);
	if (ch == BYTE_ORDER_MARK || ch == DOS_END_OF_FILE)
		return false;

	input->changed = true;
	motion = teletype_put(&input->teletype, ch);
	input->given |= motion == MOTION_UP;
	return motion == MOTION_RETURN && end_state(input, line);
}

static bool writer_pauses(const struct input *input)
{
	return !poll(&(struct pollfd){ .fd = input->fd, .events = POLLIN }, 1, 0);
}

bool input_take(struct input *input, struct line *line)
{
	const struct teletype *teletype = &input->teletype;
	u32 ch;

	while (!input->problem && next_char(input, &ch))
		if (!input->problem && put_char(input, ch, line))
			return true;

	if (input->problem)
		return false;
	if (input->decoder.last)
		return teletype->line.length && end_line(input, line);

	if (!teletype->live || !input->changed || teletype->line.length == teletype->sequence ||
	    !writer_pauses(input))
		return false;
	give(input, line, true);
	return true;
}

bool input_line(struct input *input, struct line *line)
{
	line_clear(line);
	while (!input_take(input, line))
		if (!input_wait(input, FOREVER))
			return false;
	return true;
}

void input_join(struct input *input, struct line *line)
{
	struct line part;

	input_line(input, line);
	while (input_line(input, &part)) {
		line_append(line, ' ');
		for (unsigned int i = 0; i < part.length; i++)
			line_append(line, part.chars[i]);
	}
}

void line_from_string(struct line *line, const char *text)
{
	struct input input;

	input_from_string(&input, text);
	input_join(&input, line);
	input_close(&input);
}
