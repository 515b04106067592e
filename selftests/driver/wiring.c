// SPDX-License-Identifier: GPL-2.0
/* Sizes of glass, speeds of controller, and what the pins are on. */
#include <linux/textlcd.h>

#include "kselftest_harness.h"
#include "lib/scene.h"

static const struct model_config sizes[] = {
	{ .cols = 8, .rows = 1 },
	{ .cols = 8, .rows = 2 },
	{ .cols = 16, .rows = 1 },
	{ .cols = 16, .rows = 1, .flags = MODEL_LINEAR },
	{ .cols = 16, .rows = 2 },
	{ .cols = 16, .rows = 4 },
	{ .cols = 20, .rows = 2 },
	{ .cols = 20, .rows = 4 },
	{ .cols = 24, .rows = 2 },
	{ .cols = 40, .rows = 1 },
	{ .cols = 40, .rows = 2 },
	{ .cols = 40, .rows = 4 },
	{ .cols = 27, .rows = 4 },
};

static bool shows_scenes(struct lcd *lcd, unsigned int count)
{
	struct scene scene = { .seed = lcd->info.config.cols };

	while (count--) {
		scene_draw(lcd, &scene);
		if (!scene_shows(lcd, &scene))
			return false;
		scene_change(lcd, &scene, 3);
		if (!scene_shows(lcd, &scene))
			return false;
	}
	return lcd_unharmed(lcd);
}

/* The clone's address counter does only what every datasheet promises. */
TEST(every_size_fills_every_cell)
{
	size_t i;

	for (i = 0; i < 2 * ARRAY_SIZE(sizes); i += in_real_time() ? 3 : 1) {
		struct lcd_setup setup = { sizes[i / 2], .properties = LCD_NO_REPAIR };
		struct lcd *lcd;

		setup.model.bits = i % 2 ? 8 : 4;
		setup.model.flags |= MODEL_ODD_COUNTER;
		lcd = lcd_start(&setup);
		EXPECT_TRUE(shows_scenes(lcd, 2))
			TH_LOG("%ux%u, %u bits", setup.model.cols, setup.model.rows,
			       setup.model.bits);
		lcd_destroy(lcd);
	}
}

TEST(first_row_runs_into_the_second)
{
	struct lcd *lcd = LCD_START();

	lcd_say(lcd, "abcdefghijklmnopqrstU");
	ASSERT_EQ('U', lcd_state(lcd).chip[0].ddram[0x40]);
	ASSERT_TRUE(lcd_shows(lcd, "abcdefghijklmnopqrst\nU"));
}

TEST(rows_of_a_16x4_have_their_own_addresses)
{
	struct lcd *lcd = LCD_START(.model.cols = 16);
	struct model_chip chip;

	lcd_say(lcd, "A\nB\nC\nD");
	chip = lcd_state(lcd).chip[0];
	ASSERT_EQ('A', chip.ddram[0x00]);
	ASSERT_EQ('B', chip.ddram[0x40]);
	ASSERT_EQ('C', chip.ddram[0x10]);
	ASSERT_EQ('D', chip.ddram[0x50]);
}

TEST(all_of_a_16x1_shows)
{
	struct lcd *split = LCD_START(.model.cols = 16, .model.rows = 1);
	struct lcd *linear = LCD_START(.model = { .cols = 16, .rows = 1, .flags = MODEL_LINEAR });

	lcd_say(split, "0123456789abcdef");
	lcd_say(linear, "0123456789abcdef");
	ASSERT_TRUE(lcd_shows(split, "0123456789abcdef"));
	ASSERT_TRUE(lcd_shows(linear, "0123456789abcdef"));
	ASSERT_EQ('8', lcd_state(split).chip[0].ddram[0x40]);
	ASSERT_EQ('8', lcd_state(linear).chip[0].ddram[0x08]);
}

TEST(halves_of_a_40x4_share_glyphs_and_one_cursor)
{
	static const __u8 bell[8] = { 0x04, 0x0e, 0x0e, 0x0e, 0x1f, 0x00, 0x04, 0x00 };
	struct lcd *lcd = LCD_START(.model.cols = 40, .compatible = "newhaven,nhd-0440az");
	struct model_glass glass;

	lcd_say(lcd, "\e[LG5040e0e0e1f000400;\e[LC\5\n\n\n\5");
	ASSERT_TRUE(lcd_shows_dots(lcd, 0, 0, bell));
	ASSERT_TRUE(lcd_shows_dots(lcd, 3, 0, bell));
	ASSERT_TRUE(lcd_shows_cursor(lcd, 3, 1, MODEL_UNDERLINE));

	lcd_record(lcd);
	lcd_say(lcd, "\e[2;40H");
	ASSERT_TRUE(lcd_shows_cursor(lcd, 1, 39, MODEL_UNDERLINE));
	lcd_say(lcd, "xy");
	ASSERT_TRUE(lcd_shows_cursor(lcd, 2, 1, MODEL_UNDERLINE));
	while (lcd_replay(lcd, &glass))
		ASSERT_GE(1, glass.cursors);
}

TEST(tall_font_acts_on_one_line_glass_only)
{
	struct lcd *one = LCD_START(.model.cols = 8, .model.rows = 1);
	struct lcd *two = LCD_START(.model.cols = 8, .model.rows = 2);

	lcd_say(one, "\e[LFgy");
	lcd_say(two, "\e[LF\e[Lngy\njp");
	ASSERT_TRUE(lcd_glass(one).tall && lcd_shows(one, "gy"));
	ASSERT_TRUE(!lcd_state(two).chip[0].tall && lcd_shows(two, "gy\njp"));

	lcd_say(one, "\e[Lf\e[LN");
	ASSERT_FALSE(lcd_glass(one).tall || lcd_glass(one).wrong_lines);
}

/* Its data writes take 70 us. */
TEST(slow_clone_loses_nothing_at_the_defaults)
{
	const struct model_config clone = { .cols = 8, .rows = 2, .exec_us = 64, .clear_us = 3000 };
	struct lcd *lcd = LCD_START(.model = clone, .properties = LCD_NO_REPAIR);
	struct scene scene = {};
	unsigned int screen;

	scene_draw(lcd, &scene);
	for (screen = 0; screen < repetitions(1000); screen++) {
		if (screen % 50 == 0)
			lcd_say(lcd, "\f");
		scene_change(lcd, &scene, 16);
		ASSERT_TRUE(scene_shows(lcd, &scene));
	}
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(slow_clone_works_once_the_times_are_raised)
{
	const struct model_config clone = { .exec_us = 181, .clear_us = 9000 };
	struct lcd *hasty = LCD_START(.model = clone);
	struct lcd *patient = LCD_START(.model = clone, .properties = LCD_NO_REPAIR
					"textlcd,exec-time-us = <200>; textlcd,clear-time-us = <9000>;");

	ASSERT_TRUE(shows_scenes(patient, 2));
	if (!in_real_time())
		ASSERT_LT(0, lcd_counts(hasty).violations[MODEL_WHILE_BUSY]);
}

/* The I2C clock is so fast that the bytes alone do not fill the waits. */
TEST(raised_times_hold_on_each_bus_with_one_controller_and_two)
{
	enum { RS = MODEL_PIN_RS, E1 = MODEL_PIN_E1, E2 = MODEL_PIN_E2 };
	static const struct lcd_setup setups[] = {
		{ { MODEL_GPIO } },
		{ { MODEL_GPIO, .bits = 8 } },
		{ { MODEL_GPIO, .chips = 2 } },
		{ { MODEL_GPIO, .chips = 2, .bits = 8 } },
		{ { MODEL_GPIO, MODEL_SLEEPING, .chips = 2 } },
		{ { MODEL_PCF8574 } },
		{ { MODEL_PCF8574, .chips = 2, .expander = { RS, E2, E1, 0, 4, 5, 6, 7 } },
		  .properties = "textlcd,enable-pins = <2 1>;" },
		{ { MODEL_MCP23008 } },
		{ { MODEL_MCP23008, .chips = 2, .expander = { E2, RS, E1, 4, 5, 6, 7 } },
		  .properties = "textlcd,enable-pins = <2 0>;" },
		{ { MODEL_MCP23017 } },
		{ { MODEL_MCP23017, .chips = 2, .expander = { E1, E2, RS, [8] = 4, 5, 6, 7 } } },
		{ { MODEL_PLATE } },
		{ { MODEL_AIP31068 } },
		{ { MODEL_ST7032 } },
		{ { MODEL_ST7036 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(setups); i += in_real_time() ? 3 : 1) {
		struct lcd_setup setup = setups[i];
		struct lcd *lcd;

		setup.model.cols = setup.model.chips == 2 ? 40 : 16;
		setup.model.rows = setup.model.chips == 2 ? 4 : 2;
		setup.model.clock_hz = 400000;
		setup.model.exec_us = 360;
		setup.model.clear_us = 9000;
		setup.properties = text(LCD_NO_REPAIR "textlcd,exec-time-us = <400>;"
					"textlcd,clear-time-us = <9000>; %s",
					setup.properties ?: "");
		lcd = lcd_start(&setup);
		EXPECT_TRUE(shows_scenes(lcd, 1))
			TH_LOG("setup %zu", i);
		lcd_destroy(lcd);
	}
}

TEST(rw_stays_low)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_RW_WIRED,
				    .properties = "textlcd,repair-interval-ms = <100>;");

	lcd_say(lcd, "5 V would hurt");
	ASSERT_EQ(0, lcd_ioctl(lcd, TEXTLCD_IOC_REPAIR, NULL));
	sleep_ms(250);
	lcd_unbind(lcd);
	ASSERT_LT(0, lcd_counts(lcd).strobes);
	ASSERT_EQ(0, lcd_counts(lcd).reads);
}

TEST(gpio_chip_may_sleep)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_SLEEPING | MODEL_LED_GPIO,
				    .properties = LCD_NO_REPAIR);

	ASSERT_TRUE(shows_scenes(lcd, 1));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	lcd_say(lcd, "\e[L-");
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
}

TEST(several_displays_work_at_once)
{
	static const struct model_config configs[] = {
		{ .cols = 40 }, { .bits = 8 }, { .kind = MODEL_PCF8574 }, { .cols = 16, .rows = 1 },
	};
	struct scene scenes[ARRAY_SIZE(configs)];
	struct lcd *lcds[ARRAY_SIZE(configs)];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(lcds); i++) {
		lcds[i] = LCD_START(.model = configs[i], .properties = LCD_NO_REPAIR);
		scenes[i] = (struct scene){ .seed = i };
		ASSERT_TRUE(lcd_greets(lcds[i]));
	}
	for (i = 0; i < ARRAY_SIZE(lcds); i++)
		scene_draw(lcds[i], &scenes[i]);
	lcd_destroy(lcds[0]);
	for (i = 1; i < ARRAY_SIZE(lcds); i++)
		ASSERT_TRUE(scene_shows(lcds[i], &scenes[i]) && lcd_unharmed(lcds[i]));
}

TEST_HARNESS_MAIN
