// SPDX-License-Identifier: GPL-2.0

#include <math.h>

#include "lib/layout/bar.h"
#include "lib/layout/marquee.h"
#include "view.h"

static void put_spaces(struct line *line, int count)
{
	while (count-- > 0)
		line_append(line, ' ');
}

static void put_phrase(struct line *line, const struct phrase *phrase, int width)
{
	put_spaces(line, width - (int)phrase->count);
	for (unsigned int i = 0; i < phrase->count; i++)
		line_append(line, phrase->cells[i]);
}

static void put_ascii(struct line *line, const char *text, int width)
{
	put_spaces(line, width - (int)strlen(text));
	while (*text)
		line_append(line, *text++);
}

static void put_number(struct line *line, const struct piece *piece, double number,
		       unsigned int width)
{
	char text[400];

	snprintf(text, sizeof(text), "%.*f", piece->decimals, number);
	/* A small negative number is rounded to 0, never to -0. */
	put_ascii(line, text + (*text == '-' && !strpbrk(text, "123456789")), width);
}

/* The result takes at most four cells, as 512B, 1.5K or 466G. */
static void put_bytes(struct line *line, double bytes, unsigned int width)
{
	const char *unit = BYTE_UNITS;
	char text[400];

	for (; bytes >= 999.5 && unit[1]; unit++)
		bytes /= 1024;
	snprintf(text, sizeof(text), "%.*f%c", bytes < 9.95 && *unit != 'B', bytes, *unit);
	put_ascii(line, text, width);
}

static void put_bar(struct line *line, const struct field *field, double share, unsigned int width)
{
	u32 cells[TEXTLCD_MAX_COLS];

	bar_level(field, cells, width, share);
	put_phrase(line, &(struct phrase){ cells, width }, 0);
}

static void put_value(struct line *line, const struct field *field, struct piece *piece,
		      unsigned int width)
{
	const struct value *value = piece->value;
	double number = value->notice || piece->kind == PIECE_VALUE ? 0 : piece_number(piece);

	if (value->notice)
		put_ascii(line, value->notice, width);
	else if (piece->kind == PIECE_VALUE)
		put_phrase(line, &value->answer.text, width);
	else if (!isfinite(number))
		put_ascii(line, NO_NUMBER, width);
	else if (piece->kind == PIECE_NUMBER)
		put_number(line, piece, number, width);
	else if (piece->kind == PIECE_BYTES)
		put_bytes(line, number, width);
	else
		put_bar(line, field, bar_share(number, piece->low, piece->high), width);
}

static bool stretches(const struct piece *piece)
{
	return piece->kind == PIECE_FILL || (piece->kind == PIECE_BAR && !piece->width);
}

/* Return: whether the value takes whatever cells the rest of its row leaves. */
static bool shrinks(const struct piece *piece)
{
	return piece->fit != FIT_GROW && !piece->width;
}

static void put_piece(struct line *line, const struct field *field, struct piece *piece,
		      unsigned int width)
{
	if (piece->kind == PIECE_TEXT)
		put_phrase(line, &piece->text, 0);
	else if (piece->kind == PIECE_FILL)
		put_spaces(line, width);
	else
		put_value(line, field, piece, width);
}

/* Return: the cells that the pieces take which neither stretch nor shrink. */
static unsigned int measure(const struct field *field, struct piece *first)
{
	unsigned int fixed = 0;
	struct line line;

	for (struct piece *piece = first; piece; piece = piece->next) {
		piece->cells = piece->width;
		if (stretches(piece))
			continue;
		line_clear(&line);
		put_piece(&line, field, piece, piece->width);
		piece->needed = line.length;
		fixed += piece->fit == FIT_GROW ? piece->needed : piece->width;
	}
	return fixed;
}

/*
 * Deals @spare cells out one at a time to the values that shrink, until they have enough. A bar
 * has its turn too, so that a long title cannot crowd it out. Return: the cells that no value took.
 */
static unsigned int deal(struct piece *first, unsigned int spare)
{
	unsigned int left = spare, before;

	do {
		before = spare;
		for (struct piece *piece = first; piece && left; piece = piece->next) {
			if (shrinks(piece) && piece->cells < piece->needed) {
				piece->cells++;
				spare--;
				left--;
			} else if (stretches(piece) && piece->kind == PIECE_BAR) {
				left--;
			}
		}
	} while (spare < before);
	return spare;
}

/* Gives each piece its cells. */
static void lay_out(const struct field *field, struct piece *first)
{
	unsigned int spare = field->width - min(measure(field, first), field->width);
	unsigned int sharers = 0, shrinkers = 0;
	bool crowded;

	for (const struct piece *piece = first; piece; piece = piece->next) {
		sharers += stretches(piece);
		shrinkers += shrinks(piece);
	}
	/* A value that would get no cell at all keeps its length, and the whole row scrolls. */
	crowded = spare < shrinkers;
	spare = crowded ? 0 : deal(first, spare);

	for (struct piece *piece = first; piece; piece = piece->next) {
		unsigned int share = 0;

		if (stretches(piece))
			share = spare / sharers--;
		else if (shrinks(piece) && !--shrinkers && !sharers)
			share = spare;
		spare -= share;
		piece->cells = shrinks(piece) && crowded ? piece->needed : piece->cells + share;
	}
}

/* Only a file's or a command's text can be a title. */
static void add_title(struct title *title, const struct piece *piece)
{
	if (piece->kind != PIECE_VALUE || !(piece->value->source->flags & SOURCE_SLOW))
		return;
	title->words = value_digest(piece->value, title->words, false);
	title->text = value_digest(piece->value, title->text, true);
}

/* Puts a value that is cut or scrolls into exactly its cells: text at the left, a number right. */
static void put_fitted(struct line *line, const struct field *field, struct piece *piece, u64 step)
{
	struct title title = {};
	struct line whole;

	line_clear(&whole);
	put_value(&whole, field, piece, piece->kind == PIECE_VALUE ? 0 : piece->cells);
	add_title(&title, piece);
	if (piece->fit == FIT_SCROLL)
		scroll_apply(&piece->scroll, &whole, piece->cells, title, step);
	put_spaces(&whole, (int)piece->cells - (int)whole.length);
	put_phrase(line, &(struct phrase){ whole.chars, piece->cells }, 0);
}

/* Return: whether anything in the row scrolls. */
static bool draw_row(struct view *view, unsigned int index, u64 step)
{
	struct piece *first = view->page ? view->page->rows[index] : NULL;
	struct field *field = &view->field;
	struct title title = {};
	bool moves = false;
	struct line line;

	lay_out(field, first);
	line_clear(&line);
	for (struct piece *piece = first; piece; piece = piece->next) {
		unsigned int start = line.length;

		if (piece->fit == FIT_GROW)
			put_piece(&line, field, piece, piece->cells);
		else
			put_fitted(&line, field, piece, step);
		/* A notice has no more room than the bar that it stands for. */
		if (stretches(piece))
			line.length = min(line.length, start + piece->cells);
		add_title(&title, piece);
		moves |= piece->scroll.moves;
	}

	scroll_apply(&view->rows[index], &line, field->width, title, step);
	field_put(field, index, line.chars, line.length);
	return moves || view->rows[index].moves;
}

u64 view_draw(struct view *view, u64 now)
{
	u64 step = now / MARQUEE_STEP_MS;
	bool scrolls = false;

	for (unsigned int i = 0; i < view->field.height; i++)
		scrolls |= draw_row(view, i, step);
	return scrolls ? (step + 1) * MARQUEE_STEP_MS : NEVER;
}

bool view_seen(const struct view *view)
{
	bool seen = true;

	for (unsigned int i = 0; view->page && i < view->field.height; i++) {
		seen &= scroll_seen(&view->rows[i]);
		for (const struct piece *piece = view->page->rows[i]; piece; piece = piece->next)
			seen &= scroll_seen(&piece->scroll);
	}
	return seen;
}

void view_turn(struct view *view, const struct page *page)
{
	view->page = page;
	for (unsigned int i = 0; page && i < TEXTLCD_MAX_ROWS; i++) {
		view->rows[i] = (struct scroll){};
		for (struct piece *piece = page->rows[i]; piece; piece = piece->next)
			piece->scroll = (struct scroll){};
	}
}

void view_replace(struct view *view, const struct page *page)
{
	for (unsigned int i = 0; i < TEXTLCD_MAX_ROWS; i++) {
		const struct piece *old = view->page->rows[i];

		for (struct piece *new = page->rows[i]; new && old; new = new->next) {
			if (new->fit == FIT_SCROLL)
				new->scroll = old->scroll;
			old = old->next;
		}
	}
	view->page = page;
}
