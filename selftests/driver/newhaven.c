// SPDX-License-Identifier: GPL-2.0
/* What the Newhaven module needs on each of its four buses. */
#include <linux/textlcd.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/newhaven.h"

#define LONG_TEST_SECONDS	300

FIXTURE(newhaven) {
	struct lcd_setup setup;
};

FIXTURE_VARIANT(newhaven) {
	enum bus bus;
	const char *name;
};

FIXTURE_VARIANT_ADD(newhaven, tty) { BUS_TTY, "tty" };
FIXTURE_VARIANT_ADD(newhaven, serdev) { BUS_SERDEV, "serdev" };
FIXTURE_VARIANT_ADD(newhaven, i2c) { BUS_I2C, "i2c" };
FIXTURE_VARIANT_ADD(newhaven, spi) { BUS_SPI, "spi" };

FIXTURE_SETUP(newhaven)
{
}

FIXTURE_TEARDOWN(newhaven)
{
}

static const __u8 arrow[] = { 0x04, 0x0e, 0x1f, 0x04, 0x04, 0x04, 0x04, 0x00 };
#define DEFINE_ARROW	"\033[LG1040e1f0404040400;"

TEST_F(newhaven, describes_itself)
{
	struct lcd *lcd = BUS_START(variant->bus);
	bool uart = lcd->info.config.kind == MODEL_NHD_UART, i2c = variant->bus == BUS_I2C;
	struct textlcd_info info;

	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_GET_INFO, &info));
	EXPECT_STREQ(variant->name, info.bus);
	EXPECT_EQ(TEXTLCD_CAP_BACKLIGHT | TEXTLCD_CAP_CONTRAST | TEXTLCD_CAP_SHOW_SETTING |
		  (uart ? TEXTLCD_CAP_SET_BAUD : 0) | (i2c ? TEXTLCD_CAP_SET_ADDRESS : 0),
		  info.caps);
	EXPECT_EQ(uart ? 9600 : 0, info.baud);
	EXPECT_EQ(i2c ? 0x28 : 0, info.address);
	EXPECT_TRUE(lcd_shows(lcd, text("lcd%d\n20x2", lcd->index)));
	EXPECT_TRUE(nhd_unharmed(lcd));
}

TEST_F(newhaven, sixteen_columns)
{
	struct lcd *lcd = BUS_START(variant->bus, .model.cols = 16);

	lcd_say(lcd, "0123456789abcdefg");
	ASSERT_TRUE(lcd_shows(lcd, "0123456789abcdef\ng"));
}

TEST_F(newhaven, every_contrast)
{
	struct lcd *lcd = BUS_START(variant->bus);

	ASSERT_EQ(40, lcd_glass(lcd).contrast);
	for (int level = 1; level <= 50; level++) {
		ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, level));
		lcd_sync(lcd);
		ASSERT_EQ(level, lcd_glass(lcd).contrast);
	}
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 0));
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 51));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST_F(newhaven, every_brightness)
{
	struct lcd *lcd = BUS_START(variant->bus);

	for (int level = 0; level <= 7; level++) {
		ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, level));
		lcd_sync(lcd);
		ASSERT_EQ(level, lcd_glass(lcd).backlight);
	}
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 8));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST_F(newhaven, shows_its_settings_until_a_change)
{
	struct lcd *lcd = BUS_START(variant->bus);

	lcd_say(lcd, "one\ntwo");
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SHOW_SETTING, TEXTLCD_SETTING_FIRMWARE));
	ASSERT_TRUE(lcd_shows(lcd, "Firmware 3.00"));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SHOW_SETTING, TEXTLCD_SETTING_BAUD));
	ASSERT_TRUE(lcd_shows(lcd, "Baud 9600"));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SHOW_SETTING, TEXTLCD_SETTING_ADDRESS));
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SHOW_SETTING, TEXTLCD_SETTING_ADDRESS + 1));
	lcd_sync(lcd);
	sleep_ms(1000);
	ASSERT_TRUE(lcd_shows(lcd, "Address 0x50"));

	lcd_say(lcd, "!");
	ASSERT_TRUE(lcd_shows(lcd, "one\ntwo!"));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

/* The cursor is to end where it was, so a driver that trusts its old address leaves it astray. */
TEST(each_operation_puts_each_cursor_back)
{
	static const char *const styles[] = {
		[MODEL_UNDERLINE] = "\033[LC\033[Lb",
		[MODEL_BLINK] = "\033[Lc\033[LB",
		[MODEL_UNDERLINE | MODEL_BLINK] = "\033[LC\033[LB",
	};
	static const char *const operations[][2] = {
		{ "\f", "" },
		{ "\f\033[2;5Hx", "\n    x" },
		{ "\033[Hx", "x123456789abcdef\n\1" },
		{ "\033[LG11f;", "0123456789abcdef\n\1" },
		{ "\033[LL", "123456789abcdef" },
		{ "\033[L-", "0123456789abcdef\n\1" },
	};
	struct lcd *lcd = BUS_START(BUS_SPI, .properties = LCD_NO_REPAIR);

	for (int style = 1; style < ARRAY_SIZE(styles); style++) {
		for (size_t i = 0; i < ARRAY_SIZE(operations); i++) {
			bool shifts = strstr(operations[i][0], "[LL");

			lcd_say(lcd, "\f\033[L+" DEFINE_ARROW "0123456789abcdef\n\1\033[2;6H%s",
				styles[style]);
			lcd_say(lcd, "%s\033[2;%dH", operations[i][0], 6 + shifts);
			ASSERT_TRUE(lcd_shows(lcd, operations[i][1]) &&
				    lcd_shows_cursor(lcd, 1, 5, style))
				TH_LOG("style %d, operation %zu", style, i);
		}
		ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
		ASSERT_TRUE(lcd_shows_cursor(lcd, 1, 5, style));
	}
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST_F(newhaven, no_traffic_without_a_change)
{
	struct lcd *lcd = BUS_START(variant->bus);

	/* In real time the loop may outlast the ten seconds after which writing repairs. */
	if (in_real_time())
		ASSERT_EQ(0, lcd_set_attr(lcd, "repair_interval_ms", "0"));
	for (int i = 0; i <= 100; i++) {
		lcd_say(lcd, "\033[H" DEFINE_ARROW "\1 the same\nagain\033[LC\033[LD\033[L+");
		ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 30));
		ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 7));
		lcd_sync(lcd);
		if (!i)
			nhd_empty_log(lcd);
	}
	sleep_ms(11000);
	ASSERT_TRUE(nhd_received(lcd, "", 0));
	ASSERT_TRUE(lcd_shows(lcd, LCD_ANY_GLYPH " the same\nagain"));
}

TEST_F(newhaven, junk_on_the_line_at_boot)
{
	static const struct {
		const char *bytes;
		size_t size;
	} endings[] = {
		{ "\xfe", 1 }, { "\xfe\x45", 2 }, { "\xfe\x54\x00\x1f", 4 },
		{ "\xfe\x54", 2 }, { "\xfe\x61", 2 }, { "\xfe\x62", 2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		struct lcd *lcd = bus_create(variant->bus, &self->setup);
		int tty;

		nhd_junk(lcd, "Booting\r\n\xfe\x55\xfe\x4b\xfe\x47\xfe\x42\xfe\x53\x01", 20);
		nhd_junk(lcd, endings[i].bytes, endings[i].size);
		tty = bus_finish(lcd, &self->setup);
		lcd_say(lcd, "OK");
		ASSERT_TRUE(lcd_shows(lcd, "OK"));
		ASSERT_TRUE(lcd_shows_cursor(lcd, 0, 0, 0));
		ASSERT_EQ(7, lcd_glass(lcd).backlight);
		ASSERT_EQ(0, nhd_value(lcd, NHD_STORES))
			TH_LOG("after junk with the command %02x", endings[i].bytes[1]);
		ASSERT_TRUE(lcd_unharmed(lcd));
		close(tty);
		lcd_destroy(lcd);
	}
}

TEST_F(newhaven, text_is_never_a_command)
{
	/* The prefix as a raw byte, and as the character U+F0FE. */
	static const char * const inputs[] = {
		"\376a\010", "\376a\001", "\376bb", "\376Q", "\357\203\276a\001",
	};
	struct lcd *lcd = BUS_START(variant->bus);

	for (int utf8 = 0; utf8 <= 1; utf8++) {
		ASSERT_EQ(0, lcd_set_attr(lcd, "utf8", utf8 ? "1" : "0"));
		for (size_t i = 0; i < ARRAY_SIZE(inputs); i++) {
			lcd_say(lcd, "\f" DEFINE_ARROW "kept");
			lcd_say(lcd, "%s", inputs[i]);
			ASSERT_EQ(0, memcmp(lcd_glass(lcd).codes[0], "kept", 4));
			ASSERT_TRUE(nhd_unharmed(lcd));
		}
	}
	lcd_say(lcd, "\f\376a\001");
	ASSERT_EQ('a', lcd_glass(lcd).codes[0][1]);
	ASSERT_TRUE(lcd_shows_dots(lcd, 0, 2, arrow));
}

TEST_F_TIMEOUT(newhaven, everything_returns_after_a_stall_and_a_reset, LONG_TEST_SECONDS)
{
	struct lcd *lcd = BUS_START(variant->bus);
	__u64 end = now_ns() + 30000000000ULL;

	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, 25));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 3));
	lcd_say(lcd, DEFINE_ARROW "\1 up");

	klog_mark();
	nhd_stall(lcd, true);
	for (int i = 0; now_ns() < end; i++) {
		__u64 start = now_ns();

		lcd_print(lcd, "\033[2;1H%d", i);
		ASSERT_LT(now_ns() - start, patience_ms(1) * 1000000ULL);
		ASSERT_EQ(-1, fsync(lcd->fd));
		ASSERT_EQ(ETIMEDOUT, errno);
		ASSERT_LT(now_ns() - start, NHD_BOUND_NS);
		sleep_ms(100);
	}
	ASSERT_TRUE(klog_has("lcd[0-9]+: "));
	ASSERT_LE(klog_count("lcd[0-9]+: "), 10);

	lcd_print(lcd, "\rback");
	LCD_FAULT(lcd, .type = MODEL_POWER_LOSS);
	nhd_stall(lcd, false);
	ASSERT_TRUE(lcd_comes_to_show(lcd, LCD_ANY_GLYPH " up\nback", NHD_BOUND_MS));
	sleep_ms(1000);
	ASSERT_TRUE(lcd_shows_dots(lcd, 0, 0, arrow));
	ASSERT_EQ(25, lcd_glass(lcd).contrast);
	ASSERT_EQ(3, lcd_glass(lcd).backlight);
	ASSERT_EQ(0, nhd_value(lcd, NHD_STORES));
}

TEST_F_TIMEOUT(newhaven, removal_is_bounded_on_a_stalled_bus, LONG_TEST_SECONDS)
{
	struct lcd *lcd = bus_create(variant->bus, &self->setup);
	int tty = bus_finish(lcd, &self->setup);
	__u64 start;

	nhd_stall(lcd, true);
	lcd_print(lcd, "more than the sixteen bytes of a FIFO");
	sleep_ms(100);

	start = now_ns();
	if (variant->bus == BUS_TTY)
		close(tty);
	else
		lcd_unbind(lcd);
	lcd_close(lcd);
	ASSERT_LT(now_ns() - start, NHD_BOUND_NS);
	ASSERT_FALSE(lcd_find(lcd));
}

TEST_HARNESS_MAIN
