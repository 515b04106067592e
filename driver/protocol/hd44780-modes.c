// SPDX-License-Identifier: GPL-2.0
/*
 * Getting in step with an HD44780 and setting its modes, which is where its
 * relatives differ.
 */
#include "hd44780-private.h"

#define WS0010_TEXT_POWER_ON	0x17

/* Sitronix's second table of instructions, and the function set's bit that selects it */
#define ST_SECOND_TABLE		0x01
#define ST_BIAS			0x14	/* a fifth; and the ST7032's usual oscillator */
#define ST_POWER		0x50	/* with the contrast's top two bits */
#define ST_POWER_BOOSTER	0x04
#define ST_FOLLOWER_ON		0x68	/* with the gain */
#define ST_CONTRAST		0x70	/* with its low four bits */
#define ST_SETTLE_NS		(200 * NSEC_PER_MSEC)

/* The least that Hitachi asks for after the first and second strobe of the start-up */
#define FIRST_STROBE_NS		(4100 * NSEC_PER_USEC)
#define NEXT_STROBE_NS		(100 * NSEC_PER_USEC)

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
		hd44780_send(hd, hd44780_all(hd), TEXTLCD_STROBE, value, i ? next_ns : first_ns);
	if (hd->link->width == 4)
		hd44780_send(hd, hd44780_all(hd), TEXTLCD_STROBE, HD_FUNCTION, next_ns);

	/* The zeros restore the phase but not the width, which takes two nibbles. */
	for (i = 0; ws0010 && hd->link->width == 8 && i < 2; i++)
		hd44780_send(hd, hd44780_all(hd), TEXTLCD_STROBE, function_set(hd), next_ns);
}

static void sitronix_put_contrast(struct textlcd_hd44780 *hd)
{
	hd44780_instruct(hd, BIT(0), function_set(hd) | ST_SECOND_TABLE);
	hd44780_instruct(hd, BIT(0), ST_BIAS);
	hd44780_instruct(hd, BIT(0), ST_CONTRAST | (hd->contrast & 0xf));
	hd44780_instruct(hd, BIT(0), ST_POWER | hd->contrast >> 4 |
			 (hd->protocol.panel->booster ? ST_POWER_BOOSTER : 0));
}

/* The controller cannot be asked whether the follower was off, so it always gets its time. */
static void sitronix_power_glass(struct textlcd_hd44780 *hd)
{
	sitronix_put_contrast(hd);
	hd44780_send(hd, BIT(0), TEXTLCD_INSTRUCTION,
		     ST_FOLLOWER_ON | hd->protocol.panel->follower_gain, ST_SETTLE_NS);
}

void textlcd_hd44780_set_modes(struct textlcd_hd44780 *hd)
{
	if (hd->protocol.panel->sitronix)
		sitronix_power_glass(hd);
	hd44780_instruct(hd, hd44780_all(hd), function_set(hd));
	if (hd->protocol.panel->ws0010)
		hd44780_instruct(hd, hd44780_all(hd), WS0010_TEXT_POWER_ON);
	hd44780_instruct(hd, hd44780_all(hd), HD_ENTRY | HD_ENTRY_INCREMENT);
}

/* None of this shows on a healthy display. Home is there to undo a stray shift. */
void textlcd_hd44780_restore_modes(struct textlcd_hd44780 *hd)
{
	textlcd_hd44780_set_modes(hd);
	hd44780_send(hd, hd44780_all(hd), TEXTLCD_INSTRUCTION, HD_HOME, hd44780_clear_ns(hd));

	hd44780_forget_addresses(hd);
	memset(hd->control, 0, sizeof(hd->control));
}

void textlcd_hd44780_update_modes(struct textlcd_hd44780 *hd, const struct textlcd_look *look)
{
	bool new_contrast = hd->protocol.panel->sitronix && hd->contrast != look->contrast;

	if (!new_contrast && hd->tall_font == look->tall_font)
		return;

	hd->tall_font = look->tall_font;
	hd->contrast = look->contrast;
	if (new_contrast)
		sitronix_put_contrast(hd);
	hd44780_instruct(hd, hd44780_all(hd), function_set(hd));
}
