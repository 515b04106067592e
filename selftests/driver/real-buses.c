// SPDX-License-Identifier: GPL-2.0
/* Where the buses of real boards are less kind than an emulator's. */
#include <linux/textlcd.h>

#include "kselftest_harness.h"
#include "lib/buses.h"
#include "lib/newhaven.h"
#include "lib/scene.h"

#define BUSY_FLAG	"textlcd,busy-flag;"

static bool paints_well(struct lcd *lcd)
{
	struct scene scene = {};
	bool well;

	scene_draw(lcd, &scene);
	well = scene_shows(lcd, &scene) && !lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL) &&
	       scene_shows(lcd, &scene) && lcd_unharmed(lcd);
	lcd_destroy(lcd);
	return well;
}

TEST(timing_holds_at_the_pin_when_writes_are_posted)
{
	for (__u32 wake_ns = 1000; wake_ns <= 10000; wake_ns += 3000) {
		for (int bits = 4; bits <= 8; bits += 4) {
			struct model_config model = { .bits = bits, .wake_ns = wake_ns };

			EXPECT_TRUE(paints_well(LCD_START(model)));
			model.flags = MODEL_RW_WIRED;
			model.cols = wake_ns % 2000 ? 20 : 40;
			EXPECT_TRUE(paints_well(LCD_START(model, .properties = BUSY_FLAG)));
		}
	}
	EXPECT_EQ(0, klog_count("busy flag"));
}

TEST(a_bus_that_declares_no_rate_may_run_at_400_khz)
{
	static const enum model_kind kinds[] = { MODEL_PCF8574, MODEL_MCP23008, MODEL_PLATE };

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct lcd *lcd = LCD_START(.model = { kinds[i], .clock_hz = 400000 },
					    .bus_properties = "/delete-property/ clock-frequency;");

		EXPECT_TRUE(paints_well(lcd));
	}
}

TEST(a_speed_that_the_uart_lacks_is_never_stored)
{
	for (enum bus bus = BUS_TTY; bus <= BUS_SERDEV; bus++) {
		struct lcd *lcd = BUS_START(bus, .model.param[NHD_PARAM_SLOWEST] = 476);

		EXPECT_EQ(EOPNOTSUPP, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 300));
		EXPECT_EQ(0, nhd_value(lcd, NHD_STORES));
		EXPECT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 19200));
		lcd_say(lcd, "reached");
		EXPECT_TRUE(lcd_shows(lcd, "reached") && lcd_unharmed(lcd));
	}
}

TEST(spi_that_sets_the_polarity_after_the_chip_select)
{
	struct lcd *lcd = BUS_START(BUS_SPI, .model.flags = MODEL_LATE_POLARITY, .model.bits = 8);

	EXPECT_TRUE(paints_well(lcd));
}

TEST(an_address_that_was_not_stored_is_not_followed)
{
	struct lcd *lcd = BUS_START(BUS_I2C);
	struct textlcd_info info;

	LCD_FAULT(lcd, MODEL_BUS_ERROR, .after = 3, .value = EREMOTEIO, .arg = 1);
	ASSERT_EQ(EREMOTEIO, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x30));
	ASSERT_EQ(0x28, nhd_value(lcd, NHD_ADDRESS));
	lcd_say(lcd, "still here");
	ASSERT_TRUE(lcd_shows(lcd, "still here"));
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_GET_INFO, &info));
	ASSERT_EQ(0x28, info.address);
}

TEST(a_backpack_whose_power_has_just_come_back_is_given_time)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PCF8574, .properties = LCD_NO_REPAIR);

	lcd_say(lcd, "back");
	LCD_FAULT(lcd, MODEL_POWER_LOSS);
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_TRUE(lcd_shows(lcd, "back") && lcd_unharmed(lcd));
}

TEST(a_pwm_that_fails_is_reported_and_set_again)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_PWM | MODEL_CONTRAST_PWM,
				    .properties = LCD_NO_REPAIR);

	LCD_FAULT(lcd, MODEL_OUTPUT_ERROR, .value = 1);
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 100));
	ASSERT_EQ(-1, fsync(lcd->fd));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 60));
	ASSERT_EQ(-1, fsync(lcd->fd));
	LCD_FAULT(lcd, MODEL_OUTPUT_ERROR, .value = 0);
	ASSERT_TRUE(lcd_comes_to_light(lcd, 100, patience_ms(2500)));
	ASSERT_EQ(40, lcd_glass(lcd).contrast);
}

TEST(a_pwm_works_while_the_bus_does_not)
{
	struct lcd *lcd = LCD_START(.model = { MODEL_PCF8574, MODEL_CONTRAST_PWM });

	LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = ENXIO, .arg = UINT32_MAX);
	lcd_print(lcd, "lost");
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 60));
	ASSERT_EQ(-1, fsync(lcd->fd));
	ASSERT_TRUE(in_real_time() || lcd_glass(lcd).contrast == 40);
}

TEST(a_contrast_that_fails_is_reported_although_the_light_works)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO | MODEL_CONTRAST_PWM);

	LCD_FAULT(lcd, MODEL_OUTPUT_ERROR, .value = 1);
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 60));
	lcd_print(lcd, "\e[L-");
	ASSERT_EQ(-1, fsync(lcd->fd));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(100)));
	ASSERT_EQ(-1, fsync(lcd->fd));
}

/* A chip can say so only from Linux 6.17 on. */
static bool gpio_reports_errors(void)
{
	return strverscmp(read_file("/proc/sys/kernel/osrelease"), "6.17") >= 0;
}

TEST(a_backlight_line_that_fails_is_set_again_by_a_repair)
{
	struct lcd *lcd = BUS_START(BUS_GPIO, .properties = LCD_NO_REPAIR);

	LCD_FAULT(lcd, MODEL_GPIO_ERROR, .value = 1 << MODEL_PIN_LED);
	lcd_print(lcd, "\e[L-");
	ASSERT_EQ(gpio_reports_errors() ? -1 : 0, fsync(lcd->fd));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	LCD_FAULT(lcd, MODEL_GPIO_ERROR, .value = 0);
	lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL);
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(100)));
}

TEST(any_line_that_fails_is_reported_and_the_glass_repaired)
{
	static const int pins[] = { MODEL_PIN_DB4 + 3, MODEL_PIN_RS, MODEL_PIN_E1 };
	struct lcd *lcd = LCD_START(.model.flags = MODEL_RW_WIRED,
				    .properties = LCD_NO_REPAIR BUSY_FLAG);

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		LCD_FAULT(lcd, MODEL_GPIO_ERROR, .value = 1 << pins[i]);
		lcd_print(lcd, "\fline %d", pins[i]);
		ASSERT_EQ(-1, fsync(lcd->fd));
		LCD_FAULT(lcd, MODEL_GPIO_ERROR, .value = 0);
		ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL) ?
			     lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL) : 0);
		ASSERT_TRUE(lcd_shows(lcd, text("line %d", pins[i])));
	}
}

TEST(any_one_row_glass_can_be_in_halves)
{
	for (int cols = 8; cols <= 40; cols += 12) {
		struct lcd *lcd = LCD_START(.model = { .cols = cols, .rows = 1,
						       .flags = MODEL_SPLIT });

		EXPECT_TRUE(paints_well(lcd));
	}
}

TEST_HARNESS_MAIN
