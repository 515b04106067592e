// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl status when its values misbehave: failures, late ends, messages and missing disks
 */

#include <signal.h>
#include <time.h>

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

static bool decides(struct lcd *lcd, const char *condition, const char *answer)
{
	const char *template = text("{unless %s}\nno\n---\n{if %s}\nyes", condition, condition);

	return !run("%s", status_of(template, "--once")).status && lcd_shows(lcd, answer);
}

TEST(a_disk_of_fstab_that_is_not_mounted_has_no_figure)
{
	const char *both = "{disk:/run/a b}%\n{free:/run/link/in}";
	struct lcd *lcd = start(16, 2);

	ASSERT_TRUE(works("touch /etc/fstab; cd /run; mkdir -p 'a b/in' 'a bc' bound from"));
	ASSERT_TRUE(works("ln -s 'a b' /run/link"));
	machine_cover("/etc/fstab", "# disks\nx / ext4 defaults\nx none swap sw\n"
				    "x /run/a\\040b/ ext4 nofail\n/run/from /run/bound none bind\n");
	EXPECT_TRUE(gives_and_warns(lcd, both, "--%\n--", "nothing is mounted there"));
	EXPECT_TRUE(gives(lcd, "{free:/run/a bc}", "400K"));

	EXPECT_TRUE(gives_and_warns(lcd, "{free:/run/bound}", "--", "nothing is mounted there"));
	ASSERT_TRUE(works("mount --bind /run/from /run/bound"));
	EXPECT_TRUE(gives(lcd, "{free:/run/bound}", "400K"));

	ASSERT_TRUE(works("mount -t tmpfs -o size=1m none /run/link/in"));
	EXPECT_TRUE(gives_and_warns(lcd, both, "--%\n1.0M", "nothing is mounted there"));
	ASSERT_TRUE(works("mount -t tmpfs -o size=2m none /run/link; mkdir /run/link/in"));
	EXPECT_TRUE(gives(lcd, both, "0%\n2.0M"));
}

/* A home folder is closed to the service's user, but what is bound from there need not be. */
TEST(a_folder_that_is_bound_from_a_closed_one_has_its_figure)
{
	const char *command = AS_OUTSIDER "lcdctl status --once /tmp/template";
	struct lcd *lcd = start(16, 2);

	ASSERT_TRUE(works("touch /etc/fstab; cd /run; mkdir -p home/music srv; chmod 700 home"));
	machine_cover("/etc/fstab", "/run/home/music /run/srv none bind\n");
	put_file("/tmp/template", "{free:/run/srv}");
	ASSERT_TRUE(works(text("chmod 666 %s /tmp/template /etc/fstab", lcd->path)));
	EXPECT_TRUE(warns(command, "nothing is mounted there") && lcd_shows(lcd, "--"));
	ASSERT_TRUE(works("mount --bind /run/home/music /run/srv"));
	EXPECT_TRUE(draws(lcd, command, "400K"));
}

TEST(a_number_in_a_doubtful_unit_is_no_number)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	put_file("/run/n", "1.2G\n");
	EXPECT_TRUE(decides(lcd, "file below=500:/run/n", "no"));
	EXPECT_TRUE(gives_and_warns(lcd, "{file bar width=2:/run/n} {file decimals=1:/run/n}",
				    "-- --", "'G' may be a unit or a factor"));
	EXPECT_TRUE(decides(lcd, "file below=2G:/run/n", "yes"));
	EXPECT_TRUE(decides(lcd, "file below=500M:/run/n", "no"));
	EXPECT_TRUE(decides(lcd, "free above=395K below=397K:/run", "yes"));

	put_file("/run/n", "900 MB\n");
	job = show("{file decimals=0:/run/n} {file:/run/n}", "");
	ASSERT_TRUE(shows(lcd, "900 900 MB"));
	put_file("/run/n", "1.2 GB\n");
	EXPECT_TRUE(shows(lcd, "-- 1.2 GB"));
	sleep_ms(3000);
	EXPECT_EQ(1, occurrences(job_finish(job, SIGTERM).err, "'MB' and 'GB' differ"));
}

TEST(a_condition_holds_if_any_match_does)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	ASSERT_TRUE(works("cd /run; for n in 0 1 2; do mkdir md$n; echo 0 >md$n/degraded; done"));
	job = show("{if file above=0:/run/md*/degraded}\nalarm\n---\n"
		   "{unless file above=0:/run/md*/degraded}\nwell {file:/run/md*/degraded}", "");
	ASSERT_TRUE(shows(lcd, "well 0"));
	put_file("/run/md2/degraded", "1\n");
	ASSERT_TRUE(shows(lcd, "alarm"));
	put_file("/tmp/template", "{if file above=0:/run/md*/degraded}\n{file:/run/md*/degraded}!");
	ASSERT_TRUE(shows(lcd, "0!"));
	put_file("/run/md2/degraded", "0\n");
	ASSERT_TRUE(shows(lcd, ""));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

/* The first of each pair finds the first match, and must not answer for the other. */
TEST(conditions_that_differ_search_apart)
{
	static const char *const pairs[][2] = {
		{ "below=9", "below=2" }, { "above=1", "above=8" }, { "is=5", "is=9" },
		{ "above=6 scale=2", "above=6" }, { "above=6 offset=2", "above=6" },
	};
	struct lcd *lcd = start(16, 2);

	ASSERT_TRUE(works("cd /run; echo 5 >n1; echo 1 >n2; echo 9 >n3"));
	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		EXPECT_TRUE(gives(lcd, text("{if file %s:/run/n?}\n{if file %s:/run/n?}\nboth",
					    pairs[i][0], pairs[i][1]), "both"));
}

/* Together they take longer than the time-out, as many thermometers do. */
TEST(each_match_has_its_own_time)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	ASSERT_TRUE(works("cd /run; mkfifo t1 t2 t3 t4 t5"));
	job = job_start("for n in 1 2 3 4 5; do { sleep 1; echo $n; } >/run/t$n; done");
	EXPECT_TRUE(decides(lcd, "file above=4:/run/t?", "yes"));
	job_finish(job, SIGKILL);
}

TEST(a_match_that_hangs_hides_no_other)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	ASSERT_TRUE(works("cd /run; echo 0 >t1; mkfifo t2; echo 1 >t3"));
	job = show("{if file above=0 timeout=1:/run/t?}\nalarm", "");
	ASSERT_TRUE(shows(lcd, "alarm"));
	lcd_record(lcd);
	sleep_ms(6000);
	EXPECT_FALSE(ever_showed(lcd, ""));
	EXPECT_TRUE(contains(job_finish(job, SIGTERM).err, "no end within 1 s"));
}

TEST(a_command_that_fails_is_no)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	EXPECT_TRUE(decides(lcd, "command:echo inactive; exit 3", "no"));
	EXPECT_TRUE(decides(lcd, "command is=inactive:echo inactive; exit 3", "yes"));
	EXPECT_TRUE(decides(lcd, "command below=1:grep -c x /dev/null", "yes"));

	/* The words come well before the status. The first run has none. */
	lcd_say(lcd, "\f");
	lcd_record(lcd);
	job = show("{if command every=1:cat /run/n 2>&- && sleep 0.5; echo x >>/run/n; "
		   "test $(wc -l </run/n) = 1 -o -e /run/up}\nup\n---\ndown", "--page-time 0.1");
	ASSERT_TRUE(comes_to_run(4));
	EXPECT_FALSE(ever_showed(lcd, "up"));
	put_file("/run/up", "");
	EXPECT_TRUE(shows(lcd, "up"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

/* A FIFO gives each reading just what the test writes. */
TEST(one_empty_reading_is_forgiven)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	ASSERT_TRUE(works("mkfifo /run/song"));
	job = show("{if file timeout=999:/run/song}\n{file timeout=999:/run/song}\n---\n"
		   "{unless file timeout=999:/run/song}\nsilence", "");
	ASSERT_TRUE(works("printf One >/run/song") && shows(lcd, "One"));
	lcd_record(lcd);
	ASSERT_TRUE(works(": >/run/song; sleep 0.5; printf Two >/run/song") && shows(lcd, "Two"));
	EXPECT_FALSE(ever_showed(lcd, "silence"));
	ASSERT_TRUE(works(": >/run/song; sleep 0.5; : >/run/song") && shows(lcd, "silence"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

static void move_clock(int seconds)
{
	if (clock_settime(CLOCK_REALTIME, &(struct timespec){ time(NULL) + seconds }))
		fail_test("cannot set the clock: %m");
}

TEST(a_dead_file_is_stale_although_the_clock_is_set_back)
{
	struct lcd *lcd = start(16, 2);
	struct job job;

	put_file("/run/a", "old");
	move_clock(-3600);
	EXPECT_TRUE(gives_and_warns(lcd, "{file stale=600:/run/a}", "stale", "not written"));

	/* The clock comes by the file's time again. */
	put_file("/run/a", "new");
	job = show("{file stale=8:/run/a}", "");
	ASSERT_TRUE(shows(lcd, "new") && shows(lcd, "stale"));
	lcd_record(lcd);
	move_clock(-8);
	sleep_ms(4000);
	EXPECT_FALSE(ever_showed(lcd, "new"));
	put_file("/run/a", "alive");
	EXPECT_TRUE(shows(lcd, "alive"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

TEST_HARNESS_MAIN
