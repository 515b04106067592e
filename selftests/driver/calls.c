// SPDX-License-Identifier: GPL-2.0
/* A queue of an ordinary user's ioctls on the bus holds nobody up. The last test reboots. */
#include <fcntl.h>
#include <linux/textlcd.h>

#include "kselftest_harness.h"
#include "lib/crowd.h"
#include "lib/newhaven.h"

#define MEMBER_UID	1000
#define CALLERS		20
/* At 10 kHz a test of the lines takes over ten seconds. In real time it is slow on any bus. */
#define SLOW_HZ		(in_real_time() ? 100000 : 10000)
#define PROMPT_MS	patience_ms(2500)
#define GOODBYE		LCD_NO_REPAIR "textlcd,shutdown-message = \"bye\";"

static pid_t callers[CALLERS];

static struct lcd *start_backpack(unsigned int hz, unsigned int flags)
{
	struct lcd *lcd = LCD_START(.model = { MODEL_PCF8574, flags, .clock_hz = hz },
				    .properties = GOODBYE);

	lcd_say(lcd, "text");
	return lcd;
}

/* Return: the errno that ended the calls, or 0. */
static int call_as_member(struct lcd *lcd, unsigned long request, bool again)
{
	int err;

	lcd->fd = lcd_reopen(lcd, O_RDWR);
	if (setuid(MEMBER_UID))
		return errno;
	do {
		err = lcd_ioctl(lcd, request, &(struct textlcd_lines){});
	} while (again && !err);
	return err;
}

/* A full queue of CALLERS keeps calling, so that it is still full however slow the host is. */
static void start_callers(struct lcd *lcd, int count, unsigned long request)
{
	lcd_zero_counts(lcd);
	for (int i = 0; i < count; i++) {
		callers[i] = start_child();
		if (!callers[i])
			_exit(call_as_member(lcd, request, count == CALLERS));
	}
	while (!lcd_counts(lcd).wire_bytes)
		sleep_ms(10);
	sleep_ms(200);
}

/* Return: whether all ended with that status, as from waitpid(). */
static bool callers_end(int count, int expected)
{
	bool all = true;

	for (int i = 0; i < count; i++) {
		int status = -1;

		waitpid(callers[i], &status, 0);
		if (status != expected)
			ksft_print_msg("caller %d ended with the status %#x\n", i, status);
		all &= status == expected;
	}
	return all;
}

static bool killed_callers_end(void)
{
	for (int i = 0; i < CALLERS; i++)
		kill(callers[i], SIGKILL);
	return callers_end(CALLERS, SIGKILL);
}

static unsigned int ms_since(__u64 start)
{
	return (now_ns() - start) / 1000000;
}

/* The patterns are what a killed test leaves behind. */
static void wait_for_patterns(struct lcd *lcd)
{
	while (lcd_counts(lcd).ddram_writes < 10)
		sleep_ms(10);
}

TEST(killed_callers_end_at_once_and_the_text_returns)
{
	struct lcd *lcd = start_backpack(SLOW_HZ, 0);
	__u64 start;

	start_callers(lcd, CALLERS, TEXTLCD_IOC_TEST_LINES);
	wait_for_patterns(lcd);
	start = now_ns();
	ASSERT_TRUE(killed_callers_end());
	ASSERT_GT(patience_ms(1000), ms_since(start));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "text", PROMPT_MS) && lcd_unharmed(lcd));
}

TEST(killed_callers_of_a_slow_newhaven_end_at_once)
{
	struct lcd *lcd = BUS_START(BUS_SERDEV, .model.param[NHD_PARAM_BAUD] = 300,
				    .properties = LCD_NO_REPAIR "current-speed = <300>;");
	__u64 start;

	start_callers(lcd, CALLERS, TEXTLCD_IOC_SHOW_SETTING);
	start = now_ns();
	ASSERT_TRUE(killed_callers_end());
	ASSERT_GT(patience_ms(1000), ms_since(start));
	lcd_say(lcd, "text");
	ASSERT_TRUE(lcd_shows(lcd, "text"));
}

TEST(unbind_does_not_wait_for_them)
{
	struct lcd *lcd = start_backpack(SLOW_HZ, 0);
	__u64 start;

	start_callers(lcd, CALLERS, TEXTLCD_IOC_TEST_LINES);
	wait_for_patterns(lcd);
	start = now_ns();
	lcd_unbind(lcd);
	ASSERT_GT(PROMPT_MS, ms_since(start));
	ASSERT_TRUE(lcd_shows(lcd, "bye") && lcd_unharmed(lcd));
	ASSERT_TRUE(callers_end(CALLERS, W_EXITCODE(ENODEV, 0)));
}

TEST(suspend_does_not_wait_for_them_and_they_go_on_afterwards)
{
	struct lcd *lcd;
	pid_t writer;
	__u64 start;
	int status;

	if (access("/sys/power/pm_test", W_OK))
		SKIP(return, "the kernel has no CONFIG_PM_DEBUG");

	lcd = start_backpack(SLOW_HZ, 0);
	start_callers(lcd, 2, TEXTLCD_IOC_TEST_LINES);
	/* This process waits in close(), behind the first call. */
	writer = start_child();
	if (!writer)
		_exit(write_file(lcd->path, "!"));
	sleep_ms(100);

	start = now_ns();
	ASSERT_EQ(0, suspend_devices());
	ASSERT_GT(2 * PROMPT_MS, ms_since(start));
	ASSERT_EQ(writer, waitpid(writer, &status, 0));
	ASSERT_EQ(0, status);
	ASSERT_TRUE(callers_end(2, 0));
	ASSERT_TRUE(lcd_shows(lcd, "text!") && lcd_unharmed(lcd));
}

TEST(a_writer_behind_a_long_test_gets_no_false_error)
{
	struct lcd *lcd = start_backpack(SLOW_HZ, 0);

	start_callers(lcd, 1, TEXTLCD_IOC_TEST_LINES);
	lcd_print(lcd, " too");
	ASSERT_EQ(0, fsync(lcd->fd));
	ASSERT_TRUE(lcd_shows(lcd, "text too"));
	ASSERT_TRUE(callers_end(1, 0));
}

TEST(a_writer_gets_its_turn_between_two_calls)
{
	struct lcd *lcd = start_backpack(100000, 0);
	struct model_glass glass;

	start_callers(lcd, CALLERS, TEXTLCD_IOC_TEST_LINES);
	lcd_record(lcd);
	lcd_say(lcd, " too");
	ASSERT_TRUE(killed_callers_end());
	while (lcd_replay(lcd, &glass))
		if (glass_matches(lcd, &glass, "text too"))
			return;
	fail_test("the text never showed");
}

TEST(reboot_does_not_wait_for_them)
{
	struct lcd *lcd = start_backpack(SLOW_HZ, MODEL_HOLDS_SHUTDOWN);

	start_callers(lcd, CALLERS, TEXTLCD_IOC_TEST_LINES);
	begin_shutdown(RB_AUTOBOOT);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "bye", PROMPT_MS));
}

TEST_HARNESS_MAIN
