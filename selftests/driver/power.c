// SPDX-License-Identifier: GPL-2.0
/* Unbinding, suspend and power-off. The last test takes the guest down. */
#include <linux/textlcd.h>

#include "kselftest_harness.h"
#include "lib/scene.h"

#define GOODBYE		"textlcd,shutdown-message = \"\e[L+Safe to\nunplug\";"

TEST(unbind_leaves_the_glass_blank_and_dark)
{
	struct lcd *lcd = LCD_START(.model.cols = 40, .model.flags = MODEL_LED_PWM);

	lcd_say(lcd, "all\nis\nwell\nhere\e[LB");
	lcd_unbind(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "") && lcd_shows_cursor(lcd, 0, 0, 0));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(message_starts_from_a_clean_screen)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO, .properties = GOODBYE);

	lcd_print(lcd, "\n\nstale\e[LR\e[LC\e[Ld\e[L-\e[3;");
	lcd_unbind(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "Safe to\nunplug") && lcd_shows_cursor(lcd, 0, 0, 0));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
}

TEST(message_is_set_in_sysfs)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PCF8574, .properties = GOODBYE);

	ASSERT_EQ(0, lcd_set_attr(lcd, "shutdown_message", text("%1023s\n", "long")));
	ASSERT_EQ(0, lcd_set_attr(lcd, "shutdown_message", "Tschüs\n"));
	ASSERT_NE(0, run("printf 'a\\0b' >/sys/class/textlcd/lcd%d/shutdown_message",
			 lcd->index).status);
	ASSERT_EQ(EINVAL, lcd_set_attr(lcd, "shutdown_message", text("%1024s", "long")));
	ASSERT_STREQ("Tschüs", lcd_attr(lcd, "shutdown_message"));
	ASSERT_TRUE(lcd_greets(lcd));
	lcd_unbind(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "Tsch\xf5s"));
}

TEST(unbind_does_not_show_the_halt_message)
{
	struct lcd *lcd = LCD_START(.properties = "textlcd,halt-message = \"Halted\";");

	ASSERT_STREQ("Halted", lcd_attr(lcd, "halt_message"));
	ASSERT_EQ(EINVAL, lcd_set_attr(lcd, "halt_message", text("%1024s", "long")));
	lcd_unbind(lcd);
	ASSERT_TRUE(lcd_shows(lcd, ""));
}

TEST(message_is_lit_although_the_light_had_timed_out)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO,
				    .properties = "textlcd,shutdown-message = \"bye\";"
						  "textlcd,backlight-timeout-ms = <1>;");

	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(100)));
	lcd_print(lcd, "\e[L-");
	lcd_unbind(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "bye"));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
}

TEST(message_shows_even_right_after_probe)
{
	struct lcd *lcd = lcd_plug(&(struct lcd_setup){ .properties = GOODBYE });

	ASSERT_TRUE(lcd_find(lcd));
	lcd_unbind(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "Safe to\nunplug") && lcd_unharmed(lcd));
}

/* User space is frozen meanwhile, so only the history can tell. */
static bool was_off_and_dark(struct lcd *lcd)
{
	struct model_glass glass;

	while (lcd_replay(lcd, &glass))
		if (!glass.on && !glass.backlight)
			return true;
	return false;
}

TEST(resume_restores_the_glass)
{
	static const struct model_config configs[] = {
		{ .flags = MODEL_LED_GPIO },
		{ .flags = MODEL_LED_PWM | MODEL_CONTRAST_PWM, .cols = 40, .bits = 8 },
		{ .kind = MODEL_PCF8574 },
	};
	struct model_glass before[ARRAY_SIZE(configs)], after;
	struct lcd *lcds[ARRAY_SIZE(configs)];
	size_t i;

	if (access("/sys/power/pm_test", W_OK))
		SKIP(return, "the kernel has no CONFIG_PM_DEBUG");

	for (i = 0; i < ARRAY_SIZE(lcds); i++) {
		lcds[i] = LCD_START(.model = configs[i], .properties = LCD_NO_REPAIR);
		scene_draw(lcds[i], &(struct scene){ .seed = i });
		lcd_sync(lcds[i]);
		before[i] = lcd_glass(lcds[i]);
		lcd_record(lcds[i]);
		/* To the driver, the same as losing power while it sleeps. */
		LCD_FAULT(lcds[i], MODEL_SCRAMBLE_DDRAM, .arg = 100);
		LCD_FAULT(lcds[i], MODEL_SCRAMBLE_CGRAM, .arg = 100);
		LCD_FAULT(lcds[i], MODEL_STRAY_BYTE, .value = 0x07);
	}

	ASSERT_EQ(0, suspend_devices());

	for (i = 0; i < ARRAY_SIZE(lcds); i++) {
		lcd_sync(lcds[i]);
		after = lcd_glass(lcds[i]);
		EXPECT_TRUE(was_off_and_dark(lcds[i]));
		EXPECT_TRUE(glass_equal(&before[i], &after))
			glass_print(lcds[i], &after);
		EXPECT_TRUE(lcd_unharmed(lcds[i]));
	}
}

TEST(resume_wakes_a_light_that_had_timed_out)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO, .properties = LCD_NO_REPAIR);

	if (access("/sys/power/pm_test", W_OK))
		SKIP(return, "the kernel has no CONFIG_PM_DEBUG");

	ASSERT_EQ(0, lcd_set_attr(lcd, "backlight_timeout_ms", "200"));
	ASSERT_TRUE(lcd_comes_to_light(lcd, 0, patience_ms(400)));
	lcd_zero_counts(lcd);
	ASSERT_EQ(0, suspend_devices());
	lcd_sync(lcd);
	/* In real time, the time-out may pass again before the paint. */
	ASSERT_TRUE(in_real_time() || lcd_counts(lcd).lightings == 1);
}

TEST(a_cover_and_the_screen_below_it_outlast_a_suspend)
{
	struct lcd *lcd = LCD_START(.properties = LCD_NO_REPAIR GOODBYE);

	if (access("/sys/power/pm_test", W_OK))
		SKIP(return, "the kernel has no CONFIG_PM_DEBUG");
	lcd_print(lcd, "shared");
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_COVER, 1));
	lcd_print(lcd, "cover");
	ASSERT_EQ(0, suspend_devices());
	lcd_sync(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "cover"));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_COVER, 0));
	lcd_sync(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "shared"));
}

TEST(power_off_shows_the_message)
{
	struct lcd *plain = LCD_START(.model.flags = MODEL_LED_GPIO | MODEL_HOLDS_SHUTDOWN);
	struct lcd *backpack = LCD_START(.model.kind = MODEL_PCF8574, .properties = GOODBYE);
	struct lcd *halter = LCD_START(.model.flags = MODEL_LED_GPIO, .properties = GOODBYE);

	ASSERT_EQ(0, lcd_set_attr(halter, "halt_message", "Halted\n"));
	lcd_say(plain, "running");
	lcd_say(backpack, "running");
	begin_power_off();

	ASSERT_TRUE(lcd_comes_to_show(plain, "", patience_ms(1000)));
	ASSERT_TRUE(lcd_comes_to_light(plain, 0, patience_ms(1000)));
	ASSERT_TRUE(lcd_comes_to_show(backpack, "Safe to\nunplug", patience_ms(1000)));
	ASSERT_TRUE(lcd_comes_to_light(backpack, 1, patience_ms(1000)));
	ASSERT_TRUE(lcd_comes_to_show(halter, "Halted", patience_ms(1000)));
	ASSERT_TRUE(lcd_comes_to_light(halter, 1, patience_ms(1000)));

	/* Programs may still be running, but the message is the last word. */
	ASSERT_EQ(ENODEV, write_file(backpack->path, "\frunning"));
	ASSERT_TRUE(lcd_shows(backpack, "Safe to\nunplug"));
}

TEST_HARNESS_MAIN
