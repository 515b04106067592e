// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl print and clear
 */

#include <linux/textlcd.h>
#include <signal.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/tool.h"

#define SMALL	TOOL_START(.model.cols = 16, .model.rows = 2)

TEST(takes_arguments_a_file_or_standard_input)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(draws(lcd, "lcdctl print two words", "two words"));
	ASSERT_TRUE(lcd_shows_cursor(lcd, -1, -1, 0));
	ASSERT_TRUE(prints("lcdctl cursor", "0 9 off\n"));
	ASSERT_TRUE(draws(lcd, "printf 'a\\nb\\n' | lcdctl print", "a\nb"));
	ASSERT_EQ(0, write_file("/tmp/text", "from\na file"));
	ASSERT_TRUE(draws(lcd, "lcdctl print -f /tmp/text", "from\na file"));
	ASSERT_TRUE(draws(lcd, "lcdctl print -5 -- --row", "-5 --row\na file"));
	ASSERT_TRUE(warns("lcdctl print -f /dev/null", "/dev/null is empty"));
	ASSERT_TRUE(lcd_shows(lcd, "\na file"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(touches_only_its_field)
{
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 4);

	lcd_say(lcd, "aaaaaaaabbbbbbbbccccccccdddddddd");
	ASSERT_TRUE(draws(lcd, "lcdctl print -r 1 -c 2 -w 4 -n 2 x",
			  "aaaaaaaa\nbbx   bb\ncc    cc\ndddddddd"));
	ASSERT_TRUE(draws(lcd, "lcdctl print -r 3 12345678",
			  "aaaaaaaa\nbbx   bb\ncc    cc\n12345678"));
	ASSERT_TRUE(draws(lcd, "lcdctl clear -r 1 -c 1", "aaaaaaaa\nb\ncc    cc\n12345678"));
	ASSERT_TRUE(draws(lcd, "lcdctl print --clear -r 2 z", "\n\nz"));
	ASSERT_TRUE(draws(lcd, "lcdctl clear", ""));
}

TEST(a_field_leaves_the_cursor_to_the_log)
{
	static const char *const commands[] = {
		"print -c 14 X", "print -w 2 X", "print -r 0 -c 14 --follow </tmp/text",
		"clear -c 14 -n 1", "bar -c 14 50", "clock -c 14 --format %H --once",
		"marquee -c 14 --interval 10 --count 1 X", "test --delay 0 rom", "shift reset",
	};
	struct lcd *lcd = SMALL;

	ASSERT_EQ(0, write_file("/tmp/text", "X\n"));
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		/* A scroll is waiting, and the log has saved a place. */
		lcd_say(lcd, "\fone\ntw\0337o\n");
		ASSERT_TRUE(works(text("lcdctl %s", commands[i])));
		lcd_say(lcd, "three\0338!");
		ASSERT_TRUE(lcd_shows(lcd, "two\nth!ee"));
	}

	lcd_say(lcd, "\f0123456789abcdef");
	ASSERT_TRUE(works("lcdctl print -r 1 -c 14 X"));
	lcd_say(lcd, "wrapped");
	ASSERT_TRUE(lcd_shows(lcd, "0123456789abcdef\nwrapped       X"));
}

TEST(aligns_by_cells)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(draws(lcd, "lcdctl print -a centre mid", "      mid"));
	/* A combining mark takes no cell, a voiced kana two, and each flag one. */
	ASSERT_TRUE(draws(lcd, "lcdctl print -a right 'a\u0308\u200b\u30ac🇫🇮🇩🇪!'",
			  "          \xe1\xb6\xde?\?!"));
}

TEST(counts_cells_in_a_long_line)
{
	struct lcd *lcd = TOOL_START(.model.cols = 40, .model.rows = 2);
	char *umlauts = "", *row = "";

	for (int i = 0; i < 40; i++) {
		umlauts = text("%so\u0308", umlauts);
		row = text("%s\xef", row);
	}
	ASSERT_TRUE(draws(lcd, text("lcdctl print --wrap %s%s", umlauts, umlauts),
			  text("%s\n%s", row, row)));
}

TEST(wraps_between_words)
{
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 4);

	ASSERT_TRUE(draws(lcd, "lcdctl print --wrap one two   three well-known",
			  "one two\nthree\nwell-\nknown"));
	ASSERT_TRUE(draws(lcd, "lcdctl print --wrap -a right 'it -5 abcdefghij 4\u00a0kg'",
			  "   it -5\nabcdefgh\n ij 4 kg\nknown"));
}

TEST(says_what_does_not_fit)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(warns("lcdctl print 0123456789abcdefX", "wider than a row of 16"));
	ASSERT_TRUE(lcd_shows(lcd, "0123456789abcdef"));
	ASSERT_TRUE(warns("yes | lcdctl print", "line 3: does not fit"));
	ASSERT_TRUE(lcd_shows(lcd, "y\ny"));
	ASSERT_TRUE(warns("lcdctl print --wrap $(seq 100 108)", "does not fit in 16x2"));
	ASSERT_TRUE(draws(lcd, "seq 9 | lcdctl print --truncate", "1\n2"));
	ASSERT_TRUE(draws(lcd, "printf 'a%20s\\nb\\n\\n\\n' | lcdctl print", "a\nb"));
}

TEST(text_stays_text)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(draws(lcd, "printf 'ok\\n\\033[LdA\\f\\b\\1\\tB' | lcdctl print",
			  "ok\n^[[LdA^L^H^A B"));
	ASSERT_TRUE(draws(lcd, "lcdctl print -e 'a\\xdf\\u00e4\\t\\nb'", "a\xdf\xe1\nb"));
	ASSERT_TRUE(refuses(lcd, "lcdctl print -e 'a\\e[2J'", 2, "unknown escape \\e"));
	ASSERT_TRUE(draws(lcd, "printf '\\f\\033[2;3Hraw' | lcdctl print --raw", "\n  raw"));
}

TEST(works_in_every_mode)
{
	struct lcd *lcd = LCD_START(.model.cols = 8, .model.rows = 2,
				    .properties = "textlcd,charlcd;");

	for (__u32 entry = 0; entry < 4; entry++) {
		lcd_say(lcd, "\f");
		ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_ENTRY, entry));
		ASSERT_TRUE(draws(lcd, "lcdctl print -e '21°C kä\\n12345678'",
				  "21\337C k\xe1\n12345678"));
		ASSERT_EQ(entry, lcd_get(lcd, TEXTLCD_IOC_GET_ENTRY));
	}
	ASSERT_TRUE(warns("lcdctl print ż", "the ROM lacks U+017C"));
	ASSERT_TRUE(lcd_shows(lcd, "z\n12345678"));
	ASSERT_TRUE(refuses(lcd, "lcdctl bar 50", 1, "lcdctl mode utf8=on"));
	ASSERT_EQ(0, lcd_get(lcd, TEXTLCD_IOC_GET_SWITCHES));
}

TEST(reads_files_as_people_save_them)
{
	struct lcd *lcd = SMALL;

	ASSERT_EQ(0, write_file("/tmp/text", "\xef\xbb\xbfkä\r\n2°\r\n"));
	ASSERT_TRUE(draws(lcd, "lcdctl print -f /tmp/text", "k\xe1\n2\xdf"));
	ASSERT_TRUE(draws(lcd, "printf '\\376\\377\\0a\\0\\n\\0b' | lcdctl print --encoding utf-16",
			  "a\nb"));
	ASSERT_TRUE(draws(lcd, "printf '\\223\\344\\224' | lcdctl print --clear --encoding cp1252",
			  "\"\xe1\""));
	ASSERT_TRUE(draws(lcd, "printf '\\303\\266' | lcdctl print --encoding latin1 -a right",
			  "              " LCD_ANY_GLYPH LCD_ANY_GLYPH));
}

TEST(refuses_what_it_cannot_read)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(refuses(lcd, "printf '\\377\\376o\\0k\\0' | lcdctl print", 1,
			    "--encoding UTF-16"));
	ASSERT_TRUE(refuses(lcd, "lcdctl print -f /dev/zero", 1, "not text"));
	ASSERT_TRUE(refuses(lcd, "lcdctl print -f /nowhere", 1, "/nowhere: No such file"));
	ASSERT_TRUE(refuses(lcd, "lcdctl print --encoding runic a", 2, "unknown encoding"));
	ASSERT_TRUE(refuses(lcd, "lcdctl print --clear -r 2 a", 2, "from 0 to 1, not '2'"));
}

TEST(follows_a_pipe)
{
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 4);
	struct job job;
	int fifo;

	lcd_say(lcd, "title");
	fifo = open_fifo("/tmp/fifo");
	job = job_start("exec lcdctl print --follow -r 1 -n 2 </tmp/fifo");

	dprintf(fifo, "1\n");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "title\n1", PATIENCE_MS));
	dprintf(fifo, "2\r\n\xc3");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "title\n1\n2", PATIENCE_MS));
	dprintf(fifo, "\xa4\n");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "title\n2\n\xe1", PATIENCE_MS));
	ASSERT_TRUE(stops_cleanly(job, SIGINT));
	ASSERT_TRUE(draws(lcd, "seq 50 | lcdctl print --follow -r 2", "title\n2\n50"));
}

TEST(a_follower_clears_the_screen_once)
{
	/* The first line is rewritten, goes on, or is followed by another. */
	static const char *const inputs[][3] = {
		{ "1\r", "2\r", "2" }, { "1", "2", "12" }, { "1\n", "2\n", "2" },
	};
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 2);
	int fifo = open_fifo("/tmp/fifo");

	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++) {
		struct job job = job_start("exec lcdctl print --follow --clear -r 0 </tmp/fifo");

		dprintf(fifo, "%s", inputs[i][0]);
		ASSERT_TRUE(lcd_comes_to_show(lcd, "1", PATIENCE_MS));
		lcd_say(lcd, "\033[2;1Hother");
		dprintf(fifo, "%s", inputs[i][1]);
		ASSERT_TRUE(lcd_comes_to_show(lcd, text("%s\nother", inputs[i][2]), PATIENCE_MS));
		ASSERT_TRUE(stops_cleanly(job, SIGINT));
	}
}

TEST(two_scripts_own_a_row_each)
{
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 2);
	const char *flood = "head -300 | lcdctl print --follow -r";
	struct model_glass glass;

	lcd_say(lcd, "\f");
	lcd_record(lcd);
	ASSERT_TRUE(draws(lcd, text("yes aaaaaaaa | %s 0 & yes bbbbbbbb | %s 1; wait", flood,
				    flood), "aaaaaaaa\nbbbbbbbb"));
	while (lcd_replay(lcd, &glass)) {
		ASSERT_EQ(NULL, memchr(glass.codes[0], 'b', 8));
		ASSERT_EQ(NULL, memchr(glass.codes[1], 'a', 8));
	}
}

TEST_HARNESS_MAIN
