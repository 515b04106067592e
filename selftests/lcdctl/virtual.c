// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl --virtual beside a model's glass, and the cover that it shares with direct mode.
 * host/virtual.sh has the rest.
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/tool.h"

#define COLS		16
#define ROWS		2
/* Twelve letters that the ROM lacks, and that a plain one can stand in for */
#define CROWD		"àáâãèéêë\nìíîï"
#define CELL_WIDTH	6
#define CELL_LINES	5

/* The lines of a picture in ASCII, which has one character for two dots above each other */
static char *picture[ROWS * CELL_LINES + 1];

static void read_picture(int terminal)
{
	static char output[8192];
	size_t length = 0, lines = 0;
	ssize_t got;

	while ((got = read(terminal, output + length, sizeof(output) - 1 - length)) > 0)
		length += got;
	for (char *line = strtok(output, "\n"); line; line = strtok(NULL, "\n"))
		if (*line == '|' && lines < ARRAY_SIZE(picture))
			picture[lines++] = line + strlen("| ");
	if (lines != ROWS * CELL_LINES - 1)
		fail_test("the picture has %zu lines", lines);
}

static const __u8 *picture_cell(int row, int col)
{
	__u8 *dots = calloc(8, 1);

	for (int y = 0; y < 8; y++)
		for (int x = 0; x < 5; x++) {
			char pair = picture[row * CELL_LINES + y / 2][col * CELL_WIDTH + x];

			dots[y] = dots[y] << 1 | (pair == '8' || pair == (y % 2 ? 'o' : '"'));
		}
	return dots;
}

static void draw_in_terminal(const char *rows)
{
	struct winsize size = { .ws_row = 30, .ws_col = 120 };
	int terminal = open_terminal();

	if (ioctl(terminal, TIOCSWINSZ, &size) ||
	    !works(text("TERM=xterm LC_ALL=C NO_COLOR=1 lcdctl --virtual print '%s' >%s", rows,
			ptsname(terminal))))
		fail_test("lcdctl has not drawn");
	read_picture(terminal);
}

TEST(the_slots_run_out_as_on_glass)
{
	struct lcd *lcd = TOOL_START(.model.cols = COLS, .model.rows = ROWS);
	unsigned int from_slots = 0, from_rom = 0;
	struct model_glass glass;
	char *printed;

	ASSERT_TRUE(works("lcdctl print '" CROWD "'"));
	glass = lcd_glass(lcd);
	printed = run("lcdctl --virtual print '" CROWD "'").out;
	ASSERT_TRUE(prints("lcdctl show", printed));

	draw_in_terminal(CROWD);
	for (int cell = 0; cell < COLS * ROWS; cell++) {
		int row = cell / COLS, col = cell % COLS;

		if (glass_dots(&glass, row, col)) {
			ASSERT_TRUE(lcd_shows_dots(lcd, row, col, picture_cell(row, col)));
			from_slots++;
		} else {
			from_rom += glass.codes[row][col] != ' ';
		}
	}
	ASSERT_EQ(8, from_slots);
	ASSERT_EQ(4, from_rom);
	ASSERT_TRUE(contains(printed, text("│%.*s│", COLS, (char *)glass.codes[1])));
}

/* The dots of the path in a picture, whose cells are 60 by 90 units and whose dots 10 by 10 */
static bool svg_has_glass(const char *svg, const struct model_glass *glass)
{
	const char *path = strstr(svg, "id='dots'");
	__u8 dots[4][40][8] = {};
	unsigned int x, y, drawn = 0;

	while (path && (path = strchr(path + 1, 'M')) && sscanf(path, "M%u %u", &x, &y) == 2)
		dots[y / 90][x / 60][y % 90 / 10] |= 0x10 >> x % 60 / 10;

	for (int cell = 0; cell < 160; cell++) {
		const __u8 *real = glass_dots(glass, cell / 40, cell % 40);

		drawn += real && !memcmp(real, dots[cell / 40][cell % 40], 8);
	}
	return drawn == 16;
}

TEST(each_back_end_and_picture_has_sixteen_shapes_on_a_40x4)
{
	static const char print[] = "print 'ÀÉÎÕÇåøł\n\n\nБДЛЖЯЮШЩ'";
	struct lcd *lcd = TOOL_START(.model.cols = 40, .model.rows = 4);
	struct lcd *bare = LCD_START(.model.cols = 40, .driver = LCD_NO_DRIVER);
	struct model_glass glass, direct;
	char *shown;

	ASSERT_TRUE(works(text("lcdctl %s && lcdctl %s %s", print, gpio_options(bare), print)));
	glass = lcd_glass(lcd);
	direct = lcd_glass(bare);
	ASSERT_TRUE(glass_equal(&glass, &direct) && lcd_unharmed(bare));

	shown = run("lcdctl show").out;
	ASSERT_TRUE(contains(shown, "│ÀÉÎÕÇåøł "));
	ASSERT_TRUE(contains(shown, "│БДЛЖЯЮШЩ "));
	ASSERT_TRUE(prints(text("lcdctl --virtual --size 40x4 %s", print), shown));
	ASSERT_TRUE(svg_has_glass(run("lcdctl show --svg").out, &glass));
}

TEST(a_cover_comes_and_goes_in_direct_mode)
{
	struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER);
	struct job job = job_start("exec lcdctl %s notify --for 600 open", gpio_options(lcd));

	ASSERT_TRUE(lcd_comes_to_show(lcd, "\n        open", PATIENCE_MS));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	ASSERT_TRUE(lcd_shows(lcd, ""));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST_HARNESS_MAIN
