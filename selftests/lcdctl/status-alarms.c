// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl status: urgent pages, and the lines of a command
 */

#include <sched.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/keypad.h"
#include "status.h"

#define PAGES	"one\n---\ntwo\n---\nthree\n---\n{if file urgent:/run/door}\nDoor\n---\n" \
		"{unless file urgent:/run/pump}\nPump\n---\n{if file:/run/door}\ncalm\n"
#define COUNTED	"echo >>/run/runs; seq 3000; echo"
#define LINE(n)	"{command line=" #n ":" COUNTED "}"

/* A file is read once a second, and its first blank or failed reading does not count. */
static bool comes_at_once(struct lcd *lcd, const char *rows)
{
	return lcd_comes_to_show(lcd, rows, patience_ms(2500));
}

static bool shows_only(struct lcd *lcd, const char *rows)
{
	struct model_glass glass;

	lcd_record(lcd);
	sleep_ms(in_real_time() ? 8000 : 120000);
	while (lcd_replay(lcd, &glass))
		if (!glass_matches(lcd, &glass, rows))
			return false;
	return lcd_shows(lcd, rows);
}

TEST(an_alarm_comes_at_once_wakes_the_light_and_stays)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug("/run/pad");
	struct job job;

	put_file("/run/pump", "on");
	job = show(PAGES, "--page-time 60 --input /run/pad");
	ASSERT_TRUE(shows(lcd, "one"));
	keypad_press(pad, KEY_DOWN);
	ASSERT_TRUE(shows(lcd, "two"));
	ASSERT_EQ(0, lcd_set_attr(lcd, "backlight_timeout_ms", "3000"));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, PATIENCE_MS));

	/* Digits alone are no news, so only the alarm wakes the light. */
	put_file("/run/door", "1");
	ASSERT_TRUE(comes_at_once(lcd, "Door"));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 1, patience_ms(100)));
	keypad_press(pad, KEY_DOWN);
	ASSERT_TRUE(shows_only(lcd, "Door"));

	unlink("/run/pump");
	ASSERT_TRUE(comes_at_once(lcd, "Pump"));
	keypad_press(pad, KEY_DOWN);
	ASSERT_TRUE(comes_at_once(lcd, "Door"));
	unlink("/run/door");
	ASSERT_TRUE(comes_at_once(lcd, "Pump"));
	put_file("/run/pump", "on");
	ASSERT_TRUE(comes_at_once(lcd, "two"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

TEST(alarms_take_turns_and_come_first_in_a_single_look)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	put_file("/run/door", "open");
	ASSERT_TRUE(gives_and_warns(lcd, PAGES, "Door", "/run/pump"));
	lcd_record(lcd);
	job = show(PAGES, "--page-time 2");
	for (int round = 0; round < 2; round++)
		ASSERT_TRUE(shows(lcd, "Pump") && shows(lcd, "Door"));
	ASSERT_FALSE(ever_showed(lcd, "one"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

/* A time namespace gives the program a monotonic clock that has only just started. */
TEST(an_alarm_comes_after_a_start_in_the_machines_first_second)
{
	struct lcd *lcd = start(16, 2);
	struct timespec now;
	struct job job;

	ASSERT_EQ(0, unshare(CLONE_NEWTIME));
	ASSERT_EQ(0, clock_settime(CLOCK_REALTIME, &(struct timespec){ time(NULL), 500000000 }));
	clock_gettime(CLOCK_MONOTONIC, &now);
	ASSERT_EQ(0, write_file("/proc/self/timens_offsets",
				text("monotonic %ld %ld", -1 - (long)now.tv_sec,
				     999999999 - now.tv_nsec)));
	job = show("one\n---\n{if file urgent:/run/door}\nDoor", "");
	ASSERT_TRUE(shows(lcd, "one"));
	put_file("/run/door", "open");
	ASSERT_TRUE(comes_at_once(lcd, "Door"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

TEST(the_lines_of_a_command_share_one_run)
{
	struct lcd *lcd = start(20, 2);
	const char *template = LINE(2) " {command:" COUNTED "} " LINE(2999) "\n" LINE(-1) "["
			       LINE(4000) "]";
	struct job job;

	ASSERT_TRUE(gives(lcd, template, "2 1 2999\n3000[]"));
	ASSERT_TRUE(prints("wc -l </run/runs", "1\n"));

	job = show("{command every=0.02h line=3:" COUNTED "} {command every=72:" COUNTED "}", "");
	ASSERT_TRUE(comes_to_match(lcd, "3 1\n*"));
	sleep_ms(in_real_time() ? 3000 : 100000);
	ASSERT_TRUE(prints("wc -l </run/runs", in_real_time() ? "2\n" : "3\n"));
	ASSERT_TRUE(prints(text("ls -l /proc/%d/fd | grep -c memfd; true", job.pid), "0\n"));

	/* The value that ran the command goes, and another line comes. */
	status_of("{command every=72:" COUNTED "} {command every=1.2min line=7:" COUNTED "}", "");
	ASSERT_TRUE(comes_to_match(lcd, "1 7\n*"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(each_line_has_the_commands_fate)
{
	struct lcd *lcd = start(20, 2);

	EXPECT_TRUE(gives_and_warns(lcd, "{command:false} {command line=2:false}", "failed failed",
				    "exit status 1"));
	EXPECT_TRUE(gives(lcd, "{command line=2:echo a; sleep 1; echo b; false}", "b"));
	EXPECT_TRUE(gives(lcd, "{command line=2 timeout=1:seq 2; sleep 9}", "2"));
	EXPECT_TRUE(gives_and_warns(lcd, "{command line=-1 timeout=99:yes}", "failed",
				    "too large"));
	EXPECT_TRUE(gives(lcd, "{if command line=2 is=b:echo a; echo b}\nyes\n---\nno", "yes"));
}

TEST_HARNESS_MAIN
