// SPDX-License-Identifier: GPL-2.0
/* The "ESC [ L" commands. ../mainline.c compares them with mainline's own driver. */
#include <ctype.h>

#include "lib/display.h"
#include "lib/unit.h"

TEST(switches)
{
	struct display *display = display_of(8, 1);
	const struct textlcd_look *look = &display->frame.look;

	set(display, TEXTLCD_IOC_SET_BACKLIGHT, 3);
	say(display, "\e[Ld\e[LC\e[L-\e[LF");
	EXPECT_FALSE(look->display_on);
	EXPECT_EQ(TEXTLCD_CURSOR_UNDERLINE, look->cursor_style);
	EXPECT_EQ(0, look->brightness);
	EXPECT_TRUE(look->tall_font);

	say(display, "\e[LD\e[LB\e[Lc\e[L+\e[Lf");
	EXPECT_TRUE(look->display_on);
	EXPECT_EQ(TEXTLCD_CURSOR_BLINK, look->cursor_style);
	EXPECT_EQ(3, look->brightness);
	EXPECT_FALSE(look->tall_font);

	display->screen.requests = 0;
	say(display, "\e[Lb\e[L*");
	EXPECT_EQ(0, look->cursor_style);
	EXPECT_EQ(TEXTLCD_REQUEST_FLASH, display->screen.requests);
}

TEST(the_geometry_decides_lines_and_font)
{
	struct display *display = display_of(8, 2);
	struct textlcd_screen before = display->screen;

	say(display, "\e[Ln\e[LF");
	EXPECT_TRUE(screens_equal(&before, &display->screen));
	say(display, "\e[LN");
	EXPECT_TRUE(screens_equal(&before, &display->screen));
}

TEST(positions)
{
	static const struct example examples[] = {
		{ "\e[Lx2y1;*", "\n  *" },		{ "\e[Ly1x3x1;*", "\n *" },
		{ "a\e[Ly1;*", "a\n *" },		{ "a\e[Lx;*", "a*" },
		{ "a\e[Lxy1;*", "a*" },			{ "a\e[Lx3z;*", "a*" },
		{ "ab\e[Ll*", "a*" },			{ "\e[Ll\e[Lr*", " *" },
		{ "a\e[Lx3z1;*", "a*" },		{ "a\e[Ly1x;*", "a*" },
		{ "abcd\e[Ll*", "abc*" },		{ "abcd\e[Lx1;\e[Lk*", "a*" },
	};
	struct display *display = display_of(4, 2);

	EXPECT_TRUE(examples_hold(display, examples, ARRAY_SIZE(examples)));
	set(display, TEXTLCD_IOC_SET_SWITCHES, 0);
	EXPECT_TRUE(examples_hold(display, examples, ARRAY_SIZE(examples)));
}

TEST(positions_beyond_the_screen)
{
	struct display *display = display_of(4, 2);

	say(display, "\e[Lx9y4;*");
	EXPECT_TRUE(reads(display, "\n   *"));
	set(display, TEXTLCD_IOC_SET_SWITCHES, 0);
	say(display, "\f\e[Lx9y4;dropped\e[Lx1;*");
	EXPECT_TRUE(reads(display, " *"));
}

TEST(glyphs)
{
	struct display *display = display_of(4, 2);
	const u8 *dots = display->screen.glyphs[2];

	say(display, "\e[LG2010203040a1F0Bff;");
	EXPECT_EQ(0, memcmp(dots, "\1\2\3\4\x0a\x1f\x0b\x1f", TEXTLCD_GLYPH_ROWS));
	say(display, "\e[LG21011;");
	EXPECT_EQ(0, memcmp(dots, "\x10\x11\3\4\x0a\x1f\x0b\x1f", TEXTLCD_GLYPH_ROWS));
	say(display, "\e[LG81f;\e[LG;\e[LG/1f;x");
	EXPECT_EQ(BIT(2), display->screen.user_glyphs);
	EXPECT_TRUE(reads(display, "x"));
}

TEST(each_byte_in_the_place_of_a_digit)
{
	for (int byte = 1; byte < 0x100; byte++) {
		struct display *display = display_of(4, 2);
		int digit = isxdigit(byte) ? strtol((char []){ byte, 0 }, NULL, 16) : -1;
		char bytes[32];

		if (strchr(";\n\e", byte))
			continue;
		sprintf(bytes, "\e[LG0%c2;\e[LG11%c;\e[LG21%c03;", byte, byte, byte);
		say(display, bytes);
		EXPECT_EQ(digit > 0 && digit % 2 ? 0x12 : 0x02, display->screen.glyphs[0][0]);
		EXPECT_EQ(digit < 0 ? 5 : 7, display->screen.user_glyphs);
		EXPECT_EQ(digit < 0 ? 0x13 : 0x10 + digit, display->screen.glyphs[2][0]);
	}
}

TEST(initialising_keeps_cursor_and_backlight)
{
	struct display *display = display_of(4, 2);

	say(display, "one\e[LB\e[L-\e[LL\e[LIx");
	EXPECT_EQ(0, memcmp(display->frame.codes, "x   ", 4));
	EXPECT_EQ(TEXTLCD_CURSOR_BLINK, display->frame.look.cursor_style);
	EXPECT_EQ(0, display->frame.look.brightness);
	EXPECT_EQ(TEXTLCD_REQUEST_REPAIR | TEXTLCD_REQUEST_REDRAW, display->screen.requests);
}

TEST_HARNESS_MAIN
