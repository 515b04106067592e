// SPDX-License-Identifier: GPL-2.0
/*
 * The generator follows mainline's column, in order to steer round the listed
 * differences. "Differs:" marks each place where it does.
 */
#include <string.h>

#include "charlcd-stream.h"
#include "system.h"

#define LINE_CELLS	40
/* What mainline takes after "ESC [ L" before it gives up */
#define COMMAND_MAX	22

static int pick(struct charlcd_stream *s, int limit)
{
	return random_below(&s->seed, limit);
}

static char one_of(struct charlcd_stream *s, const char *choices)
{
	return choices[pick(s, strlen(choices))];
}

static void add_byte(struct charlcd_stream *s, __u8 byte)
{
	s->bytes[s->size++] = byte;
	s->after_return = byte == '\r';
}

static void add(struct charlcd_stream *s, const char *bytes)
{
	while (*bytes)
		add_byte(s, *bytes++);
}

static void move_to(struct charlcd_stream *s, const char *bytes, int x)
{
	add(s, bytes);
	s->x = x;
	s->full = false;
}

/* Differs: control bytes without a meaning. */
static void characters(struct charlcd_stream *s)
{
	for (int count = 1 + pick(s, pick(s, 6) ? 5 : s->cols + 2); count; count--) {
		int code = pick(s, 0xe0 + 16);

		add_byte(s, code < 0xe0 ? ' ' + code : code < 0xe8 ? code - 0xe0 : '\t');
		if (s->x < s->cols)
			s->full = ++s->x == s->cols;
	}
}

/* Differs: a return before a newline. */
static void newline(struct charlcd_stream *s)
{
	static const char *const unfinished[] = {
		"\e", "\e[", "\e[2", "\e[L", "\e[Lx1", "\e[LG01f",
	};

	if (s->after_return || !pick(s, 4))
		add(s, unfinished[pick(s, sizeof(unfinished) / sizeof(*unfinished))]);
	move_to(s, "\n", 0);
}

static void row_start(struct charlcd_stream *s)
{
	if (pick(s, 6))
		move_to(s, pick(s, 3) ? "\r" : "\e[H", 0);
	else
		move_to(s, pick(s, 2) ? "\f" : "\e[2J", 0);
}

/*
 * Differs: a step back from the end of a row, after which mainline's controller
 * is one cell to the left of its count. Not so if the row fills its share of DDRAM.
 */
static void step_back(struct charlcd_stream *s)
{
	int x = s->x ? s->x - 1 : 0;
	bool erase = pick(s, 2);

	if ((erase ? s->x == s->cols : s->full) && s->rows < 4 && s->cols < LINE_CELLS)
		return;
	if (erase)
		move_to(s, "\b", x < s->cols ? x : x - 1);
	else
		move_to(s, "\e[Ll", x);
}

static void step_on(struct charlcd_stream *s)
{
	if (s->x < s->cols)
		s->x++;
	add(s, "\e[Lr");
}

static void kill_row(struct charlcd_stream *s)
{
	move_to(s, "\e[Lk", s->x);
}

/* Differs: a row that the display does not have; on four rows, both count modulo 4. */
static void go_to(struct charlcd_stream *s)
{
	static const char *const invalid[] = { "x;", "xy1;", "x1yy1;", "y0 ;", "x-1;", "x1\b\f;" };
	int x = pick(s, 8) ? pick(s, s->cols + 2) : pick(s, 100);
	int y = pick(s, s->rows == 4 ? 12 : s->rows);

	add(s, "\e[L");
	switch (pick(s, 8)) {
	case 0:
		add(s, invalid[pick(s, sizeof(invalid) / sizeof(*invalid))]);
		break;
	case 1:
		if (pick(s, 2))
			move_to(s, text("x%0*d;", COMMAND_MAX - 2, x), x);
		else
			add(s, text("x%0*d", COMMAND_MAX - 1, x));
		break;
	case 2:
		move_to(s, text("y%d;", y), s->x);
		break;
	case 3:
		move_to(s, text("x%d;", x), x);
		break;
	case 4:
		move_to(s, text("x3y%dx%03d;", y, x), x);
		break;
	default:
		move_to(s, text("x%dy%d;", x, y), x);
	}
}

static void define_glyph(struct charlcd_stream *s)
{
	char index = one_of(s, "0123456701234567/8x");

	add(s, text("\e[LG%c", index));
	for (int digits = pick(s, 2) ? 16 : pick(s, COMMAND_MAX - 2); digits; digits--)
		add_byte(s, one_of(s, pick(s, 20) ? "0123456789abcdefABCDEF" : " gx\t\x90"));
	add(s, ";");
	if (index >= '0' && index <= '7')
		s->full = false;
}

/* Differs: the line mode that does not suit the glass. */
static void mode(struct charlcd_stream *s)
{
	add(s, "\e[L");
	add_byte(s, pick(s, 20) ? one_of(s, "DDDDDdCCcBBb+-Fff") : s->rows > 1 ? 'N' : 'n');
}

static void shift(struct charlcd_stream *s)
{
	const char *command = pick(s, 2) ? "\e[LL" : "\e[LR";

	for (int count = 1 + pick(s, 3); count; count--)
		add(s, command);
}

/* Differs: cursor and backlight, so these are set again. It takes mainline 90 ms. */
static void initialise(struct charlcd_stream *s)
{
	if (!pick(s, 20))
		move_to(s, "\e[LI\e[H\e[LC\e[Lb\e[L+", 0);
}

void charlcd_stream_next(struct charlcd_stream *s)
{
	static void (*const parts[])(struct charlcd_stream *s) = {
		characters, characters, characters, characters, newline, row_start, step_back,
		step_back, step_on, kill_row, go_to, go_to, define_glyph, mode, mode, mode, shift,
		initialise,
	};

	s->size = 0;
	for (int count = 3 + pick(s, 6); count; count--)
		parts[pick(s, sizeof(parts) / sizeof(*parts))](s);
}
