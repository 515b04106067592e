// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <stdlib.h>

#include "referee.h"
#include "charset/charset.h"

#define TALL_ROWS	11

/* What a cell looks like: a ROM code, or else dots */
struct shape {
	u8 code;
	u8 dots[TALL_ROWS];
};

void promise(bool kept, const char *what)
{
	if (kept)
		return;
	fprintf(stderr, "# broken: %s\n", what);
	abort();
}

/* A second controller has the lower two rows. */
static int chip_of(const struct textlcd_panel *panel, int cell)
{
	return panel->controllers == 2 && cell / panel->cols >= 2;
}

static struct shape shape_at(const struct textlcd_panel *panel, const struct textlcd_frame *glass,
			     int cell)
{
	struct shape shape = { .code = glass->codes[cell] };
	const u8 *cgram = (const u8 *)glass->cgram[chip_of(panel, cell)].glyphs;
	bool tall = glass->look.tall_font;

	if (shape.code < 2 * TEXTLCD_GLYPHS) {
		memcpy(shape.dots, cgram + (shape.code & (tall ? 6 : 7)) * TEXTLCD_GLYPH_ROWS,
		       tall ? TALL_ROWS : TEXTLCD_GLYPH_ROWS);
		shape.code = 0;
	}
	return shape;
}

static bool same(struct shape a, struct shape b)
{
	return !memcmp(&a, &b, sizeof(a));
}

static struct referee *note(struct textlcd_protocol *protocol, char operation)
{
	struct referee *referee = container_of(protocol, struct referee, protocol);

	strncat(referee->log, &operation, 1);
	return referee;
}

static void check_midway(const struct referee *referee, int cell)
{
	const struct textlcd_frame *frame = &referee->display->frame, *glass = &referee->glass;
	const struct textlcd_panel *panel = referee->protocol.panel;
	struct shape shape = shape_at(panel, glass, cell);
	u8 code = glass->codes[cell];

	if (!glass->look.display_on || code == ' ')
		return;
	/* A tall user glyph is made of two, which change one after the other. */
	if ((frame->look.tall_font || referee->before.look.tall_font) && code < TEXTLCD_GLYPHS &&
	    (frame->user_slots | referee->before.user_slots) & BIT(code))
		return;

	promise(same(shape, shape_at(panel, &referee->before, cell)) ||
		same(shape, shape_at(panel, frame, cell)),
		"a cell never shows a third shape");
}

static void check_all_midway(const struct referee *referee)
{
	for (int cell = 0; cell < textlcd_panel_cells(referee->protocol.panel); cell++)
		check_midway(referee, cell);
}

static void start(struct textlcd_protocol *protocol)
{
	struct textlcd_frame *glass = &note(protocol, 'S')->glass;

	memset(glass, 0, sizeof(*glass));
	memset(glass->codes, ' ', sizeof(glass->codes));
	memset(glass->cgram, 0x0b, sizeof(glass->cgram));
}

static void resync(struct textlcd_protocol *protocol)
{
	note(protocol, 'R');
}

static bool verify(struct textlcd_protocol *protocol, const struct textlcd_frame *glass)
{
	return note(protocol, 'V')->intact;
}

static void put_glyph(struct textlcd_protocol *protocol, u8 controllers, int slot,
		      const struct textlcd_cgram *cgram)
{
	struct referee *referee = note(protocol, 'G');

	promise(slot < textlcd_panel_slots(protocol->panel), "only slots that exist are loaded");
	promise(controllers && controllers < BIT(protocol->panel->controllers),
		"only controllers that exist are loaded");
	for (int chip = 0; chip < TEXTLCD_MAX_CONTROLLERS; chip++)
		if (controllers & BIT(chip))
			memcpy(referee->glass.cgram[chip].glyphs[slot], cgram[chip].glyphs[slot],
			       TEXTLCD_GLYPH_ROWS);
	check_all_midway(referee);
}

static void put_cells(struct textlcd_protocol *protocol, const u8 *codes, const bool *dirty)
{
	struct referee *referee = container_of(protocol, struct referee, protocol);

	for (int cell = 0; cell < textlcd_panel_cells(protocol->panel); cell++) {
		if (!dirty[cell]) {
			promise(referee->glass.codes[cell] == codes[cell], "a clean cell is clean");
			continue;
		}
		note(protocol, 'C')->glass.codes[cell] = codes[cell];
		check_midway(referee, cell);
	}
}

static bool looks_equal(const struct textlcd_look *a, const struct textlcd_look *b)
{
	return a->display_on == b->display_on && a->tall_font == b->tall_font &&
	       a->cursor_style == b->cursor_style && a->cursor == b->cursor &&
	       a->brightness == b->brightness && a->color == b->color &&
	       a->contrast == b->contrast;
}

static void put_look(struct textlcd_protocol *protocol, const struct textlcd_look *look)
{
	struct referee *referee = container_of(protocol, struct referee, protocol);

	promise(!look->cursor_style ||
		(look->cursor >= 0 && look->cursor < textlcd_panel_cells(protocol->panel)),
		"a cursor that shows is on the glass");
	if (looks_equal(&referee->glass.look, look))
		return;
	note(protocol, 'L')->glass.look = *look;
	check_all_midway(referee);
}

static int finish(struct textlcd_protocol *protocol)
{
	return container_of(protocol, struct referee, protocol)->error;
}

static const struct textlcd_protocol_ops ops = {
	start, resync, verify, put_glyph, put_cells, put_look, finish
};

void referee_init(struct referee *referee, struct display *display)
{
	*referee = (struct referee){ .protocol = { &ops, &display->panel }, .display = display };
	textlcd_painter_init(&referee->painter, &referee->protocol);
}

/* Lays the row's line of DDRAM out, and looks at it through the shift. */
static u32 char_at(const struct textlcd_screen *screen, int cell)
{
	const struct textlcd_panel *panel = screen->panel;
	int cols = panel->cols, row = cell / cols, col = cell % cols;
	int lines = textlcd_panel_is_folded(panel) ? 2 : panel->rows;
	int place = (row / lines * cols + col + screen->shift) % textlcd_panel_line_cells(panel);

	row = row % lines + place / cols * lines;
	return row < panel->rows ? screen->cells[row * cols + place % cols] : ' ';
}

static bool has_dots(const struct referee *referee, int cell, const u8 *dots)
{
	struct shape drawn = {};

	memcpy(drawn.dots, dots, TEXTLCD_GLYPH_ROWS);
	return same(shape_at(referee->protocol.panel, &referee->glass, cell), drawn);
}

/* How much better a cell would be with one more slot */
enum want { WANTS_NOTHING, WANTS_NEARER, WANTS_EXACT };

static enum want check_cell(const struct referee *referee, int cell)
{
	const struct textlcd_screen *screen = &referee->display->screen;
	u8 code = referee->glass.codes[cell];
	u32 written = char_at(screen, cell), ch;
	enum want want = WANTS_NOTHING;

	if (textlcd_is_direct(written)) {
		u8 own = written;
		bool undefined = own < TEXTLCD_GLYPHS && !(screen->user_glyphs & BIT(own));

		promise(code == (undefined ? ' ' : own) || (undefined && screen->tall_font),
			"a code shows as itself, and an undefined glyph as a blank");
		return want;
	}

	for (ch = written; ch && textlcd_rom_code(screen->rom, ch) < 0; ch = textlcd_fallback(ch)) {
		const u8 *dots = textlcd_font_glyph(ch);

		if (dots && has_dots(referee, cell, dots)) {
			promise(!(screen->user_glyphs & BIT(code)), "a user's slot is never taken");
			return want;
		}
		if (dots && !want)
			want = ch == written ? WANTS_EXACT : WANTS_NEARER;
	}
	promise(code == (ch ? textlcd_rom_code(screen->rom, ch) : '?'),
		"a cell is exact or one of its fallbacks");
	return want;
}

static void check_slots(const struct referee *referee, int chip)
{
	const struct textlcd_screen *screen = &referee->display->screen;
	int slots = textlcd_panel_slots(screen->panel);
	u8 used = screen->user_glyphs, exact = used, all = BIT(slots) - 1;
	enum want most = WANTS_NOTHING;

	for (int cell = 0; cell < textlcd_panel_cells(screen->panel); cell++) {
		const u8 *dots = textlcd_font_glyph(char_at(screen, cell));
		u8 code = referee->glass.codes[cell];

		if (chip_of(screen->panel, cell) != chip)
			continue;
		most = max(most, check_cell(referee, cell));
		if (code >= 2 * TEXTLCD_GLYPHS)
			continue;
		promise(code < slots, "no cell shows a slot that the module lacks");
		used |= BIT(code);
		if (dots && has_dots(referee, cell, dots))
			exact |= BIT(code);
	}
	if (screen->tall_font) {
		used = textlcd_slot_pairs(used);
		exact = textlcd_slot_pairs(exact);
		all = BIT(slots & ~1) - 1;
	}
	promise(!most || !(all & ~used), "no cell wants a slot while one is free");
	promise(most != WANTS_EXACT || !(all & ~exact), "fallbacks get only the slots left over");

	for (int slot = 0; slot < TEXTLCD_GLYPHS; slot++)
		promise(!(screen->user_glyphs & BIT(slot)) ||
			!memcmp(referee->glass.cgram[chip].glyphs[slot], screen->glyphs[slot],
				TEXTLCD_GLYPH_ROWS),
			"a user glyph is in its slot");
}

static void check_snapshot(const struct referee *referee)
{
	const struct textlcd_screen *screen = &referee->display->screen;
	u16 used = screen->user_glyphs;
	struct textlcd_snapshot shot;

	textlcd_control_snapshot(screen, &referee->display->frame, &shot);
	for (int cell = 0; cell < textlcd_panel_cells(screen->panel); cell++) {
		struct shape shape = shape_at(screen->panel, &referee->glass, cell);
		u8 code = shot.codes[cell], slot = referee->glass.codes[cell];
		const u8 *dots;

		if (shape.code || screen->user_glyphs & BIT(slot))
			promise(code == slot, "a snapshot keeps ROM codes and user glyphs");
		else
			promise(code < 16 && !(screen->user_glyphs & BIT(code)),
				"a snapshot gives a drawn character a shape of its own");
		if (shape.code)
			continue;

		dots = code < 8 ? shot.glyphs[code] : shot.more_glyphs[code - 8];
		promise(screen->tall_font || !memcmp(shape.dots, dots, TEXTLCD_GLYPH_ROWS),
			"a snapshot has the shapes of the glass");
		used |= BIT(code);
	}
	promise(used <= 0xff || (u8)used == 0xff, "a snapshot fills its first eight shapes first");
}

static void check_result(const struct referee *referee)
{
	for (int chip = 0; chip < referee->protocol.panel->controllers; chip++)
		check_slots(referee, chip);
	check_snapshot(referee);
	promise(looks_equal(&referee->glass.look, &referee->display->frame.look),
		"the look is sent");
}

int referee_paint(struct referee *referee, enum textlcd_paint_mode mode)
{
	struct display *display = referee->display;
	int err;

	referee->log[0] = '\0';
	referee->before = referee->glass;
	textlcd_frame_update(&display->frame, &display->screen);
	err = textlcd_paint(&referee->painter, &display->frame, mode);
	referee->glass.user_slots = display->frame.user_slots;
	check_result(referee);
	return err;
}

void referee_compare_with_fresh(const struct referee *referee)
{
	struct display display = *referee->display;
	const struct textlcd_panel *panel = &display.panel;
	struct referee fresh;

	memset(&display.frame, 0, sizeof(display.frame));
	referee_init(&fresh, &display);
	referee_paint(&fresh, TEXTLCD_PAINT_CHANGES);

	for (int cell = 0; cell < textlcd_panel_cells(panel); cell++)
		promise(same(shape_at(panel, &fresh.glass, cell),
			     shape_at(panel, &referee->glass, cell)) ||
			check_cell(&fresh, cell) || check_cell(referee, cell),
			"the glass equals a fresh paint");
}
