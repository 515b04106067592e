// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl --gpio: the same glass as through the driver, with no timing violation
 */

#include <signal.h>

#include "kselftest_harness.h"
#include "lib/tool.h"

#define BARE(...)	LCD_START(.driver = LCD_NO_DRIVER, __VA_ARGS__)
#define G		LCD_ANY_GLYPH

static char *direct(const struct lcd *lcd, const char *command)
{
	return text("lcdctl %s %s", gpio_options(lcd), command);
}

TEST(four_and_eight_bits_from_power_on)
{
	for (int bits = 4; bits <= 8; bits += 4) {
		struct lcd *lcd = BARE(.model.bits = bits, .model.flags = MODEL_RW_WIRED);

		ASSERT_TRUE(draws(lcd, direct(lcd, "print -e 'a\\nb\\n21°C\\ncafé'"),
				  "a\nb\n21\337C\ncaf" G));
		/* The next run finds the controller half-way through a byte. */
		LCD_FAULT(lcd, .type = MODEL_STRAY_STROBE, .value = 0x00);
		ASSERT_TRUE(draws(lcd, direct(lcd, "print again"), "again"));
		ASSERT_TRUE(lcd_unharmed(lcd));
		ASSERT_EQ(0, lcd_counts(lcd).reads);
	}
}

TEST(writes_that_are_posted)
{
	for (__u32 wake_ns = 1000; wake_ns <= 10000; wake_ns += 3000) {
		struct lcd *lcd = BARE(.model.wake_ns = wake_ns);

		ASSERT_TRUE(draws(lcd, direct(lcd, "print -e 'on a\\nPi 5'"), "on a\nPi 5"));
		ASSERT_TRUE(lcd_unharmed(lcd));
	}
}

TEST(two_controllers)
{
	struct lcd *lcd = BARE(.model.cols = 40, .model.rows = 4, .model.exec_us = 90);

	ASSERT_TRUE(draws(lcd, direct(lcd, "--model nhd-0440az print -e 'é0\\n1\\n2\\né3'"),
			  G "0\n1\n2\n" G "3"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(one_row_split_or_linear)
{
	struct lcd *split = BARE(.model.cols = 16, .model.rows = 1);
	struct lcd *linear = BARE(.model.cols = 16, .model.rows = 1, .model.flags = MODEL_LINEAR);
	struct lcd *wide = BARE(.model.cols = 20, .model.rows = 1, .model.flags = MODEL_SPLIT);

	ASSERT_TRUE(draws(split, direct(split, "print 0123456789abcdef"), "0123456789abcdef"));
	ASSERT_TRUE(draws(linear, direct(linear, "--linear test --keep halves"), "Left    Right"));
	ASSERT_TRUE(draws(wide, direct(wide, "--split print 0123456789abc"), "0123456789abc"));
}

TEST(a_slow_module_needs_its_waits)
{
	struct lcd *lcd = BARE(.model.exec_us = 1000, .model.clear_us = 9000);

	ASSERT_TRUE(works(direct(lcd, "print slow")));
	ASSERT_NE(0, lcd_counts(lcd).violations[MODEL_WHILE_BUSY]);
	lcd_zero_counts(lcd);
	ASSERT_TRUE(draws(lcd, direct(lcd, "--exec-time 1200 --clear-time 10000 print slow"),
			  "slow"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(an_oled)
{
	struct lcd *lcd = BARE(.model.cols = 16, .model.rows = 2, .model.flags = MODEL_WS0010);

	ASSERT_TRUE(draws(lcd, direct(lcd, "--model ws0010 print -e 'one\\ntwo'"), "one\ntwo"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(each_command_as_through_the_driver)
{
	static const char *const commands[] = {
		"bar --label é 33 66", "bar --vertical 10 50 90", "big 4:2", "clear", "repair",
		"clock --once --format year", "marquee --interval 10 --count 1 round",
		"cursor -r 1 -c 3 both", "display off", "shift left", "rom a02", "mode wrap=off",
		"glyph set 0 bell", "test --keep glyphs",
	};
	struct lcd *driven = TOOL_START(.model.cols = 16, .model.rows = 2);
	struct lcd *bare = BARE(.model.cols = 16, .model.rows = 2);

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		struct model_glass expected, got;

		lcd_say(driven, "\033c");
		ASSERT_TRUE(works(text("lcdctl %s && %s", commands[i], direct(bare, commands[i]))));
		expected = lcd_glass(driven);
		got = lcd_glass(bare);
		ASSERT_TRUE(glass_equal(&expected, &got)) {
			TH_LOG("after %s", commands[i]);
			glass_print(bare, &got);
		}
	}
	ASSERT_TRUE(lcd_unharmed(bare));
}

TEST(a_request_is_carried_out_once)
{
	static const char *const requests[] = { "\033[LI", "\033c", "\f" };
	struct lcd *lcd = BARE(.model.cols = 16, .model.rows = 2);
	int fifo = open_fifo("/tmp/fifo");
	struct job job = job_start("exec %s </tmp/fifo", direct(lcd, "print --raw"));

	for (size_t i = 0; i < ARRAY_SIZE(requests); i++) {
		dprintf(fifo, "%s%zu", requests[i], i);
		await_idle(job, fifo);
		lcd_zero_counts(lcd);
		dprintf(fifo, "x");
		ASSERT_TRUE(lcd_comes_to_show(lcd, text("%zux", i), PATIENCE_MS));
		await_idle(job, fifo);
		EXPECT_EQ(1, lcd_counts(lcd).ddram_writes);
	}
	ASSERT_TRUE(stops_cleanly(job, SIGINT));
}

TEST(backlight)
{
	struct lcd *lcd = BARE(.model.flags = MODEL_LED_GPIO);

	ASSERT_TRUE(works(direct(lcd, "backlight off")));
	ASSERT_EQ(0, lcd_counts(lcd).lightings);
	ASSERT_TRUE(works(direct(lcd, "backlight on")));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
}

TEST(a_chip_is_found_by_its_label)
{
	struct lcd *other = BARE(), *lcd = BARE(.model.cols = 16, .model.rows = 2);
	const char *pins = "lcdctl print named --gpio rs=8,e=10,d4=4,d5=5,d6=6";

	EXPECT_TRUE(draws(lcd, text("%s,d7=7,chip=lcdmodel.%u", pins, lcd->info.slot), "named"));
	EXPECT_TRUE(refuses(lcd, text("%s,d7=%d,chip=lcdmodel.%u", pins, MODEL_PINS,
				      lcd->info.slot), 1, "Its lines are 0 to 12."));
	EXPECT_TRUE(refuses(lcd, text("%s,d7=7,chip=lcdmodel", pins), 1, "no GPIO chip has"));
	EXPECT_TRUE(refuses(lcd, text(AS_OUTSIDER "%s,d7=7,chip=a", pins), 1, "no permission"));
	EXPECT_EQ(0, lcd_counts(other).strobes);
}

TEST(a_running_command_holds_the_lines)
{
	struct lcd *lcd = BARE(.model.cols = 16, .model.rows = 2);
	struct job job = job_start("exec %s", direct(lcd, "clock --format tick"));

	ASSERT_TRUE(lcd_comes_to_show(lcd, "tick", PATIENCE_MS));
	ASSERT_TRUE(refuses(lcd, direct(lcd, "clear"), 1, "line 4 (d4) is held by 'lcdctl'"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
	ASSERT_TRUE(lcd_shows(lcd, ""));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

/* The count would stand for over a second on the wire, after each of some twenty transfers. */
TEST(the_count_of_a_ttyacm_is_not_taken_for_a_time)
{
	struct lcd *lcd = BARE(.model.kind = MODEL_NHD_UART);
	__u64 start = now_ns();

	ASSERT_TRUE(draws(lcd, text("LD_PRELOAD=/usr/lib/acm.so lcdctl --serial /dev/%s print usb",
				    lcd->info.port), "usb"));
	ASSERT_GT(patience_ms(1000), (now_ns() - start) / 1000000);
}

TEST(test_prints_the_overlay)
{
	struct lcd *lcd = BARE(.model.cols = 40, .model.rows = 4, .model.bits = 8,
			       .model.flags = MODEL_HEADER);
	char *line = text("lcdctl --gpio %s,%s --size 40x4", "d0=0,d1=1,d2=2,d3=3",
			  "d4=4,d5=5,d6=6,d7=7,rs=8,e=10,e2=11");

	ASSERT_TRUE(prints(text("%s --rom a02 test --keep --delay 0 | grep ^dt", line),
			   text("dtoverlay=textlcd,%s,%s\ndtparam=%s,rom=a02\n",
				"display_width=40,display_height=4",
				"pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3,pin_d4=4",
				"pin_d5=5,pin_d6=6,pin_d7=7,pin_rs=8,pin_en=10,pin_e2=11")));
	ASSERT_TRUE(lcd_shows(lcd, "\xc4 <- ROM"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(mistakes_leave_the_glass_alone)
{
	struct lcd *lcd = BARE(.model.cols = 16, .model.rows = 2);
	char *pins = "lcdctl clear --gpio rs=8,e=10,d4=4,d5=5,d6=6";
	char *chip = text("chip=/dev/%s", lcd->info.port);

	ASSERT_TRUE(draws(lcd, direct(lcd, "print kept"), "kept"));
	lcd_zero_counts(lcd);
	ASSERT_TRUE(refuses(lcd, direct(lcd, "print -r 5 no"), 2, "--row"));
	ASSERT_TRUE(refuses(lcd, direct(lcd, "--size 40x4 clear"), 2, "e2=LINE"));
	ASSERT_TRUE(refuses(lcd, direct(lcd, "--size 20x3 clear"), 2, "no 20x3 display"));
	ASSERT_TRUE(refuses(lcd, text("%s,%s", pins, chip), 2, "lacks d7"));
	ASSERT_TRUE(refuses(lcd, text("%s,d7=8,%s", pins, chip), 2, "both rs and d7"));
	ASSERT_TRUE(refuses(lcd, text("%s,chip=A,d7=7,%s", pins, chip), 2, "chip twice"));
	ASSERT_TRUE(refuses(lcd, text("%s,d7=99,%s", pins, chip), 1, "no line 99"));
	ASSERT_TRUE(refuses(lcd, text("%s,d7=7", pins), 1, text("lcdmodel.%u", lcd->info.slot)));
	ASSERT_TRUE(prints(direct(lcd, "info | grep ^columns"), "columns:        16\n"));
	ASSERT_EQ(0, lcd_counts(lcd).strobes);
}

TEST_HARNESS_MAIN
