// SPDX-License-Identifier: GPL-2.0
/*
 * The models themselves. Mainline's driver, which works on real modules, must
 * work on them, and a host that breaks a rule must be caught.
 */
#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/lcd.h"

#define PIN(name)	(1U << MODEL_PIN_##name)
#define DATA_PINS	0xff
#define ALL_PINS	((1U << MODEL_PINS) - 1)

static const __u8 arrow[8] = { 0x04, 0x0e, 0x15, 0x04, 0x04, 0x04, 0x04, 0x00 };

FIXTURE(mainline) {};
FIXTURE_VARIANT(mainline) { struct model_config model; };

FIXTURE_VARIANT_ADD(mainline, four_bits) {
	{ .flags = MODEL_LED_GPIO }
};

FIXTURE_VARIANT_ADD(mainline, eight_bits) {
	{ .flags = MODEL_LED_GPIO | MODEL_RW_WIRED, .bits = 8 }
};

FIXTURE_VARIANT_ADD(mainline, backpack) {
	{ .kind = MODEL_PCF8574 }
};

FIXTURE_SETUP(mainline) {}
FIXTURE_TEARDOWN(mainline) {}

TEST_F(mainline, works)
{
	struct lcd *lcd = LCD_START(.model = variant->model, .driver = LCD_MAINLINE);

	lcd_say(lcd, "\f\e[LG3040e150404040400;\e[Hone\ntwo\nthree\n\3\e[LC\e[Lb\e[L+");
	ASSERT_TRUE(lcd_shows(lcd, "one\ntwo\nthree\n\3"));
	ASSERT_TRUE(lcd_shows_dots(lcd, 3, 0, arrow));
	ASSERT_TRUE(lcd_shows_cursor(lcd, 3, 1, MODEL_UNDERLINE));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);

	lcd_say(lcd, "\e[LL\e[L-");
	ASSERT_TRUE(lcd_shows(lcd, "ne                 t\nwo                 \3\n"
				   "hree               o\n                   t"));
	ASSERT_EQ(0, lcd_glass(lcd).backlight);
	ASSERT_TRUE(lcd_unharmed(lcd));
}

TEST(mainline_is_too_fast_for_a_slow_clone)
{
	struct lcd *lcd = LCD_START(.driver = LCD_MAINLINE);
	struct model_glass glass;

	lcd_say(lcd, "\f");
	LCD_FAULT(lcd, MODEL_SPEED, .value = 200, .arg = 3000);
	lcd_say(lcd, "characters get lost");
	glass = lcd_glass(lcd);
	/* A guest in real time can be slow enough by accident, but not nineteen times. */
	ASSERT_FALSE(glass_matches(lcd, &glass, "characters get lost"));
	ASSERT_LT(0, lcd_counts(lcd).violations[MODEL_WHILE_BUSY]);
}

TEST(mainline_stays_garbled_after_a_stray_strobe)
{
	struct lcd *lcd = LCD_START(.driver = LCD_MAINLINE);

	lcd_say(lcd, "\f");
	LCD_FAULT(lcd, MODEL_STRAY_STROBE, .value = 0x40, .arg = 1);
	lcd_say(lcd, "cdef");
	ASSERT_TRUE(lcd_shows(lcd, "F6FV"));
}

/* A host that moves the pins of an 8-bit module itself. */
FIXTURE(host) {
	struct lcd *lcd;
	int lines;
};

static void drive(FIXTURE_DATA(host) *self, __u32 levels)
{
	struct gpio_v2_line_values values = { .bits = levels, .mask = ALL_PINS };

	if (ioctl(self->lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		fail_test("cannot set the lines: %m");
}

static void strobe(FIXTURE_DATA(host) *self, __u32 levels)
{
	drive(self, levels);
	sleep_us(1);
	drive(self, levels | PIN(E1));
	sleep_us(1);
	drive(self, levels);
}

static void send_slowly(FIXTURE_DATA(host) *self, __u32 levels)
{
	strobe(self, levels);
	sleep_ms(5);
}

static unsigned int violations(FIXTURE_DATA(host) *self, enum model_violation which)
{
	return lcd_counts(self->lcd).violations[which];
}

FIXTURE_SETUP(host)
{
	struct gpio_v2_line_request request = {
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.num_lines = MODEL_PINS,
	};
	int chip, i;

	self->lcd = LCD_START(.model.bits = 8, .model.flags = MODEL_WARM | MODEL_RW_WIRED,
			      .driver = LCD_NO_DRIVER);
	for (i = 0; i < MODEL_PINS; i++)
		request.offsets[i] = i;
	chip = open(text("/dev/%s", self->lcd->info.port), O_RDWR);
	ASSERT_EQ(0, ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
	self->lines = request.fd;

	send_slowly(self, 0x38);
	send_slowly(self, 0x38);
	send_slowly(self, 0x0c);
}

FIXTURE_TEARDOWN(host) {}

TEST_F(host, that_is_careful_is_obeyed)
{
	struct model_glass glass;

	lcd_record(self->lcd);
	send_slowly(self, PIN(RS) | 'o');
	send_slowly(self, PIN(RS) | 'k');
	ASSERT_TRUE(lcd_unharmed(self->lcd));

	ASSERT_TRUE(lcd_replay(self->lcd, &glass) && glass_matches(self->lcd, &glass, ""));
	ASSERT_TRUE(lcd_replay(self->lcd, &glass) && glass_matches(self->lcd, &glass, "o"));
	ASSERT_TRUE(lcd_replay(self->lcd, &glass) && glass_matches(self->lcd, &glass, "ok"));
	ASSERT_FALSE(lcd_replay(self->lcd, &glass));
}

TEST_F(host, that_does_not_wait_loses_text)
{
	LCD_FAULT(self->lcd, MODEL_SPEED, .value = 55, .arg = 10000000);
	strobe(self, 0x01);
	strobe(self, PIN(RS) | 'x');
	ASSERT_TRUE(lcd_shows(self->lcd, ""));
	ASSERT_EQ(1, violations(self, MODEL_WHILE_BUSY));
}

TEST_F(host, that_moves_pins_together_with_e_is_caught)
{
	drive(self, PIN(RS) | PIN(E1) | 'x');
	ASSERT_EQ(1, violations(self, MODEL_ADDRESS_SETUP));
	drive(self, 0);
	ASSERT_EQ(1, violations(self, MODEL_ADDRESS_HOLD));
	ASSERT_EQ(1, violations(self, MODEL_DATA_HOLD));
}

TEST_F(host, that_drives_against_a_read_is_caught)
{
	strobe(self, PIN(RW));
	ASSERT_EQ(1, violations(self, MODEL_BUS_FIGHT));
	ASSERT_EQ(1, lcd_counts(self->lcd).reads);
}

TEST_HARNESS_MAIN
