// SPDX-License-Identifier: GPL-2.0
/*
 * The exact bytes that draw a display in each kind and size of terminal, and those of JSON.
 */

#include <fcntl.h>
#include <sys/ioctl.h>

#include "lib/output/picture.h"
#include "lib/output/record.h"
#include "lib/output/scene.h"
#include "lib/unit.h"

static struct scene scene = {
	.screen = {
		.cols = 2, .rows = 1, .flags = TEXTLCD_SNAPSHOT_DISPLAY_ON, .cursor_cell = -1,
		.cells = { 0x2588, 0xe4 }, .codes = { 0xff, 0xe1 },
	},
	.caption = "caption",
};

static char *drawn(int cols, int rows, bool last)
{
	int terminal = posix_openpt(O_RDWR | O_NOCTTY);
	char *text;
	FILE *to = string_stream(&text);

	ioctl(terminal, TIOCSWINSZ, &(struct winsize){ rows, cols });
	scene_draw(to, terminal, &scene, last);
	string_stream_close(to);
	close(terminal);
	return text;
}

static void set_terminal(const char *settings)
{
	char *rest = format_string("%s", settings);

	clearenv();
	while (rest)
		putenv(strsep(&rest, " "));
}

TEST(the_largest_picture_that_the_terminal_can_show)
{
	static const struct {
		const char *settings;
		int cols, rows;
		const char *part;
	} cases[] = {
		{ "LANG=C.UTF-8", 16, 8, "┌─────────────┐" },
		{ "LANG=C.UTF-8", 0, 0, "┌─────────────┐" },
		{ "LANG=C.UTF-8", 15, 8, "┌───────┐" },
		{ "LANG=de_DE.utf8", 10, 8, "┌───────┐" },
		{ "LANG=C.UTF-8", 9, 8, "┌──┐" },
		{ "LANG=C.UTF-8", 16, 7, "┌──┐" },
		{ "LANG=C.UTF-8 TERM=linux", 15, 8, "┌──┐" },
		{ "LC_ALL= LC_CTYPE=C.utf-8 LANG=C", 9, 8, "┌──┐" },
		{ "LC_ALL=C LC_CTYPE=C.UTF-8", 15, 8, "+--+" },
		{ "NO_COLOR=1", 15, 8, "|#?|" },
		{ "NO_COLOR=1", 16, 8, "| 88888  \" \"  |" },
		{ "NO_COLOR=", 15, 8, "|\e[38;5;16;48;5;16m#?\e[m|" },
		{ "NO_COLOR=1", 7, 8, "\ncaptio\e[J" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		set_terminal(cases[i].settings);
		EXPECT_TRUE(contains(drawn(cases[i].cols, cases[i].rows, true), cases[i].part));
	}
}

#define NEXT	"\e[K\r\n"

TEST(a_picture_makes_room_and_then_puts_the_cursor_back)
{
	set_terminal("NO_COLOR=1");
	EXPECT_STREQ("\e[?7l" NEXT "+--+" NEXT "|#?|" NEXT "+--+" NEXT "caption\e[J\r\n\e[?7h",
		     drawn(9, 2, true));
	EXPECT_STREQ("\eD\eD\e[2A\e7\e[?7l" NEXT "+--+" NEXT "|#?|\e[J\e8\e[?7h",
		     drawn(9, 3, false));
	EXPECT_STREQ("\eD\e[1A\e7\e[?7l" NEXT "|#?|\e[J\e8\e[?7h", drawn(9, 2, false));
	EXPECT_STREQ("\e7\e[?7l\e[J\e8\e[?7h", drawn(9, 1, false));
}

TEST(each_colour_gets_the_nearest_of_the_palette)
{
	static const int levels[] = { 0, 95, 135, 175, 215, 255 };

	set_terminal("TERM=xterm");
	for (int part = 0, nearest = 0; part < 256; part++) {
		nearest += nearest < 5 && 2 * part >= levels[nearest] + levels[nearest + 1];
		scene.ink = part << 16;
		scene.paper = part << 8 | part;
		ASSERT_TRUE(contains(drawn(9, 8, true),
				     format_string("\e[38;5;%d;48;5;%dm", 16 + 36 * nearest,
						   16 + 7 * nearest)));
	}
	EXPECT_EQ(0x194b32, glass_blend(0x006400, 0x6400c8, 25));
}

TEST(each_pattern_of_four_dots_has_its_character)
{
	static const char *const shapes[] = {
		" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
		"▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"
	};

	set_terminal("LANG=C.UTF-8 NO_COLOR=1");
	scene.screen.codes[0] = 0;
	for (int dots = 0; dots < 16; dots++) {
		scene.screen.glyphs[0][0] = (dots & 1 ? 0x10 : 0) | (dots & 2 ? 0x08 : 0);
		scene.screen.glyphs[0][1] = (dots & 4 ? 0x10 : 0) | (dots & 8 ? 0x08 : 0);
		EXPECT_TRUE(contains(drawn(10, 8, true),
				     format_string("┐" NEXT "│ %s  ", shapes[dots])));
	}
}

TEST(json_escapes_each_edge_of_the_control_characters)
{
	struct record record = { .json = true };
	char *text;

	stdout = string_stream(&text);
	record_string(&record, "a", "\x1f \"\\~\x7f\xc2\x9f\xc2\xa0");
	record_end(&record);
	fflush(stdout);
	EXPECT_STREQ("{\"a\": \"\\u001f \\\"\\\\~\\u007f\\u009f\xc2\xa0\"}", text);
}

TEST_HARNESS_MAIN
