// SPDX-License-Identifier: GPL-2.0
/*
 * Output that was meant for a terminal, as print takes it with and without --follow.
 */

#include "lib/text/input.h"
#include "lib/unit.h"

/* Return: the lines, with a slash after each. One that replaces the last has a ^ before it. */
static const char *lines_of(const char *text, bool follow)
{
	static struct input input;
	static struct line line;
	const char *all = "";

	input_from_string(&input, text);
	input.teletype.live = follow;
	while (input_line(&input, &line))
		all = format_string("%s%s%s/", all, input.replaces ? "^" : "",
				    line_to_string(&line));
	input_close(&input);
	return all;
}

TEST(colours_are_dropped)
{
	static const char *const reds[] = {
		"\033[31mred\033[0m",
		"\033[01;31m\033[Kre\033[m\033[Kd",		/* grep */
		"\033[38:2::255:0:0mred\033(B\033[m",		/* tput */
		"\033]8;;file:///r\033\\red\033]8;;\a",		/* ls --hyperlink */
		"\033[?25l\033[2J\033[2;1Hred\0337",
		"\033]0;C:\\dir\a\033=r\033)0e\033[1Ld\033[@\033[3~",
	};

	for (size_t i = 0; i < ARRAY_SIZE(reds); i++) {
		EXPECT_STREQ("red/", lines_of(reds[i], false));
		EXPECT_STREQ("red/", lines_of(reds[i], true));
	}
}

TEST(a_malformed_sequence_stays_as_text)
{
	static const char *const texts[] = {
		"a\033b", "a\033ä", "a\033[3", "a\033[3ä", "a\033[\tb", "a\033[\177", "a\033[Ld",
		"a\033]0;b",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		EXPECT_STREQ(format_string("%s/", texts[i]), lines_of(texts[i], true));
	EXPECT_STREQ("a\033b/", lines_of("a\033\033[1mb", true));
	EXPECT_STREQ("ab\033xy/", lines_of("ab\b\033xy", true));
	EXPECT_STREQ("a\bb/", lines_of("a\bb", false));
	EXPECT_STREQ("ab/", lines_of("a\033]\\x\a\033[0 q\0338\033>b", true));
	EXPECT_STREQ("a\033[1/b/", lines_of("a\033[1\nb", false));
	EXPECT_STREQ("xy23456789/", lines_of("0123456789\033[9D\bxy", true));
	EXPECT_STREQ("x123456789/", lines_of("0123456789\033[10Dx", true));
}

/* The sequence comes on an empty line, at the end of a text, and with the cursor inside it. */
TEST(each_motion_in_each_state_with_and_without_a_count)
{
	static const char *const states[] = { "", "abcd", "abcd\b\b" };
	static const struct {
		const char *sequences[5];
		const char *lines[ARRAY_SIZE(states)];
	} cases[] = {
		{ { "\e[D", "\e[0D", "\e[1D", "\b" }, { "*/", "abc*/", "a*cd/" } },
		{ { "\e[2D" }, { "*/", "ab*d/", "*bcd/" } },
		{ { "\e[4D" }, { "*/", "*bcd/", "*bcd/" } },
		{ { "\e[5D", "\e[1000D" }, { "*/", "abcd/^*/", "abcd/^*/" } },
		{ { "\e[G", "\e[0G", "\e[1G", "\r" }, { "*/", "abcd/^*/", "abcd/^*/" } },
		{ { "\e[A", "\e[0A", "\e[1A" }, { "^*/", "^abcd*/", "^ab*d/" } },
		{ { "\e[F", "\e[0F", "\e[1F" }, { "^*/", "^abcd*/", "^ab*d/" } },
		{ { "\e[K", "\e[0K", "\e[2K" }, { "*/", "abcd*/", "ab*/" } },
		{ { "\e[2A", "\e[2F", "\e[2G", "\e[m" }, { "*/", "abcd*/", "ab*d/" } },
		{ { "\e(D", "\e7", "\e]D\a" }, { "*/", "abcd*/", "ab*d/" } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		for (size_t j = 0; cases[i].sequences[j]; j++) {
			const char *sequence = cases[i].sequences[j];

			for (size_t state = 0; state < ARRAY_SIZE(states); state++) {
				char *text = format_string("top\n%s%s*", states[state], sequence);

				EXPECT_STREQ(format_string("top/%s", cases[i].lines[state]),
					     lines_of(text, true))
					TH_LOG("case %zu, sequence %zu, state %zu", i, j, state);
			}
			/* Without --follow, no escape sequence moves anything. */
			if (*sequence == '\e')
				EXPECT_STREQ("ab*/",
					     lines_of(format_string("ab%s*", sequence), false));
		}
	}
}

TEST(a_sequence_at_the_end_of_a_full_line)
{
	for (int length = LINE_CHARS - 6; length <= LINE_CHARS; length++) {
		char *full = format_string("%0*d", length, 0);
		int room = LINE_CHARS - length, kept = room < strlen("\e[1m") ? room : 0;

		EXPECT_STREQ(format_string("%s%.*s/next/", full, kept, "\e[1m"),
			     lines_of(format_string("%s\e[1m\nnext", full), true));
	}
}

TEST_HARNESS_MAIN
