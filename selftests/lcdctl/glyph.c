// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl glyph. unit/glyph.c has the notations and their errors.
 */

#include "kselftest_harness.h"
#include "lib/tool.h"

#define SMALL	TOOL_START(.model.cols = 16, .model.rows = 2)
#define G	LCD_ANY_GLYPH

static const __u8 heart[8] = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x00 };

TEST(glyph_from_a_name_hex_or_a_drawing)
{
	struct lcd *lcd = SMALL;

	ASSERT_EQ(0, write_file("/tmp/glyph", "\xef\xbb\xbf; heart\r\n.....\r\n. X . X .\r\n\r\n"
				"#####  ; wide\r\n11111\r\n-***-\r\n__#__\r\n00000"));
	ASSERT_TRUE(works("lcdctl glyph set 0 heart && lcdctl glyph set 1 000a1f1f0e040000"));
	ASSERT_TRUE(works("lcdctl glyph set 2 0x0, 0xA, 0x1F, 1f e 4 0"));
	ASSERT_TRUE(works("lcdctl glyph set 3 -f /tmp/glyph"));
	ASSERT_TRUE(works("lcdctl glyph get 3 | lcdctl glyph set 7 -f -"));
	ASSERT_TRUE(works("lcdctl print -e '\\0\\1\\2\\3\\7'"));
	for (int col = 0; col < 5; col++)
		ASSERT_TRUE(lcd_shows_dots(lcd, 0, col, heart));

	ASSERT_TRUE(draws(lcd, "lcdctl glyph release 0 2 3", " " G "  " G));
	ASSERT_TRUE(prints("lcdctl glyph list",
			   "1 000a1f1f0e040000 heart\n7 000a1f1f0e040000 heart\n"));
	ASSERT_TRUE(draws(lcd, "lcdctl glyph release all", ""));
}

TEST(glyph_refusals)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(draws(lcd, "lcdctl glyph set 0 heart && lcdctl print -e '\\0'", G));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph set 8 bell", 2, "from 0 to 7"));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph set 0 0,0,20,0,0,0,0,0", 2, "row 3 is 20"));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph release 0 9", 2, "from 0 to 7"));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph get 1", 1, "not defined"));
	ASSERT_TRUE(refuses(lcd, "echo '##' | lcdctl glyph set 0 -f -", 1, "line 1: 2 dots"));
	ASSERT_TRUE(refuses(lcd, "yes '#####' | lcdctl glyph set 0 -f -", 1, "a ninth row"));
}

TEST(a_name_chooses_among_the_glyphs_of_a_file)
{
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "\uf000");
	ASSERT_EQ(0, write_file("/tmp/glyph", "up=[4,14,21,4,4,4,4]\nlove=[0,10,31,31,14,4,0]"));
	ASSERT_TRUE(works("lcdctl glyph set 0 -f /tmp/glyph love"));
	ASSERT_TRUE(lcd_shows_dots(lcd, 0, 0, heart));
}

TEST(an_index_chooses_from_a_table)
{
	static const char *const tables[] = {
		"shapes = [[4,14,21,4,4,4,4,0],\n[0,10,31,31,14,4,0,0]]",
		"byte shapes[] = {4,14,21,4,4,4,4,0,\n0,10,31,31,14,4,0,0};",
	};
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "\uf000");
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		ASSERT_EQ(0, write_file("/tmp/glyph", tables[i]));
		ASSERT_TRUE(works("lcdctl glyph set 0 bell"));
		EXPECT_TRUE(refuses(lcd, "lcdctl glyph set 0 -f /tmp/glyph shapes", 1, "s[0]"));
		EXPECT_TRUE(works("lcdctl glyph set 0 -f /tmp/glyph 'shapes[1]'"));
		EXPECT_TRUE(lcd_shows_dots(lcd, 0, 0, heart));
	}
}

TEST(a_glyph_file_from_windows_opens_whole)
{
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "\uf000\uf001");
	ASSERT_EQ(0, write_file("/tmp/glyph", "; f\xfcr dich\r\n.....\r\n.#.#.\r\n#####\r\n"
				"#####\r\n.###.\r\n..#..\r\n..... ; voil\xe0"));
	ASSERT_TRUE(warns("lcdctl glyph set 0 -f /tmp/glyph", "--encoding"));
	ASSERT_TRUE(lcd_shows_dots(lcd, 0, 0, heart));

	/* A word processor has made one character of three dots. */
	ASSERT_EQ(0, write_file("/tmp/glyph", "\x85..\n.#.#.\n#####\n#####\n.###.\n..#..\n..\x85"));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph set 1 -f /tmp/glyph", 1, "--encoding"));
	ASSERT_TRUE(works("lcdctl glyph set 1 -f /tmp/glyph --encoding WINDOWS-1252"));
	ASSERT_TRUE(lcd_shows_dots(lcd, 0, 1, heart));
}

TEST_HARNESS_MAIN
