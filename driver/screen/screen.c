// SPDX-License-Identifier: GPL-2.0
/*
 * Editing the screen.
 */
#include "screen.h"

void textlcd_screen_init(struct textlcd_screen *screen, const struct textlcd_panel *panel,
			 u32 switches)
{
	memset(screen, 0, sizeof(*screen));
	screen->panel = panel;
	screen->default_switches = switches;
	screen->rom = panel->rom;
	screen->brightness = panel->max_brightness ?: 1;
	screen->color = panel->default_color;
	screen->contrast = panel->default_contrast;
	textlcd_screen_reset(screen);
}

void textlcd_screen_init_cover(struct textlcd_screen *cover, const struct textlcd_screen *shared)
{
	textlcd_screen_init(cover, shared->panel, TEXTLCD_SWITCHES);
	cover->rom = shared->rom;
	cover->contrast = shared->contrast;
	cover->brightness = shared->brightness;
	/* Black is one more way to switch the light off. */
	cover->color = shared->color ?: TEXTLCD_WHITE;
}

static void release_glyphs(struct textlcd_screen *screen)
{
	memset(screen->glyphs, 0, sizeof(screen->glyphs));
	screen->user_glyphs = 0;
}

void textlcd_screen_reset(struct textlcd_screen *screen)
{
	release_glyphs(screen);
	memset(&screen->saved, 0, sizeof(screen->saved));
	screen->cursor_style = 0;
	screen->entry = 0;
	screen->switches = screen->default_switches;
	screen->backlight_on = true;
	screen->display_on = true;
	screen->tall_font = false;
	textlcd_screen_clear(screen);
}

void textlcd_screen_greet(struct textlcd_screen *screen, const struct textlcd_screen *draft)
{
	memcpy(screen->cells, draft->cells, sizeof(screen->cells));
	memcpy(screen->glyphs, draft->glyphs, sizeof(screen->glyphs));
	screen->user_glyphs = draft->user_glyphs;
	screen->greeting = true;
}

void textlcd_screen_end_greeting(struct textlcd_screen *screen)
{
	if (!screen->greeting)
		return;

	textlcd_screen_erase(screen, 0, textlcd_panel_cells(screen->panel));
	release_glyphs(screen);
	screen->greeting = false;
}

static bool cursors_look_same(const struct textlcd_screen *a, const struct textlcd_screen *b)
{
	return a->cursor_style == b->cursor_style &&
	       (!a->cursor_style || (textlcd_screen_row(a) == textlcd_screen_row(b) &&
				     a->col == b->col && a->parked == b->parked));
}

bool textlcd_screen_looks_same(const struct textlcd_screen *a, const struct textlcd_screen *b)
{
	return !memcmp(a->cells, b->cells, textlcd_panel_cells(a->panel) * sizeof(*a->cells)) &&
	       !memcmp(a->glyphs, b->glyphs, sizeof(a->glyphs)) &&
	       a->user_glyphs == b->user_glyphs && cursors_look_same(a, b) &&
	       a->shift == b->shift && a->rom == b->rom &&
	       textlcd_screen_brightness(a) == textlcd_screen_brightness(b) &&
	       a->color == b->color && a->contrast == b->contrast &&
	       a->display_on == b->display_on && a->tall_font == b->tall_font;
}

static int step(const struct textlcd_screen *screen)
{
	return screen->entry & TEXTLCD_ENTRY_LEFTWARD ? -1 : 1;
}

static bool cursor_is_in_row(const struct textlcd_screen *screen)
{
	return screen->col >= 0 && screen->col < (int)screen->panel->cols;
}

static int cursor_cell(const struct textlcd_screen *screen)
{
	return screen->row * screen->panel->cols + screen->col;
}

bool textlcd_screen_finish_scroll(struct textlcd_screen *screen)
{
	const struct textlcd_panel *panel = screen->panel;

	if (!textlcd_screen_scroll_waits(screen))
		return false;

	if (!(screen->switches & TEXTLCD_SWITCH_SCROLL)) {
		screen->row = 0;
		return false;
	}

	textlcd_screen_slide(screen, 0, textlcd_panel_cells(panel), -(int)panel->cols);
	screen->row--;
	return true;
}

void textlcd_screen_next_row(struct textlcd_screen *screen, int col)
{
	textlcd_screen_finish_scroll(screen);
	textlcd_screen_place(screen, screen->row + 1, col);
	if (!(screen->switches & TEXTLCD_SWITCH_SCROLL))
		textlcd_screen_finish_scroll(screen);
}

/* Carries out a waiting wrap and scroll. Return: whether the rows have moved up, by one. */
static bool make_room(struct textlcd_screen *screen)
{
	if (!cursor_is_in_row(screen) && screen->switches & TEXTLCD_SWITCH_WRAP)
		textlcd_screen_place(screen, textlcd_screen_row(screen) + 1,
				     textlcd_screen_row_start(screen));
	return textlcd_screen_finish_scroll(screen);
}

void textlcd_screen_put(struct textlcd_screen *screen, u32 ch)
{
	make_room(screen);
	if (!cursor_is_in_row(screen)) {
		screen->last = TEXTLCD_NO_CELL;
		return;
	}

	screen->last = cursor_cell(screen);
	screen->cells[screen->last] = ch;
	screen->col += step(screen);
	screen->parked = !cursor_is_in_row(screen);

	if (screen->entry & TEXTLCD_ENTRY_AUTO_SHIFT)
		textlcd_screen_shift(screen, -step(screen));
}

void textlcd_screen_try(struct textlcd_screen *screen, u32 ch, struct textlcd_undo *undo)
{
	memcpy(undo->top, screen->cells, sizeof(undo->top));
	undo->before = textlcd_screen_here(screen);
	undo->scrolled = make_room(screen);
	if (cursor_is_in_row(screen))
		undo->covered = screen->cells[cursor_cell(screen)];
	textlcd_screen_put(screen, ch);
	undo->after = textlcd_screen_here(screen);
}

void textlcd_screen_undo(struct textlcd_screen *screen, u32 ch, const struct textlcd_undo *undo)
{
	const struct textlcd_panel *panel = screen->panel;
	int cell = undo->after.last;

	if (cell != TEXTLCD_NO_CELL && screen->cells[cell] == ch)
		screen->cells[cell] = undo->covered;
	if (screen->row != undo->after.row || screen->col != undo->after.col)
		return;

	if (cell != TEXTLCD_NO_CELL && screen->entry & TEXTLCD_ENTRY_AUTO_SHIFT)
		textlcd_screen_shift(screen, step(screen));
	if (undo->scrolled) {
		textlcd_screen_slide(screen, 0, textlcd_panel_cells(panel), panel->cols);
		memcpy(screen->cells, undo->top, panel->cols * sizeof(*undo->top));
	}
	textlcd_screen_return(screen, &undo->before);
}

void textlcd_screen_newline(struct textlcd_screen *screen)
{
	textlcd_screen_finish_scroll(screen);
	textlcd_screen_erase_rest(screen);
	textlcd_screen_next_row(screen, textlcd_screen_row_start(screen));
}

void textlcd_screen_backspace(struct textlcd_screen *screen)
{
	int back = -step(screen);

	if (textlcd_screen_scroll_waits(screen))
		return;

	if ((textlcd_screen_row_start(screen) - screen->col) * back > 0)
		textlcd_screen_place(screen, screen->row, screen->col + back);

	/* Beyond the row there is nothing to erase, and mainline steps back twice. */
	if (cursor_is_in_row(screen))
		textlcd_screen_erase(screen, cursor_cell(screen), cursor_cell(screen) + 1);
	else
		screen->col = screen->col < 0 ? 0 : screen->col - 1;
}

void textlcd_screen_erase(struct textlcd_screen *screen, int from, int to)
{
	while (from < to)
		screen->cells[from++] = ' ';
	screen->last = TEXTLCD_NO_CELL;
}

void textlcd_screen_slide(struct textlcd_screen *screen, int from, int to, int places)
{
	int gap = min(places < 0 ? -places : places, to - from);
	size_t size = (to - from - gap) * sizeof(*screen->cells);

	if (places < 0) {
		memmove(screen->cells + from, screen->cells + from + gap, size);
		textlcd_screen_erase(screen, to - gap, to);
	} else {
		memmove(screen->cells + from + gap, screen->cells + from, size);
		textlcd_screen_erase(screen, from, from + gap);
	}
}

void textlcd_screen_erase_rest(struct textlcd_screen *screen)
{
	int start = screen->row * screen->panel->cols;

	if (textlcd_screen_scroll_waits(screen) || !cursor_is_in_row(screen))
		return;

	if (screen->entry & TEXTLCD_ENTRY_LEFTWARD)
		textlcd_screen_erase(screen, start, cursor_cell(screen) + 1);
	else
		textlcd_screen_erase(screen, cursor_cell(screen), start + screen->panel->cols);
}

void textlcd_screen_clear(struct textlcd_screen *screen)
{
	textlcd_screen_erase(screen, 0, textlcd_panel_cells(screen->panel));
	textlcd_screen_home(screen);
	screen->requests |= TEXTLCD_REQUEST_REDRAW;
}

void textlcd_screen_place(struct textlcd_screen *screen, int row, int col)
{
	screen->row = row;
	screen->col = col;
	screen->last = TEXTLCD_NO_CELL;
	screen->parked = false;
}

struct textlcd_place textlcd_screen_here(const struct textlcd_screen *screen)
{
	return (struct textlcd_place){ screen->row, screen->col, screen->last, screen->parked };
}

void textlcd_screen_return(struct textlcd_screen *screen, const struct textlcd_place *place)
{
	screen->row = place->row;
	screen->col = place->col;
	screen->last = place->last;
	screen->parked = place->parked;
}

void textlcd_screen_move(struct textlcd_screen *screen, int row, int col)
{
	textlcd_screen_place(screen, row, col);
	textlcd_screen_place(screen, textlcd_screen_row(screen), textlcd_screen_col(screen));
}

void textlcd_screen_home(struct textlcd_screen *screen)
{
	screen->shift = 0;
	textlcd_screen_place(screen, 0, textlcd_screen_row_start(screen));
}

int textlcd_screen_row(const struct textlcd_screen *screen)
{
	return clamp(screen->row, 0, (int)screen->panel->rows - 1);
}

int textlcd_screen_col(const struct textlcd_screen *screen)
{
	return clamp(screen->col, 0, (int)screen->panel->cols - 1);
}

void textlcd_screen_shift(struct textlcd_screen *screen, int places)
{
	int line = textlcd_panel_line_cells(screen->panel);

	screen->shift = (screen->shift + line - places % line) % line;
}

void textlcd_screen_define_glyph(struct textlcd_screen *screen, unsigned int index,
				 const u8 *rows, unsigned int count)
{
	unsigned int i;

	if (index >= textlcd_panel_slots(screen->panel))
		return;

	for (i = 0; i < count; i++)
		screen->glyphs[index][i] = rows[i] & TEXTLCD_GLYPH_DOTS;
	screen->user_glyphs |= BIT(index);
}

void textlcd_screen_release_glyph(struct textlcd_screen *screen, unsigned int index)
{
	memset(screen->glyphs[index], 0, sizeof(screen->glyphs[index]));
	screen->user_glyphs &= ~BIT(index);
}

void textlcd_screen_set_brightness(struct textlcd_screen *screen, u32 level)
{
	screen->backlight_on = level;
	if (level) {
		screen->brightness = level;
		screen->requests |= TEXTLCD_REQUEST_LIGHT;
	}
}
