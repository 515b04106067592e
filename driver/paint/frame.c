// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses a code for every cell, and shares out CGRAM.
 *
 * The shift is applied here and not by the controller. Its shift can only be
 * restored by Home and a run of steps, which would jolt the text at each repair.
 */
#include "../charset/charset.h"
#include "frame.h"

#define EVEN_SLOTS	0x55
/* Marks a cell that still needs a slot. It would repeat slot 0, so no frame has it. */
#define CODE_WAITING	TEXTLCD_GLYPHS

/* Claims to a slot, each above any count of cells */
#define RANK_LOADED	0x100	/* a fallback whose dots are in a slot already */
#define RANK_EXACT	0x200

/**
 * struct part - what one controller has of a frame: all of it, or half of a 40x4
 * @screen: what the frame is to show
 * @frame: the frame
 * @cgram: the controller's slots
 * @first: its first cell
 * @end: the cell after its last
 */
struct part {
	const struct textlcd_screen *screen;
	struct textlcd_frame *frame;
	struct textlcd_cgram *cgram;
	int first;
	int end;
};

/* Where @row starts in its line of DDRAM */
static int row_offset(const struct textlcd_panel *panel, int row)
{
	return textlcd_panel_is_folded(panel) && row >= 2 ? panel->cols : 0;
}

/* Return: the cell at @place in the line that holds @row, or TEXTLCD_NO_CELL. */
static int line_cell(const struct textlcd_panel *panel, int row, int place)
{
	int cols = panel->cols;

	place %= textlcd_panel_line_cells(panel);
	if (textlcd_panel_is_folded(panel)) {
		row = row % 2 + (place >= cols ? 2 : 0);
		place -= row_offset(panel, row);
	}
	return place < cols ? row * cols + place : TEXTLCD_NO_CELL;
}

static u32 shifted_char(const struct textlcd_screen *screen, int cell)
{
	const struct textlcd_panel *panel = screen->panel;
	int row = cell / panel->cols;

	cell = line_cell(panel, row, row_offset(panel, row) + cell % panel->cols + screen->shift);
	return cell == TEXTLCD_NO_CELL ? ' ' : screen->cells[cell];
}

/* The character that the shift brings to @cell of the glass */
static u32 visible_char(const struct textlcd_screen *screen, int cell)
{
	return screen->shift ? shifted_char(screen, cell) : screen->cells[cell];
}

static int visible_cursor(const struct textlcd_screen *screen)
{
	const struct textlcd_panel *panel = screen->panel;
	int row = textlcd_screen_row(screen), col = textlcd_screen_col(screen);

	/* As on mainline, a cursor that was sent past the row's end leaves the glass. */
	if (screen->col > col && !screen->parked && !textlcd_panel_is_folded(panel) &&
	    !(screen->switches & TEXTLCD_SWITCH_WRAP))
		col = min(screen->col, TEXTLCD_LINE_CELLS - 1);

	return line_cell(panel, row, row_offset(panel, row) + col +
			 textlcd_panel_line_cells(panel) - screen->shift);
}

static void update_look(struct textlcd_look *look, const struct textlcd_screen *screen)
{
	look->display_on = screen->display_on;
	look->tall_font = screen->tall_font;
	look->cursor = screen->cursor_style ? visible_cursor(screen) : TEXTLCD_NO_CELL;
	look->cursor_style = look->cursor == TEXTLCD_NO_CELL ? 0 : screen->cursor_style;
	look->brightness = textlcd_screen_brightness(screen);
	look->color = screen->color;
	look->contrast = screen->contrast;
}

u8 textlcd_cgram_find(const struct textlcd_cgram *cgram, u8 slots, const u8 *dots)
{
	u8 slot;

	for (slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		if (slots & BIT(slot) && !memcmp(cgram->glyphs[slot], dots, TEXTLCD_GLYPH_ROWS))
			break;
	}
	return slot;
}

u8 textlcd_cgram_load(struct textlcd_cgram *cgram, u8 slots, const u8 *dots)
{
	u8 slot = 0;

	while (!(slots & BIT(slot)))
		slot++;
	memcpy(cgram->glyphs[slot], dots, TEXTLCD_GLYPH_ROWS);
	cgram->slots |= BIT(slot);
	return slot;
}

static u8 free_slots(const struct part *part)
{
	return part->frame->font_slots & ~part->cgram->slots;
}

/* Return: the slot that has @dots, or CODE_WAITING. */
static u8 find_slot(const struct part *part, const u8 *dots)
{
	return textlcd_cgram_find(part->cgram, part->frame->font_slots, dots);
}

/* The same, and keeps the slot for this frame. */
static u8 claim_slot(const struct part *part, const u8 *dots)
{
	u8 slot = find_slot(part, dots);

	if (slot != CODE_WAITING)
		part->cgram->slots |= BIT(slot);
	return slot;
}

static u8 avoid(u8 slots, u8 unwanted)
{
	return (slots & ~unwanted) ?: slots;
}

static u8 direct_code(const struct textlcd_frame *frame, const struct textlcd_panel *panel,
		      u8 code)
{
	/* An undefined glyph's slot may be on loan to some character. */
	if (code < TEXTLCD_GLYPHS)
		return frame->user_slots & BIT(code) ? code : ' ';
	return code == panel->reserved_code ? ' ' : code;
}

/* Return: the code for @ch in the ROM, or CODE_WAITING. */
static u8 rom_code(const struct textlcd_screen *screen, u32 ch)
{
	int code = textlcd_rom_code(screen->rom, ch);

	return code < 0 || code == screen->panel->reserved_code ? CODE_WAITING : code;
}

/* Return: the code for @ch itself, or CODE_WAITING if it is in neither the ROM nor a slot. */
static u8 ready_code(const struct part *part, u32 ch)
{
	const u8 *dots;
	u8 code;

	if (textlcd_is_direct(ch))
		return direct_code(part->frame, part->screen->panel, (u8)ch);

	code = rom_code(part->screen, ch);
	if (code != CODE_WAITING)
		return code;

	dots = textlcd_font_glyph(ch);
	return dots ? claim_slot(part, dots) : CODE_WAITING;
}

/* For a cell that was waiting, once the slots are shared out */
static u8 nearest_code(const struct part *part, u32 ch)
{
	for (; ch; ch = textlcd_fallback(ch)) {
		u8 code = ready_code(part, ch);

		if (code != CODE_WAITING)
			return code;
	}
	return '?';
}

/* Return: the drawing that is nearest to @ch, or NULL if the ROM comes as near. */
static const u8 *wanted_dots(const struct textlcd_screen *screen, u32 ch)
{
	for (; ch && rom_code(screen, ch) == CODE_WAITING; ch = textlcd_fallback(ch)) {
		const u8 *dots = textlcd_font_glyph(ch);

		if (dots)
			return dots;
	}
	return NULL;
}

/* Counts the waiting cells of each character, at the first of them. */
static void count_waiting(const struct part *part, u16 *counts)
{
	int cell, first;

	for (cell = part->first; cell < part->end; cell++) {
		u32 ch;

		counts[cell] = 0;
		if (part->frame->codes[cell] != CODE_WAITING)
			continue;

		ch = visible_char(part->screen, cell);
		for (first = part->first; first < cell; first++) {
			if (counts[first] && visible_char(part->screen, first) == ch)
				break;
		}
		counts[first]++;
	}
}

/* Turns the counts into ranks. Return: the slots that fallbacks would like to keep. */
static u8 rank_waiting(const struct part *part, u16 *ranks)
{
	u8 loaded = 0;
	int cell;

	for (cell = part->first; cell < part->end; cell++) {
		const u8 *dots;
		u32 ch;

		if (!ranks[cell])
			continue;

		ch = visible_char(part->screen, cell);
		dots = wanted_dots(part->screen, ch);
		if (!dots) {
			ranks[cell] = 0;
		} else if (textlcd_font_glyph(ch)) {
			ranks[cell] += RANK_EXACT;
		} else if (find_slot(part, dots) != CODE_WAITING) {
			ranks[cell] += RANK_LOADED;
			loaded |= BIT(find_slot(part, dots));
		}
	}
	return loaded;
}

/*
 * The commonest characters get the free slots, so that the most cells are exact.
 * Fallbacks get what is left. A slot that is not among @shown can be loaded
 * without blanking a cell first.
 */
static void share_slots(const struct part *part, u8 shown)
{
	u16 ranks[TEXTLCD_MAX_CELLS];
	int cell, best;
	u8 loaded;

	count_waiting(part, ranks);
	loaded = rank_waiting(part, ranks);

	while (free_slots(part)) {
		u8 choice = avoid(avoid(free_slots(part), loaded), shown);
		const u8 *dots;

		for (best = part->first, cell = best + 1; cell < part->end; cell++) {
			if (ranks[cell] > ranks[best])
				best = cell;
		}
		if (!ranks[best])
			return;

		ranks[best] = 0;
		dots = wanted_dots(part->screen, visible_char(part->screen, best));
		if (claim_slot(part, dots) == CODE_WAITING)
			textlcd_cgram_load(part->cgram, choice, dots);
	}
}

static void settle_waiting(const struct part *part, u8 shown)
{
	u8 *codes = part->frame->codes;
	int cell;

	share_slots(part, shown);
	for (cell = part->first; cell < part->end; cell++) {
		if (codes[cell] == CODE_WAITING)
			codes[cell] = nearest_code(part, visible_char(part->screen, cell));
	}
}

static void copy_user_glyphs(const struct part *part)
{
	int slot;

	part->cgram->slots = part->frame->user_slots;
	for (slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		if (part->frame->user_slots & BIT(slot))
			memcpy(part->cgram->glyphs[slot], part->screen->glyphs[slot],
			       TEXTLCD_GLYPH_ROWS);
	}
}

/* The font has eight rows, so the rest of a tall cell is empty. */
static void blank_lower_slots(const struct part *part)
{
	u8 lower = (part->cgram->slots & part->frame->font_slots) << 1;
	int slot;

	for (slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		if (lower & BIT(slot))
			memset(part->cgram->glyphs[slot], 0, TEXTLCD_GLYPH_ROWS);
	}
	part->cgram->slots |= lower;
}

static void update_part(struct textlcd_frame *frame, const struct textlcd_screen *screen,
			int controller)
{
	int cell, cells = textlcd_ddram_cells(screen->panel), first = controller * cells;
	const struct part part = { screen, frame, &frame->cgram[controller], first, first + cells };
	u8 shown = part.cgram->slots;

	copy_user_glyphs(&part);

	/* Those that have a slot claim it first, so that no newcomer takes it. */
	for (cell = first; cell < first + cells; cell++) {
		u32 ch = visible_char(screen, cell);

		frame->codes[cell] = textlcd_in_every_rom(ch) ? ch : ready_code(&part, ch);
	}

	if (memchr(frame->codes + first, CODE_WAITING, cells))
		settle_waiting(&part, shown);
	if (screen->tall_font)
		blank_lower_slots(&part);
}

void textlcd_frame_update(struct textlcd_frame *frame, const struct textlcd_screen *screen)
{
	u8 present = BIT(textlcd_panel_slots(screen->panel)) - 1;
	u32 controller;

	update_look(&frame->look, screen);

	frame->user_slots = screen->user_glyphs;
	frame->font_slots = present;
	if (screen->tall_font) {
		frame->user_slots = textlcd_slot_pairs(frame->user_slots) & present;
		frame->font_slots = present >> 1 & EVEN_SLOTS;
	}
	frame->font_slots &= ~frame->user_slots;

	for (controller = 0; controller < screen->panel->controllers; controller++)
		update_part(frame, screen, controller);
}
