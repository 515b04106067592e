// SPDX-License-Identifier: GPL-2.0
/*
 * The user takes another chip on the bus for the display.
 */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/dialogue.h"
#include "lib/setup.h"
#include "models/relays.h"

#define LOOKS		"Does it look like that?"
#define HELLO		"Does it show 'Hello'?"
#define ANYWAY		"Try it all the same?"
#define SOME_ON		0xa5
#define REGISTERS	0x1b
/* As the manual says */
#define MOST_WRITES	(6 + 10 * known_wirings())

static struct lcd *plug_in(struct model_config model)
{
	struct lcd *lcd;

	pi_start_without_attach("small-4");
	lcd = lcd_start(&(struct lcd_setup){ model, LCD_NO_DRIVER });
	pi_wire(lcd);
	return lcd;
}

static struct lcd *beside_relays(unsigned int display, unsigned int relays)
{
	return plug_in((struct model_config){
		MODEL_PCF8574, .address = display, .param = { relays, SOME_ON }
	});
}

static unsigned int relays(struct lcd *lcd, int which)
{
	return lcd_state(lcd).value[which];
}

TEST(the_likeliest_address_comes_first)
{
	struct lcd *lcd = beside_relays(0x3f, 0x20);

	dialogue_start("lcdctl setup");
	hear("Several chips answer: 0x3f, 0x20.");
	hear("switches its pins, and any relay");
	answer("at 0x3f", "n");
	answer("at 0x20", "y");
	hear("No display answers behind 0x20");
	answer(ANYWAY, "n");
	answer("at 0x3f", "y");
	hear("how many rows?");
	EXPECT_TRUE(lcd_shows(lcd, "Hello"));
	EXPECT_TRUE(lcd_unharmed(lcd));
	EXPECT_EQ(SOME_ON, relays(lcd, RELAYS_PORT));
	EXPECT_GE(MOST_WRITES, relays(lcd, RELAYS_WRITES));
	EXPECT_GE(2 * MOST_WRITES, relays(lcd, RELAYS_SWITCHED));

	press("20x4\n");
	answer(LOOKS, "1");
	hear("addr=0x3f");
	answer("Write that?", "y");
	ASSERT_TRUE(dialogue_ends(0, "sudo reboot"));
	EXPECT_EQ(SOME_ON, relays(lcd, RELAYS_PORT));
}

TEST(relays_are_put_back_however_the_trial_ends)
{
	struct lcd *lcd = beside_relays(0x20, 0x27);

	for (int interrupted = 0; interrupted < 2; interrupted++) {
		dialogue_start("lcdctl setup --type backpack");
		answer("at 0x27", "y");
		answer(ANYWAY, "y");
		for (int wiring = 0; !interrupted && wiring < known_wirings(); wiring++)
			answer(HELLO, "n");
		hear(interrupted ? HELLO : "at 0x20");
		EXPECT_EQ(interrupted, relays(lcd, RELAYS_PORT) != SOME_ON);
		press("\3");
		ASSERT_TRUE(dialogue_ends(1, "stopped"));
		EXPECT_EQ(SOME_ON, relays(lcd, RELAYS_PORT));
	}
}

TEST(relays_are_not_taken_for_a_chip_with_registers)
{
	struct lcd *lcd = beside_relays(0x3f, 0x20);

	dialogue_start("lcdctl setup --type adafruit-plate");
	answer("at 0x20", "y");
	hear("behaves as a PCF8574 does");
	answer(ANYWAY, "n");
	ASSERT_TRUE(dialogue_ends(1, "no file was changed"));
	EXPECT_EQ(0, relays(lcd, RELAYS_SWITCHED));
}

TEST(relays_that_look_like_a_backpack_are_put_back)
{
	static const unsigned int ports[] = { 0x00, 0x07, 0xf0, 0xff };

	pi_start_without_attach("small-4");
	for (int i = 0; i < 2 * ARRAY_SIZE(ports); i++) {
		struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER, .model = {
			MODEL_PCF8574, .address = 0x20, .param = { 0x27, ports[i / 2] }
		});

		pi_wire(lcd);
		dialogue_start("lcdctl setup --type %s", i % 2 ? "adafruit-plate" : "backpack");
		if (i % 2)
			answer("at 0x20", "n");
		answer("at 0x27", "y");
		hear(ANYWAY);
		EXPECT_EQ(ports[i / 2], relays(lcd, RELAYS_PORT));
		EXPECT_GE(MOST_WRITES, relays(lcd, RELAYS_WRITES));
		press("\3");
		ASSERT_TRUE(dialogue_ends(1, "stopped"));
		lcd_destroy(lcd);
	}
}

TEST(a_backpack_is_not_taken_for_a_chip_with_registers)
{
	struct lcd *lcd = plug_in((struct model_config){ MODEL_PCF8574 });

	dialogue_start("lcdctl setup --type adafruit-plate");
	answer("at 0x27", "y");
	ASSERT_TRUE(dialogue_ends(1, "--type backpack"));
	EXPECT_TRUE(lcd_unharmed(lcd));
}

static int open_chip(struct lcd *lcd)
{
	int fd = open(text("/dev/%s", lcd->info.port), O_RDWR | O_CLOEXEC);

	if (fd < 0 || ioctl(fd, I2C_SLAVE, lcd->info.config.address))
		fail_test("cannot reach the chip: %m");
	return fd;
}

static char *registers_of(int fd)
{
	char *all = "";

	for (__u8 reg = 0, value; reg < REGISTERS; reg++) {
		if (write(fd, &reg, 1) != 1 || read(fd, &value, 1) != 1)
			fail_test("cannot read a register: %m");
		all = text("%s %02x", all, value);
	}
	return all;
}

FIXTURE(expander) {};

/* @settings are pairs of a register and its value. Inputs have their pull-ups, or they float. */
FIXTURE_VARIANT(expander) {
	enum model_kind kind;
	const char *type;
	__u8 settings[7][2];
};

FIXTURE_VARIANT_ADD(expander, mcp23008) {
	MODEL_MCP23008, "adafruit-backpack", { { 0x0a, 0x15 }, { 0x06, 0xf0 }, { 0x01, 0x80 },
					       { 0x00, 0xf0 } }
};

FIXTURE_VARIANT_ADD(expander, mcp23008_as_a_plate) {
	MODEL_MCP23008, "adafruit-plate", { { 0x0a, 0x5a }, { 0x05, 0x04 } }
};

FIXTURE_VARIANT_ADD(expander, mcp23017) {
	MODEL_MCP23017, "adafruit-plate", { { 0x14, 0x33 }, { 0x15, 0x0c }, { 0x0d, 0xf0 },
					    { 0x01, 0xf0 }, { 0x0a, 0x40 } }
};

FIXTURE_VARIANT_ADD(expander, mcp23017_in_banks_as_a_backpack) {
	MODEL_MCP23017, "backpack", { { 0x0a, 0x80 }, { 0x0a, 0x33 }, { 0x1a, 0xc0 }, { 0x10, 0 } }
};

FIXTURE_SETUP(expander)
{
}

FIXTURE_TEARDOWN(expander)
{
}

TEST_F(expander, every_register_is_put_back)
{
	struct lcd *lcd = plug_in((struct model_config){
		variant->kind, .expander = { MODEL_PIN_NONE }
	});
	bool as_backpack = !strcmp(variant->type, "backpack");
	int fd = open_chip(lcd);
	char *before;

	/* The last pair sets the directions of port A. Left out, it makes them outputs. */
	for (int i = 0; i < ARRAY_SIZE(variant->settings); i++) {
		ASSERT_EQ(2, write(fd, variant->settings[i], 2));
		if (!variant->settings[i][0])
			break;
	}
	before = registers_of(fd);

	dialogue_start("lcdctl setup --type %s", variant->type);
	answer("at 0x20", "y");
	if (as_backpack)
		answer(ANYWAY, "y");
	hear(HELLO);
	EXPECT_STRNE(before, registers_of(fd));
	for (int wirings = as_backpack ? known_wirings() : 1; wirings; wirings--)
		press("n\n");
	ASSERT_TRUE(dialogue_ends(1, "no file was changed"));
	EXPECT_STREQ(before, registers_of(fd));
}

TEST(an_address_that_may_hang_is_read_only_if_the_chip_is_named)
{
	struct lcd *lcd = plug_in((struct model_config){ MODEL_ST7036 });
	char *bus = lcd->info.port + strlen("i2c-");

	ASSERT_TRUE(works(text("lcdctl --i2c %s:0x3c print a", bus)));
	ASSERT_TRUE(works(text("lcdctl setup -y --i2c %s:0x3c", bus)));
	dialogue_start("lcdctl setup --i2c %s:0x3c", bus);
	answer("Is yours on a backpack?", "n");
	hear("What is connected?");
	press("\3");
	ASSERT_TRUE(dialogue_ends(1, "stopped"));
	EXPECT_EQ(0, lcd_counts(lcd).violations[MODEL_FORBIDDEN_READ]);
	EXPECT_TRUE(fails(text("lcdctl --i2c %s:0x3d print a", bus), 1, "nothing answers"));
	lcd_destroy(lcd);

	lcd = LCD_START(.model = { MODEL_PCF8574, .address = 0x3c }, .driver = LCD_NO_DRIVER);
	bus = lcd->info.port + strlen("i2c-");
	EXPECT_TRUE(draws(lcd, text("lcdctl --i2c %s:0x3c print one", bus), "one"));
	EXPECT_TRUE(draws(lcd, text("lcdctl --i2c %s:0x3c print two", bus), "two"));
	EXPECT_TRUE(lcd_unharmed(lcd));
}

TEST_HARNESS_MAIN
