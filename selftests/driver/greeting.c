// SPDX-License-Identifier: GPL-2.0
/* What shows before the first write: the boot message, or the label and the node's name. */
#include <linux/textlcd.h>

#include "kselftest_harness.h"
#include "lib/buses.h"

#define BOOT(message)	LCD_NO_REPAIR "label = \"door\"; textlcd,boot-message = \"" message "\";"
#define LOGO		"\e[LG11f111111111f0000;\1"

static const __u8 logo[] = { 0x1f, 0x11, 0x11, 0x11, 0x11, 0x1f, 0, 0 };

static bool takes(struct lcd *lcd, const char *name, const char *value, const char *rows)
{
	if (lcd_set_attr(lcd, name, value))
		return false;
	lcd_sync(lcd);
	return lcd_shows(lcd, rows);
}

static bool showed_no_name(struct lcd *lcd)
{
	struct model_glass glass;

	while (lcd_replay(lcd, &glass))
		if (glass.codes[0][0] == 'd' || glass.codes[1][0] == 'l')
			return false;
	return true;
}

TEST(the_message_lasts_from_the_probe_to_the_first_write)
{
	static const enum bus buses[] = { BUS_GPIO, BUS_PCF8574, BUS_ST7032, BUS_SERDEV, BUS_SPI };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		struct lcd_setup setup = { .properties = BOOT("Starting\nwait") };
		struct lcd *lcd = bus_create(buses[i], &setup);

		lcd_record(lcd);
		bus_finish(lcd, &setup);
		ASSERT_TRUE(lcd_shows(lcd, "Starting\nwait") && showed_no_name(lcd));

		LCD_FAULT(lcd, MODEL_SCRAMBLE_DDRAM, .arg = 100);
		ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
		ASSERT_TRUE(lcd_shows(lcd, "Starting\nwait"));

		lcd_say(lcd, "up");
		ASSERT_TRUE(lcd_shows(lcd, "up"));
		lcd_destroy(lcd);
	}
}

TEST(the_message_is_in_the_language_of_write)
{
	struct lcd *lcd = LCD_START(.model = { .cols = 8, .rows = 2 },
				    .properties = BOOT("\e[1;4HGrün" LOGO "on"));

	ASSERT_TRUE(lcd_shows(lcd, "   Gr\xf5n\1\non") && lcd_shows_dots(lcd, 0, 7, logo));
}

TEST(no_glyph_or_mode_outlasts_the_message)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO,
				    .properties = BOOT(LOGO "\e[LB\e[LR\e[L-\e[Ld\e[?7l\e[2;"));

	ASSERT_TRUE(lcd_shows(lcd, "\1"));
	lcd_say(lcd, "\1%020d", 7);
	ASSERT_TRUE(lcd_shows(lcd, text(" %019d\n7", 0)) && lcd_shows_cursor(lcd, 0, 0, 0));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
}

TEST(a_glyph_that_ends_the_message_is_kept)
{
	struct lcd *lcd = LCD_START(.properties = BOOT(LOGO));
	struct textlcd_glyph glyph = { .index = 2, .rows = { 0x20 } };

	ASSERT_EQ(EINVAL, lcd_ioctl(lcd, TEXTLCD_IOC_SET_GLYPH, &glyph));
	lcd_sync(lcd);
	ASSERT_TRUE(lcd_shows_dots(lcd, 0, 0, logo));

	glyph.rows[0] = 0x15;
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_SET_GLYPH, &glyph));
	lcd_say(lcd, "\1\2");
	ASSERT_TRUE(lcd_shows(lcd, " \2") && lcd_shows_dots(lcd, 0, 1, glyph.rows));
}

TEST(without_a_message_the_label_comes_first)
{
	struct lcd *lcd = LCD_START(.model = { .cols = 16, .rows = 2 },
				    .properties = "label = \"Tür to the garden\";");

	ASSERT_TRUE(lcd_shows(lcd, text("T\xf5r to the garde\nlcd%d 16x2", lcd->index)));
	lcd = LCD_START(.model = { .cols = 16, .rows = 1 }, .properties = "label = \"door\";");
	ASSERT_TRUE(lcd_shows(lcd, text("door lcd%d 16x1", lcd->index)));
}

TEST(sysfs_changes_the_greeting_until_the_first_write)
{
	struct lcd *lcd = BUS_START(BUS_TTY);
	const char *rest = text("lcd%d 20x2", lcd->index);

	ASSERT_TRUE(takes(lcd, "label", "door\n", text("door\n%s", rest)));
	ASSERT_TRUE(takes(lcd, "boot_message", "Please\nwait\n", "Please\nwait"));
	ASSERT_TRUE(takes(lcd, "label", "gate", "Please\nwait"));
	ASSERT_TRUE(takes(lcd, "boot_message", "\n", text("gate\n%s", rest)));
	ASSERT_EQ(EINVAL, lcd_set_attr(lcd, "boot_message", text("%1024s", "long")));

	lcd_say(lcd, "up");
	ASSERT_TRUE(takes(lcd, "boot_message", "late", "up") && takes(lcd, "label", "hall", "up"));
	ASSERT_STREQ("late", lcd_attr(lcd, "boot_message"));
}

TEST(a_new_message_waits_below_a_cover_and_keeps_the_settings)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO);

	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_BACKLIGHT, 0));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_COVER, 1));
	lcd_say(lcd, "cover");
	ASSERT_TRUE(takes(lcd, "boot_message", "below", "cover"));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_COVER, 0));
	lcd_sync(lcd);
	ASSERT_TRUE(lcd_shows(lcd, "below"));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
}

TEST(a_new_greeting_does_not_wake_the_light)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO,
				    .properties = "textlcd,backlight-timeout-ms = <500>;");

	for (unsigned int ms = 0; lcd_glass(lcd).backlight; ms += 100) {
		ASSERT_GT(patience_ms(1000), ms);
		sleep_ms(100);
	}
	ASSERT_TRUE(takes(lcd, "boot_message", "dark", "dark"));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
}

TEST_HARNESS_MAIN
