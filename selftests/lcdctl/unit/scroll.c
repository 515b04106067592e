// SPDX-License-Identifier: GPL-2.0
/*
 * When a text that scrolls starts over, and that it reaches its end all the same.
 */

#include "lib/unit.h"
#include "lcdctl/status/scroll.h"

#define WIDTH	4

static struct scroll scroll;
static u64 step;

/* Return: what shows after so many more steps. @words and @digits tell two titles apart. */
static const char *after(unsigned int steps, const char *text, u32 words, u32 digits)
{
	struct title title = { words + digits, words };
	struct line line;

	while (steps--) {
		line_clear(&line);
		for (const char *ch = text; *ch; ch++)
			line_append(&line, *ch);
		scroll_apply(&scroll, &line, WIDTH, title, step++);
	}
	return line_to_string(&line);
}

TEST(it_rests_goes_round_and_is_then_seen)
{
	EXPECT_STREQ("abcd", after(9, "abcd", 0, 0));
	EXPECT_TRUE(scroll_seen(&scroll));
	EXPECT_STREQ("abcd", after(4, "abcde", 0, 0));
	EXPECT_STREQ("bcde", after(1, "abcde", 0, 0));
	EXPECT_STREQ(" abc", after(6, "abcde", 0, 0));
	EXPECT_FALSE(scroll_seen(&scroll));
	EXPECT_STREQ("abcd", after(1, "abcde", 0, 0));
	EXPECT_TRUE(scroll_seen(&scroll));
}

TEST(each_of_several_skipped_titles_shows_from_its_start)
{
	for (int title = 0; title <= 5; title++) {
		const char *text = format_string("%cbcdefghij", 'A' + title);

		EXPECT_EQ('A' + title, *after(1, text, title, 0));
		EXPECT_STREQ("cdef", after(5, text, title, 0));
	}
}

TEST(so_does_one_that_differs_only_in_a_number)
{
	EXPECT_STREQ("rt 1", after(6, "Part 1 of it", 0, 1));
	EXPECT_STREQ("Part", after(1, "Part 2 of it", 0, 2));
}

TEST(a_clock_does_not_interrupt_the_first_round)
{
	EXPECT_STREQ("cdef", after(6, "1bcdefgh", 0, 0));
	EXPECT_STREQ("defg", after(1, "2bcdefgh", 0, 0));
}

TEST(a_text_that_keeps_changing_still_reaches_its_end)
{
	for (int words = 0; words <= 1; words++) {
		unsigned int ends = 0;

		scroll = (struct scroll){};
		for (int i = 0; i < 60; i++)
			ends += !strcmp(" end", after(1, format_string("%d the end", i / 2 % 10),
						      words * i / 2, i / 2));
		EXPECT_LE(2, ends);
		EXPECT_TRUE(scroll_seen(&scroll));
	}
}

TEST(each_round_rests_and_gives_back_the_right_to_start_over)
{
	EXPECT_STREQ("bcde", after(5, "abcde", 0, 0));
	EXPECT_STREQ("abcd", after(1, "abcdf", 0, 1));
	EXPECT_STREQ("abcd", after(11 + 3, "abcdf", 0, 1));
	EXPECT_STREQ("bcdf", after(1, "abcdf", 0, 1));
	/* After a whole round even a clock starts over, but only once. */
	EXPECT_STREQ("abcd", after(1, "abcdg", 0, 1));
	EXPECT_STREQ("bcdg", after(4, "abcdg", 0, 1));
	EXPECT_STREQ("cdh ", after(1, "abcdh", 0, 1));
	EXPECT_STREQ("bcdh", after(10, "abcdh", 0, 1));
	EXPECT_STREQ("abcd", after(1, "abcdi", 0, 2));
}

TEST(the_sixth_skipped_title_in_a_row_scrolls_on)
{
	for (int title = 0; title <= 5; title++)
		after(6, format_string("%cbcdefghij", 'A' + title), title, 0);
	EXPECT_STREQ("defg", after(1, "Zbcdefghij", 6, 0));
}

TEST_HARNESS_MAIN
