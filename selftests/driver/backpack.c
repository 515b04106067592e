// SPDX-License-Identifier: GPL-2.0
/* The PCF8574 backpack: its wirings, its clocks and its errors. */
#include <fcntl.h>
#include <linux/textlcd.h>

#include "kselftest_harness.h"
#include "lib/scene.h"

#define RS	MODEL_PIN_RS
#define RW	MODEL_PIN_RW
#define E1	MODEL_PIN_E1
#define E2	MODEL_PIN_E2
#define LED	MODEL_PIN_LED

FIXTURE(wired) {
	struct lcd *lcd;
	struct scene scene;
};

FIXTURE_VARIANT(wired) {
	struct model_config model;
	const char *properties;
};

FIXTURE_VARIANT_ADD(wired, as_usual) {
	.properties = ""
};

FIXTURE_VARIANT_ADD(wired, with_data_on_the_low_pins) {
	{ .expander = { 4, 5, 6, 7, E1, RW, RS, LED }, .flags = MODEL_LED_ACTIVE_LOW },
	"textlcd,data-pins = <0 1 2 3>; textlcd,enable-pins = <4>; textlcd,rw-pin = <5>;"
	"textlcd,rs-pin = <6>; textlcd,backlight-pin = <7>; textlcd,backlight-active-low;"
};

FIXTURE_VARIANT_ADD(wired, with_data_reversed_at_400_khz) {
	{ .expander = { RS, RW, E1, LED, 7, 6, 5, 4 }, .clock_hz = 400000, .exec_us = 66 },
	"textlcd,data-pins = <7 6 5 4>;"
};

FIXTURE_VARIANT_ADD(wired, with_e2_in_place_of_rw_at_1_mhz) {
	{ .expander = { RS, E2, E1, LED, 4, 5, 6, 7 }, .clock_hz = 1000000, .cols = 40 },
	"textlcd,enable-pins = <2 1>;"
};

FIXTURE_SETUP(wired)
{
	struct model_config model = variant->model;

	model.kind = MODEL_PCF8574;
	self->lcd = LCD_START(.model = model,
			      .properties = text(LCD_NO_REPAIR "%s", variant->properties));
}

FIXTURE_TEARDOWN(wired)
{
	EXPECT_TRUE(lcd_unharmed(self->lcd));
	EXPECT_EQ(0, lcd_counts(self->lcd).reads);
}

TEST_F(wired, shows_text_in_few_transfers)
{
	struct lcd *lcd = self->lcd;
	unsigned int transfers = lcd_counts(lcd).transfers, bytes = lcd_bytes(lcd);

	ASSERT_TRUE(lcd_greets(lcd));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	scene_draw(lcd, &self->scene);
	ASSERT_TRUE(scene_shows(lcd, &self->scene));
	ASSERT_LE(5 * (lcd_counts(lcd).transfers - transfers), lcd_bytes(lcd) - bytes);
}

TEST_F(wired, backlight_stays_off)
{
	struct lcd *lcd = self->lcd;
	unsigned int lightings;

	lcd_say(lcd, "\e[L-");
	lightings = lcd_counts(lcd).lightings;
	lcd_say(lcd, "text");
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_CLEAR, NULL));
	lcd_open(lcd);
	lcd_say(lcd, "\e[LImore");
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_TRUE(lcd_shows(lcd, "more"));
	lcd_unbind(lcd);
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
	ASSERT_EQ(lightings, lcd_counts(lcd).lightings);
}

TEST(info_has_the_address)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PCF8574, .model.address = 0x3f);
	struct textlcd_info info;

	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_GET_INFO, &info));
	ASSERT_STREQ("pcf8574", info.bus);
	ASSERT_EQ(0x3f, info.address);
	ASSERT_EQ(TEXTLCD_CAP_BACKLIGHT, info.caps);
}

/* Only an error starts a repair here. */
FIXTURE(cable) {
	struct lcd *lcd;
};

FIXTURE_VARIANT(cable) {
	int error;
};

FIXTURE_VARIANT_ADD(cable, nack) {
	EREMOTEIO
};

FIXTURE_VARIANT_ADD(cable, timeout) {
	ETIMEDOUT
};

FIXTURE_SETUP(cable)
{
	self->lcd = LCD_START(.model = { .kind = MODEL_PCF8574, .cols = 16, .rows = 2 },
			      .properties = LCD_NO_REPAIR);
}

FIXTURE_TEARDOWN(cable) {}

/*
 * Sending the failed transfer again would pair its nibbles wrongly, and what
 * came of that would still be there when the driver thinks that it is done.
 */
TEST_F(cable, error_at_any_byte_is_reported_and_mended)
{
	struct lcd *lcd = self->lcd;
	unsigned int byte, errors = 0;

	for (byte = 1; byte < 16; byte += in_real_time() ? 5 : 1) {
		const char *word = byte % 2 ? "long" : "WIRE";
		unsigned long repairs = lcd_counter(lcd, "repairs");
		__u64 start = now_ns();

		LCD_FAULT(lcd, MODEL_BUS_ERROR, .after = byte, .value = variant->error, .arg = 1);
		lcd_print(lcd, "\f%s", word);
		ASSERT_EQ(-1, fsync(lcd->fd));
		ASSERT_TRUE(errno == variant->error || errno == EIO);
		ASSERT_GE(patience_ms(3100), (now_ns() - start) / 1000000);

		ASSERT_TRUE(lcd_comes_to_show(lcd, word, patience_ms(2500)));
		lcd_say(lcd, "\nok");
		ASSERT_TRUE(lcd_shows(lcd, text("%s\nok", word)));
		ASSERT_LT(repairs, lcd_counter(lcd, "repairs"));
		errors++;
	}
	ASSERT_EQ(errors, lcd_counter(lcd, "bus_errors"));
	ASSERT_TRUE(klog_has("lcd[0-9]+: bus error.*check wiring"));
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST_F(cable, close_has_no_error_once_the_glass_is_right_and_a_child_takes_none_away)
{
	struct lcd *lcd = self->lcd;
	int closer = lcd_reopen(lcd, O_WRONLY);

	ASSERT_EQ(3, write(closer, "one", 3));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "one", patience_ms(1000)));
	LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = variant->error, .arg = 1);
	lcd_print(lcd, " two");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "one two", patience_ms(5000)));
	ASSERT_EQ(1, lcd_counter(lcd, "bus_errors"));

	ASSERT_TRUE(succeeds("true"));
	ASSERT_EQ(0, close(closer));
	ASSERT_EQ(-1, fsync(lcd->fd));
}

TEST_F(cable, dead_bus_blocks_nobody_and_comes_back)
{
	struct lcd *lcd = self->lcd;
	int reader = lcd_reopen(lcd, O_RDONLY), writer = lcd_reopen(lcd, O_WRONLY);
	int synchronous = lcd_reopen(lcd, O_WRONLY | O_SYNC);

	LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = variant->error, .arg = UINT32_MAX);
	ASSERT_EQ(4, write(writer, "kept", 4));
	ASSERT_EQ(-1, close(writer));
	ASSERT_EQ(-1, write(synchronous, "!", 1));
	ASSERT_NE(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_EQ(0, close(reader));

	sleep_ms(in_real_time() ? 1000 : 20000);
	ASSERT_GE(30, lcd_counts(lcd).bus_errors);
	ASSERT_GE(3, klog_count("bus error"));

	LCD_FAULT(lcd, MODEL_POWER_LOSS);
	LCD_FAULT(lcd, MODEL_BUS_ERROR, .arg = 0);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "kept!", patience_ms(3500)));
}

TEST_F(cable, dead_bus_does_not_block_unbind)
{
	__u64 start = now_ns();

	LCD_FAULT(self->lcd, MODEL_BUS_ERROR, .value = variant->error, .arg = UINT32_MAX);
	lcd_print(self->lcd, "lost");
	lcd_unbind(self->lcd);
	ASSERT_GE(patience_ms(5000), (now_ns() - start) / 1000000);
	ASSERT_FALSE(lcd_find(self->lcd));
}

TEST_HARNESS_MAIN
