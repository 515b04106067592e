// SPDX-License-Identifier: GPL-2.0
/* Cells to UTF-8. */
#include "lib/display.h"
#include "lib/unit.h"

TEST(rows_have_their_full_width)
{
	struct display *display = display_of(4, 2);
	char text[TEXTLCD_TEXT_MAX] = "";

	say(display, "aé€😀\n");
	EXPECT_EQ(16, textlcd_encode_screen(&display->screen, text));
	EXPECT_STREQ("aé€😀\n\40\40\40\40\n", text);
}

TEST(characters_come_back_as_written)
{
	static const struct example examples[] = {
		{ "ąćęłńóśźż漢", "ąćęłńóśźż漢" },
		{ "“\u00a0”", "“\u00a0”" },
		{ "ガハ\u309a", "ガパ" },
		{ "123456789ガ", "123456789カ\n\u3099" },
		{ "\3\uf003\uf00b", "\uf003\uf003\uf003" },
	};

	EXPECT_TRUE(examples_hold(display_of(10, 2), examples, ARRAY_SIZE(examples)));
}

TEST(a_code_comes_back_as_its_character_in_the_rom)
{
	struct display *display = display_of(8, 1);

	say(display, "\xc4\xfe!");
	EXPECT_TRUE(reads(display, "ﾄ\uf0fe!"));
	set(display, TEXTLCD_IOC_SET_ROM, TEXTLCD_ROM_A02);
	EXPECT_TRUE(reads(display, "Äþ!"));
}

TEST(the_longest_text_fills_the_buffer)
{
	struct display *display = display_of(TEXTLCD_MAX_COLS, TEXTLCD_MAX_ROWS);
	char text[TEXTLCD_TEXT_MAX];

	for (int cell = 0; cell < TEXTLCD_MAX_CELLS; cell++)
		say(display, "\U0010ffff");
	EXPECT_EQ(sizeof(text), textlcd_encode_screen(&display->screen, text));
}

TEST_HARNESS_MAIN
