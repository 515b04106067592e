// SPDX-License-Identifier: GPL-2.0
/* lcdctl notify, over programs that go on drawing. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <linux/textlcd.h>
#include <signal.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/buses.h"
#include "lib/tool.h"

#define SMALL	BUS_START(BUS_GPIO, .model = { .cols = 16, .rows = 2 }, .properties = LCD_NO_REPAIR)
#define DOOR	"   Door open"

static struct job notice(struct lcd *lcd, const char *words, const char *rows)
{
	struct job job = job_start("exec lcdctl notify --for 600 %s", words);

	if (!lcd_comes_to_show(lcd, rows, PATIENCE_MS))
		fail_test("lcdctl notify drew nothing");
	return job;
}

static char code_in(const char *rows, int row, int col)
{
	for (; row && *rows; rows++)
		row -= *rows == '\n';
	return col < (int)strcspn(rows, "\n") ? rows[col] : ' ';
}

/* In real time a program may stand still between its cover and its text, which shows as blanks. */
static bool leads_to(const struct model_glass *old, const struct model_glass *new, const char *rows)
{
	for (int cell = 0; cell < MODEL_MAX_ROWS * MODEL_MAX_COLS; cell++) {
		int row = cell / MODEL_MAX_COLS, col = cell % MODEL_MAX_COLS;
		__u8 code = new->codes[row][col];

		if (code != old->codes[row][col] && !(in_real_time() && code == ' ') &&
		    (!rows || code != code_in(rows, row, col)))
			return false;
	}
	return true;
}

/* Return: whether the glass has shown those screens since lcd_record(), and nothing else. */
static bool showed(struct lcd *lcd, const char *const *screens)
{
	struct model_glass old, glass;

	for (lcd_replay(lcd, &old); lcd_replay(lcd, &glass); old = glass) {
		if (!leads_to(&old, &glass, *screens)) {
			printf("# this is no step towards '%s':\n", *screens ?: "the end");
			glass_print(lcd, &glass);
			return false;
		}
		screens += *screens && glass_matches(lcd, &glass, *screens);
	}
	if (*screens)
		printf("# the glass never had '%s'\n", *screens);
	return !*screens;
}

#define SHOWED(lcd, ...)	showed(lcd, (const char *[]){ __VA_ARGS__, NULL })

TEST(it_stays_for_its_time_and_then_the_screen_is_back)
{
	struct lcd *lcd = SMALL;
	__u64 start = now_ns();

	lcd_say(lcd, "before");
	lcd_record(lcd);
	ASSERT_TRUE(draws(lcd, "lcdctl notify Door open", "before"));
	ASSERT_TRUE(SHOWED(lcd, DOOR, "before"));
	ASSERT_LE(5000000000, now_ns() - start);
	ASSERT_TRUE(in_real_time() || now_ns() - start < 5500000000);
}

TEST(it_is_wrapped_and_centred_and_stays_text)
{
	struct lcd *lcd = TOOL_START();

	ASSERT_TRUE(stops_cleanly(notice(lcd, "'The washing machine has finished'",
					 "\nThe washing machine\n    has finished"), SIGINT));
	ASSERT_TRUE(stops_cleanly(notice(lcd, "\"$(printf 'a\\f\\033[L-b\\n\\nthird')\"",
					 "     a^L^[[L-b\n\n       third"), SIGTERM));
	ASSERT_TRUE(lcd_greets(lcd));
}

/* The other seven glyphs must not take the slot that the accent needs. */
TEST(it_shows_the_users_glyphs_that_it_names)
{
	struct lcd *lcd = SMALL;
	struct model_glass glass;
	struct job job;

	for (int slot = 0; slot < 8; slot++)
		lcd_say(lcd, "\e[LG%d1%d;", slot, slot);
	job = notice(lcd, "\uf003 Zo\u00eb", "     " LCD_ANY_GLYPH " Zo" LCD_ANY_GLYPH);
	glass = lcd_glass(lcd);
	ASSERT_EQ(0x13, glass_dots(&glass, 0, 5)[0]);
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_long_text_scrolls_to_its_end)
{
	const char *words = "The backup of the photos finished without errors";
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "before");
	lcd_record(lcd);
	ASSERT_TRUE(works(text("lcdctl notify --for 2 %s", words)));
	ASSERT_TRUE(SHOWED(lcd, " The backup of\n   the photos", "   the photos\nfinished without",
			   "finished without\n     errors", "before"));
	ASSERT_TRUE(warns("lcdctl notify --for 0.5 $(seq 30)", "give --for 7"));
}

/* Return: each pair of digits that the glass has had, but for those of a paint under way. */
static const char *frames_of_digits(struct lcd *lcd, const char *seconds)
{
	const char *frames = "", *last = "";
	struct model_glass glass;

	lcd_record(lcd);
	if (!works(text("lcdctl notify --for %s \"$(seq 6)\"", seconds)))
		return "";
	while (lcd_replay(lcd, &glass)) {
		const char *frame = text("%c%c ", glass.codes[0][7], glass.codes[1][7]);

		if (frame[1] == frame[0] + 1 && strcmp(frame, last)) {
			frames = text("%s%s", frames, frame);
			last = frame;
		}
	}
	return frames;
}

TEST(it_ends_on_its_last_rows)
{
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "\f");
	EXPECT_STREQ("12 23 34 45 56 ", frames_of_digits(lcd, "3"));
	EXPECT_STREQ("12 23 34 45 56 ", frames_of_digits(lcd, "10"));
	EXPECT_STREQ("12 23 34 45 56 12 23 34 45 56 ", frames_of_digits(lcd, "14.5"));
}

/* As Ctrl-Z does */
static bool suspend(struct job job)
{
	int status;

	await_idle(job, -1);
	kill(job.pid, SIGTSTP);
	return waitpid(job.pid, &status, WUNTRACED) == job.pid && WIFSTOPPED(status);
}

static bool comes_back(struct lcd *lcd, const struct model_glass *wanted)
{
	struct model_glass glass;

	for (unsigned int ms = 0; ms < PATIENCE_MS; ms += 10) {
		glass = lcd_glass(lcd);
		if (glass_equal(wanted, &glass))
			return true;
		sleep_ms(10);
	}
	glass_print(lcd, &glass);
	return false;
}

TEST(a_cover_is_away_while_its_command_is_suspended)
{
	static const char *const commands[][2] = {
		{ "notify --for 600 --color red '\uf003 Zo\u00eb'",
		  "     " LCD_ANY_GLYPH " Zo" LCD_ANY_GLYPH },
		{ "test --delay 600 green", "green" },
	};
	struct lcd *lcd = BUS_START(BUS_PLATE, .properties = LCD_NO_REPAIR);

	lcd_say(lcd, "\e[LG313;below");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		struct job job = job_start("exec lcdctl %s", commands[i][0]);
		struct model_glass covered;

		ASSERT_TRUE(lcd_comes_to_show(lcd, commands[i][1], PATIENCE_MS));
		lcd_sync(lcd);
		covered = lcd_glass(lcd);
		for (int round = 0; round < 2; round++) {
			ASSERT_TRUE(suspend(job));
			ASSERT_TRUE(lcd_comes_to_show(lcd, "below", PATIENCE_MS));
			kill(job.pid, SIGCONT);
			ASSERT_TRUE(comes_back(lcd, &covered));
		}
		ASSERT_TRUE(stops_cleanly(job, SIGTERM) && lcd_shows(lcd, "below"));
	}
}

TEST(a_cover_comes_back_with_its_own_level_and_to_its_last_cell)
{
	struct lcd *lcd = BUS_START(BUS_AIP31068, .model.led_chip = MODEL_PCA9633,
				    .properties = LCD_NO_REPAIR "default-brightness = <50>;");
	const char *rows = "0123456789abcdef\nfedcba9876543210";
	struct job job = job_start("exec lcdctl notify --for 600 --color blue '%s'", rows);

	ASSERT_TRUE(lcd_comes_to_show(lcd, rows, PATIENCE_MS));
	await_idle(job, -1);
	ASSERT_TRUE(suspend(job));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 200));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 200, PATIENCE_MS));
	kill(job.pid, SIGCONT);
	ASSERT_TRUE(lcd_comes_to_show(lcd, rows, PATIENCE_MS));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 50, PATIENCE_MS));

	/* The terminal's other stops must not leave the cover up. */
	kill(job.pid, SIGTTIN);
	kill(job.pid, SIGTTOU);
	ASSERT_TRUE(contains(read_file(text("/proc/%d/status", job.pid)),
			     "ShdPnd:\t0000000000300000"));
	job_finish(job, SIGKILL);
}

TEST(a_notice_whose_time_is_over_does_not_come_back)
{
	struct lcd *lcd = SMALL;
	struct model_glass glass;
	struct job job;

	lcd_say(lcd, "below");
	job = notice(lcd, "--for 2 Door open", DOOR);
	ASSERT_TRUE(suspend(job));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "below", PATIENCE_MS));
	sleep_ms(2000);
	lcd_record(lcd);
	ASSERT_TRUE(stops_cleanly(job, SIGCONT));
	while (lcd_replay(lcd, &glass))
		ASSERT_TRUE(glass_matches(lcd, &glass, "below"));
}

TEST(over_a_scrolling_log_and_a_dark_screen_even_after_kill_9)
{
	struct lcd *lcd = SMALL;
	int log = open_fifo("/tmp/log");
	struct job job, follower = job_start("exec lcdctl print --follow </tmp/log");

	dprintf(log, "one\n");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "one", PATIENCE_MS));
	lcd_say(lcd, "\e[L-");
	job = notice(lcd, "Door open", DOOR);
	ASSERT_EQ(1, lcd_glass(lcd).backlight);

	dprintf(log, "two\nthree\n");
	await_idle(follower, log);
	lcd_say(lcd, "\e[L-");
	ASSERT_TRUE(lcd_shows(lcd, DOOR) && lcd_glass(lcd).backlight);
	ASSERT_TRUE(contains(run("lcdctl show").out, "Door open"));
	ASSERT_TRUE(contains(run("cat %s", lcd->path).out, "three"));

	job_finish(job, SIGKILL);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "two\nthree", PATIENCE_MS));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, PATIENCE_MS) && lcd_unharmed(lcd));
	ASSERT_TRUE(stops_cleanly(follower, SIGTERM));
}

TEST(over_a_status_screen)
{
	struct lcd *lcd = SMALL;
	struct job job, status;

	write_file("/tmp/pump", "off");
	write_file("/tmp/template", "Pump {file every=1:/tmp/pump}\n");
	status = job_start("exec lcdctl status -f /tmp/template");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "Pump off", PATIENCE_MS));

	job = notice(lcd, "Door open", DOOR);
	write_file("/tmp/pump", "on");
	ASSERT_TRUE(succeeds("timeout 60 sh -c 'until grep -q \"Pump on\" %s; do sleep 1; done'",
			     lcd->path));
	ASSERT_TRUE(lcd_shows(lcd, DOOR));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	ASSERT_TRUE(lcd_shows(lcd, "Pump on"));
	ASSERT_TRUE(stops_cleanly(status, SIGTERM));
}

TEST(notices_overlap_up_to_a_limit)
{
	struct lcd *lcd = SMALL;
	struct job jobs[8];

	for (int i = 0; i < 8; i++)
		jobs[i] = notice(lcd, text("%d", i), text("       %d", i));
	ASSERT_TRUE(refuses(lcd, "lcdctl notify more", 1, "has 8 notices already"));
	for (int i = 1; i < 8; i++) {
		ASSERT_TRUE(stops_cleanly(jobs[i], SIGTERM));
		ASSERT_TRUE(lcd_shows(lcd, i < 7 ? "       7" : "       0"));
	}
	ASSERT_TRUE(stops_cleanly(jobs[0], SIGTERM));
}

static int count_dark_spells(struct lcd *lcd, bool by_light)
{
	struct model_glass glass;
	bool was_dark = false;
	int spells = 0;

	while (lcd_replay(lcd, &glass)) {
		bool dark = by_light ? !glass.backlight : !glass.on;

		spells += dark && !was_dark;
		was_dark = dark;
	}
	return spells;
}

TEST(it_flashes_the_light_or_else_the_text)
{
	struct lcd *lit = SMALL, *unlit = TOOL_START();

	lcd_record(lit);
	lcd_record(unlit);
	ASSERT_TRUE(works("lcdctl notify --for 2 --flash hi"));
	ASSERT_TRUE(works("lcdctl -d 1 notify --for 2 --flash hi"));
	ASSERT_EQ(3, count_dark_spells(lit, true));
	ASSERT_EQ(3, count_dark_spells(unlit, false));
}

TEST(it_has_a_colour_of_its_own)
{
	struct lcd *lcd = BUS_START(BUS_PLATE, .properties = LCD_NO_REPAIR);
	struct job job;

	ASSERT_TRUE(works("lcdctl backlight --color blue"));
	job = notice(lcd, "--color red Door open", DOOR);
	lcd_sync(lcd);
	ASSERT_EQ(0xff0000, lcd_glass(lcd).color);
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	ASSERT_EQ(0x0000ff, lcd_glass(lcd).color);
}

TEST(the_example_in_c)
{
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "before");
	lcd_record(lcd);
	ASSERT_TRUE(succeeds("chgrp video %s && chmod 660 %s", lcd->path, lcd->path));
	ASSERT_TRUE(works(AS_MEMBER "/usr/share/doc/lcdctl/notice"));
	lcd_sync(lcd);
	ASSERT_TRUE(SHOWED(lcd, "Door open", "before"));
}

/* From now on, this test's programs get the answer of a driver that does not know @request. */
static bool forget(unsigned int request)
{
	struct sock_filter rules[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_ioctl, 0, 3),
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[1])),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, request, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOTTY),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
	};

	return !prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER,
		      &(struct sock_fprog){ ARRAY_SIZE(rules), rules });
}

TEST(each_command_says_to_reboot_for_an_older_driver)
{
	static const struct {
		unsigned int request;
		const char *line;
	} needs[] = {
		{ TEXTLCD_IOC_SET_QUIET, "lcdctl status" },
		{ TEXTLCD_IOC_SET_COVER, "lcdctl notify news" },
		{ TEXTLCD_IOC_SET_COVER, "lcdctl test --delay 0 rows" },
		{ TEXTLCD_IOC_WATCH_GLASS, "lcdctl show" },
		{ TEXTLCD_IOC_TEST_LINES, "lcdctl test wires" },
		{ TEXTLCD_IOC_GET_SLOTS, "lcdctl print news" },
	};
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "before");
	for (size_t i = 0; i < ARRAY_SIZE(needs); i++) {
		ASSERT_TRUE(forget(needs[i].request));
		EXPECT_TRUE(refuses(lcd, needs[i].line, 1, "running driver is older than lcdctl"));
		EXPECT_TRUE(contains(run("%s", needs[i].line).err, "Reboot"));
	}
	EXPECT_TRUE(refuses(lcd, "lcdctl -d /dev/null print news", 1, "not a textlcd display"));
}

TEST(wrong_usage)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(refuses(lcd, "lcdctl notify", 2, "needs TEXT"));
	ASSERT_TRUE(refuses(lcd, "lcdctl notify --for 0 hi", 2, "--for"));
	ASSERT_TRUE(refuses(lcd, "lcdctl notify --color mauve hi", 2, "--color"));
	ASSERT_TRUE(warns("lcdctl notify --for 0.1 --color red hi", "no coloured light"));
}

TEST_HARNESS_MAIN
