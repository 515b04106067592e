// SPDX-License-Identifier: GPL-2.0
/* A Newhaven that has lost power comes back by itself, on each bus, and is not worn out by that. */
#include <linux/textlcd.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/crowd.h"
#include "lib/newhaven.h"
#include "lib/system.h"

static const __u8 arrow[] = { 0x04, 0x0e, 0x1f, 0x04, 0x04, 0x04, 0x04, 0x00 };
#define DEFINE_ARROW	"\033[LG1040e1f0404040400;"

FIXTURE(repair) {
	struct lcd *lcd;
};

FIXTURE_VARIANT(repair) {
	enum bus bus;
};

FIXTURE_VARIANT_ADD(repair, tty) { BUS_TTY };
FIXTURE_VARIANT_ADD(repair, serdev) { BUS_SERDEV };
FIXTURE_VARIANT_ADD(repair, i2c) { BUS_I2C };
FIXTURE_VARIANT_ADD(repair, spi) { BUS_SPI };

FIXTURE_SETUP(repair)
{
	need_counted_time();
	self->lcd = BUS_START(variant->bus);
}

FIXTURE_TEARDOWN(repair) {}

/* The module is deaf for half a second afterwards. */
static void lose_power(struct lcd *lcd)
{
	LCD_FAULT(lcd, .type = MODEL_POWER_LOSS);
	sleep_ms(600);
}

TEST_F(repair, comes_each_minute_at_rest)
{
	struct lcd *lcd = self->lcd;
	unsigned int levels = nhd_value(lcd, NHD_LEVEL_WRITES);

	lcd_say(lcd, DEFINE_ARROW "Shed 18C \1\033[LC");
	for (int minute = 0; minute < 2; minute++) {
		lose_power(lcd);
		nhd_empty_log(lcd);
		sleep_ms(55000);
		ASSERT_TRUE(nhd_received(lcd, "", 0) && lcd_shows(lcd, ""));
		ASSERT_TRUE(lcd_comes_to_show(lcd, "Shed 18C " LCD_ANY_GLYPH, 5000));
		sleep_ms(200);
		ASSERT_TRUE(lcd_shows_dots(lcd, 0, 9, arrow));
		ASSERT_TRUE(lcd_shows_cursor(lcd, 0, 10, MODEL_UNDERLINE));
	}
	ASSERT_EQ(levels, nhd_value(lcd, NHD_LEVEL_WRITES));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST_F(repair, comes_with_writing_once_the_last_is_ten_seconds_old)
{
	struct lcd *lcd = self->lcd;
	unsigned int levels = nhd_value(lcd, NHD_LEVEL_WRITES);

	lcd_say(lcd, "Shed 18C");
	sleep_ms(8000);
	nhd_empty_log(lcd);
	lcd_say(lcd, "\rShed 19C");
	ASSERT_TRUE(nhd_received(lcd, "\376\105\0069", 4));

	lose_power(lcd);
	sleep_ms(1500);
	lcd_print(lcd, "\rShed 25C");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "Shed 25C", 500));

	/* Whoever waits for the glass gets the text, even if it is the same. */
	sleep_ms(200);
	lose_power(lcd);
	sleep_ms(9500);
	lcd_say(lcd, "\fShed 25C");
	ASSERT_TRUE(lcd_shows(lcd, "Shed 25C"));
	ASSERT_EQ(levels, nhd_value(lcd, NHD_LEVEL_WRITES));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST_F(repair, the_interval_can_be_set_and_a_request_restores_the_levels)
{
	struct lcd *lcd = self->lcd;

	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 25));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 3));
	ASSERT_EQ(0, lcd_set_attr(lcd, "repair_interval_ms", "0"));
	lcd_say(lcd, "Shed 18C");
	lose_power(lcd);
	sleep_ms(70000);
	lcd_say(lcd, "\rShed 25C");
	ASSERT_TRUE(lcd_shows(lcd, "     25"));

	ASSERT_EQ(0, lcd_set_attr(lcd, "repair_interval_ms", "1000"));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "Shed 25C", 1200));
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_EQ(25, lcd_glass(lcd).contrast);
	ASSERT_EQ(3, lcd_glass(lcd).backlight);
}

TEST(a_resume_and_a_bus_error_restore_the_levels_too)
{
	struct lcd *lcd;

	if (access("/sys/power/pm_test", W_OK))
		SKIP(return, "the kernel has no CONFIG_PM_DEBUG");

	lcd = BUS_START(BUS_I2C, .properties = LCD_NO_REPAIR);
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 25));
	lcd_say(lcd, "Shed 18C");
	lose_power(lcd);
	ASSERT_NE(25, lcd_glass(lcd).contrast);
	ASSERT_EQ(0, suspend_devices());
	lcd_sync(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "Shed 18C"));
	ASSERT_EQ(25, lcd_glass(lcd).contrast);

	lose_power(lcd);
	LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = EREMOTEIO, .arg = 1);
	lcd_print(lcd, "\rShed 25C");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "Shed 25C", 3000));
	sleep_ms(200);
	ASSERT_EQ(25, lcd_glass(lcd).contrast);
}

TEST(a_repair_at_300_baud_is_waited_for_however_long_it_takes)
{
	struct lcd *lcd = BUS_START(BUS_SERDEV, .model.rows = 4, .model.param[NHD_PARAM_BAUD] = 300,
				    .properties = "current-speed = <300>;");

	EXPECT_STREQ("60000", lcd_attr(lcd, "repair_interval_ms"));
	for (int slot = 0; slot < TEXTLCD_GLYPHS; slot++)
		lcd_print(lcd, "\033[LG%d1f0%d;%c", slot, slot, slot);
	lcd_print(lcd, "%070d", 0);
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_EQ('0', lcd_glass(lcd).codes[3][17]);
}

TEST(the_description_can_switch_it_off)
{
	struct lcd *lcd = BUS_START(BUS_I2C, .properties = LCD_NO_REPAIR);

	nhd_empty_log(lcd);
	sleep_ms(70000);
	lcd_sync(lcd);
	ASSERT_TRUE(nhd_received(lcd, "", 0));
}

TEST(an_hd44780_keeps_its_interval_however_much_is_written)
{
	struct lcd *lcd = LCD_START(.properties = "textlcd,repair-interval-ms = <60000>;");

	sleep_ms(11000);
	lcd_zero_counts(lcd);
	lcd_say(lcd, "x");
	ASSERT_GT(20, lcd_counts(lcd).ddram_writes);
}

TEST_HARNESS_MAIN
