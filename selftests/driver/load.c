// SPDX-License-Identifier: GPL-2.0
/* The driver on a busy machine. The times mean something only when instructions are counted. */
#include <linux/textlcd.h>
#include <sched.h>

#include "kselftest_harness.h"
#include "lib/crowd.h"

#define CROWD		8
#define FRAMES		8
/* At normal priority, a few frames meet a process that the scheduler owes several ticks. */
#define MANY_FRAMES	64

FIXTURE(frame) {
};

/* What the writer does while its frame is painted */
FIXTURE_VARIANT(frame) {
	enum { SLEEPS, SYNCS, SPINS } writer;
};

FIXTURE_VARIANT_ADD(frame, writer_sleeps) { SLEEPS };
FIXTURE_VARIANT_ADD(frame, writer_syncs) { SYNCS };
FIXTURE_VARIANT_ADD(frame, writer_spins) { SPINS };

/* Debian's PREEMPT_RT kernel runs timers in a real-time thread, but others in a normal one. */
static void demote_timers(void)
{
	pid_t pid = atoi(run("grep -l ^ktimers /proc/[0-9]*/comm | cut -d/ -f3").out);

	if (pid && sched_setscheduler(pid, SCHED_OTHER, &(struct sched_param){}))
		fail_test("cannot give ktimers normal priority: %m");
}

FIXTURE_SETUP(frame)
{
	need_counted_time();
	demote_timers();
}

FIXTURE_TEARDOWN(frame) {}

static __u64 mean_frame_us(struct lcd *lcd, int writer, int frames)
{
	const struct model_config *config = &lcd->info.config;
	__u64 sum = 0;

	for (int i = 0; i < frames; i++) {
		const char *screen = full_screen(lcd, i);
		__u64 start = now_ns();

		lcd_write(lcd, screen, strlen(screen));
		if (writer == SLEEPS)
			sleep_ms(45);
		if (writer == SPINS)
			spin_until(start + 45000000);
		lcd_sync(lcd);
		if (lcd_glass(lcd).codes[config->rows - 1][config->cols - 1] != 'A' + i % 26)
			fail_test("the frame is not on the glass");
		sum += lcd_glass(lcd).time_ns - start;
	}
	return sum / frames / 1000;
}

static bool crowd_costs_at_most(int percent, struct lcd *lcd, int writer, int frames)
{
	__u64 idle = mean_frame_us(lcd, writer, frames), busy;

	start_busy(CROWD);
	sleep_ms(100);
	busy = mean_frame_us(lcd, writer, frames);
	ksft_print_msg("%llu us alone, %llu us in a crowd\n", idle, busy);
	return busy <= idle * (100 + percent) / 100 && lcd_unharmed(lcd);
}

TEST_F(frame, takes_as_long_in_a_crowd)
{
	struct lcd *lcd = LCD_START(.properties = LCD_NO_REPAIR);

	ASSERT_TRUE(crowd_costs_at_most(25, lcd, variant->writer, FRAMES));
}

TEST(a_backpack_takes_about_as_long_in_a_crowd)
{
	struct lcd *lcd;

	need_counted_time();
	lcd = LCD_START(.model.kind = MODEL_PCF8574, .properties = LCD_NO_REPAIR);
	ASSERT_TRUE(crowd_costs_at_most(25, lcd, SYNCS, FRAMES));
}

/* The worker wakes twice for each byte, so it must not wait for the CPU each time. */
static bool newhaven_keeps_its_speed(enum model_kind kind)
{
	need_counted_time();
	return crowd_costs_at_most(50, LCD_START(.model.kind = kind, .properties = LCD_NO_REPAIR),
				   SLEEPS, MANY_FRAMES);
}

TEST(a_newhaven_on_i2c_keeps_its_speed_in_a_crowd)
{
	ASSERT_TRUE(newhaven_keeps_its_speed(MODEL_NHD_I2C));
}

TEST(a_newhaven_on_spi_keeps_its_speed_in_a_crowd)
{
	ASSERT_TRUE(newhaven_keeps_its_speed(MODEL_NHD_SPI));
}

/* Whether there was a moment in one-line mode, too short for the liquid crystal. */
static bool flicker_was_short(struct lcd *lcd)
{
	unsigned int ns = lcd_counts(lcd).wrong_lines_ns;

	ksft_print_msg("%u us in the wrong mode\n", ns / 1000);
	lcd_zero_counts(lcd);
	return ns && ns < 500000;
}

TEST(no_repair_shows_in_a_crowd)
{
	struct lcd *lcd, *testable;
	struct textlcd_lines lines;

	need_counted_time();
	lcd = LCD_START(.properties = LCD_NO_REPAIR);
	testable = LCD_START(.model.flags = MODEL_RW_WIRED,
			     .properties = LCD_NO_REPAIR "textlcd,busy-flag;");
	start_busy(CROWD);

	lcd_zero_counts(lcd);
	for (int i = 0; i < 4; i++)
		ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	EXPECT_TRUE(flicker_was_short(lcd));

	ASSERT_EQ(0, lcd_set_attr(lcd, "repair_interval_ms", "100"));
	sleep_ms(350);
	EXPECT_TRUE(flicker_was_short(lcd));

	lcd_zero_counts(testable);
	ASSERT_EQ(0, lcd_ioctl(testable, TEXTLCD_IOC_TEST_LINES, &lines));
	EXPECT_TRUE(flicker_was_short(testable));
}

/* This worker has normal priority, but the whole moment lies within one transfer. */
TEST(no_repair_of_a_backpack_shows_in_a_crowd)
{
	unsigned int alone;
	struct lcd *lcd;

	need_counted_time();
	lcd = LCD_START(.model.kind = MODEL_PCF8574, .properties = LCD_NO_REPAIR);
	lcd_zero_counts(lcd);
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	alone = lcd_counts(lcd).wrong_lines_ns;
	ASSERT_LT(0, alone);

	start_busy(CROWD);
	for (int i = 0; i < 4; i++)
		ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_GE(alone * 5 / 4, lcd_counts(lcd).wrong_lines_ns);
}

TEST(last_paint_is_as_quick_in_a_crowd)
{
	struct model_glass first, glass;
	struct lcd *lcd;

	need_counted_time();
	lcd = LCD_START(.properties = LCD_NO_REPAIR);
	lcd_say(lcd, "%s", full_screen(lcd, 0));
	start_busy(CROWD);
	lcd_record(lcd);
	lcd_unbind(lcd);

	ASSERT_TRUE(lcd_shows(lcd, ""));
	ASSERT_TRUE(lcd_replay(lcd, &glass) && lcd_replay(lcd, &first));
	ASSERT_GT(8500000, lcd_glass(lcd).time_ns - first.time_ns);
}

TEST_HARNESS_MAIN
