// SPDX-License-Identifier: GPL-2.0

#include "teletype.h"

#define BEL	0x07
#define ESC	0x1b

enum verdict { UNFINISHED, FINISHED, MALFORMED };

static bool is_one_of(const char *set, u32 ch)
{
	return ch && ch < 0x80 && strchr(set, ch);
}

/* Judges a sequence by its last character; it was unfinished up to there. */
static enum verdict judge(const u32 *chars, unsigned int count)
{
	u32 last = chars[count - 1];

	if (count == 1)
		return UNFINISHED;
	if (count == 2)
		return is_one_of("[]()", last) ? UNFINISHED :
		       is_one_of("78=>", last) ? FINISHED : MALFORMED;

	/* A window's title or a hyperlink */
	if (chars[1] == ']')
		return last == BEL || (last == '\\' && chars[count - 2] == ESC) ? FINISHED :
										  UNFINISHED;
	if (last < ' ' || last > '~' || (count == 3 && last == 'L'))
		return MALFORMED;
	return chars[1] == '[' && last < '@' ? UNFINISHED : FINISHED;
}

static enum motion move_back(struct teletype *teletype, unsigned int cells)
{
	teletype->back = min(teletype->back + cells, teletype->line.length);
	return MOTION_NONE;
}

/* @chars is what follows ESC [. */
static enum motion obey(struct teletype *teletype, const u32 *chars)
{
	unsigned int number = 0;

	while (*chars >= '0' && *chars <= '9' && number < LINE_CHARS)
		number = number * 10 + *chars++ - '0';

	switch (*chars) {
	case 'A':
	case 'F':
		return number <= 1 ? MOTION_UP : MOTION_NONE;
	case 'D':
		return number > teletype->line.length ? MOTION_RETURN :
							move_back(teletype, number ?: 1);
	case 'G':
		return number <= 1 ? MOTION_RETURN : MOTION_NONE;
	case 'K':
		teletype->line.length -= teletype->back;
		teletype->back = 0;
		break;
	}
	return MOTION_NONE;
}

static enum motion extend_sequence(struct teletype *teletype, u32 ch)
{
	struct line *line = &teletype->line;
	const u32 *chars = line->chars + line->length - teletype->sequence;
	enum verdict verdict;

	line_append(line, ch);
	verdict = line->cut ? MALFORMED : judge(chars, ++teletype->sequence);
	if (verdict == UNFINISHED)
		return MOTION_NONE;

	if (verdict == MALFORMED) {
		teletype->sequence = ch == ESC && !line->cut;
		teletype->back = 0;
		return MOTION_NONE;
	}

	line->length -= teletype->sequence;
	teletype->sequence = 0;
	return teletype->live && chars[1] == '[' ? obey(teletype, chars + 2) : MOTION_NONE;
}

enum motion teletype_put(struct teletype *teletype, u32 ch)
{
	struct line *line = &teletype->line;

	if (teletype->sequence || ch == ESC)
		return extend_sequence(teletype, ch);
	if (teletype->live && ch == '\b')
		return move_back(teletype, 1);

	if (teletype->back)
		line->chars[line->length - teletype->back--] = ch;
	else
		line_append(line, ch);
	return MOTION_NONE;
}

void teletype_clear(struct teletype *teletype)
{
	teletype->sequence = 0;
	teletype->back = 0;
	line_clear(&teletype->line);
}
