// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl on displays with a coloured backlight, or with fewer than eight slots
 */

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/tool.h"

#define GROVE		TOOL_START(.model = { MODEL_AIP31068, .cols = 16, .rows = 2, \
					      .led_chip = MODEL_PCA9633 })
#define SLOTS(count)	TOOL_START(.model = { MODEL_ST7032, .cols = 16, .rows = 2, \
					      .missing_slots = 8 - (count) })
#define G		LCD_ANY_GLYPH

TEST(a_colour_by_name_or_number)
{
	static const struct { const char *word; __u32 color; } colors[] = {
		{ "red", 0xff0000 }, { "Green", 0x00ff00 }, { "'#12abEF'", 0x12abef },
		{ "'#f80'", 0xff8800 }, { "0x000080", 0x000080 }, { "c0ffee", 0xc0ffee },
	};
	struct lcd *lcd = GROVE;

	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		ASSERT_TRUE(prints(text("lcdctl backlight --color %s", colors[i].word), ""));
		ASSERT_EQ(colors[i].color, lcd_glass(lcd).color);
	}
	ASSERT_TRUE(refuses(lcd, "lcdctl backlight off --color mauve", 2, "yellow, cyan"));
	ASSERT_TRUE(refuses(lcd, "lcdctl backlight --color '#12345'", 2, "six hexadecimal"));
	ASSERT_TRUE(refuses(lcd, "lcdctl backlight --color #ff0000", 2, "needs quotes"));
	ASSERT_TRUE(refuses(lcd, "lcdctl backlight 101% --color red", 2, "0% to 100%"));
	ASSERT_EQ(0xc0ffee, lcd_glass(lcd).color);

	ASSERT_TRUE(works("lcdctl backlight off --color blue"));
	ASSERT_EQ(0, lcd_glass(lcd).color);
	ASSERT_TRUE(works("lcdctl backlight on"));
	ASSERT_EQ(0x0000ff, lcd_glass(lcd).color);
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(a_plain_backlight_has_no_colour)
{
	struct lcd *lcd = TOOL_START(.model.kind = MODEL_PCF8574);

	ASSERT_TRUE(refuses(lcd, "lcdctl backlight off --color red", 1, "of one colour"));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	ASSERT_TRUE(prints("! lcdctl test red 2>/dev/null",
			   "red       Not tested: there is no coloured backlight.\n"));
}

TEST(info_and_show_have_the_colour)
{
	int terminal = open_terminal();
	char start[32] = "";

	TOOL_START(.model.kind = MODEL_PLATE);
	ASSERT_TRUE(prints("lcdctl backlight --color cyan && lcdctl info | tail -n 1",
			   "color:          #00ffff\n"));
	ASSERT_TRUE(prints("lcdctl info --json | grep -o '\"color.*'",
			   "\"color\": \"#00ffff\"}\n"));
	ASSERT_TRUE(prints("lcdctl show --svg | grep -c '#50ffff'", "1\n"));
	ASSERT_TRUE(prints("lcdctl show | tr -cd '\\033'", ""));
	ASSERT_TRUE(works(text("lcdctl show >%s", ptsname(terminal))));
	ASSERT_LT(0, read(terminal, start, sizeof(start) - 1));
	ASSERT_TRUE(contains(start, "\033[38;2;0;255;255m┌"));
}

TEST(test_goes_through_the_colours_and_back)
{
	static const __u32 wanted[] = { 0xff0000, 0x00ff00, 0x0000ff };
	static const char *const names[] = { "red", "green", "blue" };
	struct lcd *lcd = GROVE;

	ASSERT_TRUE(draws(lcd, "lcdctl backlight --color orange && lcdctl print mine", "mine"));
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct job job = job_start("exec lcdctl test --delay 600 %s", names[i]);

		await_idle(job, -1);
		ASSERT_TRUE(lcd_shows(lcd, names[i]));
		ASSERT_EQ(wanted[i], lcd_glass(lcd).color);
		ASSERT_TRUE(stops_cleanly(job, SIGINT));
		ASSERT_TRUE(lcd_shows(lcd, "mine"));
		ASSERT_EQ(0xff8000, lcd_glass(lcd).color);
	}
	ASSERT_TRUE(prints("lcdctl test --keep --delay 0 | grep -c 'You should see'", "8\n"));
	ASSERT_TRUE(lcd_shows(lcd, "\xc4\xff<- ROM"));
	ASSERT_EQ(0xff8000, lcd_glass(lcd).color);
}

/* Return: how many rows of dots are dark in a column of cells. */
static int height(const struct model_glass *glass, int col)
{
	int dark = 0;

	for (int y = 0; y < 16; y++) {
		const __u8 *dots = glass_dots(glass, y / 8, col);

		if (!dots && glass->codes[y / 8][col] != ' ')
			fail_test("column %d has a stand-in from the ROM", col);
		dark += dots && dots[y % 8];
	}
	return dark;
}

TEST(six_slots)
{
	struct lcd *lcd = SLOTS(6);
	struct model_glass glass;

	ASSERT_TRUE(prints("lcdctl info | tail -n 1", "slots:          6\n"));
	ASSERT_TRUE(prints("lcdctl glyph set 5 heart && lcdctl glyph list",
			   "5 000a1f1f0e040000 heart\n"));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph set 6 heart", 1, "has 6 slots"));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph get 7", 1, "from 0 to 5"));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph release 5 6", 1, "no slot 6"));
	ASSERT_TRUE(prints("lcdctl glyph release all && lcdctl glyph list", ""));

	ASSERT_TRUE(works("seq 16 | lcdctl bar --vertical --max 16"));
	glass = lcd_glass(lcd);
	for (int col = 0; col < 16; col++)
		EXPECT_EQ((col + 2) / 2 * 2, height(&glass, col));

	ASSERT_TRUE(draws(lcd, "lcdctl big 2", G G G "\n" G G G));
	ASSERT_TRUE(draws(lcd, "lcdctl test --keep glyphs", G G G G G G "\n" G G G G G G));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

/* This ROM has the full block, so no slot goes to that. */
TEST(large_digits_on_both_sides_of_their_limit)
{
	for (int rows = 2; rows <= 4; rows += 2) {
		int enough = rows == 2 ? 3 : 2;
		struct model_glass glass;
		struct lcd *lcd;

		lcd = TOOL_START(.model = { .rows = rows, .missing_slots = 9 - enough });
		ASSERT_TRUE(refuses(lcd, "lcdctl big 2", 1, "too few for large digits"));
		lcd_destroy(lcd);

		lcd = TOOL_START(.model = { .rows = rows, .missing_slots = 8 - enough });
		ASSERT_TRUE(works("lcdctl big 23456"));
		glass = lcd_glass(lcd);
		ASSERT_FALSE(glass_matches(lcd, &glass, ""));
		for (int cell = 0; cell < 20 * rows; cell++) {
			__u8 code = glass.codes[cell / 20][cell % 20];

			ASSERT_TRUE(code < enough || code == ' ' || code == 0xff);
		}
		lcd_destroy(lcd);
	}
}

TEST(no_slots)
{
	struct lcd *lcd = SLOTS(0);

	ASSERT_TRUE(prints("lcdctl info --json | grep -o '\"slots.*'", "\"slots\": 0}\n"));
	ASSERT_TRUE(refuses(lcd, "lcdctl glyph set 0 heart", 1, "no slots"));
	ASSERT_TRUE(prints("lcdctl glyph list && lcdctl glyph release all", ""));
	ASSERT_TRUE(refuses(lcd, "lcdctl big 12", 1, "too few for large digits"));
	ASSERT_TRUE(refuses(lcd, "lcdctl clock --big", 1, "too few for large digits"));

	ASSERT_TRUE(draws(lcd, "lcdctl bar --max 16 2.4 2.6", "##\n###"));
	ASSERT_TRUE(draws(lcd, "lcdctl bar -w 3 --vertical 20 40 80", "  #\n ##"));
	ASSERT_TRUE(draws(lcd, "lcdctl test --delay 0", "  #\n ##"));
	ASSERT_TRUE(draws(lcd, "lcdctl test --keep contrast", "# # # # # # # #\n # # # # # # # #"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST_HARNESS_MAIN
