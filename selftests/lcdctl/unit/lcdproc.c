// SPDX-License-Identifier: GPL-2.0
/*
 * The cells that LCDproc's plug-in makes of each widget, and its guess at a client's encoding.
 */

/* The plug-in has a name of its own like this. */
#undef TOP

#include "lcdproc/charset.c"
#include "lcdproc/draw.c"
#include "lcdproc/text.c"

#include "lib/base/utf8.h"
#include "lib/unit.h"

static struct plugin small = { .cols = 3, .rows = 2, .slots = 8 };
static struct lcdd_driver lcdd = { .private_data = &small };

/* Return: the rows with a bar between them, and a full stop for no cell. It clears the frame. */
static const char *drawn(void)
{
	const char *text = "";

	for (int row = 0; row < small.rows; row++) {
		for (int col = 0; col < small.cols; col++)
			text = format_string("%s%s%s", text, row && !col ? "|" : "",
					     utf8_string(small.next.cells[row][col] ?: '.'));
	}
	textlcd_clear(&lcdd);
	return text;
}

TEST(each_icon)
{
	static const struct {
		int number;
		const char *cells;
	} cases[] = {
		{ LCDD_BLOCK, "█." }, { LCDD_HEART_OPEN, "♡." }, { LCDD_HEART_FILLED, "♥." },
		{ LCDD_UP, "↑." }, { LCDD_DOWN, "↓." }, { LCDD_LEFT, "←." },
		{ LCDD_RIGHT, "→." }, { LCDD_BOX_OFF, "☐." }, { LCDD_BOX_ON, "☑." },
		{ LCDD_BOX_GRAY, "▒." }, { LCDD_ELLIPSIS, "…." },
		{ LCDD_SELECTOR_AT_LEFT, "▶." }, { LCDD_SELECTOR_AT_RIGHT, "◀." },
		{ LCDD_STOP, "■ " }, { LCDD_PAUSE, "⏸ " }, { LCDD_PLAY, "▶ " },
		{ LCDD_PLAY_BACK, "◀ " }, { LCDD_FORWARD, "▶▶" }, { LCDD_REWIND, "◀◀" },
		{ LCDD_NEXT, "▶|" }, { LCDD_PREVIOUS, "|◀" }, { LCDD_RECORD, "● " },
	};

	small.cols = 2;
	small.rows = 1;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		small.slots = 0;
		EXPECT_EQ(i ? -1 : 0, textlcd_icon(&lcdd, 1, 1, cases[i].number));
		small.slots = 1;
		for (int again = 0; again < 2; again++)
			EXPECT_EQ(0, textlcd_icon(&lcdd, 1, 1, cases[i].number));
		EXPECT_STREQ(cases[i].cells, drawn());
	}
	EXPECT_EQ(-1, textlcd_icon(&lcdd, 1, 1, 0));
}

TEST(bars_at_each_limit)
{
	static const struct {
		int x, y, cells, promille;
		const char *level, *upright;
	} cases[] = {
		{ 1, 2, 2, 0, "...|...", "...|..." }, { 1, 2, -2, -500, "...|...", "...|..." },
		{ 1, 2, 2, 1, "...|▏..", "...|▁.." },
		{ 1, 2, 2, 500, "...|█..", "...|█.." },
		{ 1, 2, 2, 501, "...|█▏.", "▁..|█.." },
		{ 1, 2, 1, 2000, "...|█..", "...|█.." },
		{ 3, 1, 9, 1000, "..█|...", "..█|..." },
		{ 0, 3, 9, 1000, "...|...", "...|..." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		textlcd_hbar(&lcdd, cases[i].x, cases[i].y, cases[i].cells, cases[i].promille, 0);
		EXPECT_STREQ(cases[i].level, drawn());
		textlcd_vbar(&lcdd, cases[i].x, cases[i].y, cases[i].cells, cases[i].promille, 0);
		EXPECT_STREQ(cases[i].upright, drawn());
	}
}

TEST(a_number_out_of_range_or_with_no_room_to_be_large)
{
	textlcd_num(&lcdd, 1, -1);
	textlcd_num(&lcdd, 1, LCDD_COLON + 1);
	textlcd_num(&lcdd, 2, LCDD_COLON);
	EXPECT_STREQ(".·.|.·.", drawn());
	small.rows = 1;
	textlcd_num(&lcdd, 1, 0);
	textlcd_num(&lcdd, 3, LCDD_COLON);
	EXPECT_STREQ(".0:", drawn());
}

TEST(a_cursor_shows_only_on_the_screen)
{
	for (int x = 0; x <= 4; x++) {
		for (int y = 0; y <= 3; y++) {
			textlcd_cursor(&lcdd, x, y, LCDD_CURSOR_BLOCK);
			EXPECT_EQ(x % 4 && y % 3, !!small.next.cursor_style);
		}
	}
}

TEST(each_edge_of_latin1)
{
	static const char bytes[] = "\t\x1f ~\x7f\x9f\xa0\xad\xff";
	static const char cells[] = " ? ~??\xa0-\xff";

	for (size_t i = 0; bytes[i]; i++)
		EXPECT_EQ((u8)cells[i], text_latin1_cell(bytes[i]));
}

TEST(each_kind_of_evidence_for_an_encoding)
{
	static const struct {
		const char *text;
		bool whole_is_utf8, cut_is_utf8;
	} cases[] = {
		{ "plain", true, true }, { "\xc2\x80", true, true }, { "\xe0\xa0\xbf", true, true },
		{ "\xf0\x90\x80\x80", true, true }, { "\xf4\x80\x80\x80", true, true },
		{ "\xc1\x80" }, { "\xf5\x80\x80\x80" }, { "\xdf\xab" }, { "a\xe9z" },
		/* The majority decides. */
		{ "\xc3\xa4 \xe4 ", true, true }, { "\xc3\xa4 \xe4 \xe4 " },
		/* These may be the end of a character. */
		{ "\x9f!", true, true }, { "\xa0!", false, true }, { "\xb0z", false, true },
		{ "\xa1Z" }, { "\xbfZ" }, { "\2435" }, { "\xabZ" }, { "\xb0Z" }, { "\2615" },
		{ "\xa4Z", false, true }, { "..\xa4z", true, true }, { "..\xb0Z" },
		/* These may be the start of one. */
		{ "a\xc3", true, true }, { "A\xc3", false, true }, { "a\xc4", false, true },
		{ "a\xe9" }, { " \xe9", false, true }, { "a\xd6", false, true }, { "A\xd6" },
		{ "a\xdf" }, { "a\xe9\x80", false, true }, { "a\xe2..", true, true }, { "a\xe9.." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_TRUE(cases[i].whole_is_utf8 == text_is_utf8(cases[i].text, false) &&
			    cases[i].cut_is_utf8 == text_is_utf8(cases[i].text, true))
			TH_LOG("case %zu", i);
	}
	for (const char *lead = "\xc2\xc3\xc4\xc5\xcc\xe2\xef\xf0"; *lead; lead++)
		EXPECT_TRUE(text_is_utf8(format_string("A%c", *lead), true));
}

TEST_HARNESS_MAIN
