// SPDX-License-Identifier: GPL-2.0
/* Controls, where sequences end, and that the division into writes does not matter. */
#include "lib/stream.h"
#include "lib/unit.h"

#define STREAMS	20000

TEST(controls)
{
	static const struct example examples[] = {
		{ "abcd\e[2G\nx", "a\nx" },
		{ "abc\rx", "xbc" },
		{ "abc\r\nx", "abc\nx" },
		{ "abc\r\r\nx", "abc\nx" },
		{ "abcdef\e[3G\r\nx", "ab\nx" },
		{ "12345678\r\nx", "12345678\nx" },
		{ "abc\b\bx", "ax" },
		{ "abc\r\b", " bc" },
		{ "12345678\b", "1234567" },
		{ "a\tb", "a b" },
		{ "one\ntwo\fx", "x" },
		{ "\1\7", "\uf001\uf007" },
		{ "a\v\16\17\30\37\177b", "ab" },
	};

	EXPECT_TRUE(examples_hold(display_of(8, 2), examples, ARRAY_SIZE(examples)));
}

TEST(nul_is_the_first_glyph)
{
	struct display *display = display_of(8, 2);

	textlcd_parser_feed(&display->parser, &display->screen, "a\0b", 3);
	EXPECT_TRUE(reads(display, "a\uf000b"));
}

TEST(unknown_sequences_vanish_and_swallow_nothing)
{
	static const char *const sequences[] = {
		"\e[m", "\e[1;38;2;255;255;255;48;2;255;255;255m", "\e[4:3m", "\e[?1049h", "\e[>c",
		"\e[2 q", "\e[!p", "\e[6n", "\e[3J", "\e[?2J", "\e[200~", "\e(B", "\e)0", "\e%G",
		"\e#8", "\e(c", "\e=", "\eH", "\e]0;título\a", "\e]8;;file:///a\e\\", "\eP1$r\e\\",
		"\e_x\e\\", "\e[Lz",
	};

	for (size_t i = 0; i < ARRAY_SIZE(sequences); i++) {
		struct display *display = display_of(8, 2);

		say(display, "a");
		say(display, sequences[i]);
		say(display, "b");
		EXPECT_TRUE(reads(display, "ab"))
			TH_LOG("after ESC %s", sequences[i] + 1);
	}
}

TEST(an_unfinished_sequence_ends)
{
	static const char *const starts[] = { "\e", "\e(", "\e[1;", "\e[L", "\e[Lx1", "\e]0;a" };
	static const struct example ends[] = { { "\nb", "\nb" }, { "\e[2Gb", " b" } };

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		struct display *display = display_of(8, 2);

		say(display, starts[i]);
		EXPECT_TRUE(examples_hold(display, ends, ARRAY_SIZE(ends)));

		for (int n = 0; n < 1000; n++)
			say(display, "1");
		EXPECT_EQ('1', display->screen.cells[0]);
	}
}

TEST(each_writer_has_its_own_state)
{
	struct display *display = display_of(8, 2);
	struct textlcd_parser other = {};

	say(display, "\e[2;");
	textlcd_parser_feed(&other, &display->screen, "ab\xc3", 3);
	say(display, "3Hc");
	textlcd_parser_feed(&other, &display->screen, "\xa9", 1);
	EXPECT_TRUE(reads(display, "ab\n  cé"));
}

static void other_says(struct display *display, const char *bytes)
{
	struct textlcd_parser other = {};

	textlcd_parser_feed(&other, &display->screen, bytes, strlen(bytes));
}

TEST(what_another_writer_does_to_a_tail)
{
	static const struct {
		const char *first, *between, *then, *rows;
	} cases[] = {
		{ "21\xdf", "\e[2Hx", "ok", "21ﾟ\nxok" },
		{ "21\xdf", "x", "ok", "21ﾟxok" },
		{ "21\xdf", "\f", "ok", "ok" },
		{ "ab\e[Hc\xe2\x82", "\e7\e[2;8Hx\e8", "\xac!", "c€!\n       x" },
		{ "abcd\r\xe2\x82", "\e7\e[2Gx\e8", "\xac", "€xcd" },
		{ "a\xc3", "\fxyz", "\xa9", "xyzé" },
		{ "one\ntwo\n\xc3", "x", "\xa9", "two\n xé" },
		{ "one\n1234567e\xcc", "\e7\e8", "\x81", "one\n1234567é" },
		{ "e", "\e7\e[2Hx\e8", "\u0301", "é\nx" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct display *display = display_of(8, 2);

		say(display, cases[i].first);
		other_says(display, cases[i].between);
		say(display, cases[i].then);
		EXPECT_TRUE(reads(display, cases[i].rows))
			TH_LOG("case %zu", i);
	}
}

TEST(each_writer_returns_to_its_own_place)
{
	struct display *display = display_of(8, 2);

	say(display, "a\e7");
	other_says(display, "\e[2H\e[sx");
	say(display, "\e8b");
	EXPECT_TRUE(reads(display, "ab\nx"));
	say(display, "\ec\e[2H\e8c");
	EXPECT_TRUE(reads(display, "c"));
}

/* Each command of a script is a writer of its own. */
TEST(a_saved_place_passes_from_writer_to_writer)
{
	struct display *display = display_of(8, 2);

	other_says(display, "T=\e7--\e8");
	other_says(display, "\e[2H\e821");
	EXPECT_TRUE(reads(display, "T=21"));

	other_says(display, "\fU=\e[s");
	for (int i = 0; i < 2; i++) {
		other_says(display, "\e[2;3H\e7\e[2;8H*\e8");
		other_says(display, i ? "\e[u12" : "\e[u5");
	}
	EXPECT_TRUE(reads(display, "U=12\n       *"));
}

TEST(each_byte_that_ends_a_sequence_or_belongs_to_it)
{
	static const struct example examples[] = {
		{ "\e]a\30b", "b" }, { "\e]a\32b", "b" }, { "\e]a\r\fé\ab", "b" },
		{ "\eXa\ab", "b" }, { "\e^a\ab", "b" }, { "\e[1\177b", "b" }, { "\e[1\tb", " b" },
		{ "\e[L\tb", " b" }, { "\e[Lx\t;b", "b" }, { "\e[Lxé;b", "b" }, { "\e/Ab", "b" },
		{ "\e0b", "b" }, { "a\r\e[@b", "ba" },
	};

	EXPECT_TRUE(examples_hold(display_of(8, 2), examples, ARRAY_SIZE(examples)));
}

TEST(each_kind_of_sequence_swallows_a_fixed_length)
{
	static const struct {
		const char *start, *filler;
		int length;
	} kinds[] = {
		{ "\e", "!", 64 }, { "\e[", "1", 64 }, { "\e[Lx", "1", 21 }, { "\e]", "1", 512 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct display *display = display_of(8, 2);

		say(display, kinds[i].start);
		for (int n = 0; n <= kinds[i].length; n++)
			say(display, kinds[i].filler);
		EXPECT_TRUE(reads(display, kinds[i].filler));
	}
}

/* The first and the third write are one writer's, and the others each a new writer's. */
TEST(what_other_writers_do_to_a_return_and_a_saved_place)
{
	static const char *const cases[][5] = {
		{ "\nabc\r", "", "\nx", "", "abc\nx" },
		{ "ab\r", "\e[2Hlong\e[2H", "\n", "", "ab" },
		{ "abcd\r", "x", "\n", "", "x" },
		{ "abc\r\e[m", "", "\n", "", "" },
		{ "", "\e[2;3H\e7", "\e[H\e7\e[4G\e7\e8", "\e8x", "\n  x" },
		{ "\e[2G\e7\e8", "\e[3G\e7", "\e8", "\e8x", "  x" },
		{ "\e[2G\e7\e8", "\e[3G\e7\e8", "", "\e8x", "  x" },
		{ "\e[2G\e7\e8", "\e[3G\e7", "\e7\e8", "\e8x", "  x" },
		{ "", "\e[3G\e7", "\e8\e[5G\e7\e8", "\e8x", "  x" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct display *display = display_of(8, 2);

		for (int step = 0; step < 4; step++)
			(step % 2 ? other_says : say)(display, cases[i][step]);
		EXPECT_TRUE(reads(display, cases[i][4]))
			TH_LOG("case %zu", i);
	}
}

TEST(a_writer_can_have_utf8_for_itself)
{
	struct display *display = display_of(8, 2);

	set(display, TEXTLCD_IOC_SET_SWITCHES, 0);
	say(display, "\e%G\e(B\e7°");
	other_says(display, "°");
	say(display, "\e%@°");
	EXPECT_EQ(0, memcmp(display->frame.codes, "\xdf°° ", 6));
	say(display, "\e%G\ec°");
	EXPECT_EQ(0, memcmp(display->frame.codes, "° ", 3));
}

TEST(any_split_gives_the_same_screen)
{
	struct display whole, split;

	for (unsigned int n = 0; n < STREAMS; n++) {
		unsigned int seed = n;
		u8 bytes[STREAM_MAX];
		size_t size = random_stream(&seed, bytes);

		if (n % 100 == 0) {
			display_init(&whole, geometries[n / 100 % GEOMETRIES]);
			set(&whole, TEXTLCD_IOC_SET_SWITCHES, n / 100 % 8);
			set(&whole, TEXTLCD_IOC_SET_ENTRY, n / 800 % 4);
			split = whole;
		}

		textlcd_parser_feed(&whole.parser, &whole.screen, bytes, size);
		for (size_t done = 0, part; done < size; done += part) {
			part = min(size - done, (size_t)pick(&seed, 4));
			textlcd_parser_feed(&split.parser, &split.screen, bytes + done, part);
		}
		ASSERT_TRUE(screens_equal(&whole.screen, &split.screen))
			TH_LOG("seed %u", n);
	}
}

TEST_HARNESS_MAIN
