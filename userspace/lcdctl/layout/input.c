// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "input.h"
#include "message.h"
#include "stop.h"
#include "utf8.h"

#define BYTE_ORDER_MARK	0xfeff
#define NO_BREAK_SPACE	0xa0
#define DOS_END_OF_FILE	0x1a
#define LEGACY		"WINDOWS-1252"
#define NAME_IT		"Name the right one with --encoding, or save the text as UTF-8."

struct opt opt_encoding = { "encoding", 0, "NAME", "the text's encoding, as in 'iconv --list'" };

/* The longer of two marks that start alike comes first. */
static const struct {
	const char *bytes;
	size_t length;
	const char *encoding;
} marks[] = {
	{ "\xef\xbb\xbf", 3, "UTF-8" },
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
};

void input_from_file(struct input *input, const char *path)
{
	*input = (struct input){ .name = "standard input", .fd = STDIN_FILENO };
	input->next = input->buffer;
	if (!path || !strcmp(path, "-"))
		return;

	input->name = path;
	input->fd = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
	if (input->fd < 0)
		fail("%s", explain_open(path, errno));
}

void input_from_string(struct input *input, const char *text)
{
	*input = (struct input){
		.name = "the text", .fd = -1, .next = (char *)text, .left = strlen(text),
	};
}

static void close_file(struct input *input)
{
	if (input->fd > STDIN_FILENO)
		close(input->fd);
	input->fd = -1;
}

void input_close(struct input *input)
{
	close_file(input);
	if (input->encoding)
		iconv_close(input->decoder);
}

/* Return: whether more bytes came. */
static bool refill(struct input *input)
{
	ssize_t length;

	if (input->fd < 0)
		return false;
	if (!stop_poll(input->fd, POLLIN, FOREVER)) {
		input->left = 0;
		close_file(input);
		return false;
	}

	input->next = memmove(input->buffer, input->next, input->left);
	length = read(input->fd, input->next + input->left, sizeof(input->buffer) - input->left);
	if (length < 0)
		fail("cannot read %s: %s", input->name, strerror(errno));
	if (!length)
		close_file(input);
	input->left += length;
	return length;
}

static const char *marked_encoding(struct input *input)
{
	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		/* Wait for more only while the bytes so far may be a mark. */
		while (!memcmp(input->next, marks[i].bytes, min(input->left, marks[i].length))) {
			if (input->left >= marks[i].length)
				return marks[i].encoding;
			if (!refill(input))
				break;
		}
	}
	return NULL;
}

/* Text has no NULs, but UTF-16 has one in the upper half of each ASCII character. */
static const char *unmarked_utf16(const struct input *input)
{
	size_t zeros[2] = {}, pairs = input->left / 2;

	for (size_t i = 0; i < 2 * pairs; i++)
		zeros[i % 2] += !input->next[i];
	if (2 * zeros[1] > pairs && 8 * zeros[0] < pairs)
		return "UTF-16LE";
	if (2 * zeros[0] > pairs && 8 * zeros[1] < pairs)
		return "UTF-16BE";
	return NULL;
}

static iconv_t open_decoder(const char *encoding)
{
	iconv_t decoder = iconv_open("WCHAR_T", encoding);

	if (decoder == (iconv_t)-1)
		fail_usage("unknown encoding '%s'\n'iconv --list' has the names.", encoding);
	return decoder;
}

static void choose_encoding(struct input *input)
{
	const char *encoding = marked_encoding(input);

	encoding = encoding ?: opt_encoding.value ?: unmarked_utf16(input);
	input->guessing = !encoding;
	input->encoding = encoding ?: "UTF-8";
	input->decoder = open_decoder(input->encoding);
}

/* Return: 0, EINVAL if the character needs more bytes, or EILSEQ. */
static int decode(struct input *input, iconv_t decoder, u32 *ch)
{
	size_t room = sizeof(*ch);
	char *out = (char *)ch;

	errno = 0;
	iconv(decoder, &input->next, &input->left, &out, &room);
	/* Some decoders hold a character back, in case an accent follows. */
	if (room && !input->left && input->fd < 0)
		iconv(decoder, NULL, NULL, &out, &room);
	if (room)
		return errno == EILSEQ ? EILSEQ : EINVAL;
	if (*ch > LAST_CODE_POINT)
		*ch = REPLACEMENT_CHARACTER;
	return 0;
}

static u32 reject_byte(struct input *input, const char *encoding)
{
	if (!input->endless)
		fail("%s, line %u: byte 0x%02x is not valid in the encoding %s\n" NAME_IT,
		     input->name, input->number, (u8)*input->next, encoding);
	input->next++;
	input->left--;
	return REPLACEMENT_CHARACTER;
}

static u32 decode_legacy(struct input *input)
{
	iconv_t decoder = open_decoder(LEGACY);
	u8 byte = *input->next;
	u32 ch;

	if (decode(input, decoder, &ch))
		ch = reject_byte(input, "UTF-8 or " LEGACY);
	iconv_close(decoder);

	if (!input->legacy_line) {
		input->legacy_line = input->number;
		warning("%s, line %u: byte 0x%02x is not UTF-8; taking it as " LEGACY "\n%s",
			input->name, input->number, byte, "--encoding settles it.");
	}
	return ch;
}

/* Return: false at the end. */
static bool next_char(struct input *input, u32 *ch)
{
	int error;

	while ((error = decode(input, input->decoder, ch)) == EINVAL && input->fd >= 0)
		refill(input);

	if (error && !input->left)
		return false;
	if (error)
		*ch = input->guessing ? decode_legacy(input) : reject_byte(input, input->encoding);
	else if (*ch > 0x7f && !input->utf8_line)
		input->utf8_line = input->number;
	return true;
}

static void check_is_text(const struct input *input, u32 ch)
{
	if (input->endless)
		return;
	if (!ch)
		fail("%s, line %u: a NUL byte, so this is not text in the encoding %s\n" NAME_IT,
		     input->name, input->number, input->encoding);
	if (input->utf8_line && input->legacy_line)
		fail("%s has UTF-8 on line %u and another encoding on line %u\n" NAME_IT,
		     input->name, input->utf8_line, input->legacy_line);
}

static bool is_line_end(u32 ch)
{
	return ch == '\n' || ch == '\r' || ch == 0x85 || ch == 0x2028 || ch == 0x2029;
}

void line_append(struct line *line, u32 ch)
{
	if (line->length < LINE_CHARS)
		line->chars[line->length++] = ch;
	else
		line->cut = true;
}

bool input_line(struct input *input, struct line *line)
{
	u32 ch;

	if (!input->encoding)
		choose_encoding(input);
	input->number++;
	line->length = 0;
	line->cut = false;

	while (next_char(input, &ch)) {
		bool second_half = input->after_cr && ch == '\n';

		check_is_text(input, ch);
		input->after_cr = ch == '\r';
		if (second_half || ch == BYTE_ORDER_MARK || ch == DOS_END_OF_FILE)
			continue;
		if (is_line_end(ch))
			return true;
		line_append(line, ch);
	}
	return line->length;
}

void line_from_string(struct line *line, const char *text)
{
	struct input input;
	struct line part;

	input_from_string(&input, text);
	input_line(&input, line);
	while (input_line(&input, &part)) {
		line_append(line, ' ');
		for (unsigned int i = 0; i < part.length; i++)
			line_append(line, part.chars[i]);
	}
	input_close(&input);
}

char *line_to_ascii(const struct line *line, char text[LINE_CHARS + 1])
{
	for (unsigned int i = 0; i < line->length; i++) {
		u32 ch = line->chars[i];

		text[i] = ch == NO_BREAK_SPACE ? ' ' : ch && ch < 0x80 ? ch : '?';
	}
	text[line->length] = 0;
	return text;
}
