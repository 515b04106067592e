// SPDX-License-Identifier: GPL-2.0
/* A display's thread, and those who wait for it when the display or they themselves go. */
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/buses.h"
#include "lib/crowd.h"

static const char *threads(void)
{
	return run("cat /proc/[0-9]*/comm | grep ^textlcd | sort | xargs").out;
}

/* A thread is listed for a moment after it has ended. */
static bool threads_come_to_be(const char *names)
{
	__u64 end = now_ns() + 1000000ULL * patience_ms(100);

	while (strcmp(threads(), names) && now_ns() < end)
		sleep_ms(10);
	return contains(threads(), names) && contains(names, threads());
}

TEST(each_display_has_one_thread_while_it_is_bound)
{
	struct lcd *first = BUS_START(BUS_GPIO), *second = BUS_START(BUS_PCF8574);
	struct lcd *third = BUS_START(BUS_SPI);

	ASSERT_TRUE(threads_come_to_be("textlcd/0 textlcd/1 textlcd/2\n"));
	lcd_unbind(second);
	ASSERT_TRUE(threads_come_to_be("textlcd/0 textlcd/2\n"));
	lcd_unbind(first);
	lcd_unbind(third);
	ASSERT_TRUE(threads_come_to_be("\n"));
}

TEST(only_a_thread_that_drives_the_wires_itself_has_real_time_priority)
{
	static const struct {
		struct model_config model;
		int policy;
	} cases[] = {
		{ { MODEL_GPIO }, SCHED_FIFO },
		{ { MODEL_GPIO, MODEL_LED_PWM }, SCHED_FIFO },
		{ { MODEL_GPIO, MODEL_SLEEPING | MODEL_LED_PWM }, SCHED_OTHER },
		{ { MODEL_PCF8574, MODEL_CONTRAST_PWM }, SCHED_OTHER },
		{ { MODEL_NHD_SPI }, SCHED_OTHER },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lcd *lcd = LCD_START(cases[i].model, .properties = LCD_NO_REPAIR);
		char *file = run("grep -lx textlcd/%d /proc/[0-9]*/comm", lcd->index).out;

		EXPECT_EQ(cases[i].policy, sched_getscheduler(atoi(file + strlen("/proc/"))))
			TH_LOG("case %zu", i);
	}
}

FIXTURE(removal) {
};

FIXTURE_VARIANT(removal) {
	enum bus bus;
};

FIXTURE_VARIANT_ADD(removal, gpio) { BUS_GPIO };
FIXTURE_VARIANT_ADD(removal, backpack) { BUS_PCF8574 };
FIXTURE_VARIANT_ADD(removal, serdev) { BUS_SERDEV };
FIXTURE_VARIANT_ADD(removal, spi) { BUS_SPI };

FIXTURE_SETUP(removal) {}
FIXTURE_TEARDOWN(removal) {}

TEST_F(removal, in_the_middle_of_a_paint)
{
	struct lcd *lcd = BUS_START(variant->bus, .properties = LCD_NO_REPAIR
				    "textlcd,shutdown-message = \"bye\";");
	unsigned int last_row = lcd->info.config.rows - 1, last_col = lcd->info.config.cols - 1;

	for (unsigned int col = 0; col < last_col; col += 6) {
		pid_t writer = start_child();
		bool midway;
		int status;

		if (!writer) {
			lcd_print(lcd, "%s", full_screen(lcd, 0));
			_exit(fsync(lcd->fd) ? errno : 0);
		}
		while (lcd_glass(lcd).codes[0][col] != 'A')
			sleep_us(100);
		midway = lcd_glass(lcd).codes[last_row][last_col] != 'A';
		lcd_unbind(lcd);

		ASSERT_TRUE(lcd_shows(lcd, "bye") && lcd_unharmed(lcd));
		ASSERT_EQ(writer, waitpid(writer, &status, 0));
		/* In real time, the paint can end before the removal begins. */
		if (!in_real_time()) {
			ASSERT_TRUE(midway);
			ASSERT_EQ(ENODEV, WEXITSTATUS(status));
		}
		lcd_bind(lcd);
		lcd_open(lcd);
	}
}

FIXTURE(killed) {
};

FIXTURE_VARIANT(killed) {
	int signal;
	int flags;
};

FIXTURE_VARIANT_ADD(killed, in_a_synchronous_write) { SIGKILL, O_SYNC };
FIXTURE_VARIANT_ADD(killed, by_a_signal_that_it_does_not_catch) { SIGTERM, O_SYNC };
FIXTURE_VARIANT_ADD(killed, between_writes) { SIGKILL };

FIXTURE_SETUP(killed)
{
	need_counted_time();
}

FIXTURE_TEARDOWN(killed) {}

TEST_F(killed, writer_ends_at_once_on_a_bus_that_times_out)
{
	struct lcd *lcd = BUS_START(BUS_PCF8574);
	int status, signal = variant->signal;
	pid_t writer;
	__u64 start;

	LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = ETIMEDOUT, .arg = 2);
	writer = start_child();
	if (!writer) {
		dprintf(lcd_reopen(lcd, O_WRONLY | variant->flags), "kept");
		pause();
	}
	sleep_ms(100);

	start = now_ns();
	ASSERT_EQ(0, kill(writer, signal));
	ASSERT_EQ(writer, waitpid(writer, &status, 0));
	TH_LOG("the writer ended after %llu us", (now_ns() - start) / 1000);
	ASSERT_GT(10000000, now_ns() - start);
	ASSERT_EQ(signal, WTERMSIG(status));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "kept", 5000));
}

TEST(writer_that_exits_with_its_file_open_waits_for_the_glass)
{
	struct lcd *lcd = BUS_START(BUS_PCF8574);

	for (int status = 0; status < 2; status++) {
		pid_t writer = start_child();

		if (!writer) {
			dprintf(lcd_reopen(lcd, O_WRONLY), "\fexit status %d", status);
			_exit(status);
		}
		ASSERT_EQ(writer, waitpid(writer, NULL, 0));
		ASSERT_TRUE(lcd_shows(lcd, text("exit status %d", status)));
	}
}

/* gpiolib sets such a line by turning it round, and the model warns if a timer does that. */
TEST(open_drain_lines_are_left_to_the_thread)
{
	static const char *const lines[] = {
		"data-gpios = <&gpio 4 6 &gpio 5 0 &gpio 6 0 &gpio 7 0>;",
		"data-gpios = <&gpio 4 0 &gpio 5 6 &gpio 6 0 &gpio 7 0>;",
		"data-gpios = <&gpio 4 0 &gpio 5 0 &gpio 6 6 &gpio 7 0>;",
		"data-gpios = <&gpio 4 0 &gpio 5 0 &gpio 6 0 &gpio 7 6>;",
		"rs-gpios = <&gpio 8 6>;",
		"rw-gpios = <&gpio 9 6>;",
		"enable-gpios = <&gpio 10 6 &gpio 11 0>;",
		"enable-gpios = <&gpio 10 0 &gpio 11 6>;",
	};

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		struct lcd *lcd = LCD_START(.model.cols = 40,
					    .model.flags = MODEL_RW_WIRED | MODEL_PULLED_UP,
					    .properties = text(LCD_NO_REPAIR "%s", lines[i]));

		lcd_say(lcd, "Open drain\n\n0123");
		ASSERT_TRUE(lcd_shows(lcd, "Open drain\n\n0123") && lcd_unharmed(lcd) &&
			    !klog_count("WARNING"))
			TH_LOG("%s", lines[i]);
		lcd_destroy(lcd);
	}
}

TEST_HARNESS_MAIN
