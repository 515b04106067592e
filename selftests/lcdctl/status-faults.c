// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl status when its values misbehave: failures, late ends, messages and missing disks
 */

#include <signal.h>

#include "kselftest_harness.h"
#include "status.h"

static unsigned int runs(void)
{
	return occurrences(read_file("/run/n") ?: "", "x");
}

static bool comes_to_run(unsigned int count)
{
	for (unsigned int ms = 0; runs() < count && ms < 3 * PATIENCE_MS; ms += 50)
		sleep_ms(50);
	return runs() >= count;
}

TEST(what_fails_at_boot_is_soon_tried_again)
{
	struct lcd *lcd = start(40, 2);
	struct job job;

	job = show("{command every=3600:cat /run/a} {file every=3600:/run/a} {ip every=3600}\n"
		   "{command every=3600 decimals=1:cat /run/a | cat}", "");
	ASSERT_TRUE(shows(lcd, "failed missing No IP\n--"));
	put_file("/run/a", "7\n");
	machine_connect("lan0", "192.0.2.1/24");
	ASSERT_TRUE(shows(lcd, "7 7 192.0.2.1\n7.0"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

/* The runs come after 0, 2, 6, 14 and 30 s, and the one that works is the last for an hour. */
TEST(what_keeps_failing_is_tried_less_often)
{
	struct lcd *lcd = start(16, 2);
	struct job job = show("{command every=3600:echo x >>/run/n; cat /run/a}", "");
	__u64 third;

	ASSERT_TRUE(comes_to_run(3));
	third = now_ns();
	put_file("/run/a", "");
	ASSERT_TRUE(comes_to_run(4));
	ASSERT_LT(3000000000, now_ns() - third);
	ASSERT_TRUE(shows(lcd, ""));
	sleep_ms(20000);
	ASSERT_GE(4, runs());
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

static bool outlasts_one_failure(struct lcd *lcd, const char *option, const char *failure,
				 const char *notice)
{
	struct model_glass glass;
	bool kept = true, told;
	struct job job;

	put_file("/run/n", "");
	lcd_record(lcd);
	job = show(text("{command every=0.5 %s:echo x >>/run/n; "
			"case $(wc -l </run/n) in 1) echo 1;; 3) echo 3;; *) %s;; esac}",
			option, failure), "");
	told = shows(lcd, "3") && shows(lcd, notice);
	while (lcd_replay(lcd, &glass) && !glass_matches(lcd, &glass, "3"))
		kept &= !glass_matches(lcd, &glass, notice);
	return !job_finish(job, SIGTERM).status && told && kept;
}

TEST(a_good_value_outlasts_one_failure_but_not_two)
{
	struct lcd *lcd = start(16, 2);

	EXPECT_TRUE(outlasts_one_failure(lcd, "", "exit 1", "failed"));
	EXPECT_TRUE(outlasts_one_failure(lcd, "", "sleep 99", "timeout"));
	EXPECT_TRUE(outlasts_one_failure(lcd, "decimals=0", "echo error", "--"));
}

TEST(an_answer_counts_before_its_command_has_ended)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	EXPECT_TRUE(gives(lcd, "{command timeout=9999:echo up; sleep 60 &}", "up"));
	EXPECT_TRUE(gives(lcd, "{command:echo up; sleep 60 &}\n{command:echo first; exec sleep 9}",
			  "up\nfirst"));
	EXPECT_TRUE(gives(lcd, "{command:printf half; sleep 60}", "half"));
	EXPECT_TRUE(gives(lcd, "{command:(sleep 1; echo late) &}", "late"));
	EXPECT_TRUE(gives(lcd, "{command:echo a; sleep 1; touch /run/done}", "a"));
	EXPECT_TRUE(works("test -e /run/done"));

	job = show("{command timeout=9999:echo now; sleep 9999}", "");
	EXPECT_TRUE(shows(lcd, "now"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_lone_brace_can_be_written_as_the_hint_says)
{
	struct lcd *lcd = start(16, 2);

	put_file("/run/json", "{x:1,abc}\n");
	EXPECT_TRUE(refuses(lcd, status_of("{command:grep -o 'a[^,}]*' /run/json}", "--once"), 1,
			    "write the value as {|name:argument|}"));
	EXPECT_TRUE(gives(lcd, "{|command:grep -o 'a[^,}]*' /run/json|} {|command:echo '{'|}",
			  "abc {"));
}

TEST(a_new_title_shows_from_its_start_in_the_first_round_too)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	put_file("/run/song", "abcdefghijklmnopqrstuvwxyz abcdefghijklmnopqrstuvwxyz");
	job = show("{file:/run/song}", "");
	ASSERT_TRUE(shows(lcd, "defghijklmnopqrs"));
	/* Its round takes longer than the test waits. */
	put_file("/run/song", text("A new title, which is long%200s", "indeed"));
	ASSERT_TRUE(shows(lcd, "A new title, whi"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(each_cause_is_logged_once)
{
	struct lcd *lcd = start(40, 2);
	const char *log;
	struct job job;

	job = show("{command every=0.2:nosuch} {command every=0.2:echo warn $$ >&2; echo ok}\n"
		   "{command every=0.2:echo x >>/run/n; exit $((5 + $(wc -l </run/n) % 2))}", "");
	ASSERT_TRUE(shows(lcd, "failed ok\nfailed"));
	ASSERT_TRUE(comes_to_run(6));
	log = job_finish(job, SIGTERM).err;
	EXPECT_EQ(1, occurrences(log, "not found"));
	EXPECT_EQ(1, occurrences(log, "exit status 127"));
	EXPECT_EQ(1, occurrences(log, "  warn "));
	EXPECT_EQ(1, occurrences(log, "exit status 5"));
	EXPECT_EQ(1, occurrences(log, "exit status 6"));
}

TEST(a_talkative_command_is_not_held_up)
{
	struct lcd *lcd = start(16, 2);
	const char *talk = "yes | head -c 200000; printf '\\033[2Jlast'";
	const char *template = text("{command timeout=99:(%s) >&2; echo ok}", talk);
	struct outcome outcome = run("%s", status_of(template, "--once"));

	EXPECT_TRUE(lcd_shows(lcd, "ok"));
	EXPECT_TRUE(contains(outcome.err, "last"));
	EXPECT_EQ(NULL, strchr(outcome.err, '\033'));
	EXPECT_GT(4096, strlen(outcome.err));
}

TEST(a_disk_that_is_gone_can_be_told)
{
	const char *both = "{disk mounted:/run/mnt}%\n{free mounted:/run/link}";
	struct lcd *lcd = start(16, 2);

	ASSERT_TRUE(works("mkdir /run/mnt && ln -s mnt /run/link"));
	ASSERT_TRUE(gives_and_warns(lcd, both, "--%\n--", "nothing is mounted there"));
	/* This is what the service's sandbox does to some folders. */
	ASSERT_TRUE(works("mount --bind /run/mnt /run/mnt"));
	ASSERT_TRUE(gives_and_warns(lcd, both, "--%\n--", "nothing is mounted there"));

	ASSERT_TRUE(works("mount -t tmpfs -o size=2m,mode=700 none /run/mnt"));
	ASSERT_TRUE(works("head -c 524288 /dev/zero >/run/mnt/data"));
	ASSERT_TRUE(gives(lcd, both, "25%\n1.5M"));
	lcd_say(lcd, "\f");
	ASSERT_TRUE(works(text("chmod 666 %s /tmp/template", lcd->path)));
	ASSERT_TRUE(draws(lcd, AS_OUTSIDER "lcdctl status --once /tmp/template", "25%\n1.5M"));
}

TEST_HARNESS_MAIN
