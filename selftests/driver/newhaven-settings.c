// SPDX-License-Identifier: GPL-2.0
/* How the buses are clocked, and the two settings that a Newhaven module stores. */
#include <linux/textlcd.h>

#include "kselftest_harness.h"
#include "lib/newhaven.h"

#define MEMBER_UID	1000

static const unsigned int rates[] = { 300, 1200, 2400, 14400, 19200, 57600, 115200, 9600 };

static struct textlcd_info info_of(struct lcd *lcd)
{
	struct textlcd_info info;

	if (lcd_ioctl(lcd, TEXTLCD_IOC_GET_INFO, &info))
		fail_test("no information: %m");
	return info;
}

/* The slow commands in one frame, with more text behind them than a FIFO holds. */
static bool loses_nothing(struct lcd *lcd, unsigned int contrast)
{
	char *rows = text("contrast %u\nand a row that fills", contrast);

	if (lcd_set(lcd, TEXTLCD_IOC_SET_CONTRAST, contrast))
		return false;
	lcd_say(lcd, "\f\033[L%c%s", contrast % 2 ? 'C' : 'c', rows);
	return lcd_shows(lcd, rows) && lcd_glass(lcd).contrast == contrast &&
	       lcd_shows_cursor(lcd, 1, 19, contrast % 2 ? MODEL_UNDERLINE : 0) &&
	       lcd_unharmed(lcd);
}

FIXTURE(uart) {
};

FIXTURE_VARIANT(uart) {
	enum bus bus;
};

FIXTURE_VARIANT_ADD(uart, tty) { BUS_TTY };
FIXTURE_VARIANT_ADD(uart, serdev) { BUS_SERDEV };

FIXTURE_SETUP(uart)
{
}

FIXTURE_TEARDOWN(uart)
{
}

TEST_F_TIMEOUT(uart, starts_at_every_rate, 120)
{
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		struct lcd_setup setup = {
			.model.param[NHD_PARAM_BAUD] = rates[i],
			.properties = text("current-speed = <%u>;", rates[i]),
		};
		struct lcd *lcd = bus_create(variant->bus, &setup);
		int tty = bus_finish(lcd, &setup);

		ASSERT_EQ(rates[i], info_of(lcd).baud);
		ASSERT_TRUE(loses_nothing(lcd, 11));
		ASSERT_TRUE(nhd_unharmed(lcd));
		close(tty);
		lcd_destroy(lcd);
	}
}

TEST_F_TIMEOUT(uart, host_follows_every_change_of_rate, 120)
{
	struct lcd *lcd = BUS_START(variant->bus);

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		lcd_print(lcd, "\fstill on its way out");
		ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, rates[i]));
		ASSERT_EQ(rates[i], nhd_value(lcd, NHD_BAUD));
		ASSERT_EQ(rates[i], nhd_value(lcd, NHD_HOST_BAUD));
		ASSERT_EQ(rates[i], info_of(lcd).baud);
		ASSERT_TRUE(loses_nothing(lcd, 20 + i));
	}
	ASSERT_EQ(ARRAY_SIZE(rates), nhd_value(lcd, NHD_STORES));
}

TEST_F(uart, refusals)
{
	struct lcd *lcd = BUS_START(variant->bus);

	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 0));
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 8));
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 38400));
	ASSERT_EQ(EOPNOTSUPP, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x30));
	ASSERT_EQ(0, setuid(MEMBER_UID));
	ASSERT_EQ(EPERM, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 19200));
	ASSERT_TRUE(loses_nothing(lcd, 10));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST_F(uart, stalled_change_of_rate_leaves_both_ends_in_step)
{
	struct lcd *lcd = BUS_START(variant->bus);

	lcd_say(lcd, "before");
	nhd_stall(lcd, true);
	ASSERT_EQ(ETIMEDOUT, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 19200));
	nhd_stall(lcd, false);
	lcd_print(lcd, "\fafter");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "after", NHD_BOUND_MS));
	ASSERT_EQ(nhd_value(lcd, NHD_BAUD), info_of(lcd).baud);
}

/*
 * 0x61 and 0x62 store the baud rate and the address. They are also 'a' and 'b',
 * and the positions (3, 13) and (3, 14). Glyph 1 would pass for a rate, and any
 * even byte for an address.
 */
#define RATES		"a\1a\1a\1a\1a\1a\1a\1a\1a\1a\1"
#define ADDRESSES	"bbbbbbbbbbbbbbbbbbbb"

static const struct {
	const char *before;
	const char *change;
} repaints[] = {
	{ "\f", "\033[4;14H\1\1" },
	{ "\f", "\033[4;15Hbb" },
	{ "\f\033[LC", "\033[4;14H" },
	{ "\f\033[LC", "\033[4;15H" },
	{ "\f\033[Lc", "\033[LBa\1" },
	{ "\f\033[Lb\033[Ld", "\033[LDbb" },
	{ "\f\n\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx", "\fa\1" },
	{ "\f", RATES ADDRESSES ADDRESSES RATES },
};

/* Returns false if @change is done in @skip bytes, so that none was lost. */
static bool lose_byte(struct lcd *lcd, unsigned int skip, const char *change)
{
	unsigned int dropped = nhd_value(lcd, NHD_DROPPED);

	LCD_FAULT(lcd, .type = NHD_DROP, .after = skip);
	if (change)
		lcd_say(lcd, "%s", change);
	else if (lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL))
		fail_test("the repair failed: %m");

	if (nhd_value(lcd, NHD_STORES))
		fail_test("losing byte %u stored a setting", skip);
	LCD_FAULT(lcd, .type = NHD_DROP, .after = -1);
	return nhd_value(lcd, NHD_DROPPED) != dropped;
}

/* The model would store either setting on any bus. */
FIXTURE(lossy) {
};

FIXTURE_SETUP(lossy)
{
}

FIXTURE_TEARDOWN(lossy)
{
}

TEST_F_TIMEOUT(lossy, no_lost_byte_stores_a_setting, 300)
{
	struct lcd *lcd = BUS_START(BUS_SERDEV, .model.rows = 4,
				    .model.param[NHD_PARAM_BAUD] = 57600,
				    .properties = "current-speed = <57600>;");
	unsigned int skip;

	lcd_say(lcd, "\033[LG10102030405060708;");
	for (size_t i = 0; i < ARRAY_SIZE(repaints); i++) {
		skip = 0;
		do
			lcd_say(lcd, "%s", repaints[i].before);
		while (lose_byte(lcd, skip++, repaints[i].change));
		ASSERT_GT(skip, 2);
	}
	for (skip = 0; lose_byte(lcd, skip, NULL);)
		skip++;
	ASSERT_GT(skip, 80);

	lcd_say(lcd, "\fsound");
	ASSERT_TRUE(lcd_shows(lcd, "sound"));
}

TEST(serdev_refuses_a_rate_that_the_module_lacks)
{
	struct lcd *lcd = lcd_plug(&(struct lcd_setup){
		.model.kind = MODEL_NHD_UART,
		.properties = "current-speed = <38400>;",
	});

	/* A serdev is probed asynchronously. */
	for (unsigned int ms = 0; ms < patience_ms(1000) && !klog_count("current-speed"); ms += 10)
		sleep_ms(10);
	ASSERT_TRUE(klog_has("current-speed"));
	ASSERT_FALSE(lcd_find(lcd));
}

TEST(i2c_driver_follows_the_address)
{
	static const unsigned int addresses[] = { 0x08, 0x77, 0x30, 0x28 };
	struct lcd *lcd = BUS_START(BUS_I2C);

	for (size_t i = 0; i < ARRAY_SIZE(addresses); i++) {
		ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, addresses[i]));
		ASSERT_EQ(addresses[i], nhd_value(lcd, NHD_ADDRESS));
		ASSERT_EQ(addresses[i], info_of(lcd).address);
		ASSERT_TRUE(loses_nothing(lcd, 20 + i));
	}
	ASSERT_EQ(0, lcd_counts(lcd).bus_errors);
	ASSERT_TRUE(klog_has("0x30"));
}

static bool address_is_free(struct lcd *lcd, unsigned int address)
{
	return !write_file(text("/sys/bus/i2c/devices/%s/new_device", lcd->info.port),
			   text("neighbour %#x", address));
}

TEST(i2c_holds_only_the_address_that_the_module_has)
{
	struct lcd *lcd = BUS_START(BUS_I2C);

	for (int i = 0; i < 4; i++)
		ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x30 + i / 2));
	EXPECT_EQ(2, nhd_value(lcd, NHD_STORES));
	EXPECT_TRUE(address_is_free(lcd, 0x30));
	EXPECT_FALSE(address_is_free(lcd, 0x31));
	lcd_unbind(lcd);
	EXPECT_TRUE(address_is_free(lcd, 0x31));
}

TEST(i2c_without_a_rate_or_just_too_fast_draws_a_warning)
{
	BUS_START(BUS_I2C, .bus_properties = "/delete-property/ clock-frequency;");
	EXPECT_TRUE(klog_has("above 50 kHz; give the bus a clock-frequency"));
	BUS_START(BUS_I2C, .model.clock_hz = 50001);
	EXPECT_TRUE(klog_has("runs at 50001 Hz"));
}

TEST(the_log_says_how_a_change_of_rate_ended)
{
	struct lcd *lcd = BUS_START(BUS_SERDEV);

	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 19200));
	EXPECT_TRUE(klog_has("now keeps 19200 baud"));
	nhd_stall(lcd, true);
	ASSERT_EQ(ETIMEDOUT, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 2400));
	nhd_stall(lcd, false);
	EXPECT_TRUE(klog_has("change to 2400 baud broke off"));
	EXPECT_EQ(19200, info_of(lcd).baud);
}

TEST(i2c_refusals)
{
	struct lcd *lcd = BUS_START(BUS_I2C);

	ASSERT_EQ(0, write_file(text("/sys/bus/i2c/devices/%s/new_device", lcd->info.port),
				"neighbour 0x31"));
	ASSERT_EQ(EBUSY, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x31));
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x07));
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x78));
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x10030));
	ASSERT_EQ(EOPNOTSUPP, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 19200));
	ASSERT_EQ(0, setuid(MEMBER_UID));
	ASSERT_EQ(EPERM, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x30));
	ASSERT_TRUE(loses_nothing(lcd, 10));
	ASSERT_TRUE(nhd_unharmed(lcd));
}

TEST(i2c_at_50_khz_draws_no_warning)
{
	struct lcd *lcd = BUS_START(BUS_I2C);

	ASSERT_TRUE(loses_nothing(lcd, 11));
	ASSERT_EQ(0, klog_count("50 ?kHz|50000"));
}

TEST(i2c_too_fast_draws_a_warning_and_loses_nothing)
{
	static const unsigned int clocks[] = { 100000, 400000 };

	for (size_t i = 0; i < ARRAY_SIZE(clocks); i++) {
		struct lcd *lcd;

		klog_mark();
		lcd = BUS_START(BUS_I2C, .model.clock_hz = clocks[i]);
		ASSERT_TRUE(klog_has("50 ?kHz|50000"));
		ASSERT_TRUE(loses_nothing(lcd, 11));
	}
}

TEST(spi_is_mode_3_at_100_khz_with_a_select_for_each_byte)
{
	struct lcd *lcd = BUS_START(BUS_SPI, .properties = "spi-max-frequency = <1000000>;");

	lcd_zero_counts(lcd);
	lcd_say(lcd, "Hi");
	ASSERT_TRUE(lcd_shows(lcd, "Hi"));
	ASSERT_EQ(lcd_counts(lcd).wire_bytes, lcd_counts(lcd).transfers);
	ASSERT_TRUE(loses_nothing(lcd, 11));
	ASSERT_EQ(EOPNOTSUPP, lcd_set(lcd, TEXTLCD_IOC_SET_BAUD, 19200));
	ASSERT_EQ(EOPNOTSUPP, lcd_set(lcd, TEXTLCD_IOC_SET_ADDRESS, 0x30));
}

TEST_HARNESS_MAIN
