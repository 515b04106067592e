// SPDX-License-Identifier: GPL-2.0
/*
 * The sequences of ECMA-48 and DEC terminals.
 */
#include "escape.h"

#define MAX_PARAMS	8

#define MODE_WRAP	7
#define MODE_CURSOR	25

enum { TO_END, FROM_START, ALL };

/* A count or position: 1 if it was left out or 0 */
static int count(int param)
{
	return param ?: 1;
}

/* As on a terminal, a move that does not leave the row lets a scroll go on waiting. */
static void move_by(struct textlcd_screen *screen, int rows, int col)
{
	int row = screen->row;
	bool waits = textlcd_screen_scroll_waits(screen) && rows >= 0;

	textlcd_screen_move(screen, row + rows, col);
	if (waits)
		screen->row = row;
}

static void to_position(struct textlcd_screen *screen, const int *params)
{
	textlcd_screen_move(screen, count(params[0]) - 1, count(params[1]) - 1);
}

static void to_column(struct textlcd_screen *screen, const int *params)
{
	move_by(screen, 0, count(params[0]) - 1);
}

static void to_row(struct textlcd_screen *screen, const int *params)
{
	textlcd_screen_move(screen, count(params[0]) - 1, screen->col);
}

static void cursor_up(struct textlcd_screen *screen, const int *params)
{
	move_by(screen, -count(params[0]), screen->col);
}

static void cursor_down(struct textlcd_screen *screen, const int *params)
{
	move_by(screen, count(params[0]), screen->col);
}

static void cursor_right(struct textlcd_screen *screen, const int *params)
{
	move_by(screen, 0, textlcd_screen_col(screen) + count(params[0]));
}

static void cursor_left(struct textlcd_screen *screen, const int *params)
{
	move_by(screen, 0, textlcd_screen_col(screen) - count(params[0]));
}

static void to_next_row(struct textlcd_screen *screen, const int *params)
{
	move_by(screen, count(params[0]), textlcd_screen_row_start(screen));
}

static void to_previous_row(struct textlcd_screen *screen, const int *params)
{
	move_by(screen, -count(params[0]), textlcd_screen_row_start(screen));
}

/*
 * The index of the cursor's row, of its cell and of the next row. A cursor that
 * waits to wrap or scroll is on no cell, so that erasing from it spares the text
 * that was just written.
 */
struct span {
	int start;
	int cursor;
	int end;
};

static struct span cursor_span(const struct textlcd_screen *screen)
{
	int cols = screen->panel->cols;
	int start = screen->row * cols;

	if (textlcd_screen_scroll_waits(screen))
		return (struct span){ start, start, start };
	return (struct span){ start, start + clamp(screen->col, 0, cols), start + cols };
}

static void erase_span(struct textlcd_screen *screen, struct span span, int start, int end,
		       int which)
{
	if (which == TO_END)
		textlcd_screen_erase(screen, span.cursor, end);
	else if (which == FROM_START)
		textlcd_screen_erase(screen, start, min(span.cursor + 1, span.end));
	else if (which == ALL)
		textlcd_screen_erase(screen, start, end);
}

static void erase_in_row(struct textlcd_screen *screen, const int *params)
{
	struct span span = cursor_span(screen);

	erase_span(screen, span, span.start, span.end, params[0]);
}

static void erase_in_screen(struct textlcd_screen *screen, const int *params)
{
	struct span span = cursor_span(screen);

	if (params[0] == ALL)
		textlcd_screen_clear(screen);
	else
		erase_span(screen, span, 0, textlcd_panel_cells(screen->panel), params[0]);

	/* ESC[H ESC[J is how many programs clear a terminal. */
	if (params[0] == TO_END && !span.cursor)
		screen->requests |= TEXTLCD_REQUEST_REDRAW;
}

static void erase_cells(struct textlcd_screen *screen, const int *params)
{
	struct span span = cursor_span(screen);

	textlcd_screen_erase(screen, span.cursor, min(span.cursor + count(params[0]), span.end));
}

static void delete_cells(struct textlcd_screen *screen, const int *params)
{
	struct span span = cursor_span(screen);

	textlcd_screen_slide(screen, span.cursor, span.end, -count(params[0]));
}

static void insert_cells(struct textlcd_screen *screen, const int *params)
{
	struct span span = cursor_span(screen);

	textlcd_screen_slide(screen, span.cursor, span.end, count(params[0]));
}

/* Moves the rows from @first on down, or with a negative count up. */
static void slide_rows(struct textlcd_screen *screen, int first, int rows)
{
	int cols = screen->panel->cols;

	textlcd_screen_slide(screen, first * cols, textlcd_panel_cells(screen->panel), rows * cols);
}

static void delete_rows(struct textlcd_screen *screen, const int *params)
{
	slide_rows(screen, screen->row, -count(params[0]));
}

static void insert_rows(struct textlcd_screen *screen, const int *params)
{
	slide_rows(screen, screen->row, count(params[0]));
}

static void scroll_up(struct textlcd_screen *screen, const int *params)
{
	textlcd_screen_finish_scroll(screen);
	slide_rows(screen, 0, -count(params[0]));
}

static void scroll_down(struct textlcd_screen *screen, const int *params)
{
	textlcd_screen_finish_scroll(screen);
	slide_rows(screen, 0, count(params[0]));
}

static void set_modes(struct textlcd_screen *screen, const int *params, bool on)
{
	u32 styles = on ? TEXTLCD_CURSOR_UNDERLINE : TEXTLCD_CURSOR_STYLES;
	int i;

	for (i = 0; i < MAX_PARAMS; i++) {
		if (params[i] == MODE_WRAP)
			textlcd_set_flags(&screen->switches, TEXTLCD_SWITCH_WRAP, on);
		else if (params[i] == MODE_CURSOR)
			textlcd_set_flags(&screen->cursor_style, styles, on);
	}
}

static void modes_on(struct textlcd_screen *screen, const int *params)
{
	set_modes(screen, params, true);
}

static void modes_off(struct textlcd_screen *screen, const int *params)
{
	set_modes(screen, params, false);
}

static const struct {
	char final;
	bool private;	/* the parameters follow a question mark */
	void (*run)(struct textlcd_screen *screen, const int *params);
} commands[] = {
	{ 'H', false, to_position },
	{ 'f', false, to_position },
	{ 'A', false, cursor_up },
	{ 'B', false, cursor_down },
	{ 'C', false, cursor_right },
	{ 'D', false, cursor_left },
	{ 'E', false, to_next_row },
	{ 'F', false, to_previous_row },
	{ 'G', false, to_column },
	{ '`', false, to_column },
	{ 'd', false, to_row },
	{ 'J', false, erase_in_screen },
	{ 'K', false, erase_in_row },
	{ 'X', false, erase_cells },
	{ 'P', false, delete_cells },
	{ '@', false, insert_cells },
	{ 'M', false, delete_rows },
	{ 'L', false, insert_rows },
	{ 'S', false, scroll_up },
	{ 'T', false, scroll_down },
	{ 'h', true, modes_on },
	{ 'l', true, modes_off },
};

/*
 * Each writer goes back to its own place. The screen keeps one too, since a script
 * opens the node anew for each command; a writer that saves and restores only
 * borrows that from one that has yet to come back.
 */
static void save_cursor(struct textlcd_screen *screen, struct textlcd_bookmark *own)
{
	if (!own->pending)
		own->displaced = screen->saved;
	own->place = textlcd_screen_here(screen);
	own->set = true;
	own->pending = true;
	screen->saved.row = screen->row;
	screen->saved.col = screen->col;
	screen->saved.pending = true;
}

/* A wrap or scroll that was waiting waits again. */
static void restore_cursor(struct textlcd_screen *screen, struct textlcd_bookmark *own)
{
	if (own->set)
		textlcd_screen_return(screen, &own->place);
	else
		textlcd_screen_place(screen, screen->saved.row, screen->saved.col);

	if (own->pending && own->displaced.pending)
		screen->saved = own->displaced;
	else if (own->pending)
		screen->saved.pending = false;
	own->pending = false;
}

void textlcd_escape_csi(struct textlcd_screen *screen, struct textlcd_bookmark *own,
			const char *sequence)
{
	bool private = *sequence == '?';
	int params[MAX_PARAMS] = {};
	size_t i;

	if (*sequence == 's')
		save_cursor(screen, own);
	else if (*sequence == 'u')
		restore_cursor(screen, own);

	sequence += private;
	for (i = 0; ; i++, sequence++) {
		int value = textlcd_escape_number(&sequence);

		if (i < MAX_PARAMS)
			params[i] = value;
		if (*sequence != ';')
			break;
	}

	/* Any other parameter or intermediate byte stops here, and matches nothing. */
	for (i = 0; i < ARRAY_SIZE(commands); i++) {
		if (commands[i].final == *sequence && commands[i].private == private) {
			commands[i].run(screen, params);
			return;
		}
	}
}

void textlcd_escape_short(struct textlcd_screen *screen, struct textlcd_bookmark *own, char final)
{
	switch (final) {
	case '7':
		save_cursor(screen, own);
		break;
	case '8':
		restore_cursor(screen, own);
		break;
	case 'D':
		textlcd_screen_next_row(screen, textlcd_screen_col(screen));
		break;
	case 'E':
		textlcd_screen_next_row(screen, textlcd_screen_row_start(screen));
		break;
	case 'M':
		if (!screen->row)
			slide_rows(screen, 0, 1);
		move_by(screen, -1, screen->col);
		break;
	case 'c':
		memset(own, 0, sizeof(*own));
		textlcd_screen_reset(screen);
		break;
	}
}
