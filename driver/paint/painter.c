// SPDX-License-Identifier: GPL-2.0
/*
 * The order of a paint. No cell may show a wrong shape on the way, so cells
 * leave a slot before it is loaded, and enter it only afterwards.
 */
#include "painter.h"

/* On GPIO a clear takes a few milliseconds longer than so many blanks; on a slow bus, far less. */
#define BLANKS_WORTH_A_CLEAR	16

void textlcd_painter_init(struct textlcd_painter *painter, struct textlcd_protocol *protocol)
{
	memset(painter, 0, sizeof(*painter));
	painter->protocol = protocol;
	painter->due = TEXTLCD_PAINT_START;
}

static bool shows_slot(u8 code, u8 slots)
{
	return code < TEXTLCD_GLYPHS && slots & BIT(code);
}

static u8 changed_slots(const struct textlcd_cgram *glass, const struct textlcd_cgram *wanted)
{
	u8 changed = ~glass->slots;
	int slot;

	for (slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		if (memcmp(glass->glyphs[slot], wanted->glyphs[slot], TEXTLCD_GLYPH_ROWS))
			changed |= BIT(slot);
	}
	return changed & wanted->slots;
}

/* Switching the display or the tall font off comes first; switching them on, last. */
static void paint_early_look(struct textlcd_painter *painter, const struct textlcd_look *look)
{
	struct textlcd_look *early = &painter->glass.look;

	if (early->display_on <= look->display_on && early->tall_font <= look->tall_font)
		return;

	early->display_on &= look->display_on;
	early->tall_font &= look->tall_font;
	painter->protocol->ops->put_look(painter->protocol, early);
}

/*
 * Takes each controller's cells out of its @changed slots. A user glyph that is redefined
 * changes in place: that is how one is animated.
 */
static void vacate_slots(struct textlcd_painter *painter, const struct textlcd_frame *frame,
			 const u8 *changed)
{
	const struct textlcd_panel *panel = painter->protocol->panel;
	u8 animated = painter->glass.user_slots & frame->user_slots;
	int controller, cell = 0, cells = textlcd_ddram_cells(panel);
	u8 *codes = painter->glass.codes;
	bool dirty[TEXTLCD_MAX_CELLS];

	for (controller = 0; controller < (int)panel->controllers; controller++) {
		u8 slots = changed[controller];

		if (painter->glass.look.tall_font)
			slots = textlcd_slot_pairs(slots);

		for (; cell < (controller + 1) * cells; cell++) {
			u8 code = frame->codes[cell];

			dirty[cell] = shows_slot(codes[cell], slots) &&
				      !(code == codes[cell] && shows_slot(code, animated));
			if (dirty[cell])
				codes[cell] = shows_slot(code, slots) ? ' ' : code;
		}
	}
	painter->protocol->ops->put_cells(painter->protocol, codes, dirty);
}

/* Loads each controller's @slots. Those with the same number go together. */
static void load_slots(struct textlcd_painter *painter, const struct textlcd_frame *frame,
		       const u8 *slots)
{
	struct textlcd_protocol *protocol = painter->protocol;
	struct textlcd_cgram *cgram = painter->glass.cgram;
	u32 slot, controller;

	for (slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		u8 controllers = 0;

		for (controller = 0; controller < protocol->panel->controllers; controller++) {
			if (!(slots[controller] & BIT(slot)))
				continue;
			textlcd_cgram_load(&cgram[controller], BIT(slot),
					   frame->cgram[controller].glyphs[slot]);
			controllers |= BIT(controller);
		}
		if (controllers)
			protocol->ops->put_glyph(protocol, controllers, slot, cgram);
	}
}

static void paint_glyphs(struct textlcd_painter *painter, const struct textlcd_frame *frame,
			 bool all)
{
	u8 changed[TEXTLCD_MAX_CONTROLLERS], due[TEXTLCD_MAX_CONTROLLERS];
	u8 any_changed = 0, any_due = 0;
	u32 controller;

	for (controller = 0; controller < painter->protocol->panel->controllers; controller++) {
		const struct textlcd_cgram *wanted = &frame->cgram[controller];
		struct textlcd_cgram *glass = &painter->glass.cgram[controller];

		changed[controller] = changed_slots(glass, wanted);
		if (all)
			glass->slots = 0;
		due[controller] = all ? wanted->slots : changed[controller];
		any_changed |= changed[controller];
		any_due |= due[controller];
	}

	if (any_changed)
		vacate_slots(painter, frame, changed);
	if (any_due)
		load_slots(painter, frame, due);
	painter->glass.user_slots = frame->user_slots;
}

static bool is_worth_a_clear(const struct textlcd_painter *painter,
			     const struct textlcd_frame *frame)
{
	int cell, blanks = 0;

	for (cell = 0; cell < textlcd_panel_cells(painter->protocol->panel); cell++) {
		if (frame->codes[cell] != ' ')
			return false;
		blanks += painter->glass.codes[cell] != ' ';
	}
	return blanks >= BLANKS_WORTH_A_CLEAR && painter->protocol->ops->clear;
}

static void paint_cells(struct textlcd_painter *painter, const struct textlcd_frame *frame,
			bool all)
{
	int cell, cells = textlcd_panel_cells(painter->protocol->panel);
	bool dirty[TEXTLCD_MAX_CELLS];

	if (!all && is_worth_a_clear(painter, frame)) {
		memset(painter->glass.codes, ' ', cells);
		painter->protocol->ops->clear(painter->protocol);
		return;
	}

	for (cell = 0; cell < cells; cell++)
		dirty[cell] = all || painter->glass.codes[cell] != frame->codes[cell];
	memcpy(painter->glass.codes, frame->codes, cells);
	painter->protocol->ops->put_cells(painter->protocol, frame->codes, dirty);
}

/* Return: whether everything must be sent again. */
static bool prepare(struct textlcd_painter *painter, enum textlcd_paint_mode mode)
{
	struct textlcd_protocol *protocol = painter->protocol;
	const struct textlcd_protocol_ops *ops = protocol->ops;

	if (mode == TEXTLCD_PAINT_CHANGES)
		return false;

	if (mode == TEXTLCD_PAINT_START) {
		ops->start(protocol);
		memset(&painter->glass, 0, sizeof(painter->glass));
		memset(painter->glass.codes, ' ', sizeof(painter->glass.codes));
		return false;
	}

	if (mode == TEXTLCD_PAINT_CHECK && ops->verify && ops->verify(protocol, &painter->glass))
		return false;

	if (mode == TEXTLCD_PAINT_CHECK && ops->refresh)
		ops->refresh(protocol);
	else
		ops->resync(protocol);
	painter->repairs++;
	return true;
}

int textlcd_paint(struct textlcd_painter *painter, const struct textlcd_frame *frame,
		  enum textlcd_paint_mode mode)
{
	struct textlcd_protocol *protocol = painter->protocol;
	bool all;
	int err;

	if (mode < painter->due)
		mode = painter->due;

	all = prepare(painter, mode);
	paint_early_look(painter, &frame->look);
	paint_glyphs(painter, frame, all);
	paint_cells(painter, frame, all);
	painter->glass.look = frame->look;
	protocol->ops->put_look(protocol, &frame->look);

	err = protocol->ops->finish(protocol);
	if (!err)
		painter->due = TEXTLCD_PAINT_CHANGES;
	else
		painter->due = mode == TEXTLCD_PAINT_START ? mode : TEXTLCD_PAINT_REPAIR;
	return err;
}
