// SPDX-License-Identifier: GPL-2.0
/*
 * Painting on an HD44780.
 */
#include "hd44780-private.h"

static void hd44780_rejoin(struct textlcd_hd44780 *hd, u32 power_up_ns)
{
	if (hd->link->ops->reset)
		hd->error = hd->error ?: hd->link->ops->reset(hd->link);
	hd44780_pause(hd, power_up_ns);
	textlcd_hd44780_align(hd);
	textlcd_hd44780_restore_modes(hd);
	hd->link->polling = textlcd_hd44780_can_read(hd);
}

static void hd44780_resync(struct textlcd_protocol *protocol)
{
	hd44780_rejoin(to_hd44780(protocol), 0);
}

static void hd44780_clear(struct textlcd_protocol *protocol)
{
	struct textlcd_hd44780 *hd = to_hd44780(protocol);

	hd44780_send(hd, hd44780_all(hd), TEXTLCD_INSTRUCTION, HD_CLEAR, hd44780_clear_ns(hd));
	/* Some OLEDs keep their address through a clear. */
	hd44780_forget_addresses(hd);
}

static void hd44780_start(struct textlcd_protocol *protocol)
{
	struct textlcd_hd44780 *hd = to_hd44780(protocol);

	hd44780_rejoin(hd, hd44780_power_up_ns(hd));
	hd44780_instruct(hd, hd44780_all(hd), HD_CONTROL);
	hd44780_clear(protocol);
}

/* Dots that both controllers need go to both at once. For the others, they take turns. */
static void hd44780_put_glyph(struct textlcd_protocol *protocol, u8 controllers, int slot,
			      const struct textlcd_cgram *cgram)
{
	struct textlcd_hd44780 *hd = to_hd44780(protocol);
	u32 exec_ns = hd44780_exec_ns(hd);
	int row;

	hd44780_instruct(hd, controllers, HD_SET_CGRAM | slot * TEXTLCD_GLYPH_ROWS);
	for (row = 0; row < TEXTLCD_GLYPH_ROWS; row++) {
		u8 upper = cgram[0].glyphs[slot][row], lower = cgram[1].glyphs[slot][row];
		u8 take_upper = upper == lower ? controllers : controllers & BIT(0);
		u8 take_lower = controllers & ~take_upper;

		if (take_upper)
			hd44780_send(hd, take_upper, TEXTLCD_DATA, upper, exec_ns);
		if (take_lower)
			hd44780_send(hd, take_lower, TEXTLCD_DATA, lower, exec_ns);
	}
	hd44780_forget_addresses(hd);
}

/*
 * Sends one byte, an address or a code, for the controller's first dirty cell
 * from the *@nth on. Return: false if there is none.
 */
static bool hd44780_put_next(struct textlcd_hd44780 *hd, int controller, int *nth,
			     const u8 *codes, const bool *dirty)
{
	const struct textlcd_panel *panel = hd->protocol.panel;
	int cells = textlcd_ddram_cells(panel);

	for (; *nth < cells; ++*nth) {
		int address, cell = textlcd_ddram_cell(panel, controller, *nth);

		if (!dirty[cell])
			continue;

		address = textlcd_ddram_address(panel, cell);
		if (hd->address[controller] != address) {
			hd44780_seek(hd, controller, address);
			return true;
		}

		hd44780_send(hd, BIT(controller), TEXTLCD_DATA, codes[cell], hd44780_exec_ns(hd));
		hd->address[controller] = textlcd_ddram_next(address);
		++*nth;
		return true;
	}
	return false;
}

/* The controllers take turns, so that one's wait is the other's too. */
static void hd44780_put_cells(struct textlcd_protocol *protocol, const u8 *codes, const bool *dirty)
{
	int nth[TEXTLCD_MAX_CONTROLLERS] = {};
	u32 controller;
	bool more;

	do {
		more = false;
		for (controller = 0; controller < protocol->panel->controllers; controller++)
			more |= hd44780_put_next(to_hd44780(protocol), controller, &nth[controller],
						 codes, dirty);
	} while (more);
}

static void hd44780_put_control(struct textlcd_hd44780 *hd, int controller, bool on,
				u32 cursor_style)
{
	u8 control = HD_CONTROL | (on ? HD_CONTROL_DISPLAY : 0) |
		     (cursor_style & TEXTLCD_CURSOR_UNDERLINE ? HD_CONTROL_UNDERLINE : 0) |
		     (cursor_style & TEXTLCD_CURSOR_BLINK ? HD_CONTROL_BLINK : 0);

	if (hd->control[controller] != control)
		hd44780_instruct(hd, BIT(controller), control);
	hd->control[controller] = control;
}

static void hd44780_put_look(struct textlcd_protocol *protocol, const struct textlcd_look *look)
{
	const struct textlcd_panel *panel = protocol->panel;
	struct textlcd_hd44780 *hd = to_hd44780(protocol);
	int owner = look->cursor_style ? look->cursor / textlcd_ddram_cells(panel) : -1;
	int controller;

	textlcd_hd44780_update_modes(hd, look);

	/* The half that loses the cursor goes first, so that there are never two. */
	for (controller = 0; controller < (int)panel->controllers; controller++) {
		if (controller != owner)
			hd44780_put_control(hd, controller, look->display_on, 0);
	}

	if (owner >= 0) {
		int address = textlcd_ddram_address(panel, look->cursor);

		if (hd->address[owner] != address)
			hd44780_seek(hd, owner, address);
		hd44780_put_control(hd, owner, look->display_on, look->cursor_style);
	}

	if (hd->link->max_brightness && !hd->error)
		hd->error = hd->link->ops->backlight(hd->link, look->brightness, look->color);
}

static int hd44780_finish(struct textlcd_protocol *protocol)
{
	struct textlcd_hd44780 *hd = to_hd44780(protocol);
	int flush_err = hd->link->ops->flush(hd->link);
	int err = hd->error ?: flush_err;

	hd->error = 0;
	return err;
}

static const struct textlcd_protocol_ops hd44780_ops = {
	.start = hd44780_start,
	.resync = hd44780_resync,
	.verify = textlcd_hd44780_verify,
	.put_glyph = hd44780_put_glyph,
	.put_cells = hd44780_put_cells,
	.put_look = hd44780_put_look,
	.finish = hd44780_finish,
	.clear = hd44780_clear,
};

void textlcd_hd44780_init(struct textlcd_hd44780 *hd, const struct textlcd_panel *panel,
			  struct textlcd_link *link)
{
	*hd = (struct textlcd_hd44780){
		.protocol = { .ops = &hd44780_ops, .panel = panel },
		.link = link,
		.contrast = panel->default_contrast,
	};
	hd44780_forget_addresses(hd);
}

void textlcd_hd44780_describe(struct textlcd_panel *panel, const struct textlcd_link *link)
{
	panel->controllers = link->controllers;
	panel->max_brightness = link->max_brightness;
	panel->has_color = link->has_color;
	panel->default_color = TEXTLCD_WHITE;
}

bool textlcd_hd44780_fits(const struct textlcd_panel *panel)
{
	if (panel->cols < 1 || panel->cols > TEXTLCD_MAX_COLS)
		return false;
	if (panel->rows == 4)
		return textlcd_ddram_cells(panel) <= 2 * TEXTLCD_LINE_CELLS;
	return (panel->rows == 1 || panel->rows == 2) && panel->controllers == 1;
}
