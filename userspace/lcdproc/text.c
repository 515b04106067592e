// SPDX-License-Identifier: GPL-2.0
/*
 * Clients' bytes to cells, of which none is a control.
 */
#include "screen/decoder.h"
#include "text.h"

#define SOFT_HYPHEN	0xad

u32 text_latin1_cell(unsigned char byte)
{
	if (byte == '\t')
		return ' ';
	if (byte < ' ' || (byte >= 0x7f && byte < 0xa0))
		return '?';
	return byte == SOFT_HYPHEN ? '-' : byte;
}

int text_from_latin1(u32 cells[TEXT_CELLS], const char *text)
{
	int count;

	for (count = 0; count < TEXT_CELLS && text[count]; count++)
		cells[count] = text_latin1_cell(text[count]);
	return count;
}

/*
 * The driver's own decoder divides the text, so accents and emoji take the cells that
 * they would in any other text.
 *
 * LCDd counts bytes. Its scrollers and titles cut characters at either end of a string,
 * and its menus in the middle too. The decoder makes ROM codes of such pieces, which are
 * left out here. Pieces are never joined: the rows of a vertical scroller, where that
 * would be right, arrive just like two scrollers with different texts.
 */
int text_from_utf8(u32 cells[TEXT_CELLS], const char *text)
{
	static const struct textlcd_panel row = { .cols = TEXT_CELLS, .rows = 1 };
	struct textlcd_decoder decoder = {};
	struct textlcd_screen screen;
	int count = 0;

	textlcd_screen_init(&screen, &row, TEXTLCD_SWITCH_UTF8);
	for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++)
		textlcd_decoder_feed(&decoder, &screen,
				     *byte < 0x80 ? text_latin1_cell(*byte) : *byte);

	for (int col = 0; col < screen.col; col++)
		if (!textlcd_is_direct(screen.cells[col]))
			cells[count++] = screen.cells[col];
	return count;
}
