// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl status over time: slow values, scrolling, pages, buttons and its end
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/keypad.h"
#include "status.h"

#define THREE_PAGES	"one\n---\ntwo\n---\nthree\n"
#define STUCK		"{file timeout=9999:/run/fifo} " \
			"{command timeout=9999:trap '' TERM; sleep 9999 & touch /run/up; wait}"

static struct lcd *start_small(void)
{
	struct lcd *lcd = start(16, 2);

	mkfifo("/run/fifo", 0600);
	return lcd;
}

/* Among the frames of has_shown(), this stands for any number of others. */
#define OTHERS	"..."

/* A state that lasts longer is a frame, and not a paint that is under way. */
static bool lasts(const struct model_glass *glass, const struct model_glass *next)
{
	return !in_real_time() && next->time_ns - glass->time_ns > 20000000;
}

/*
 * Whether the glass has shown these, in this order and with no other frame between them, since
 * the last call or lcd_record()
 */
static bool has_shown(struct lcd *lcd, const char *const *frames)
{
	struct model_glass glass, stray;
	bool strays = false;

	if (!ever_showed(lcd, *frames)) {
		printf("# never shown: %s\n", *frames);
		return false;
	}

	while (frames[1] && lcd_replay(lcd, &glass)) {
		bool gap = !strcmp(frames[1], OTHERS);

		if (strays && lasts(&stray, &glass)) {
			glass_print(lcd, &stray);
			break;
		}
		if (glass_matches(lcd, &glass, frames[1 + gap]))
			frames += 1 + gap;
		strays = !gap && !glass_matches(lcd, &glass, *frames);
		stray = glass;
	}
	if (frames[1])
		printf("# the wrong frame, or none, follows: %s\n", *frames);
	return !frames[1];
}

#define HAS_SHOWN(lcd, ...)	has_shown(lcd, (const char *const []){ __VA_ARGS__, NULL })

/* Orphans come to the test, which is their subreaper. */
static bool nothing_is_left(void)
{
	for (unsigned int ms = 0; ms < PATIENCE_MS; ms += 10) {
		if (waitpid(-1, NULL, WNOHANG) < 0)
			return true;
		sleep_ms(10);
	}
	return false;
}

TEST(what_hangs_holds_nothing_up)
{
	struct lcd *lcd = start_small();
	struct job job;

	put_file("/run/song", "first");
	job = show(STUCK "\n{file:/run/song}\n---\nnext", "");
	ASSERT_TRUE(shows(lcd, "... ...\nfirst"));
	put_file("/run/song", "second");
	ASSERT_TRUE(shows(lcd, "... ...\nsecond"));
	ASSERT_TRUE(shows(lcd, "next"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

/* As a DS18B20, it takes 750 ms over each reading. */
TEST(a_slow_sensor_keeps_its_last_reading_meanwhile)
{
	struct lcd *lcd = start_small();
	struct job job = show("{file scale=0.001 timeout=9999:/run/fifo}\n{file:/run/song}", "");

	ASSERT_TRUE(shows(lcd, "...\nmissing"));
	ASSERT_TRUE(works("{ sleep 0.75; echo 21562; } >/run/fifo"));
	ASSERT_TRUE(shows(lcd, "21.6\nmissing"));
	put_file("/run/song", "here");
	ASSERT_TRUE(shows(lcd, "21.6\nhere"));
	ASSERT_TRUE(works("{ sleep 0.75; echo 22000; } >/run/fifo"));
	ASSERT_TRUE(shows(lcd, "22.0\nhere"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

TEST(a_timeout_kills_is_told_once_and_passes)
{
	struct lcd *lcd = start_small();
	struct outcome outcome;
	struct job job;

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	job = show(text("{command every=1 timeout=%u:%s}", patience_ms(1000) / 1000,
			"echo >>/run/n; [ $(wc -l </run/n) -gt 3 ] || sleep 9999; echo back"), "");
	ASSERT_TRUE(shows(lcd, "timeout"));
	ASSERT_TRUE(shows(lcd, "back"));
	outcome = job_finish(job, SIGTERM);
	ASSERT_TRUE(contains(outcome.err, "no end within"));
	ASSERT_STREQ("\n", strchr(outcome.err, '\n'));
	ASSERT_TRUE(nothing_is_left());
}

TEST(a_command_runs_once_in_its_interval)
{
	struct lcd *lcd = start_small();
	const char *slow = "{command every=9999:echo >>/run/a; wc -l </run/a}";
	const char *fast = "{command every=0.2:echo >>/run/b; sed -n '20s/^/20/p' /run/b}";
	struct job job = show(text("%s %s\n%s", slow, slow, fast), "");

	ASSERT_TRUE(shows(lcd, "1 1\n20"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_long_row_scrolls_and_one_that_fits_does_not)
{
	struct lcd *lcd = start_small();
	struct job job;

	put_file("/run/song", "abcdefghijklmnopq");
	lcd_record(lcd);
	job = show("{file:/run/song}\n0123456789abcdef", "");
	ASSERT_TRUE(shows(lcd, "q   abcdefghijkl\n0123456789abcdef"));
	ASSERT_TRUE(shows(lcd, "abcdefghijklmnop\n0123456789abcdef"));
	ASSERT_TRUE(shows(lcd, "efghijklmnopq\n0123456789abcdef"));
	ASSERT_TRUE(HAS_SHOWN(lcd, "abcdefghijklmnop\n0123456789abcdef",
			      "bcdefghijklmnopq\n0123456789abcdef",
			      "cdefghijklmnopq\n0123456789abcdef",
			      "defghijklmnopq\n0123456789abcdef",
			      "efghijklmnopq\n0123456789abcdef",
			      "fghijklmnopq   a\n0123456789abcdef"));

	put_file("/run/song", "A new title starts at its start");
	ASSERT_TRUE(shows(lcd, "A new title star\n0123456789abcdef"));
	put_file("/run/song", "short");
	ASSERT_TRUE(shows(lcd, "short\n0123456789abcdef"));
	lcd_zero_counts(lcd);
	sleep_ms(5000);
	ASSERT_EQ(0, lcd_bytes(lcd));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(pages_rotate_and_wait_for_a_row_that_changes_as_it_scrolls)
{
	struct lcd *lcd = start_small();
	struct job job;

	lcd_record(lcd);
	job = show("one\nrow two\n---\n{time:%S} is followed by the very end\n---\nthree",
		   "--page-time 1");
	ASSERT_TRUE(comes_to_match(lcd, "three\n*"));
	ASSERT_TRUE(shows(lcd, "one\nrow two"));
	ASSERT_TRUE(HAS_SHOWN(lcd, "one\nrow two", OTHERS, " by the very end", OTHERS, "three",
			      "one\nrow two"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_value_scrolls_in_its_own_cells_and_its_page_waits)
{
	struct lcd *lcd = start_small();
	struct job job;

	put_file("/run/song", "abcdefghijkl");
	lcd_record(lcd);
	job = show("Now {file scroll:/run/song} {time:%Hh}\n"
		   "{file cut width=3:/run/song}|\n---\ntwo", "--page-time 1");
	ASSERT_TRUE(shows(lcd, "two"));
	ASSERT_TRUE(HAS_SHOWN(lcd, "Now abcdefgh 12h\nabc|", "Now bcdefghi 12h\nabc|",
			      "Now cdefghij 12h\nabc|", "Now defghijk 12h\nabc|",
			      "Now efghijkl 12h\nabc|", OTHERS, "Now l   abcd 12h\nabc|",
			      "Now    abcde 12h\nabc|", "Now   abcdef 12h\nabc|",
			      "Now  abcdefg 12h\nabc|", "two"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_page_shows_only_while_its_condition_holds)
{
	struct lcd *lcd = start_small();
	struct job job;

	put_file("/run/song", "So What");
	lcd_record(lcd);
	job = show("{if command every=1:sleep 0.3; cat /run/song}\nplaying\n---\none\n---\n"
		   "{unless hostname}\nnever\n---\ntwo", "--page-time 1");
	ASSERT_TRUE(shows(lcd, "playing"));
	ASSERT_FALSE(ever_showed(lcd, "one"));
	put_file("/run/song", "");
	ASSERT_TRUE(shows(lcd, "two") && shows(lcd, "one") && shows(lcd, "two"));
	ASSERT_FALSE(ever_showed(lcd, "never"));
	lcd_record(lcd);
	ASSERT_TRUE(shows(lcd, "one") && shows(lcd, "two"));
	ASSERT_FALSE(ever_showed(lcd, "playing"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));

	/* With no page to show, the screen is blank. */
	put_file("/run/song", "So What");
	job = show("{if file:/run/song}\n{file:/run/song}!", "");
	ASSERT_TRUE(shows(lcd, "So What!"));
	put_file("/run/song", "");
	ASSERT_TRUE(shows(lcd, ""));
	put_file("/run/song", "Blue");
	ASSERT_TRUE(shows(lcd, "Blue!"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

/* Plugs a keypad in at /run/keys, and waits until the job has opened it. */
static int plug_keys(struct job job)
{
	int keys = keypad_plug("/run/keys");

	await_devices(job, 1);
	return keys;
}

TEST(pages_follow_any_input_device_that_comes_and_goes)
{
	struct lcd *lcd = start_small();
	struct job job = show(THREE_PAGES, "--page-time 0 --input /run/keys");
	struct outcome outcome;
	int keys;

	ASSERT_TRUE(shows(lcd, "one"));
	keys = plug_keys(job);
	keypad_press(keys, KEY_A);
	ASSERT_TRUE(shows(lcd, "two"));
	keypad_press(keys, KEY_LEFT);
	ASSERT_TRUE(shows(lcd, "one"));
	keypad_send(keys, EV_REL, REL_X, -1);
	ASSERT_TRUE(shows(lcd, "three"));

	close(keys);
	sleep_ms(in_real_time() ? 6000 : 60000);
	ASSERT_TRUE(lcd_shows(lcd, "three"));
	keypad_press(plug_keys(job), KEY_A);
	ASSERT_TRUE(shows(lcd, "one"));

	outcome = job_finish(job, SIGTERM);
	ASSERT_EQ(0, outcome.status);
	ASSERT_TRUE(contains(outcome.err, "cannot open /run/keys"));
}

TEST(keys_skip_the_pages_that_do_not_apply)
{
	static const int back[] = {
		KEY_UP, KEY_PAGEUP, KEY_BACK, KEY_PREVIOUS, KEY_PREVIOUSSONG, BTN_DPAD_LEFT,
		BTN_DPAD_UP,
	};
	struct lcd *lcd = start_small();
	struct job job = show("one\n---\n{if file timeout=9999:/run/fifo}\nundecided\n---\n"
			      "two\n---\nthree\n---\n{if temp above=70}\nhot",
			      "--page-time 0 --input /run/keys");
	int keys = plug_keys(job);

	ASSERT_TRUE(shows(lcd, "one"));
	keypad_press(keys, KEY_LEFT);
	ASSERT_TRUE(shows(lcd, "three"));
	keypad_press(keys, KEY_A);
	ASSERT_TRUE(shows(lcd, "one"));
	keypad_press(keys, KEY_A);
	ASSERT_TRUE(shows(lcd, "two"));

	for (size_t i = 0; i < ARRAY_SIZE(back); i++) {
		keypad_press(keys, back[i]);
		ASSERT_TRUE(shows(lcd, "one"));
		keypad_press(keys, KEY_PAGEDOWN);
		ASSERT_TRUE(shows(lcd, "two"));
	}
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

/* A button is held until its page shows, since the plate is polled. */
static bool turns_to(struct lcd *lcd, unsigned int button, const char *page)
{
	bool turned;

	LCD_FAULT(lcd, MODEL_BUTTONS, .value = button);
	turned = shows(lcd, page);
	LCD_FAULT(lcd, MODEL_BUTTONS, .value = 0);
	return turned;
}

TEST(pages_follow_the_plates_buttons)
{
	enum { SELECT = 0x01, RIGHT = 0x02, DOWN = 0x04, UP = 0x08, LEFT = 0x10 };
	struct lcd *lcd;
	struct job job;

	ASSERT_TRUE(load_module("evdev"));
	lcd = TOOL_START(.model.kind = MODEL_PLATE);
	job = show(THREE_PAGES, "--page-time 0");
	ASSERT_TRUE(shows(lcd, "one"));
	ASSERT_TRUE(turns_to(lcd, RIGHT, "two"));
	ASSERT_TRUE(turns_to(lcd, DOWN, "three"));
	ASSERT_TRUE(turns_to(lcd, SELECT, "one"));
	ASSERT_TRUE(turns_to(lcd, UP, "three"));
	ASSERT_TRUE(turns_to(lcd, LEFT, "two"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(a_chosen_page_stays_and_then_rotation_goes_on)
{
	struct lcd *lcd = start_small();
	struct job job = show(THREE_PAGES, "--page-time 1 --input /run/keys");

	keypad_press(plug_keys(job), KEY_A);
	sleep_ms(5000);
	lcd_zero_counts(lcd);
	sleep_ms(5000);
	ASSERT_EQ(0, lcd_bytes(lcd));
	ASSERT_TRUE(comes_to_match(lcd, "one\n*") && shows(lcd, "two"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
}

static bool lights_for_a_while(struct lcd *lcd)
{
	return lcd_comes_to_light(lcd, 1, PATIENCE_MS) && lcd_comes_to_light(lcd, 0, PATIENCE_MS);
}

TEST(the_light_times_out_until_there_is_news)
{
	struct lcd *lcd = start_small();
	struct job job = show("{time:%T}\n---\n{file:/run/song}",
			      "--page-time 1 --input /run/keys");
	int keys = plug_keys(job);

	ASSERT_EQ(0, lcd_set_attr(lcd, "backlight_timeout_ms", "4000"));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, PATIENCE_MS));
	lcd_zero_counts(lcd);
	sleep_ms(3000);
	ASSERT_EQ(0, lcd_counts(lcd).lightings);

	put_file("/run/song", "So What");
	ASSERT_TRUE(lights_for_a_while(lcd));
	lcd_say(lcd, "\033[2;1Hdoor open");
	ASSERT_TRUE(lights_for_a_while(lcd));
	keypad_press(keys, KEY_A);
	ASSERT_TRUE(lights_for_a_while(lcd));

	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
	ASSERT_TRUE(prints("lcdctl backlight", "1\n"));
}

static struct job show_until_dark(struct lcd *lcd)
{
	struct job job;

	put_file("/run/song", "So What");
	job = show("{file:/run/song}", "");
	if (!shows(lcd, "So What") || lcd_set_attr(lcd, "backlight_timeout_ms", "2000") ||
	    !lcd_comes_to_light(lcd, 0, PATIENCE_MS))
		fail_test("the light has not timed out");
	sleep_ms(5000);
	lcd_zero_counts(lcd);
	return job;
}

TEST(a_light_that_is_switched_off_after_its_time_out_stays_off)
{
	struct lcd *lcd = start_small();
	struct job job = show_until_dark(lcd);

	ASSERT_TRUE(works("lcdctl backlight off"));
	put_file("/run/song", "Blue");
	ASSERT_TRUE(shows(lcd, "Blue"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	ASSERT_EQ(0, lcd_counts(lcd).lightings);
}

TEST(new_text_brings_the_light_back_after_a_kill)
{
	struct lcd *lcd = start_small();

	job_finish(show_until_dark(lcd), SIGKILL);
	lcd_say(lcd, "\fdoor open");
	ASSERT_TRUE(lights_for_a_while(lcd));
}

TEST(a_save_wakes_the_light_only_with_new_words)
{
	struct lcd *lcd = start_small();
	struct job job = show_until_dark(lcd);

	put_file("/tmp/template", "{file:/run/song}1");
	ASSERT_TRUE(shows(lcd, "So What1"));
	EXPECT_EQ(0, lcd_counts(lcd).lightings);
	put_file("/tmp/template", "{file:/run/song}!");
	EXPECT_TRUE(lights_for_a_while(lcd));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(a_light_that_was_switched_off_stays_off)
{
	struct lcd *lcd = start_small();
	struct job job;

	ASSERT_EQ(0, lcd_set_attr(lcd, "backlight_timeout_ms", "4000"));
	ASSERT_TRUE(works("lcdctl backlight off"));
	lcd_zero_counts(lcd);
	job = show(THREE_PAGES, "--page-time 0 --input /run/keys");
	keypad_press(plug_keys(job), KEY_A);
	ASSERT_TRUE(shows(lcd, "two"));
	ASSERT_EQ(0, job_finish(job, SIGTERM).status);
	ASSERT_EQ(0, lcd_counts(lcd).lightings);
}

TEST(it_shares_the_screen_and_mends_its_own_part)
{
	struct lcd *lcd = start_small();
	struct job job;

	lcd_say(lcd, "ab");
	job = show("{hostname}", "--row 1");
	ASSERT_TRUE(shows(lcd, "ab\nraspberrypi"));
	lcd_say(lcd, "cd");
	ASSERT_TRUE(shows(lcd, "abcd\nraspberrypi"));
	lcd_say(lcd, "\fnew");
	ASSERT_TRUE(shows(lcd, "new\nraspberrypi"));
	ASSERT_TRUE(stops_cleanly(job, SIGINT));
	ASSERT_TRUE(lcd_shows(lcd, "new"));
}

static struct job show_stuck(const char *options)
{
	struct job job;

	prctl(PR_SET_CHILD_SUBREAPER, 1);
	unlink("/run/up");
	job = show(STUCK, options);
	while (access("/run/up", F_OK))
		sleep_ms(10);
	return job;
}

TEST(no_end_leaves_a_process_behind)
{
	struct lcd *lcd = start_small();
	struct outcome outcome;
	struct job job;

	ASSERT_TRUE(stops_cleanly(show_stuck(""), SIGTERM));
	ASSERT_TRUE(nothing_is_left());
	ASSERT_TRUE(stops_cleanly(show_stuck("--once"), SIGHUP));
	ASSERT_TRUE(nothing_is_left());
	ASSERT_TRUE(draws(lcd, status_of("{command:sleep 9999 >&- & echo ok}", "--once"), "ok"));
	ASSERT_TRUE(nothing_is_left());

	job = show_stuck("");
	lcd_unbind(lcd);
	outcome = job_finish(job, 0);
	ASSERT_EQ(1, outcome.status);
	ASSERT_TRUE(contains(outcome.err, "is gone"));
	ASSERT_TRUE(nothing_is_left());

	lcd_bind(lcd);
	lcd_open(lcd);
	job = show_stuck("--keep-going");
	lcd_unbind(lcd);
	outcome = job_finish(job, 0);
	ASSERT_EQ(0, outcome.status);
	ASSERT_TRUE(contains(outcome.err, "is gone"));
	ASSERT_TRUE(nothing_is_left());
}

TEST(direct_mode)
{
	struct lcd *lcd = LCD_START(.model.cols = 16, .model.rows = 2, .driver = LCD_NO_DRIVER);
	struct job job;

	machine_enter();
	job = show("{hostname}\n{command:echo hello}\n---\ntwo", gpio_options(lcd));
	ASSERT_TRUE(shows(lcd, "raspberrypi\nhello"));
	ASSERT_TRUE(shows(lcd, "two"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	ASSERT_TRUE(lcd_shows(lcd, ""));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST_HARNESS_MAIN
