// SPDX-License-Identifier: GPL-2.0
/*
 * Reading an HD44780 back, to find out whether it has gone wrong.
 */
#include "hd44780-private.h"

/* Valid in either line mode, and changed by a swap of their nibbles */
static const u8 probe_addresses[] = { 0x4a, 0x15, 0x21 };

u8 textlcd_hd44780_read_data(struct textlcd_hd44780 *hd, int controller)
{
	struct textlcd_link *link = hd->link;

	if (hd->error)
		return 0;
	return hd44780_note(hd, link->ops->read(link, controller, TEXTLCD_DATA,
						hd44780_exec_ns(hd)));
}

/* The address counter lags behind the busy flag, so this waits by the clock. */
u8 textlcd_hd44780_read_status(struct textlcd_hd44780 *hd, int controller)
{
	struct textlcd_link *link = hd->link;

	hd44780_pause(hd, 2 * hd44780_exec_ns(hd));
	if (hd->error)
		return 0;
	return hd44780_note(hd, link->ops->read(link, controller, TEXTLCD_INSTRUCTION, 0));
}

/* With R/W tied to ground, say, the busy flag would seem to be always down. */
bool textlcd_hd44780_can_read(struct textlcd_hd44780 *hd)
{
	u32 controller, i;

	if (!hd->link->readable)
		return false;

	for (controller = 0; controller < hd->protocol.panel->controllers; controller++) {
		for (i = 0; i < ARRAY_SIZE(probe_addresses); i++) {
			hd44780_seek(hd, controller, probe_addresses[i]);
			if (textlcd_hd44780_read_status(hd, controller) != probe_addresses[i]) {
				hd->address[controller] = TEXTLCD_NO_ADDRESS;
				return false;
			}
		}
	}
	return !hd->error;
}

static bool glyphs_match(struct textlcd_hd44780 *hd, int controller,
			 const struct textlcd_frame *glass)
{
	const struct textlcd_cgram *cgram = &glass->cgram[controller];
	int slot, row;

	for (slot = 0; slot < TEXTLCD_GLYPHS; slot++) {
		if (!(cgram->slots & BIT(slot)))
			continue;

		hd44780_instruct(hd, BIT(controller), HD_SET_CGRAM | slot * TEXTLCD_GLYPH_ROWS);
		for (row = 0; row < TEXTLCD_GLYPH_ROWS; row++) {
			u8 dots = textlcd_hd44780_read_data(hd, controller) & TEXTLCD_GLYPH_DOTS;

			if (dots != cgram->glyphs[slot][row])
				return false;
		}
	}
	return true;
}

static bool cells_match(struct textlcd_hd44780 *hd, int controller,
			const struct textlcd_frame *glass)
{
	const struct textlcd_panel *panel = hd->protocol.panel;
	int nth, next = TEXTLCD_NO_ADDRESS;

	for (nth = 0; nth < textlcd_ddram_cells(panel); nth++) {
		int cell = textlcd_ddram_cell(panel, controller, nth);
		int address = textlcd_ddram_address(panel, cell);

		if (address != next)
			hd44780_seek(hd, controller, address);
		if (textlcd_hd44780_read_data(hd, controller) != glass->codes[cell])
			return false;
		next = textlcd_ddram_next(address);
	}

	/* This gives the next check an address that shows a slipped nibble. */
	hd44780_seek(hd, controller, probe_addresses[0]);
	return true;
}

bool textlcd_hd44780_verify(struct textlcd_protocol *protocol, const struct textlcd_frame *glass)
{
	struct textlcd_hd44780 *hd = to_hd44780(protocol);
	int controller, controllers = protocol->panel->controllers;

	if (!hd->link->polling)
		return false;

	/* First without writing: out of step, any instruction could become a clear. */
	for (controller = 0; controller < controllers; controller++) {
		if (hd->address[controller] != TEXTLCD_NO_ADDRESS &&
		    textlcd_hd44780_read_status(hd, controller) != hd->address[controller])
			return false;
	}

	textlcd_hd44780_restore_modes(hd);

	for (controller = 0; controller < controllers; controller++) {
		if (!glyphs_match(hd, controller, glass) || !cells_match(hd, controller, glass))
			return false;
	}
	return hd->link->polling && !hd->error;
}
