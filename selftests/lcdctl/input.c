// SPDX-License-Identifier: GPL-2.0
/*
 * What other programs print, and what people type, as lcdctl's input
 */

#include <signal.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/tool.h"

#define SMALL	TOOL_START(.model.cols = 16, .model.rows = 2)
#define QUARTER	"\xff\xff\xff\xff"
#define HALF	"\xff\xff\xff\xff\xff\xff\xff\xff"

TEST(numbers_with_a_comma_or_a_unit)
{
	static const char *const halves[] = {
		"50 %", "--max 43°C '21,5 °C'", "--min -1,5 --max 0,5 \u22120,5", "--max 8G 4G",
		"--max 1e2 5e1km/h", "--max 6,6 3,3V",
		"\"$(printf '\\033[1m50\\033[m\\r')\"",
	};
	struct lcd *lcd = SMALL;

	for (size_t i = 0; i < ARRAY_SIZE(halves); i++) {
		lcd_say(lcd, "\f");
		EXPECT_TRUE(draws(lcd, text("lcdctl bar %s", halves[i]), HALF));
	}
	ASSERT_TRUE(draws(lcd, "echo '100 % 50,0 °C' | lcdctl bar", HALF HALF "\n" HALF));
}

TEST(an_ambiguous_number_says_why)
{
	static const char *const faults[][2] = {
		{ "--max 1,000 5", "ambiguous" },
		{ "5 apples", "'apples' is not a number" },
		{ "--max 2G 512M", "the units 'G' and 'M' differ" },
		{ "900MB 1,2GB", "the units 'MB' and 'GB' differ" },
		{ "--max 2000 1.5k", "a unit or a factor" },
	};
	struct lcd *lcd = SMALL;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		EXPECT_TRUE(refuses(lcd, text("lcdctl bar %s", faults[i][0]), 2, faults[i][1]));
	ASSERT_TRUE(refuses(lcd, "lcdctl test --delay 1,500", 2, "ambiguous"));
	ASSERT_TRUE(refuses(lcd, "lcdctl marquee --interval 2min x", 2, "to 60000 ms"));
}

TEST(colours_are_dropped)
{
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "\f\nkept");
	ASSERT_EQ(0, write_file("/tmp/text", "\033[2J\033[2;1H\033[31mred\033[0m"));
	ASSERT_TRUE(draws(lcd, "lcdctl print -a right -w 4 </tmp/text", " red\nkept"));
	ASSERT_TRUE(draws(lcd, "lcdctl print 'a\033\033[1mb\033[3'", "a^[b^[[3\nkept"));
}

/* Return: whether the line of shell succeeds with one warning, which names the cure. */
static bool warns_once(const char *line)
{
	struct outcome outcome = run("%s", line);

	return !outcome.status && contains(outcome.err, "--encoding") &&
	       !strstr(outcome.err + 1, "lcdctl: ");
}

/* Each shows $t, and has a field that the text fills. */
static const char *const takers[] = {
	"lcdctl print $o -- \"$t\"",
	"printf %s \"$t\" | lcdctl print $o",
	"printf %s \"$t\" | lcdctl print $o --follow",
	"lcdctl notify $o --for 0.5 -- \"$t\"",
	"lcdctl marquee $o --count 1 --interval 10 -- \"$t\"",
	"printf %s \"$t\" | lcdctl marquee $o --follow",
	"lcdctl clock $o --once --format \"$t\"",
};

/* Return: whether each taker @ends as it should, and has put @row on the glass. */
static bool all_show(struct lcd *lcd, const char *bytes, const char *options,
		     bool (*ends)(const char *line), const char *row)
{
	bool right = true;

	for (size_t i = 0; i < ARRAY_SIZE(takers); i++) {
		struct model_glass glass;
		bool ended, seen = false;

		lcd_say(lcd, "\f");
		lcd_sync(lcd);
		lcd_record(lcd);
		ended = ends(text("t='%s' o='%s'; %s", bytes, options, takers[i]));
		while (lcd_replay(lcd, &glass))
			seen |= glass_matches(lcd, &glass, row);
		if (!ended || !seen)
			printf("# %s: wrong %s\n", takers[i], seen ? "end" : "text");
		right &= ended && seen;
	}
	return right;
}

TEST(a_cut_character_is_left_out)
{
	struct lcd *lcd = SMALL;

	EXPECT_TRUE(all_show(lcd, "Viele Grüße an J\xc3", "", warns_once,
			     "Viele Gr\365\342e an J"));
	ASSERT_TRUE(warns_once("lcdctl print --clear Caf\xc3") && lcd_shows(lcd, "Caf"));
}

TEST(a_bad_byte_is_a_question_mark)
{
	struct lcd *lcd = SMALL;
	struct job job;

	EXPECT_TRUE(all_show(lcd, "\243\363d\274 to Köln 9\2010", "", warns_once,
			     "??d? to K\xefln 9?0"));

	job = job_start("exec lcdctl clock --format '\xb0 C'");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "? C", PATIENCE_MS));
	sleep_ms(2500);
	ASSERT_EQ(NULL, strstr(job_finish(job, SIGTERM).err + 1, "lcdctl: "));
	ASSERT_TRUE(warns_once("printf 'o\\0k\\0' | lcdctl print --follow"));
}

TEST(each_command_takes_the_encoding_that_it_advises)
{
	struct lcd *lcd = SMALL;

	EXPECT_TRUE(all_show(lcd, "21\260 in the K\374che", "--encoding latin1", works,
			     "21\337 in the K\365che"));
	ASSERT_TRUE(warns_once("lcdctl big '\xb0 C'") && lcd_shows(lcd, "\n? C"));
	ASSERT_TRUE(draws(lcd, "lcdctl big --encoding latin1 '\xb0 C'", "\xdf\n  C"));
}

TEST(progress_stays_in_one_row)
{
	static const char *const steps[][2] = {
		{ "start\n\rcopy 5%", "start\ncopy 5%" },
		{ "\rcopy 50%", "start\ncopy 50%" },
		{ "\r\033[Kcopy 6\033[", "start\ncopy 6" },
		{ "1m0%\r", "start\ncopy 60%" },
		{ "copy 70%\b\b\b", "start\ncopy 70%" },
		{ "8", "start\ncopy 80%" },
		{ "\033[2K\033[1Gdone\r", "start\ndone" },
		{ "\nnext", "done\nnext" },
		{ "...\n", "done\nnext..." },
		{ "\033[1A\033[2Kagain\n", "done\nagain" },
		{ "\r\nend\n", "\nend" },
	};
	struct lcd *lcd = SMALL;
	int input = open_fifo("/tmp/input");
	struct job job = job_start("exec lcdctl print --follow </tmp/input");

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		dprintf(input, "%s", steps[i][0]);
		await_idle(job, input);
		ASSERT_TRUE(lcd_comes_to_show(lcd, steps[i][1], PATIENCE_MS));
	}
	close(input);
	ASSERT_TRUE(stops_cleanly(job, 0));
}

TEST(a_bar_follows_progress_but_not_half_a_number)
{
	struct lcd *lcd = SMALL;
	int input = open_fifo("/tmp/input");
	struct job job = job_start("exec lcdctl bar --follow </tmp/input");

	dprintf(input, "100\n5");
	await_idle(job, input);
	ASSERT_TRUE(lcd_comes_to_show(lcd, HALF HALF, PATIENCE_MS));
	dprintf(input, "0\n");
	ASSERT_TRUE(lcd_comes_to_show(lcd, HALF, PATIENCE_MS));
	dprintf(input, "\r 25 %%");
	ASSERT_TRUE(lcd_comes_to_show(lcd, QUARTER, PATIENCE_MS));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_bad_line_does_not_end_a_follower)
{
	struct lcd *lcd = SMALL;

	ASSERT_EQ(0, write_file("/tmp/text", "one\nC:\\dir\n\\xg\n\\ud800\nend\\\n\\x74wo\n"));
	ASSERT_TRUE(warns("lcdctl print --follow -e </tmp/text", "line 2: unknown escape \\d"));
	ASSERT_TRUE(lcd_shows(lcd, "one\ntwo"));
	ASSERT_TRUE(warns("printf '50\\n100 1,234\\n' | lcdctl bar --follow", "line 2: '1,234'"));
	ASSERT_TRUE(lcd_shows(lcd, HALF "\ntwo"));
}

TEST(endless_input_ends)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(warns("{ echo top; yes ''; } | lcdctl print", "does not fit"));
	ASSERT_TRUE(lcd_shows(lcd, "top"));
	ASSERT_TRUE(draws(lcd, "tr '\\0' y </dev/zero | lcdctl print -w 3 --truncate", "yyy"));
	ASSERT_TRUE(refuses(lcd, "tr '\\0' ' ' </dev/zero | lcdctl bar", 1, "longer than 1 MiB"));
	ASSERT_TRUE(draws(lcd, "lcdctl print --truncate $(seq 60000)", "1 2 3 4 5 6 7 8"));
}

TEST(a_closed_descriptor_does_not_become_the_display)
{
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "kept");
	ASSERT_TRUE(refuses(lcd, "lcdctl print --row 9 x 2>&-", 2, ""));
	ASSERT_TRUE(refuses(lcd, "lcdctl print -r 1 <&-", 1, "cannot read standard input"));
	ASSERT_TRUE(refuses(lcd, "lcdctl test lines >&-", 1, "cannot write the output"));
	ASSERT_TRUE(draws(lcd, "lcdctl print -w 2 cut <&- >&- 2>&-", "cupt"));
}

TEST_HARNESS_MAIN
