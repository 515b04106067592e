// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl key, menu and notify --until-key, and whose key it is
 */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/keypad.h"
#include "status.h"

#define PAD		"/run/pad"
#define ON_PAD		" --input " PAD " "
#define TIME_OUT	"backlight_timeout_ms"

static struct job with_pad(const char *words)
{
	struct job job = job_start("exec lcdctl %s" ON_PAD, words);

	await_devices(job, 1);
	return job;
}

/* Return: whether the job ends by itself, with this output and status, and no message. */
static bool answers(struct job job, const char *output, int status)
{
	struct outcome outcome = job_finish(job, 0);

	if (outcome.status == status && !strcmp(outcome.out, output) && !*outcome.err)
		return true;
	printf("# status %d, with '%s' and '%s'\n", outcome.status, outcome.out, outcome.err);
	return false;
}

static bool leads_to(struct lcd *lcd, int pad, int code, const char *rows)
{
	keypad_press(pad, code);
	return shows(lcd, rows);
}

static bool stays(struct lcd *lcd, const char *rows)
{
	sleep_ms(3000);
	return lcd_shows(lcd, rows);
}

static long wake_ups(struct job job)
{
	return atol(run("awk '/^voluntary/ { print $2 }' /proc/%d/status", job.pid).out);
}

TEST(key_prints_a_name)
{
	static const struct {
		int type, code, value;
		const char *name;
	} cases[] = {
		{ EV_KEY, KEY_UP, 1, "up" }, { EV_KEY, BTN_DPAD_DOWN, 1, "down" },
		{ EV_KEY, KEY_KP4, 1, "left" }, { EV_KEY, KEY_RIGHT, 1, "right" },
		{ EV_KEY, KEY_KPENTER, 1, "select" }, { EV_KEY, KEY_OK, 1, "select" },
		{ EV_KEY, KEY_ESC, 1, "back" }, { EV_KEY, KEY_MUTE, 1, "KEY_MUTE" },
		{ EV_REL, REL_X, 1, "down" }, { EV_REL, REL_X, -2, "up" },
	};
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD);
	struct job job;

	lcd_say(lcd, "Question?");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		job = with_pad("key");
		keypad_send(pad, EV_REL, REL_WHEEL_HI_RES, 120);
		keypad_send(pad, cases[i].type, cases[i].code, cases[i].value);
		EXPECT_TRUE(answers(job, text("%s\n", cases[i].name), 0));
		keypad_send(pad, EV_KEY, cases[i].code, 0);
	}

	keypad_send(pad, EV_LED, LED_NUML, 1);
	job = with_pad("key");
	keypad_press(pad, KEY_KP2);
	EXPECT_TRUE(answers(job, "KEY_KP2\n", 0));
	EXPECT_TRUE(answers(with_pad("key --for 5"), "", 1));
	EXPECT_TRUE(lcd_shows(lcd, "Question?"));

	job = with_pad("menu a b");
	EXPECT_TRUE(leads_to(lcd, pad, KEY_KP2, " a\n>b"));
	kill(job.pid, SIGTERM);
	EXPECT_TRUE(answers(job, "", 1));
}

TEST(the_list_scrolls_on_every_size)
{
	static const struct {
		unsigned int cols, rows;
		const char *first, *fifth, *last;
	} sizes[] = {
		{ 8, 1, ">1", ">5", ">10000" },
		{ 16, 2, "Radio\n>1", "Radio\n>5", "Radio\n>10000" },
		{ 20, 4, "Radio\n>1\n 2\n 3", "Radio\n 3\n 4\n>5", "Radio\n 9998\n 9999\n>10000" },
		{ 40, 4, "Radio\n>1\n 2\n 3", "Radio\n 3\n 4\n>5", "Radio\n 9998\n 9999\n>10000" },
	};
	int pad;

	machine_enter();
	pad = keypad_plug(PAD);
	ASSERT_TRUE(works("seq 10000 >/run/items"));
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct lcd *lcd = TOOL_START(.model.cols = sizes[i].cols,
					     .model.rows = sizes[i].rows);
		struct job job;

		lcd_say(lcd, "below");
		lcd_record(lcd);
		job = with_pad("menu --title Radio </run/items");
		ASSERT_TRUE(shows(lcd, sizes[i].first));
		ASSERT_TRUE(sizes[i].rows > 1 || ever_showed(lcd, "Radio"));
		for (int step = 0; step < 4; step++)
			keypad_press(pad, KEY_DOWN);
		ASSERT_TRUE(shows(lcd, sizes[i].fifth));
		for (int step = 0; step < 5; step++)
			keypad_send(pad, EV_REL, REL_X, -1);
		ASSERT_TRUE(shows(lcd, sizes[i].last));
		ASSERT_TRUE(leads_to(lcd, pad, KEY_DOWN, sizes[i].first));
		keypad_press(pad, KEY_UP);
		keypad_press(pad, KEY_ENTER);
		ASSERT_TRUE(answers(job, "10000\n", 0));
		ASSERT_TRUE(lcd_shows(lcd, "below"));
		ASSERT_TRUE(lcd_unharmed(lcd));
		lcd_destroy(lcd);
	}
}

TEST(no_key_chooses_an_item_that_a_title_hides)
{
	struct lcd *lcd = start(8, 1);
	int pad = keypad_plug(PAD);
	struct job job = with_pad("menu --title 'Really shut down now?' Yes No");

	ASSERT_TRUE(shows(lcd, "Really s"));
	ASSERT_TRUE(shows(lcd, "own now?"));
	ASSERT_TRUE(leads_to(lcd, pad, KEY_ENTER, ">Yes"));
	keypad_press(pad, KEY_LEFT);
	ASSERT_TRUE(answers(job, "", 1));
}

TEST(only_the_chosen_item_scrolls_and_a_menu_at_rest_sleeps)
{
	struct lcd *lcd = start(8, 2);
	int pad = keypad_plug(PAD);
	struct job job = with_pad("menu abcdefghij short");
	long before;

	ASSERT_TRUE(shows(lcd, ">abcdefg\n short"));
	ASSERT_TRUE(shows(lcd, ">defghij\n short"));
	ASSERT_TRUE(shows(lcd, ">abcdefg\n short"));
	ASSERT_TRUE(shows(lcd, ">cdefghi\n short"));
	ASSERT_TRUE(leads_to(lcd, pad, KEY_DOWN, " abcdefg\n>short"));

	await_idle(job, -1);
	before = wake_ups(job);
	lcd_say(lcd, "a write below");
	ASSERT_TRUE(stays(lcd, " abcdefg\n>short"));
	ASSERT_EQ(before, wake_ups(job));
	keypad_press(pad, KEY_RIGHT);
	ASSERT_TRUE(answers(job, "short\n", 0));
}

TEST(a_held_key_repeats_up_to_the_end)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD);
	struct job job = with_pad("menu --title T $(seq 30)");
	struct model_glass glass;

	ASSERT_TRUE(shows(lcd, "T\n>1"));
	ASSERT_TRUE(leads_to(lcd, pad, KEY_DOWN, "T\n>2"));
	ASSERT_TRUE(stays(lcd, "T\n>2"));
	keypad_send(pad, EV_KEY, KEY_DOWN, 1);
	ASSERT_TRUE(shows(lcd, "T\n>30"));
	ASSERT_TRUE(stays(lcd, "T\n>30"));
	keypad_send(pad, EV_KEY, KEY_DOWN, 0);

	/* A key that goes with its device is held no longer. */
	keypad_send(pad, EV_KEY, KEY_UP, 1);
	ASSERT_TRUE(shows(lcd, "T\n>27"));
	close(pad);
	sleep_ms(500);
	glass = lcd_glass(lcd);
	ASSERT_TRUE(stays(lcd, text("T\n%.3s", glass.codes[1])));
	ASSERT_EQ(1, job_finish(job, SIGTERM).status);
}

TEST(an_item_is_text_and_comes_back_as_it_was)
{
	static const struct {
		const char *input, *options, *rows, *output;
	} cases[] = {
		{ "\\033[2J\\033[LGa\\f\\tb\\t\\nnext", "", ">^[[LGa^L b\n next",
		  "\033[2J\033[LGa\f\tb\t\n" },
		{ "caf\\351\\nx", "", ">caf?\n x", "caf\351\n" },
		{ "\\344\\n", "--encoding latin1", ">\xe1", "\344\n" },
		{ "\\357\\273\\277one\\r\\n\\r\\n  \\r\\ntwo\\r\\n", "", ">one\n two", "one\n" },
		{ "one\\r\\rtwo\\rthree", "--default two --index", " one\n>two", "2\n" },
		{ "\\377\\376\\344\\0\\n\\0", "--encoding UTF-16", ">\xe1", "ä\n" },
		{ "-n\\n%%s\\n", "--default gone", ">-n\n %s", "-n\n" },
	};
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct job job;

		ASSERT_TRUE(works(text("printf -- '%s' >/run/items", cases[i].input)));
		job = with_pad(text("menu %s </run/items", cases[i].options));
		EXPECT_TRUE(shows(lcd, cases[i].rows));
		keypad_press(pad, KEY_ENTER);
		EXPECT_TRUE(answers(job, cases[i].output, 0));
	}
}

TEST(mistakes_are_named)
{
	struct lcd *lcd = start(16, 2);

	keypad_plug(PAD);
	EXPECT_TRUE(refuses(lcd, "lcdctl menu" ON_PAD, 1, "the menu has no items"));
	EXPECT_TRUE(refuses(lcd, "echo ' ' | lcdctl menu" ON_PAD, 1, "the menu has no items"));
	EXPECT_TRUE(refuses(lcd, "yes | lcdctl menu" ON_PAD, 1, "longer than 16 MiB"));
	EXPECT_TRUE(refuses(lcd, "seq 100001 | lcdctl menu" ON_PAD, 1, "more than 100000 lines"));
	EXPECT_TRUE(refuses(lcd, "printf 'a\\0' | lcdctl menu" ON_PAD, 1, "--encoding UTF-16"));
	EXPECT_TRUE(refuses(lcd, "lcdctl menu a", 1, "has no keys\n"));
	EXPECT_TRUE(refuses(lcd, "lcdctl key", 1, "Name a device with --input"));
	EXPECT_TRUE(refuses(lcd, "lcdctl notify --until-key a", 1, "has no keys\n"));
	EXPECT_TRUE(refuses(lcd, "lcdctl notify a" ON_PAD, 2, "--input is for --until-key"));
	EXPECT_TRUE(refuses(lcd, "lcdctl key --input /dev/null", 1, "is not an input device"));
	EXPECT_TRUE(refuses(lcd, "lcdctl key --for 25h" ON_PAD, 2, "--for must be"));
	EXPECT_TRUE(refuses(lcd, "lcdctl key $(printf ' --input %s' $(seq 17))", 1,
			    "at most 16"));
	EXPECT_TRUE(refuses(lcd, "chmod 666 /dev/lcd0; " AS_MEMBER "lcdctl menu a" ON_PAD, 1,
			    "no input device can be read"));
}

TEST(devices_come_and_go_and_keep_their_order)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD), later;
	struct job job = with_pad("menu a b c --input /run/by-id/usb/later --input " PAD);
	struct outcome outcome;

	ASSERT_TRUE(leads_to(lcd, pad, KEY_DOWN, " a\n>b"));
	for (int round = 0; round < 2; round++) {
		later = keypad_plug("/run/by-id/usb/later");
		await_devices(job, 2);
		ASSERT_TRUE(leads_to(lcd, later, KEY_UP, ">a\n b"));
		ASSERT_TRUE(leads_to(lcd, pad, KEY_DOWN, " a\n>b"));
		if (round)
			break;
		close(later);
		ASSERT_TRUE(works("rm -r /run/by-id"));
		await_devices(job, 1);
	}

	freeze(job);
	keypad_press(pad, KEY_DOWN);
	keypad_press(later, KEY_ENTER);
	keypad_press(pad, KEY_DOWN);
	kill(job.pid, SIGCONT);
	outcome = job_finish(job, 0);
	EXPECT_STREQ("c\n", outcome.out);
	EXPECT_TRUE(contains(outcome.err, "cannot open /run/by-id/usb/later"));
}

TEST(a_key_reaches_only_the_screen_on_top)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD), other = open(PAD, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	struct job status = show("one\n---\ntwo\n---\nthree", "--page-time 0" ON_PAD);
	struct job lower, upper, notice;
	struct input_event event;

	ASSERT_TRUE(shows(lcd, "one"));
	lower = with_pad("menu a b");
	ASSERT_TRUE(shows(lcd, ">a\n b"));
	await_idle(lower, -1);
	ASSERT_TRUE(leads_to(lcd, pad, KEY_DOWN, " a\n>b"));
	ASSERT_EQ(-1, read(other, &event, sizeof(event)));

	upper = with_pad("menu x y");
	ASSERT_TRUE(shows(lcd, ">x\n y"));
	ASSERT_TRUE(stays(lcd, ">x\n y"));
	notice = with_pad("notify --until-key Alarm");
	ASSERT_TRUE(shows(lcd, "     Alarm"));
	sleep_ms(8000);
	ASSERT_TRUE(leads_to(lcd, pad, KEY_ENTER, ">x\n y"));
	ASSERT_TRUE(answers(notice, "", 0));

	/* This notice reads no keys, so they go nowhere. */
	notice = job_start("exec lcdctl notify --for forever Wait");
	ASSERT_TRUE(shows(lcd, "      Wait"));
	keypad_press(pad, KEY_DOWN);
	ASSERT_TRUE(stays(lcd, "      Wait"));
	ASSERT_TRUE(stops_cleanly(notice, SIGTERM));
	ASSERT_TRUE(stays(lcd, ">x\n y"));

	keypad_press(pad, KEY_ENTER);
	ASSERT_TRUE(answers(upper, "x\n", 0));
	ASSERT_TRUE(stays(lcd, " a\n>b"));
	keypad_press(pad, KEY_ENTER);
	ASSERT_TRUE(answers(lower, "b\n", 0));
	ASSERT_TRUE(stays(lcd, "one"));
	ASSERT_TRUE(leads_to(lcd, pad, KEY_ENTER, "two"));
	ASSERT_TRUE(stops_cleanly(status, SIGTERM));
}

TEST(a_press_from_before_never_answers)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD);
	struct job job, notice;

	keypad_send(pad, EV_KEY, KEY_ENTER, 1);
	job = with_pad("menu a b");
	ASSERT_TRUE(shows(lcd, ">a\n b"));
	keypad_send(pad, EV_KEY, KEY_ENTER, 2);
	keypad_send(pad, EV_KEY, KEY_ENTER, 0);
	ASSERT_TRUE(stays(lcd, ">a\n b"));

	/* The menu reads this press only when it is on top again. */
	freeze(job);
	notice = job_start("exec lcdctl notify --for forever Wait");
	ASSERT_TRUE(shows(lcd, "      Wait"));
	keypad_press(pad, KEY_ENTER);
	ASSERT_TRUE(stops_cleanly(notice, SIGTERM));
	kill(job.pid, SIGCONT);
	ASSERT_TRUE(stays(lcd, ">a\n b"));
	keypad_press(pad, KEY_BACKSPACE);
	ASSERT_TRUE(answers(job, "", 1));
}

TEST(the_press_that_wakes_the_light_does_nothing_else)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD);
	struct job status = show("one\n---\ntwo", "--page-time 0" ON_PAD), job = with_pad("key");

	ASSERT_TRUE(shows(lcd, "one"));
	ASSERT_EQ(0, lcd_set_attr(lcd, TIME_OUT, "5000"));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, PATIENCE_MS));
	keypad_press(pad, KEY_DOWN);
	ASSERT_TRUE(lcd_comes_to_light(lcd, 1, PATIENCE_MS));
	ASSERT_TRUE(stays(lcd, "one"));
	ASSERT_TRUE(leads_to(lcd, pad, KEY_ENTER, "two"));
	ASSERT_TRUE(answers(job, "select\n", 0));

	/* Whoever has just answered a menu is still there. */
	job = with_pad("menu a");
	sleep_ms(6000);
	keypad_press(pad, KEY_ENTER);
	ASSERT_TRUE(answers(job, "a\n", 0));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	ASSERT_TRUE(answers(with_pad("menu a --for 6"), "", 1));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
	ASSERT_TRUE(stops_cleanly(status, SIGTERM));
}

TEST(waking_the_light_below_a_cover_brings_no_keys)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD);
	struct job job = with_pad("key"), notice;

	ASSERT_EQ(0, lcd_set_attr(lcd, TIME_OUT, "2000"));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, PATIENCE_MS));
	notice = job_start("exec lcdctl notify --for forever Wait");
	ASSERT_TRUE(shows(lcd, "      Wait"));
	lcd_say(lcd, "news");
	keypad_press(pad, KEY_ENTER);
	ASSERT_TRUE(stays(lcd, "      Wait"));

	ASSERT_EQ(0, lcd_set_attr(lcd, TIME_OUT, "0"));
	ASSERT_TRUE(stops_cleanly(notice, SIGTERM));
	keypad_press(pad, KEY_UP);
	ASSERT_TRUE(answers(job, "up\n", 0));
}

TEST(each_key_starts_the_time_out_again)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD);
	struct job job = with_pad("menu a b --for 0.002h");

	for (int round = 0; round < 2; round++) {
		ASSERT_TRUE(leads_to(lcd, pad, KEY_DOWN, " a\n>b") && stays(lcd, " a\n>b"));
		ASSERT_TRUE(leads_to(lcd, pad, KEY_UP, ">a\n b") && stays(lcd, ">a\n b"));
	}
	ASSERT_TRUE(answers(job, "", 1));
	ASSERT_TRUE(answers(with_pad("notify --until-key --for 5 Alarm"), "", 1));
}

TEST(a_suspended_menu_lets_go_of_its_keys)
{
	struct lcd *lcd = start(16, 2);
	int pad = keypad_plug(PAD), other = open(PAD, O_RDONLY | O_CLOEXEC);
	struct job job = job_start("exec lcdctl menu a b" ON_PAD);

	lcd_say(lcd, "below");
	ASSERT_TRUE(shows(lcd, ">a\n b"));
	await_idle(job, -1);
	ASSERT_EQ(-1, ioctl(other, EVIOCGRAB, 1));
	kill(job.pid, SIGTSTP);
	ASSERT_EQ(job.pid, waitpid(job.pid, NULL, WUNTRACED));
	ASSERT_TRUE(shows(lcd, "below"));
	keypad_press(pad, KEY_ENTER);
	ASSERT_EQ(0, ioctl(other, EVIOCGRAB, 1));

	kill(job.pid, SIGCONT);
	ASSERT_TRUE(shows(lcd, ">a\n b"));
	ASSERT_TRUE(contains(job_finish(job, 0).err, "another program has taken " PAD));
	ASSERT_TRUE(shows(lcd, "below"));
}

TEST(the_plates_buttons_need_no_option)
{
	enum { SELECT = 0x01, DOWN = 0x04 };
	struct lcd *lcd;
	struct job job;

	ASSERT_TRUE(load_module("evdev"));
	lcd = TOOL_START(.model.kind = MODEL_PLATE);
	LCD_FAULT(lcd, MODEL_BUTTONS, .value = SELECT);
	job = job_start("exec lcdctl menu a b c");
	ASSERT_TRUE(shows(lcd, ">a\n b"));
	ASSERT_TRUE(stays(lcd, ">a\n b"));
	LCD_FAULT(lcd, MODEL_BUTTONS, .value = DOWN);
	ASSERT_TRUE(shows(lcd, " b\n>c"));
	LCD_FAULT(lcd, MODEL_BUTTONS, .value = SELECT);
	ASSERT_TRUE(answers(job, "c\n", 0));
}

TEST(direct_mode)
{
	struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER);
	struct job job;
	int pad;

	machine_enter();
	pad = keypad_plug(PAD);
	job = with_pad(text("%s menu a b", gpio_options(lcd)));
	ASSERT_TRUE(shows(lcd, ">a\n b"));
	ASSERT_TRUE(leads_to(lcd, pad, KEY_DOWN, " a\n>b"));
	keypad_press(pad, KEY_ENTER);
	ASSERT_TRUE(answers(job, "b\n", 0));
}

TEST_HARNESS_MAIN
