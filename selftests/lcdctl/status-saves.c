// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl status follows its template, however that is saved.
 */

#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "status.h"

static unsigned int count_of(struct job job, const char *what)
{
	return atoi(run("cd /proc/%d; %s", job.pid, what).out);
}

static unsigned int wake_ups(struct job job)
{
	return count_of(job, "sed -n 's/^voluntary_ctxt_switches://p' status");
}

TEST(each_way_of_saving_is_seen)
{
	static const char *const saves[][2] = {
		{ "echo 'in place' >t", "in place" },
		{ "echo 'In Place' 1<>t", "In Place" },
		{ "echo renamed >new; mv new t", "renamed" },
		{ "mv t t~; sleep 1; echo 'two steps' >t; rm t~", "two steps" },
		{ "{ sleep 1; printf '{host'; sleep 0.1; echo 'name}'; } >t", "raspberrypi" },
		{ "echo older >new; touch -t 200101010000 new; mv new t", "older" },
		{ "mkdir a b; echo linked >a/t; ln -s a d; ln -sf d/t t", "linked" },
		{ "echo target >a/new; mv a/new a/t", "target" },
		{ "echo elsewhere >b/t; ln -sfn b d", "elsewhere" },
		{ "echo 'still there' >b/t", "still there" },
	};
	struct lcd *lcd = start(16, 2);
	struct job job;

	put_file("/run/t", "first");
	job = job_start("exec lcdctl status /run/t");
	ASSERT_TRUE(shows(lcd, "first"));
	for (size_t i = 0; i < ARRAY_SIZE(saves); i++) {
		ASSERT_TRUE(succeeds("cd /run; %s", saves[i][0]));
		ASSERT_TRUE(shows(lcd, saves[i][1]));
	}
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(an_error_leaves_the_old_screen_running_and_is_told_once)
{
	static const char *const errors[][2] = {
		{ "printf '{command:touch /run/ran}\\n{cpu' >template", "line 2: the {" },
		{ "printf 'a\\nb\\nc\\n' >template", "this is row 3" },
		{ "printf 'a\\0b\\0 and more' >template", "has NUL bytes" },
		{ ": >template", "has nothing to show" },
		{ "rm template", "cannot open" },
		{ "mkfifo template", "no longer a regular file" },
	};
	struct lcd *lcd = start(16, 2);
	struct job job = show("old {file:/run/n}", "");
	struct outcome outcome;
	unsigned int files;

	ASSERT_TRUE(shows(lcd, "old missing"));
	files = count_of(job, "ls -l fd | grep -c '/tmp/template\\|inotify'");
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++) {
		ASSERT_TRUE(succeeds("cd /tmp; %s", errors[i][0]));
		sleep_ms(5000);
		put_file("/run/n", text("%zu", i));
		ASSERT_TRUE(shows(lcd, text("old %zu", i)));
	}
	put_file("/tmp/template", "new");
	ASSERT_TRUE(shows(lcd, "new"));
	EXPECT_EQ(files, count_of(job, "ls -l fd | grep -c '/tmp/template\\|inotify'"));

	outcome = job_finish(job, SIGTERM);
	ASSERT_EQ(0, outcome.status);
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		EXPECT_EQ(1, occurrences(outcome.err, errors[i][1]));
	ASSERT_TRUE(works("test ! -e /run/ran"));
}

/* As the service does, it runs unprivileged, and sees the folder through a read-only mount. */
TEST(the_displays_own_template_may_come_and_go)
{
	struct lcd *lcd = start(16, 2);
	const char *own = text("/run/etc/textlcd/lcd%d.status", lcd->index);
	const char *service = "exec " AS_OUTSIDER "lcdctl status --keep-going";
	struct job job;

	ASSERT_TRUE(works("mkdir /run/etc && cp /etc/passwd /etc/group /run/etc"));
	ASSERT_TRUE(works("mount --bind /run/etc /etc && mount -o remount,bind,ro /etc"));
	chmod(lcd->path, 0666);
	job = job_start("%s", service);
	ASSERT_TRUE(shows(lcd, "raspberrypi 48" DEGREE "C\nNo IP"));
	ASSERT_TRUE(succeeds("mkdir /run/etc/textlcd; umask 77; echo own >%s", own));
	sleep_ms(5000);
	chmod(own, 0644);
	ASSERT_TRUE(shows(lcd, "own"));
	unlink(own);
	ASSERT_TRUE(shows(lcd, "raspberrypi 48" DEGREE "C\nNo IP"));
	ASSERT_EQ(1, occurrences(job_finish(job, SIGTERM).err, "Permission denied"));

	ASSERT_TRUE(succeeds("echo '{oops}' >%s; chmod 644 %s", own, own));
	ASSERT_TRUE(refuses(lcd, "lcdctl status --once", 1, "line 1: no value has the name"));
	ASSERT_TRUE(refuses(lcd, "timeout 9 lcdctl status", 1, "line 1: no value has the name"));
	job = job_start("%s", service);
	ASSERT_TRUE(shows(lcd, "raspberrypi 48" DEGREE "C\nNo IP"));
	ASSERT_TRUE(succeeds("echo mended >%s", own));
	ASSERT_TRUE(shows(lcd, "mended"));
	ASSERT_EQ(1, occurrences(job_finish(job, SIGTERM).err, "no value has the name"));
}

TEST(the_labels_template_comes_before_the_numbers)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	ASSERT_TRUE(works("mkdir -p /etc/textlcd && mount -t tmpfs none /etc/textlcd"));
	ASSERT_EQ(0, lcd_set_attr(lcd, "label", "front door"));
	put_file(text("/etc/textlcd/lcd%d.status", lcd->index), "by number");
	job = job_start("exec lcdctl status");
	ASSERT_TRUE(shows(lcd, "by number"));
	put_file("/etc/textlcd/front door.status", "by label");
	ASSERT_TRUE(shows(lcd, "by label"));
	ASSERT_TRUE(draws(lcd, "lcdctl status --once --row 1", "by label\nby label"));
	unlink("/etc/textlcd/front door.status");
	ASSERT_TRUE(shows(lcd, "by number\nby label"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

/* A round of each page's scrolling takes longer than from one save to the next. */
TEST(pages_turn_while_the_template_is_saved_again_and_again)
{
	static const char *const saves[] = { "touch template", "echo \"{# $n}\" >>template" };
	struct lcd *lcd = start(16, 2);

	for (size_t i = 0; i < ARRAY_SIZE(saves); i++) {
		struct job job = show("The first page scrolls\n---\n"
				      "{hostname scroll width=8}\n---\nlast\n", "--page-time 3");
		struct job saver = job_start("cd /tmp; while sleep 2; do n=$((n + 1)); %s; done",
					     saves[i]);

		EXPECT_TRUE(comes_to_match(lcd, "last\n*"));
		job_finish(saver, SIGKILL);
		ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	}
}

TEST(a_template_that_never_rests_shows_all_the_same)
{
	struct lcd *lcd = start(16, 2);
	struct job job = show("first", ""), saver;

	ASSERT_TRUE(shows(lcd, "first"));
	saver = job_start("while sleep 0.2; do n=$((n + 1)); echo $n >/tmp/template; done");
	EXPECT_TRUE(comes_to_match(lcd, "[1-9][0-9]\n*"));
	EXPECT_TRUE(comes_to_match(lcd, "1[0-9][0-9]\n*"));
	job_finish(saver, SIGKILL);
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_save_keeps_the_values_and_the_page_and_ends_what_is_gone)
{
	const char *slow = "{command every=9999:echo >>/run/a; wc -l </run/a}";
	struct lcd *lcd = start(16, 2);
	struct job job = show(text("one\n---\na %s\n{command timeout=9999:echo $$ >/run/pid; "
				   "exec sleep 9999}", slow), "");

	ASSERT_TRUE(shows(lcd, "a 1\n..."));
	lcd_record(lcd);
	put_file("/tmp/template", text("one\n---\nb %s", slow));
	ASSERT_TRUE(shows(lcd, "b 1"));
	ASSERT_FALSE(ever_showed(lcd, "one"));
	ASSERT_TRUE(works("test ! -e /proc/$(cat /run/pid)"));

	/* The second row is free for others now, until a taller template takes it again. */
	lcd_say(lcd, "\033[2;1Hother");
	ASSERT_TRUE(shows(lcd, "one\nother"));
	put_file("/tmp/template", "two\nrows");
	ASSERT_TRUE(shows(lcd, "two\nrows"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

/* A still screen wakes every two seconds, to mend what others wrote over it. */
TEST(watching_costs_no_wake_up)
{
	struct lcd *lcd = start(16, 2);
	struct job job = show("first", "");
	unsigned int before;
	__u64 since;

	ASSERT_TRUE(shows(lcd, "first"));
	put_file("/tmp/template", "still");
	ASSERT_TRUE(shows(lcd, "still"));
	since = now_ns();
	before = wake_ups(job);
	for (int i = 0; i < 100; i++) {
		put_file("/tmp/neighbour", read_file("/tmp/template"));
		sleep_ms(100);
	}
	before = wake_ups(job) - before;
	EXPECT_GE((now_ns() - since) / 2000000000 + 2, before);
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST_HARNESS_MAIN
