// SPDX-License-Identifier: GPL-2.0
/*
 * Starting an HD44780, getting back in step with it, and writing to it.
 */
#include "hd44780-private.h"

#define POWER_UP_NS		(50 * NSEC_PER_MSEC)
#define WS0010_POWER_UP_NS	(500 * NSEC_PER_MSEC)
/* The least that Hitachi asks for after the first and second strobe of the start-up */
#define FIRST_STROBE_NS		(4100 * NSEC_PER_USEC)
#define NEXT_STROBE_NS		(100 * NSEC_PER_USEC)

static u8 all(const struct textlcd_hd44780 *hd)
{
	return BIT(hd->protocol.panel->controllers) - 1;
}

static void forget_addresses(struct textlcd_hd44780 *hd)
{
	int controller;

	for (controller = 0; controller < TEXTLCD_MAX_CONTROLLERS; controller++)
		hd->address[controller] = TEXTLCD_NO_ADDRESS;
}

static u8 function_set(const struct textlcd_hd44780 *hd)
{
	const struct textlcd_panel *panel = hd->protocol.panel;

	return HD_FUNCTION | (hd->link->width == 8 ? HD_FUNCTION_8_BITS : 0) |
	       (textlcd_panel_is_one_line(panel) ? 0 : HD_FUNCTION_2_LINES) |
	       (hd->tall_font ? HD_FUNCTION_TALL : 0) | (panel->ws0010 ? panel->ws0010_font : 0);
}

/*
 * Brings the interface to its width and first nibble, from any state. Three
 * strobes of "8 bits" get there even if the first only completes a stray byte.
 * That byte may be Home, hence the long wait; the others are short because, on
 * four lines, they select one-line mode for as long as they last.
 *
 * The stray byte could switch a WS0010's supply off. It takes five zeros instead.
 */
void textlcd_hd44780_align(struct textlcd_hd44780 *hd)
{
	bool ws0010 = hd->protocol.panel->ws0010;
	u8 value = ws0010 ? 0 : function_set(hd) | HD_FUNCTION_8_BITS;
	u32 first_ns = max_t(u32, hd44780_clear_ns(hd), FIRST_STROBE_NS);
	u32 next_ns = max_t(u32, hd44780_exec_ns(hd), NEXT_STROBE_NS);
	int i;

	hd->link->polling = false;
	/* Out of step, the last thing we sent may have been taken for a clear. */
	hd44780_pause(hd, hd44780_clear_ns(hd));

	for (i = 0; i < (ws0010 ? 5 : 3); i++)
		hd44780_send(hd, all(hd), TEXTLCD_STROBE, value, i ? next_ns : first_ns);
	if (hd->link->width == 4)
		hd44780_send(hd, all(hd), TEXTLCD_STROBE, HD_FUNCTION, next_ns);

	/* The zeros restore the phase but not the width, which takes two nibbles. */
	for (i = 0; ws0010 && hd->link->width == 8 && i < 2; i++)
		hd44780_send(hd, all(hd), TEXTLCD_STROBE, function_set(hd), next_ns);
}

/* None of this shows on a healthy display. Home is there to undo a stray shift. */
void textlcd_hd44780_restore_modes(struct textlcd_hd44780 *hd)
{
	hd44780_instruct(hd, all(hd), function_set(hd));
	if (hd->protocol.panel->ws0010)
		hd44780_instruct(hd, all(hd), WS0010_TEXT_POWER_ON);
	hd44780_instruct(hd, all(hd), HD_ENTRY | HD_ENTRY_INCREMENT);
	hd44780_send(hd, all(hd), TEXTLCD_INSTRUCTION, HD_HOME, hd44780_clear_ns(hd));

	forget_addresses(hd);
	memset(hd->control, 0, sizeof(hd->control));
}

static void hd44780_resync(struct textlcd_protocol *protocol)
{
	struct textlcd_hd44780 *hd = to_hd44780(protocol);

	textlcd_hd44780_align(hd);
	textlcd_hd44780_restore_modes(hd);
	hd->link->polling = textlcd_hd44780_can_read(hd);
}

static void hd44780_start(struct textlcd_protocol *protocol)
{
	struct textlcd_hd44780 *hd = to_hd44780(protocol);

	hd44780_pause(hd, protocol->panel->ws0010 ? WS0010_POWER_UP_NS : POWER_UP_NS);
	hd44780_resync(protocol);
	hd44780_instruct(hd, all(hd), HD_CONTROL);
	hd44780_send(hd, all(hd), TEXTLCD_INSTRUCTION, HD_CLEAR, hd44780_clear_ns(hd));
	/* Some OLEDs keep their address through a clear. */
	forget_addresses(hd);
}

static void hd44780_put_glyph(struct textlcd_protocol *protocol, int slot, const u8 *dots)
{
	struct textlcd_hd44780 *hd = to_hd44780(protocol);
	int row;

	hd44780_instruct(hd, all(hd), HD_SET_CGRAM | slot * TEXTLCD_GLYPH_ROWS);
	for (row = 0; row < TEXTLCD_GLYPH_ROWS; row++)
		hd44780_send(hd, all(hd), TEXTLCD_DATA, dots[row], hd44780_exec_ns(hd));
	forget_addresses(hd);
}

/*
 * Sends one byte, an address or a code, for the controller's first dirty cell
 * from the *@nth on. Return: false if there is none.
 */
static bool put_next(struct textlcd_hd44780 *hd, int controller, int *nth, const u8 *codes,
		     const bool *dirty)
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
			more |= put_next(to_hd44780(protocol), controller, &nth[controller],
					 codes, dirty);
	} while (more);
}

static void put_control(struct textlcd_hd44780 *hd, int controller, bool on, u32 cursor_style)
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

	if (hd->tall_font != look->tall_font) {
		hd->tall_font = look->tall_font;
		hd44780_instruct(hd, all(hd), function_set(hd));
	}

	/* The half that loses the cursor goes first, so that there are never two. */
	for (controller = 0; controller < (int)panel->controllers; controller++) {
		if (controller != owner)
			put_control(hd, controller, look->display_on, 0);
	}

	if (owner >= 0) {
		int address = textlcd_ddram_address(panel, look->cursor);

		if (hd->address[owner] != address)
			hd44780_seek(hd, owner, address);
		put_control(hd, owner, look->display_on, look->cursor_style);
	}

	if (hd->link->has_backlight && !hd->error)
		hd->error = hd->link->ops->backlight(hd->link, look->brightness);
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
};

void textlcd_hd44780_init(struct textlcd_hd44780 *hd, const struct textlcd_panel *panel,
			  struct textlcd_link *link)
{
	*hd = (struct textlcd_hd44780){
		.protocol = { .ops = &hd44780_ops, .panel = panel },
		.link = link,
	};
	forget_addresses(hd);
}

bool textlcd_hd44780_fits(const struct textlcd_panel *panel)
{
	if (panel->cols < 1 || panel->cols > TEXTLCD_MAX_COLS)
		return false;
	if (panel->rows == 4)
		return textlcd_ddram_cells(panel) <= 2 * TEXTLCD_LINE_CELLS;
	return (panel->rows == 1 || panel->rows == 2) && panel->controllers == 1;
}
