// SPDX-License-Identifier: GPL-2.0
/*
 * Adapters that are not a Raspberry Pi's: their names, their limits, and their coming and going
 */

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/attach.h"

#define BACKPACK(...)	BARE(.model.kind = MODEL_PCF8574, __VA_ARGS__)
#define NAMED		"--gpio rs=P8_8,e=P8_10,d4=P8_4,d5=P8_5,d6=P8_6,d7=P8_7"
#define ROW		"abcdefghijklmnopqrst"

/* Return: whether both direct mode and an attached display reach the glass with these options. */
static bool is_reached(struct lcd *lcd, const char *options)
{
	return load_module("i2c-dev") &&
	       draws(lcd, text("lcdctl %s --size 20x4 print direct", options), "direct") &&
	       prints(text("lcdctl attach %s --size 20x4", options), "/dev/lcd0\n") &&
	       says_hello(lcd, "/dev/lcd0") && works("lcdctl detach") && lcd_unharmed(lcd);
}

static bool is_refused(struct lcd *lcd, const char *options, const char *message)
{
	return refuses(lcd, text("lcdctl %s print x", options), 1, message) &&
	       refuses(lcd, text("lcdctl attach %s", options), 1, message) && nothing_is_left();
}

TEST(a_bus_goes_by_its_name)
{
	struct lcd *other = BACKPACK(.model.name = "tiny, 1:00.0 b");
	struct lcd *tiny = BACKPACK(.model.name = "i2c-tiny-usb at bus 001 device 004");
	struct lcd *card = BACKPACK(.model.name = "tiny, 1:00.0");

	EXPECT_TRUE(is_reached(tiny, "--i2c 'i2c-tiny-usb at bus 001 device 004:0x27'"));
	EXPECT_TRUE(is_reached(tiny, "--i2c i2c-tiny-usb:0x27"));
	EXPECT_TRUE(is_reached(tiny, text("--i2c %s:0x27", tiny->info.port)));
	EXPECT_TRUE(is_reached(tiny, text("--i2c /dev/%s:0x27", tiny->info.port)));
	EXPECT_TRUE(is_reached(card, "--i2c 'tiny, 1:00.0:0x27,rs=0'"));
	EXPECT_TRUE(is_refused(tiny, "--i2c i2c-tiny:0x27", "there is no I2C bus 'i2c-tiny'"));
	EXPECT_TRUE(is_refused(tiny, "--i2c tiny,:0x27", "2 I2C buses are called 'tiny,'"));
	EXPECT_EQ(0, lcd_counts(other).transfers);
}

TEST(buses_of_one_name_differ_in_their_device)
{
	struct lcd *first = BACKPACK(.model.name = "OMAP I2C adapter");
	struct lcd *second = BACKPACK(.model.name = "OMAP I2C adapter");
	char *name = text("OMAP I2C adapter@lcdmodel.%u", second->info.slot);

	EXPECT_TRUE(is_refused(first, "--i2c 'OMAP I2C adapter:0x27'", name));
	EXPECT_TRUE(is_reached(second, text("--i2c '%s:0x27'", name)));
	EXPECT_EQ(0, lcd_counts(first).transfers);
}

TEST(lines_go_by_name_and_may_be_on_two_chips)
{
	struct lcd *lcd = BARE(.model.name = "INT34BB:00", .model.second_name = "gpio-32-63",
			       .model.line_prefix = "P8_", .model.flags = MODEL_RW_WIRED,
			       .model.second_pins = 1 << 5 | 1 << 7 | 1 << MODEL_PIN_E1);

	EXPECT_TRUE(is_reached(lcd, NAMED ",rw=P8_9"));
	EXPECT_TRUE(is_reached(lcd, text("--gpio chip=INT34BB:00,rs=8,rw=9,d4=4,%s,d7=%s:7",
					 "d5=gpio-32-63:5,d6=INT34BB:00:6,e=P8_10",
					 lcd->info.second_port)));
	EXPECT_TRUE(works("lcdctl " NAMED ",rw=P8_9 --size 20x4 test wires --allow-read"));

	EXPECT_TRUE(is_refused(lcd, NAMED ",rw=P8_", "no GPIO line is called P8_"));
	EXPECT_TRUE(is_refused(lcd, NAMED ",rw=INT34BB:00:8", "for both rs and rw"));
	EXPECT_TRUE(is_refused(lcd, NAMED ",rw=gpio-32-63:13", "no line 13 for rw"));
	EXPECT_TRUE(is_refused(lcd, NAMED ",rw=gpio-0:9", "has the label gpio-0"));
	EXPECT_TRUE(is_refused(lcd, NAMED ",rw=9", "Put chip=LABEL in --gpio"));
}

TEST(gpio6_is_a_name_where_no_chip_is_the_usual_one)
{
	struct lcd *lcd = BARE(.model.line_prefix = "GPIO");

	EXPECT_TRUE(is_reached(lcd,
			       "--gpio rs=GPIO8,e=GPIO10,d4=GPIO4,d5=GPIO5,d6=GPIO6,d7=GPIO7"));
}

TEST(two_chips_of_one_label_are_never_confused)
{
	struct lcd *first = BARE(.model.name = "cp2112_gpio", .model.line_prefix = "P8_");
	struct lcd *second = BARE(.model.name = "cp2112_gpio", .model.line_prefix = "P8_");
	char *options = text("--gpio chip=%s," FOUR_BITS " --size 20x4", second->info.port);

	EXPECT_TRUE(is_refused(first, "--gpio chip=cp2112_gpio," FOUR_BITS, "2 GPIO chips have"));
	EXPECT_TRUE(is_refused(first, NAMED, "2 GPIO lines are called P8_4"));
	EXPECT_TRUE(draws(second, text("lcdctl %s print two", options), "two"));
	EXPECT_TRUE(refuses(second, text("lcdctl attach %s", options), 1, "two GPIO chips have"));
	EXPECT_EQ(0, lcd_counts(first).strobes);
}

TEST(no_write_is_longer_than_the_adapter_takes)
{
	static const struct {
		struct model_config model;
		const char *options;
	} cases[] = {
		{ { MODEL_PCF8574, .adapter = MODEL_CP2615 }, " --size 20x4" },
		{ { MODEL_PCF8574, .adapter = MODEL_CP2112 }, " --size 20x4" },
		{ { MODEL_PCF8574, .adapter = MODEL_MCP2221, .clock_hz = 400000 }, " --size 20x4" },
		{ { MODEL_MCP23008, .max_write = 32 }, " --model mcp23008 --size 20x4" },
		{ { MODEL_MCP23017, .cols = 20, .rows = 2, .max_write = 11,
		    .expander = { MODEL_PIN_RS, 4, 5, [8] = 6, 7, MODEL_PIN_E1 } },
		  ",rs=0,d4=1,d5=2,d6=8,d7=9,e=10 --model mcp23017 --size 20x2" },
		{ { MODEL_ST7036, .max_write = 11 }, " --model st7036" },
	};

	ASSERT_TRUE(load_module("i2c-dev"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lcd *lcd = BARE(.model = cases[i].model);

		EXPECT_TRUE(draws(lcd, text("lcdctl --i2c %s%s print " ROW, place(lcd),
					    cases[i].options), ROW));
		ASSERT_TRUE(works(attach(lcd, cases[i].options)));
		EXPECT_TRUE(draws(lcd, "lcdctl print -e '" ROW "\\n" ROW "'", ROW "\n" ROW));
		ASSERT_TRUE(works("lcdctl detach"));
		EXPECT_TRUE(lcd_unharmed(lcd))
			TH_LOG("in case %zu", i);
		lcd_destroy(lcd);
	}
}

TEST(an_adapter_that_cannot_is_refused_untouched)
{
	struct lcd *smbus = BACKPACK(.model.adapter = MODEL_I801);
	struct lcd *brief = BACKPACK(.model.max_write = 10);

	ASSERT_TRUE(load_module("i2c-dev"));
	EXPECT_TRUE(is_refused(smbus, text("--i2c %s", place(smbus)), "speaks only SMBus"));
	EXPECT_TRUE(warns(text("! lcdctl --i2c %s doctor >&2", place(smbus)),
			  "speaks only SMBus"));
	EXPECT_TRUE(refuses(brief, attach(brief, ""), 1, "writes only 10 bytes at a time"));
	EXPECT_EQ(0, lcd_counts(smbus).transfers + lcd_counts(brief).transfers);
}

/* The light is the pin that shows: it is on from power-up, and a zero byte would put it out. */
TEST(no_scan_changes_a_chips_pins)
{
	ASSERT_TRUE(load_module("i2c-dev"));
	for (__u32 adapter = 0; adapter < MODEL_I801; adapter++) {
		for (__u32 address = 0x27; address <= 0x3f; address += 0x3f - 0x27) {
			struct lcd *lcd = BACKPACK(.model.adapter = adapter,
						   .model.address = address);
			const char *bus = lcd->info.port + strlen("i2c-");
			struct outcome look = run("lcdctl --i2c %s:0x26 doctor", bus);

			if (address == 0x27)
				EXPECT_TRUE(contains(look.out, "Something does at 0x27"));
			EXPECT_NE(0, lcd_glass(lcd).backlight)
				TH_LOG("on adapter %u, at %#x", adapter, address);
			lcd_destroy(lcd);
		}
	}
}

TEST(unplugging_removes_an_open_display)
{
	static const struct model_config models[] = {
		{ MODEL_PCF8574, .adapter = MODEL_TINY_USB },
		{ MODEL_GPIO, MODEL_SLEEPING | MODEL_LED_GPIO },
		{ MODEL_GPIO, MODEL_LED_GPIO, .second_pins = 1 << MODEL_PIN_LED },
	};

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		struct lcd *lcd = BARE(.model = models[i]);
		char *line = attach(lcd, " --size 20x4");
		struct job writer;

		if (models[i].second_pins)
			line = text("lcdctl attach --gpio chip=%s,%s,bl=%s:12 --size 20x4",
				    lcd->info.port, FOUR_BITS, lcd->info.second_port);
		ASSERT_TRUE(works(line));
		writer = job_start("exec lcdctl marquee %s", ROW ROW);
		ASSERT_TRUE(lcd_comes_to_show(lcd, ROW, PATIENCE_MS));
		if (models[i].second_pins)
			lcd_unplug_second_chip(lcd);
		else
			lcd_unplug(lcd);

		ASSERT_TRUE(contains(job_finish(writer, 0).err, "is gone"));
		ASSERT_TRUE(warns("! lcdctl detach", "no display"));
		ASSERT_TRUE(nothing_is_left());
		lcd_destroy(lcd);
	}
}

TEST(wait_attaches_at_each_plugging)
{
	static const char *const places[] = {
		[MODEL_GPIO] = "--gpio chip=bridge," FOUR_BITS,
		[MODEL_PCF8574] = "--i2c bridge:0x27",
	};

	for (__u32 kind = 0; kind < ARRAY_SIZE(places); kind++) {
		struct lcd *lcd = BARE(.model.kind = kind, .model.name = "bridge");
		char *line = text("exec lcdctl attach --wait %s --size 20x4 --label a",
				  places[kind]);
		struct outcome outcome;
		struct job job;

		lcd_unplug(lcd);
		job = job_start("%s", line);
		for (int round = 0; round < 2; round++) {
			/* After a minute only the kernel's event can wake it. */
			sleep_ms(round || in_real_time() ? 0 : 60000);
			lcd_connect(lcd);
			ASSERT_TRUE(lcd_comes_to_show(lcd, "a\nlcd0 20x4", PATIENCE_MS));
			ASSERT_TRUE(says_hello(lcd, "/dev/lcd0"));
			lcd_unplug(lcd);
		}
		lcd_connect(lcd);
		ASSERT_TRUE(lcd_comes_to_show(lcd, "a\nlcd0 20x4", PATIENCE_MS));
		outcome = job_finish(job, SIGTERM);
		ASSERT_EQ(0, outcome.status);
		ASSERT_TRUE(contains(outcome.err, "tries again whenever an adapter is plugged in"));
		ASSERT_TRUE(nothing_is_left());

		job = job_start("%s", line);
		ASSERT_TRUE(lcd_comes_to_show(lcd, "a\nlcd0 20x4", PATIENCE_MS));
		ASSERT_TRUE(works("lcdctl detach"));
		ASSERT_TRUE(stops_cleanly(job, 0));
		ASSERT_TRUE(nothing_is_left());
		lcd_destroy(lcd);
	}
}

TEST(in_the_foreground_it_ends_with_its_display)
{
	struct lcd *lcd = BARE();

	for (int unplug = 0; unplug <= 1; unplug++) {
		struct job job = job_start("exec %s", attach(lcd, " --foreground"));

		ASSERT_TRUE(lcd_comes_to_show(lcd, "lcd0\n20x4", PATIENCE_MS));
		await_idle(job, -1);
		if (unplug)
			lcd_unplug(lcd);
		ASSERT_TRUE(stops_cleanly(job, unplug ? 0 : SIGTERM));
		ASSERT_TRUE(nothing_is_left());
	}
}

TEST_HARNESS_MAIN
