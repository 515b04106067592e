// SPDX-License-Identifier: GPL-2.0
/*
 * Widgets to Unicode. The driver finds each character in the ROM or lends it a
 * slot, so no user glyph is touched and any widgets can share a screen.
 */
#include <stdint.h>

#include "plugin.h"

#define FULL_BLOCK	0x2588

/* LCDd's copy lies a few calls above ours. Linux keeps other memory much farther from a stack. */
#define NEAR_ON_STACK	(64 * 1024)

static bool on_screen(const struct plugin *plugin, long long x, long long y)
{
	return x >= 1 && x <= plugin->cols && y >= 1 && y <= plugin->rows;
}

/* The wide type lets callers add to a client's numbers. */
static void put(struct plugin *plugin, long long x, long long y, u32 ch)
{
	if (on_screen(plugin, x, y))
		plugin->next.cells[y - 1][x - 1] = ch;
}

void textlcd_clear(struct lcdd_driver *driver)
{
	struct frame *frame = &plugin_of(driver)->next;

	memset(frame->cells, 0, sizeof(frame->cells));
}

void textlcd_chr(struct lcdd_driver *driver, int x, int y, char byte)
{
	put(plugin_of(driver), x, y, text_latin1_cell(byte));
}

static bool had_block(const struct plugin *plugin, long long x, long long y)
{
	return on_screen(plugin, x, y) && plugin->sent.cells[y - 1][x - 1] == FULL_BLOCK;
}

/*
 * LCDd hands a widget's own text over, from the heap, unless it may have to cut it. For a title,
 * and for a scroller that does not fit, it copies a part to its stack.
 *
 * A title has a space and two blocks on either side. One that has room to spare gets more blocks
 * on its right, but only after its text, so the last frame must tell.
 */
static bool may_be_cut(const struct plugin *plugin, long long x, int y, const char *text)
{
	if (had_block(plugin, x - 2, y) && had_block(plugin, x + (long long)strlen(text) + 3, y))
		return false;
	return (uintptr_t)text - (uintptr_t)__builtin_frame_address(0) < NEAR_ON_STACK;
}

void textlcd_string(struct lcdd_driver *driver, int x, int y, const char *text)
{
	struct plugin *plugin = plugin_of(driver);
	u32 cells[TEXT_CELLS];
	bool utf8 = plugin->charset == CHARSET_UTF8;
	int count;

	if (plugin->charset == CHARSET_EITHER)
		utf8 = text_is_utf8(text, may_be_cut(plugin, x, y, text));
	count = utf8 ? text_from_utf8(cells, text) : text_from_latin1(cells, text);
	for (long long i = 0; i < count; i++)
		put(plugin, x + i, y, cells[i]);
}

/**
 * struct bar - a direction to grow in
 * @dx: the step to the next cell
 * @dy: likewise
 * @dots: in a cell
 * @shapes: for each smaller number of dots, from 1
 */
struct bar {
	int dx;
	int dy;
	int dots;
	u32 shapes[TEXTLCD_GLYPH_ROWS - 1];
};

static void draw_bar(struct plugin *plugin, const struct bar *bar, long long x, long long y,
		     int cells, int promille)
{
	long long dots;

	if (cells <= 0 || promille <= 0)
		return;
	promille = min(promille, LCDD_FULL);

	/* LCDd rounded the client's dots down to thousandths, so rounding up restores them. */
	dots = ((long long)cells * bar->dots * promille + LCDD_FULL - 1) / LCDD_FULL;
	for (; dots > 0 && x <= plugin->cols && y >= 1; dots -= bar->dots) {
		put(plugin, x, y, dots < bar->dots ? bar->shapes[dots - 1] : FULL_BLOCK);
		x += bar->dx;
		y += bar->dy;
	}
}

void textlcd_hbar(struct lcdd_driver *driver, int x, int y, int cells, int promille, int style)
{
	static const struct bar rightward = {
		1, 0, TEXTLCD_GLYPH_COLS,
		{ U'▏', U'▍', U'▌', U'▊' }
	};

	draw_bar(plugin_of(driver), &rightward, x, y, cells, promille);
}

void textlcd_vbar(struct lcdd_driver *driver, int x, int y, int cells, int promille, int style)
{
	static const struct bar upward = {
		0, -1, TEXTLCD_GLYPH_ROWS,
		{ U'▁', U'▂', U'▃', U'▄', U'▅', U'▆', U'▇' }
	};

	draw_bar(plugin_of(driver), &upward, x, y, cells, promille);
}

/* The strokes of half a digit */
enum { TOP = 1, BOTTOM = 2, LEFT = 4, RIGHT = 8, SIDES = LEFT | RIGHT };

/* Clients set digits three cells apart, so the gap between two is within their outer cells. */
static void draw_half(struct plugin *plugin, long long x, int y, int rows, int strokes)
{
	/* By TOP and BOTTOM. U+F100 is the driver's own character. */
	static const u32 across[] = { ' ', 0x1fb82, U'▂', 0xf100 };

	for (int row = 0; row < rows; row++) {
		int here = (row == 0 ? TOP : 0) | (row == rows - 1 ? BOTTOM : 0);

		put(plugin, x, y + row, strokes & LEFT ? U'▐' : ' ');
		put(plugin, x + 1, y + row, across[strokes & here]);
		put(plugin, x + 2, y + row, strokes & RIGHT ? U'▍' : ' ');
	}
}

void textlcd_num(struct lcdd_driver *driver, int x, int digit)
{
	static const unsigned char halves[][2] = {
		{ TOP | SIDES,		BOTTOM | SIDES },
		{ RIGHT,		RIGHT },
		{ TOP | BOTTOM | RIGHT,	BOTTOM | LEFT },
		{ TOP | BOTTOM | RIGHT,	BOTTOM | RIGHT },
		{ BOTTOM | SIDES,	RIGHT },
		{ TOP | BOTTOM | LEFT,	BOTTOM | RIGHT },
		{ TOP | BOTTOM | LEFT,	BOTTOM | SIDES },
		{ TOP | RIGHT,		RIGHT },
		{ TOP | BOTTOM | SIDES,	BOTTOM | SIDES },
		{ TOP | BOTTOM | SIDES,	BOTTOM | RIGHT },
	};
	struct plugin *plugin = plugin_of(driver);
	int half = plugin->rows / 2;

	if (digit < 0 || digit > LCDD_COLON)
		return;

	if (!half || !plugin->slots) {
		put(plugin, digit == LCDD_COLON ? x : x + 1LL, 1, "0123456789:"[digit]);
	} else if (digit == LCDD_COLON) {
		put(plugin, x, half, U'·');
		put(plugin, x, half + 1, U'·');
	} else {
		draw_half(plugin, x, 1, half, halves[digit][0]);
		draw_half(plugin, x, 1 + half, half, halves[digit][1]);
	}
}

static const struct icon {
	int number;
	u32 first;
	u32 second;
} icons[] = {
	{ LCDD_BLOCK, FULL_BLOCK },
	{ LCDD_HEART_OPEN, U'♡' },
	{ LCDD_HEART_FILLED, U'♥' },
	{ LCDD_UP, U'↑' },
	{ LCDD_DOWN, U'↓' },
	{ LCDD_LEFT, U'←' },
	{ LCDD_RIGHT, U'→' },
	{ LCDD_BOX_OFF, U'☐' },
	{ LCDD_BOX_ON, U'☑' },
	{ LCDD_BOX_GRAY, U'▒' },
	{ LCDD_ELLIPSIS, U'…' },
	{ LCDD_SELECTOR_AT_LEFT, U'▶' },
	{ LCDD_SELECTOR_AT_RIGHT, U'◀' },
	{ LCDD_STOP, U'■', ' ' },
	{ LCDD_PAUSE, U'⏸', ' ' },
	{ LCDD_PLAY, U'▶', ' ' },
	{ LCDD_PLAY_BACK, U'◀', ' ' },
	{ LCDD_FORWARD, U'▶', U'▶' },
	{ LCDD_REWIND, U'◀', U'◀' },
	{ LCDD_NEXT, U'▶', '|' },
	{ LCDD_PREVIOUS, '|', U'◀' },
	{ LCDD_RECORD, U'●', ' ' },
};

/* A guess: Latin-1 and the full block may well be in the ROM. */
static bool takes_slot(u32 ch)
{
	return ch > 0xff && ch != FULL_BLOCK;
}

/*
 * The heartbeat is drawn last, so it never costs a bar its dots. With two controllers, only the
 * shapes in the same half as row @y compete with it.
 */
static bool has_slot_for(const struct plugin *plugin, int y, u32 ch)
{
	bool has_halves = plugin->info.controllers == 2;
	u32 shapes[TEXTLCD_MAX_CELLS];
	unsigned int count = 0, i;

	if (!takes_slot(ch))
		return true;

	for (int cell = 0; cell < plugin->cols * plugin->rows; cell++) {
		int row = cell / plugin->cols;
		u32 shape = plugin->next.cells[row][cell % plugin->cols];

		if (has_halves && row / 2 != (y - 1LL) / 2)
			continue;
		for (i = 0; i < count && shapes[i] != shape;)
			i++;
		if (i == count && shape != ch && takes_slot(shape))
			shapes[count++] = shape;
	}
	return count < plugin->slots;
}

int textlcd_icon(struct lcdd_driver *driver, int x, int y, int number)
{
	struct plugin *plugin = plugin_of(driver);

	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		const struct icon *icon = &icons[i];

		if (icon->number != number)
			continue;
		if (!has_slot_for(plugin, y, icon->first) || !has_slot_for(plugin, y, icon->second))
			break;

		put(plugin, x, y, icon->first);
		if (icon->second)
			put(plugin, x + 1LL, y, icon->second);
		return 0;
	}
	return -1;
}

void textlcd_cursor(struct lcdd_driver *driver, int x, int y, int type)
{
	struct plugin *plugin = plugin_of(driver);
	struct frame *frame = &plugin->next;

	frame->cursor_style = 0;
	if (type == LCDD_CURSOR_OFF || !on_screen(plugin, x, y))
		return;

	frame->cursor = (struct textlcd_cursor){ .row = y - 1, .col = x - 1 };
	frame->cursor_style = type == LCDD_CURSOR_BLOCK ? TEXTLCD_CURSOR_BLINK :
							  TEXTLCD_CURSOR_UNDERLINE;
}
