// SPDX-License-Identifier: GPL-2.0
/* The sequences of ECMA-48 and DEC terminals. */
#include "lib/stream.h"
#include "lib/unit.h"

TEST(movement)
{
	static const struct {
		const char *sequence;
		int row, col;
	} moves[] = {
		{ "\e[H", 0, 0 },	{ "\e[4;7H", 3, 6 },	{ "\e[;2f", 0, 1 },
		{ "\e[3H", 2, 0 },	{ "\e[0;0H", 0, 0 },	{ "\e[9;99999999999H", 3, 7 },
		{ "\e[A", 0, 3 },	{ "\e[9A", 0, 3 },	{ "\e[2B", 3, 3 },
		{ "\e[9B", 3, 3 },	{ "\e[0C", 1, 4 },	{ "\e[99C", 1, 7 },
		{ "\e[2D", 1, 1 },	{ "\e[99D", 1, 0 },	{ "\e[6G", 1, 5 },
		{ "\e[99G", 1, 7 },	{ "\e[3d", 2, 3 },	{ "\e[d", 0, 3 },
		{ "\e7\e[H\e8", 1, 3 },	{ "\e8", 0, 0 },	{ "12345\e[D", 1, 6 },
		{ "\e[s\e[H\e[u", 1, 3 },	{ "\e[2E", 3, 0 },	{ "\e[F", 0, 0 },
		{ "\e[6`", 1, 5 },	{ "\eD", 2, 3 },	{ "\eE", 2, 0 },
		{ "\eM", 0, 3 },	{ "\e[?u", 1, 3 },
		{ "\e[1;2;3;4;5;6;7;8;9;10H", 0, 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(moves); i++) {
		struct display *display = display_of(8, 4);

		say(display, "\nabc");
		say(display, moves[i].sequence);
		say(display, "*");
		EXPECT_EQ('*', display->screen.cells[moves[i].row * 8 + moves[i].col])
			TH_LOG("move %zu", i);
	}
}

TEST(editing_leaves_the_cursor)
{
	static const struct example examples[] = {
		{ "\e[K*", "abcde\nfg*\nklmno" },	{ "\e[1K", "abcde\n   ij\nklmno" },
		{ "\e[2K*", "abcde\n  *\nklmno" },	{ "\e[J*", "abcde\nfg*" },
		{ "\e[1J", "\n   ij\nklmno" },		{ "\e[X", "abcde\nfg ij\nklmno" },
		{ "\e[2X*", "abcde\nfg* j\nklmno" },	{ "\e[9X", "abcde\nfg\nklmno" },
		{ "\e[P*", "abcde\nfg*j\nklmno" },	{ "\e[9P", "abcde\nfg\nklmno" },
		{ "\e[2@*", "abcde\nfg* h\nklmno" },	{ "\e[9@", "abcde\nfg\nklmno" },
		{ "\e[M*", "abcde\nkl*no" },		{ "\e[9M", "abcde" },
		{ "\e[1L*", "abcde\n  *\nfghij\nklmno" },	{ "\e[2L", "abcde\n\n\nfghij" },
		{ "\e[S*", "fghij\nkl*no" },		{ "\e[99999S", "" },
		{ "\e[2T*", "\n  *\nabcde\nfghij" },	{ "\eM\eM*", "  *\nabcde\nfghij\nklmno" },
		{ "\eD\eD\eD*", "fghij\nklmno\n\n  *" },
	};
	struct display *display = display_of(5, 4);

	say(display, "abcdefghijklmno\e[2;3H");
	EXPECT_TRUE(examples_hold(display, examples, ARRAY_SIZE(examples)));
}

TEST(the_rest)
{
	static const struct example examples[] = {
		{ "ab\ncd\e[2J*", "*" },
		{ "abcd\e[K*", "abcd\n*" },
		{ "\e[?7labcde\e[?7h\rABCDE", "ABCD\nE" },
		{ "\e[7labcde", "abcd\ne" },
		{ "\e[?25;7labcde", "abcd" },
		{ "\e[?;;;;;;;7labcde", "abcd" },
		{ "\e[?;;;;;;;;7labcde", "abcd\ne" },
	};

	EXPECT_TRUE(examples_hold(display_of(4, 2), examples, ARRAY_SIZE(examples)));
}

TEST(cursor_visibility)
{
	struct display *display = display_of(4, 2);

	say(display, "\e[?7;24;26h");
	EXPECT_EQ(0, display->frame.look.cursor_style);
	say(display, "\e[?25h");
	EXPECT_EQ(TEXTLCD_CURSOR_UNDERLINE, display->frame.look.cursor_style);
	say(display, "\e[LB\e[?25l");
	EXPECT_EQ(0, display->frame.look.cursor_style);
}

TEST(reset_undoes_any_bytes)
{
	for (unsigned int n = 0; n < 2000; n++) {
		struct display used, fresh;
		unsigned int seed = n;
		u8 bytes[STREAM_MAX];

		display_init(&fresh, geometries[n % GEOMETRIES]);
		set(&fresh, TEXTLCD_IOC_SET_SWITCHES, n % 8);
		used = fresh;
		textlcd_parser_feed(&used.parser, &used.screen, bytes, random_stream(&seed, bytes));
		say(&used, "\ec");
		used.screen.requests = fresh.screen.requests;
		ASSERT_TRUE(screens_equal(&fresh.screen, &used.screen))
			TH_LOG("seed %u", n);
	}
}

TEST_HARNESS_MAIN
