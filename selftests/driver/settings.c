// SPDX-License-Identifier: GPL-2.0
/* The files in sysfs, the backlight and the contrast. */
#include <fcntl.h>
#include <linux/textlcd.h>
#include <poll.h>

#include "kselftest_harness.h"
#include "lib/lcd.h"

#define TIMEOUT_MS	1000

/* As lcd_set_attr(), and then the glass has followed. */
static int store(struct lcd *lcd, const char *name, const char *value)
{
	int err = lcd_set_attr(lcd, name, value);

	lcd_sync(lcd);
	return err;
}

static const char *light(const struct lcd *lcd, const char *name)
{
	return text("/sys/class/backlight/lcd%d-backlight/%s", lcd->index, name);
}

static int store_light(struct lcd *lcd, const char *name, const char *value)
{
	int err = write_file(light(lcd, name), value);

	lcd_sync(lcd);
	return err;
}

TEST(files_describe_the_display)
{
	static const char *const facts[][2] = {
		{ "model", "BTHQ 21603V" }, { "bus", "gpio" }, { "columns", "16" }, { "rows", "2" },
		{ "min_contrast", "0" }, { "max_contrast", "100" }, { "slots", "8" },
	};
	struct lcd *lcd = LCD_START(.compatible = "batron,bthq21603v", .model.cols = 16,
				    .model.rows = 2, .model.flags = MODEL_CONTRAST_PWM,
				    .properties = LCD_OWN_REPAIR);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(facts); i++) {
		EXPECT_STREQ(facts[i][1], lcd_attr(lcd, facts[i][0]));
		EXPECT_EQ(EACCES, lcd_set_attr(lcd, facts[i][0], facts[i][1]));
	}
	EXPECT_STREQ(strrchr(lcd->device, '/') + 1, lcd_attr(lcd, "port"));
	EXPECT_STREQ("10000", lcd_attr(lcd, "repair_interval_ms"));
}

TEST(charlcd_sets_the_three_switches)
{
	struct lcd *lcd = LCD_START();

	EXPECT_STREQ("0", lcd_attr(lcd, "charlcd"));
	EXPECT_EQ(EINVAL, lcd_set_attr(lcd, "charlcd", "maybe"));
	for (int on = 1; on >= 0; on--) {
		ASSERT_EQ(0, lcd_set_attr(lcd, "charlcd", text("%d", on)));
		EXPECT_STREQ(text("%d", on), lcd_attr(lcd, "charlcd"));
		EXPECT_EQ(on ? 0 : 7, lcd_get(lcd, TEXTLCD_IOC_GET_SWITCHES));
	}
}

TEST(files_take_good_values_only)
{
	const struct {
		const char *name, *good, *bad[3];
	} files[] = {
		{ "label", "left panel", { "a/b", "a\tb", text("%064d", 0) } },
		{ "label", "Gdańsk, ś € \xe4", { "a\302\233b", "a\233b", "ś\x9b" } },
		{ "label", "...", { ".", "..", "a\x7f" } },
		{ "label", "\U0001f600\u0800", { "\U0001f600\x80", "\xc3-\x9f", "\xc2\x80" } },
		{ "label", text("%063d", 0), { "\xc1\x80", "€\x80", "\xc2\x9f" } },
		{ "rom", "st7032", { "A00", "a00 ", "0" } },
		{ "rom", "a02", { "a01", "a0", "\n" } },
		{ "wrap", "0", { "2", "maybe", "\n" } },
		{ "scroll", "0", { "2", "maybe", "\n" } },
		{ "utf8", "0", { "2", "maybe", "\n" } },
		{ "contrast", "42", { "101", "-1", "4x" } },
		{ "repair_interval_ms", "100", { "1", "0x100", "\n" } },
		{ "repair_interval_ms", "86400000", { "99", "86400001", "soon" } },
		{ "backlight_timeout_ms", "1", { "0x1", "1.5", "\n" } },
		{ "backlight_timeout_ms", "86400000", { "-1", "86400001", "soon" } },
	};
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO | MODEL_CONTRAST_PWM,
				    .properties = LCD_NO_REPAIR);
	size_t i, j;

	for (i = 0; i < ARRAY_SIZE(files); i++) {
		EXPECT_EQ(0, store(lcd, files[i].name, text("%s\n", files[i].good)));
		for (j = 0; j < ARRAY_SIZE(files[i].bad); j++)
			EXPECT_EQ(EINVAL, store(lcd, files[i].name, files[i].bad[j]))
				TH_LOG("%s took %s", files[i].name, files[i].bad[j]);
		EXPECT_STREQ(files[i].good, lcd_attr(lcd, files[i].name));
	}
	lcd_sync(lcd);
	ASSERT_TRUE(lcd_greets(lcd));
}

TEST(files_take_rare_forms)
{
	static const char *const forms[][3] = {
		{ "label", "..a", "..a" }, { "label", "a", "a" }, { "label", "\n", "" },
		{ "label", "\xc2\xa0\xdf\x80\xef\x80\x9f", "\xc2\xa0\xdf\x80\xef\x80\x9f" },
		{ "rom", "cyrillic", "cyrillic" }, { "rom", "a00", "a00" },
		{ "contrast", "010", "10" }, { "backlight_timeout_ms", "0900", "900" },
		{ "wrap", "off", "0" }, { "wrap", "y", "1" },
		{ "halt_message", "two\n\n", "two\n" }, { "halt_message", "\n", "" },
		{ "shutdown_message", "bare", "bare" },
		{ "backlight_color", "abcdef", "#abcdef" },
		{ "backlight_color", "0xABCDEF", "#abcdef" },
		{ "backlight_color", "#012345", "#012345" },
		{ "backlight_color", "678900\n", "#678900" },
	};
	struct lcd *lcd = LCD_START(.model = { MODEL_PLATE, MODEL_CONTRAST_PWM });

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		EXPECT_EQ(0, lcd_set_attr(lcd, forms[i][0], forms[i][1]));
		EXPECT_STREQ(forms[i][2], lcd_attr(lcd, forms[i][0]));
	}
	EXPECT_STREQ("", run("find /sys/class/textlcd/lcd%d/ -maxdepth 1 -type f %s", lcd->index,
			     "! -perm 644 ! -perm 444").out);
}

TEST(files_act_on_the_glass)
{
	struct lcd *lcd = LCD_START(.model.cols = 8, .model.rows = 2, .properties = LCD_NO_REPAIR);

	lcd_say(lcd, "°");
	ASSERT_EQ(0, store(lcd, "rom", "st0b"));
	ASSERT_TRUE(lcd_shows(lcd, "\xb2"));

	ASSERT_EQ(0, store(lcd, "utf8", "0"));
	lcd_say(lcd, "\f°");
	ASSERT_TRUE(lcd_shows(lcd, "\xc2\xb0"));

	ASSERT_EQ(0, store(lcd, "wrap", "0"));
	lcd_say(lcd, "\f123456789");
	ASSERT_TRUE(lcd_shows(lcd, "12345678"));

	ASSERT_EQ(0, store(lcd, "scroll", "0"));
	lcd_say(lcd, "\fa\nb\nc");
	ASSERT_TRUE(lcd_shows(lcd, "c\nb"));
}

/* A program's escapes change a switch only until a reset. */
TEST(each_switch_outlasts_a_reset_and_leaves_the_others)
{
	static const char *const names[] = { "wrap", "scroll", "utf8" };
	static const __u32 flags[] = {
		TEXTLCD_SWITCH_WRAP, TEXTLCD_SWITCH_SCROLL, TEXTLCD_SWITCH_UTF8
	};
	struct lcd *lcd = LCD_START(.properties = LCD_NO_REPAIR);
	__u32 wanted = lcd_get(lcd, TEXTLCD_IOC_GET_SWITCHES);

	for (size_t step = 0; step < 2 * ARRAY_SIZE(names); step++) {
		size_t i = step % ARRAY_SIZE(names);

		wanted ^= flags[i];
		ASSERT_EQ(0, lcd_set_attr(lcd, names[i], wanted & flags[i] ? "1" : "0"));
		EXPECT_EQ(wanted, lcd_get(lcd, TEXTLCD_IOC_GET_SWITCHES));
		lcd_print(lcd, "\e[?7%c\ec", wanted & TEXTLCD_SWITCH_WRAP ? 'l' : 'h');
		EXPECT_EQ(wanted, lcd_get(lcd, TEXTLCD_IOC_GET_SWITCHES));
	}
}

static long uevents(void)
{
	return atol(read_file("/sys/kernel/uevent_seqnum"));
}

TEST(new_label_is_announced)
{
	struct lcd *lcd = LCD_START(.properties = "label = \"old\";");
	long before = uevents();
	struct textlcd_info info;

	ASSERT_STREQ("old", lcd_attr(lcd, "label"));
	ASSERT_EQ(0, store(lcd, "label", "new"));
	ASSERT_LT(before, uevents());
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_GET_INFO, &info));
	ASSERT_STREQ("new", info.label);
}

TEST(missing_hardware_has_no_files)
{
	struct lcd *lcd = LCD_START();

	ASSERT_EQ(NULL, lcd_attr(lcd, "contrast"));
	ASSERT_EQ(NULL, lcd_attr(lcd, "min_contrast"));
	ASSERT_EQ(NULL, lcd_attr(lcd, "max_contrast"));
	ASSERT_EQ(NULL, lcd_attr(lcd, "backlight_timeout_ms"));
	ASSERT_EQ(NULL, lcd_attr(lcd, "backlight_color"));
	ASSERT_EQ(NULL, read_file(light(lcd, "brightness")));
}

TEST(colour_is_a_setting_beside_the_level)
{
	static const char *const bad[] = {
		"red", "#f00", "#ff00000", "#gg0000", "-ff000", "#+ff000", "255 0 0", "\n",
	};
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PLATE);

	ASSERT_STREQ("#ffffff", lcd_attr(lcd, "backlight_color"));
	ASSERT_EQ(0, store(lcd, "backlight_color", "#0000FF\n"));
	ASSERT_EQ(0x0000ff, lcd_glass(lcd).color);
	ASSERT_EQ(0x0000ff, lcd_get(lcd, TEXTLCD_IOC_GET_COLOR));
	ASSERT_EQ(0, store(lcd, "backlight_color", "ff0000"));
	ASSERT_EQ(0xff0000, lcd_glass(lcd).color);

	ASSERT_EQ(0, store_light(lcd, "brightness", "0"));
	ASSERT_EQ(0, store(lcd, "backlight_color", "0x00ff00"));
	ASSERT_EQ(0, lcd_glass(lcd).color);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(EINVAL, store(lcd, "backlight_color", bad[i]));
	ASSERT_STREQ("#00ff00", lcd_attr(lcd, "backlight_color"));
	ASSERT_EQ(0, store_light(lcd, "brightness", "1"));
	ASSERT_EQ(0x00ff00, lcd_glass(lcd).color);
	ASSERT_TRUE(lcd_greets(lcd));
}

TEST(slots_are_counted)
{
	struct lcd *lcd = LCD_START(.properties = "textlcd,cgram-slots = <6>;");

	ASSERT_STREQ("6", lcd_attr(lcd, "slots"));
	ASSERT_EQ(6, lcd_get(lcd, TEXTLCD_IOC_GET_SLOTS));
}

/* The display is slow, so that bl_power changes before the paint has ended. */
TEST(bl_power_brings_back_no_stale_level)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_PWM,
				    .properties = LCD_NO_REPAIR "textlcd,exec-time-us = <10000>;");

	lcd_print(lcd, "lights out\e[L-");
	ASSERT_STREQ("0", read_file(light(lcd, "brightness")));
	ASSERT_EQ(0, write_file(light(lcd, "bl_power"), "4"));
	ASSERT_EQ(0, store_light(lcd, "bl_power", "0"));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
}

TEST(rewriting_the_same_rows_keeps_nobody_awake)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO,
				    .properties = "textlcd,backlight-timeout-ms = <500>;");
	struct pollfd reader = { .fd = lcd_reopen(lcd, O_RDONLY), .events = POLLIN };
	char screen[100];

	lcd_say(lcd, "one\ntwo");
	ASSERT_LT(0, read(reader.fd, screen, sizeof(screen)));
	for (unsigned int ms = 0; lcd_glass(lcd).backlight; ms += 100) {
		ASSERT_GT(patience_ms(700), ms);
		lcd_print(lcd, "\e7\e[1Hone\e[?7l");
		ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_SET_CURSOR, &(struct textlcd_cursor){ 1 }));
		lcd_print(lcd, "two\e[?7h");
		ASSERT_EQ(0, poll(&reader, 1, 100));
	}
}

TEST(quiet_file_wakes_the_light_only_when_it_means_to)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO, .properties = LCD_NO_REPAIR);
	int other = lcd_reopen(lcd, O_WRONLY);
	unsigned int soon_ms = patience_ms(400);

	ASSERT_EQ(0, lcd_get(lcd, TEXTLCD_IOC_WAKE_LIGHT));
	ASSERT_EQ(EINVAL, lcd_set(lcd, TEXTLCD_IOC_SET_QUIET, 2));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_QUIET, 1));
	ASSERT_EQ(0, store(lcd, "backlight_timeout_ms", "300"));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, soon_ms));
	lcd_zero_counts(lcd);
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SHIFT, 1));
	lcd_say(lcd, "tick");
	ASSERT_TRUE(lcd_shows(lcd, " tick"));
	ASSERT_EQ(0, lcd_counts(lcd).lightings);

	ASSERT_EQ(1, lcd_get(lcd, TEXTLCD_IOC_WAKE_LIGHT));
	lcd_sync(lcd);
	ASSERT_EQ(1, lcd_counts(lcd).lightings);

	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, soon_ms));
	ASSERT_EQ(0, dprintf(other, "!") != 1 || fsync(other));
	ASSERT_EQ(2, lcd_counts(lcd).lightings);

	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, soon_ms));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_QUIET, 0));
	lcd_say(lcd, "!");
	ASSERT_EQ(3, lcd_counts(lcd).lightings);

	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, soon_ms));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 0));
	ASSERT_EQ(0, lcd_get(lcd, TEXTLCD_IOC_WAKE_LIGHT));
	lcd_sync(lcd);
	ASSERT_EQ(3, lcd_counts(lcd).lightings);
}

TEST(a_setting_in_sysfs_wakes_the_light)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_PWM | MODEL_CONTRAST_PWM,
				    .properties = LCD_NO_REPAIR);
	const char *const uses[][2] = {
		{ text("/sys/class/textlcd/lcd%d/backlight_timeout_ms", lcd->index), "300" },
		{ text("/sys/class/textlcd/lcd%d/contrast", lcd->index), "50" },
		{ light(lcd, "brightness"), "255" },
	};

	ASSERT_EQ(0, store(lcd, "backlight_timeout_ms", "300"));
	for (size_t i = 0; i < ARRAY_SIZE(uses); i++) {
		ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(400)));
		EXPECT_STREQ("0", read_file(light(lcd, "actual_brightness")));
		EXPECT_STREQ("255", read_file(light(lcd, "brightness")));
		lcd_zero_counts(lcd);
		ASSERT_EQ(0, write_file(uses[i][0], uses[i][1]));
		lcd_sync(lcd);
		/* In real time, the time-out may pass again before the paint. */
		EXPECT_TRUE(in_real_time() || lcd_counts(lcd).lightings == 1)
			TH_LOG("%s", uses[i][0]);
	}
}

TEST(other_settings_leave_the_light_out)
{
	static const char *const others[][2] = {
		{ "repair_interval_ms", "86400000" }, { "label", "new" }, { "wrap", "0" },
		{ "halt_message", "bye" },
	};
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO,
				    .properties = "textlcd,backlight-timeout-ms = <100>;");

	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(200)));
	lcd_zero_counts(lcd);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		ASSERT_EQ(0, store(lcd, others[i][0], others[i][1]));

	/* A light that bl_power holds off has not timed out, and nothing lights it. */
	ASSERT_EQ(0, store_light(lcd, "bl_power", "4"));
	ASSERT_EQ(0, lcd_get(lcd, TEXTLCD_IOC_WAKE_LIGHT));
	lcd_say(lcd, "news\e[L-\e[L*");
	ASSERT_EQ(0, lcd_counts(lcd).lightings);
}

TEST(a_flash_lasts_four_seconds_whatever_the_time_out)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO,
				    .properties = "textlcd,backlight-timeout-ms = <100>;");
	__u64 start = now_ns();

	lcd_say(lcd, "\e[L*");
	sleep_ms(3900);
	ASSERT_TRUE(lcd_glass(lcd).backlight || now_ns() - start >= 4000000000ULL);
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(200)));
}

TEST(a_backlight_line_works_beside_any_dimmer)
{
	struct lcd *other = LCD_START(.model.flags = MODEL_LED_GPIO, .driver = LCD_NO_DRIVER);
	const char *line = text("backlight-gpios = <%u %d 0>;", other->info.gpio_phandle,
				MODEL_PIN_LED);
	const struct model_config dimmers[] = {
		{ .flags = MODEL_LED_PWM }, { MODEL_AIP31068, .led_chip = MODEL_PCA9633 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(dimmers); i++) {
		struct lcd *lcd = LCD_START(dimmers[i], .properties = line);

		for (int level = 2; level >= 0; level--) {
			ASSERT_EQ(0, store_light(lcd, "brightness", text("%d", 100 * level)));
			EXPECT_EQ(100 * level, lcd_glass(lcd).backlight);
			EXPECT_EQ(!!level, lcd_glass(other).backlight);
		}
		lcd_destroy(lcd);
	}
}

TEST(contrast_pwm_falls_as_the_glass_darkens)
{
	struct lcd *usual = LCD_START(.model.flags = MODEL_CONTRAST_PWM);
	struct lcd *faint = LCD_START(.model.flags = MODEL_CONTRAST_PWM,
				      .properties = "textlcd,default-contrast = <10>;");

	ASSERT_EQ(10, lcd_glass(usual).contrast);
	ASSERT_EQ(90, lcd_glass(faint).contrast);
	ASSERT_EQ(0, store(usual, "contrast", "0"));
	ASSERT_EQ(100, lcd_glass(usual).contrast);
	ASSERT_EQ(0, store(usual, "contrast", "100"));
	ASSERT_EQ(0, lcd_glass(usual).contrast);
}

TEST(pwm_dims_and_comes_back_to_its_level)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_PWM,
				    .properties = "default-brightness = <30>;");

	ASSERT_EQ(30, lcd_glass(lcd).backlight);
	ASSERT_EQ(0, store_light(lcd, "brightness", "200"));
	ASSERT_EQ(200, lcd_glass(lcd).backlight);
	lcd_say(lcd, "\e[L-");
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
	lcd_say(lcd, "\e[L+");
	ASSERT_EQ(200, lcd_glass(lcd).backlight);
}

TEST(backlight_can_start_dark)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO | MODEL_LED_ACTIVE_LOW,
				    .properties = "default-brightness = <0>;");

	lcd_say(lcd, "dark");
	ASSERT_EQ(0, lcd_counts(lcd).lightings);
}

FIXTURE(backlight) {
	struct lcd *lcd;
};

FIXTURE_VARIANT(backlight) {
	struct model_config model;
	unsigned int max;
};

FIXTURE_VARIANT_ADD(backlight, gpio) {
	{ .flags = MODEL_LED_GPIO }, 1
};

FIXTURE_VARIANT_ADD(backlight, active_low) {
	{ .flags = MODEL_LED_GPIO | MODEL_LED_ACTIVE_LOW }, 1
};

FIXTURE_VARIANT_ADD(backlight, pwm) {
	{ .flags = MODEL_LED_PWM }, 255
};

FIXTURE_VARIANT_ADD(backlight, backpack) {
	{ .kind = MODEL_PCF8574 }, 1
};

FIXTURE_SETUP(backlight)
{
	self->lcd = LCD_START(.model = variant->model);
	ASSERT_EQ(variant->max, lcd_glass(self->lcd).backlight);
}

FIXTURE_TEARDOWN(backlight) {}

TEST_F(backlight, is_a_standard_device)
{
	struct lcd *lcd = self->lcd;
	const char *max = text("%u", variant->max);

	ASSERT_STREQ("raw", read_file(light(lcd, "type")));
	ASSERT_STREQ("linear", read_file(light(lcd, "scale")));
	ASSERT_STREQ(max, read_file(light(lcd, "max_brightness")));
	ASSERT_EQ(EINVAL, store_light(lcd, "brightness", text("%u", variant->max + 1)));
	ASSERT_EQ(0, store_light(lcd, "brightness", "0"));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
	ASSERT_EQ(0, lcd_get(lcd, TEXTLCD_IOC_GET_BACKLIGHT));

	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, variant->max));
	lcd_sync(lcd);
	ASSERT_STREQ(max, read_file(light(lcd, "brightness")));
	ASSERT_STREQ(max, read_file(light(lcd, "actual_brightness")));

	ASSERT_EQ(0, store_light(lcd, "bl_power", "4"));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
	ASSERT_EQ(0, store_light(lcd, "bl_power", "0"));
	ASSERT_EQ(variant->max, lcd_glass(lcd).backlight);
	ASSERT_TRUE(lcd_greets(lcd));
}

TEST_F(backlight, goes_out_when_idle)
{
	struct lcd *lcd = self->lcd;
	__u64 changed;

	ASSERT_EQ(0, store(lcd, "backlight_timeout_ms", text("%d", TIMEOUT_MS)));
	sleep_ms(TIMEOUT_MS / 2);
	changed = now_ns();
	lcd_say(lcd, "news");
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(TIMEOUT_MS + 100)));
	ASSERT_LE((TIMEOUT_MS - 10) * 1000000ULL, now_ns() - changed);
	ASSERT_EQ(variant->max, lcd_get(lcd, TEXTLCD_IOC_GET_BACKLIGHT));

	lcd_zero_counts(lcd);
	lcd_say(lcd, "\rnews");
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	ASSERT_EQ(0, lcd_counts(lcd).lightings);
	lcd_say(lcd, "!");
	ASSERT_EQ(1, lcd_counts(lcd).lightings);

	ASSERT_EQ(0, store(lcd, "backlight_timeout_ms", "0"));
	sleep_ms(TIMEOUT_MS + 100);
	ASSERT_EQ(variant->max, lcd_glass(lcd).backlight);
}

TEST(timeout_comes_from_the_description_too)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO,
				    .properties = "textlcd,backlight-timeout-ms = <500>;");

	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(600)));
	ASSERT_TRUE(lcd_greets(lcd));
	lcd_say(lcd, "\e[L-off on purpose");
	lcd_zero_counts(lcd);
	lcd_say(lcd, "!");
	ASSERT_EQ(0, lcd_counts(lcd).lightings + lcd_glass(lcd).backlight);
}

TEST_HARNESS_MAIN
