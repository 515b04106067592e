// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl attach --i2c and --gpio, detach, and new_device
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/attach.h"

#define G	LCD_ANY_GLYPH

static bool has(const char *attributes, const char *values)
{
	return prints(text("cd /sys/class/textlcd/lcd0 && cat %s", attributes), values);
}

TEST(each_display_that_direct_mode_drives)
{
	static const struct {
		struct model_config model;
		const char *options;
	} cases[] = {
		{ { MODEL_PCF8574 }, " --size 20x4" },
		{ { MODEL_PCF8574, .address = 0x3f, .cols = 16, .rows = 2 }, "" },
		{ { MODEL_PCF8574, .exec_us = 90, .cols = 40, .rows = 4,
		    .expander = { MODEL_PIN_RS, MODEL_PIN_E2, MODEL_PIN_E1, MODEL_PIN_LED,
				  4, 5, 6, 7 } }, ",e2=1 --model nhd-0440az" },
		{ { MODEL_PCF8574, MODEL_LED_ACTIVE_LOW,
		    .expander = { 4, 5, 6, 7, MODEL_PIN_E1, MODEL_PIN_RW, MODEL_PIN_RS,
				  MODEL_PIN_LED } },
		  ",d4=0,d5=1,d6=2,d7=3,e=4,rw=5,rs=6,bl=7,bl_active_low --size 20x4" },
		{ { MODEL_MCP23008 }, " --model mcp23008 --size 20x4" },
		{ { MODEL_MCP23017 },
		  ",rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7 --model mcp23017 --size 20x4" },
		{ { MODEL_PLATE }, " --model adafruit-plate" },
		{ { MODEL_AIP31068, .led_chip = MODEL_SGM31323 },
		  ",bl_chip=sgm31323 --model aip31068" },
		{ { MODEL_ST7032, MODEL_5V, .led_chip = MODEL_PCA9633, .led_address = 0x60 },
		  ",5v,bl_chip=pca9633,bl_addr=0x60 --model st7032" },
		{ { MODEL_ST7036, .led_chip = MODEL_SN3193 }, ",bl_chip=sn3193 --model st7036" },
		{ { MODEL_NHD_I2C }, " --model nhd-0220d3z 2>/dev/null" },
		{ { MODEL_GPIO, MODEL_LED_GPIO }, "" },
		{ { MODEL_GPIO, MODEL_LED_GPIO | MODEL_RW_WIRED | MODEL_SLEEPING, .bits = 8 }, "" },
		{ { MODEL_GPIO, MODEL_LED_GPIO, 40, 4, .exec_us = 90 }, " --model nhd-0440az" },
		{ { MODEL_GPIO, MODEL_LED_GPIO | MODEL_WS0010, 16, 2 }, " --model ws0010" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lcd *lcd = BARE(.model = cases[i].model);
		const struct model_config *model = &lcd->info.config;
		char *line = attach(lcd, cases[i].options);

		ASSERT_TRUE(prints(line, "/dev/lcd0\n"));
		ASSERT_TRUE(lcd_shows(lcd, text("lcd0\n%ux%u", model->cols, model->rows)));
		ASSERT_TRUE(draws(lcd, "lcdctl print -e 'one\\nżwo'", "one\n" G "wo"));
		ASSERT_NE(0, lcd_glass(lcd).backlight);
		ASSERT_TRUE(draws(lcd, "lcdctl detach", ""));
		ASSERT_TRUE(nothing_is_left());
		ASSERT_TRUE(lcd_unharmed(lcd))
			TH_LOG("with %s", line);
		lcd_destroy(lcd);
	}
}

TEST(the_model_and_the_parameters_reach_the_driver)
{
	struct lcd *lcd = BARE(.model.flags = MODEL_LED_GPIO | MODEL_RW_WIRED);
	char *options = text(" --model cfah2004d --rom a02 --label 'front door' %s %s %s",
			     "--param repair_ms=700 --param slots=6 --param bl_timeout_ms=0x10000",
			     "--param brightness=0 --param busy_flag --param 'boot_message=a=b, c'",
			     "--param charlcd=off --param shutdown_message=Bye --param 'halt_message= $x'");

	ASSERT_TRUE(works(attach(lcd, options)));
	EXPECT_TRUE(has("model rom label repair_interval_ms slots charlcd backlight_timeout_ms",
			"CFAH2004D\na02\nfront door\n700\n6\n0\n65536\n"));
	EXPECT_TRUE(has("shutdown_message halt_message", "Bye\n $x\n"));
	EXPECT_TRUE(lcd_comes_to_show(lcd, "a=b, c", PATIENCE_MS));
	EXPECT_EQ(0, lcd_glass(lcd).backlight);
	EXPECT_NE(0, lcd_counts(lcd).reads);
	EXPECT_TRUE(works("lcdctl -d 'front door' detach"));
	EXPECT_TRUE(lcd_shows(lcd, "Bye"));
}

TEST(it_is_a_normal_display)
{
	struct lcd *lcd = BARE(.model.kind = MODEL_PCF8574);

	ASSERT_TRUE(works(attach(lcd, " --size 20x4 --param repair_ms=200 --param charlcd")));
	ASSERT_TRUE(has("charlcd utf8", "1\n0\n"));
	ASSERT_TRUE(says_hello(lcd, "/dev/lcd0"));
	LCD_FAULT(lcd, .type = MODEL_POWER_LOSS);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "hello", PATIENCE_MS));
	ASSERT_TRUE(works("lcdctl test wires"));

	lcd_open(lcd);
	lcd_unbind(lcd);
	lcd_bind(lcd);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "lcd0\n20x4", PATIENCE_MS));
	ASSERT_TRUE(works(text("lcdctl detach --i2c %s", place(lcd))));
	ASSERT_TRUE(nothing_is_left());
}

TEST(parameters_on_a_tty)
{
	struct lcd *lcd = BARE(.model.kind = MODEL_NHD_UART, .model.flags = MODEL_WARM);
	char *line = text("lcdctl attach /dev/%s --param", lcd->info.port);

	EXPECT_TRUE(refuses(lcd, text("%s brightness=8", line), 2, "from 0 to 7, not '8'"));
	EXPECT_TRUE(refuses(lcd, text("%s contrast=51", line), 2, "from 1 to 50, not '51'"));
	EXPECT_TRUE(refuses(lcd, text("%s slots=6", line), 2, "or halt_message, not 'slots'"));
	EXPECT_TRUE(refuses(lcd, text("%s rom=a02 --wait", line), 2, "--wait is for --i2c"));

	ASSERT_TRUE(works(text("%s brightness=3 --param contrast=25 %s %s %s", line,
			       "--param bl_timeout_ms=9000000 --param halt_message=Off",
			       "--param charlcd --param boot_message=Booting",
			       "--param label=door --param repair_ms=0")));
	EXPECT_TRUE(lcd_shows(lcd, "Booting"));
	EXPECT_EQ(3, lcd_glass(lcd).backlight);
	EXPECT_EQ(25, lcd_glass(lcd).contrast);
	EXPECT_TRUE(has("label repair_interval_ms backlight_timeout_ms halt_message charlcd wrap",
			"door\n0\n9000000\nOff\n1\n0\n"));
	EXPECT_TRUE(works("lcdctl detach /dev/lcd0"));
	EXPECT_TRUE(nothing_is_left());
}

TEST(detach_takes_the_right_one_while_it_is_open)
{
	struct lcd *first = BARE(), *second = BARE(), *third = BARE(.model.kind = MODEL_PCF8574);
	int fd;

	ASSERT_TRUE(prints(attach(first, ""), "/dev/lcd0\n"));
	ASSERT_TRUE(prints(attach(second, ""), "/dev/lcd1\n"));
	ASSERT_TRUE(prints(attach(third, " --size 20x4"), "/dev/lcd2\n"));
	fd = open("/dev/lcd1", O_WRONLY | O_CLOEXEC);
	ASSERT_EQ(2, write(fd, "up", 2));

	ASSERT_TRUE(draws(second, "lcdctl detach /dev/lcd1", ""));
	ASSERT_EQ(-1, write(fd, "up", 2));
	ASSERT_EQ(ENODEV, errno);
	ASSERT_TRUE(says_hello(first, "/dev/lcd0"));
	ASSERT_TRUE(says_hello(third, "/dev/lcd2"));
	ASSERT_TRUE(prints(attach(second, ""), "/dev/lcd1\n"));
	ASSERT_TRUE(works("lcdctl -d 2 detach && lcdctl detach && lcdctl detach"));
	ASSERT_TRUE(nothing_is_left());
}

TEST(detach_takes_a_label_or_a_nodes_name)
{
	struct lcd *first = BARE(), *second = BARE();

	ASSERT_TRUE(works(attach(first, "")) && works(attach(second, " --label front")));
	ASSERT_TRUE(draws(second, "lcdctl detach front", ""));
	ASSERT_TRUE(says_hello(first, "/dev/lcd0"));
	EXPECT_TRUE(refuses(first, "lcdctl detach back", 1, "back"));
	ASSERT_TRUE(works("lcdctl detach lcd0"));
	ASSERT_TRUE(nothing_is_left());
}

TEST(a_label_that_is_in_use_gets_a_warning)
{
	struct lcd *first = BARE(), *second = BARE();

	ASSERT_TRUE(works(attach(first, " --label door")));
	EXPECT_TRUE(warns(attach(second, " --label door"), "another display has the label 'door'"));
	ASSERT_TRUE(works("lcdctl detach && lcdctl detach"));
}

TEST(only_root_may)
{
	struct lcd *lcd = BARE();

	ASSERT_TRUE(refuses(lcd, text(AS_MEMBER "%s", attach(lcd, "")), 1, "Use sudo"));
	ASSERT_TRUE(refuses(lcd, text(AS_MEMBER "%s", attach(lcd, " --wait")), 1, "Use sudo"));
	ASSERT_TRUE(works(text("%s && chmod 666 /dev/lcd0", attach(lcd, ""))));
	ASSERT_TRUE(refuses(lcd, AS_MEMBER "lcdctl detach", 1, "no permission to detach"));
	ASSERT_TRUE(refuses(lcd, AS_MEMBER "mkdir " FOLDERS "/mine", 1, "Permission denied"));
	ASSERT_TRUE(refuses(lcd, "cd " FOLDERS "/* && " AS_MEMBER "tee flag", 1, "denied"));
	ASSERT_TRUE(works("lcdctl detach"));
}

TEST(a_mistake_on_i2c_is_named_and_leaves_nothing)
{
	static const struct {
		const char *rest;
		int status;
		const char *message;
	} cases[] = {
		{ "0x26", 1, "nothing answers at 0x26" },
		{ "0x26 --model nhd-0220d3z", 1, "nothing answers at 0x26" },
		{ "0x3e --model st7032", 1, "nothing answers at 0x3e" },
		{ "0x3c", 1, "give --model pcf8574" },
		{ "0x50", 1, "give --model pcf8574" },
		{ "0x27 --size 40x4", 2, "has two controllers" },
		{ "0x27 --param brightness=2", 1,
		  "lcdctl: brightness: 2 is out of range; give 0 to 1" },
		{ "0x27 --contrast 9", 1, "lcdctl: contrast: there is no contrast PWM\n" },
		{ "0x27 --param busy_flag", 1, "lcdctl: busy_flag: not for I2C" },
		{ "0x27 --param repair_ms=99", 2, "at least 100" },
		{ "0x27 --param repair_ms", 2, "needs a value" },
		{ "0x27 --param repair=100", 2, "not 'repair'" },
		{ "0x27 --param charlcd=maybe", 2, "not 'maybe'" },
		{ "0x27 --param label=a/b", 2, "no slash" },
		{ "0x27 --param halt_message=$(printf %01024d 0)", 2, "longer than 1023 bytes" },
		{ "0x27 /dev/ttyS0", 2, "no other display" },
	};
	struct lcd *lcd = BARE(.model.kind = MODEL_PCF8574);
	const char *bus = lcd->info.port + strlen("i2c-");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_TRUE(refuses(lcd, text("lcdctl attach --i2c %s:%s", bus, cases[i].rest),
				    cases[i].status, cases[i].message));
		ASSERT_TRUE(nothing_is_left());
	}
	EXPECT_TRUE(refuses(lcd, "lcdctl attach", 2, "needs --i2c, --gpio, or a serial port"));
	EXPECT_TRUE(refuses(lcd, "lcdctl attach --i2c 77:0x27", 1, "there is no /dev/i2c-77"));
	EXPECT_TRUE(warns(text("! %s >/dev/full", attach(lcd, "")), "is not attached"));
	ASSERT_TRUE(nothing_is_left());

	ASSERT_TRUE(works(attach(lcd, "")));
	EXPECT_TRUE(refuses(lcd, attach(lcd, ""), 1, "as /dev/lcd0"));
	ASSERT_TRUE(works(text("lcdctl detach && echo nobodys 0x27 >/sys/bus/i2c/devices/%s/%s",
			       lcd->info.port, "new_device")));
	EXPECT_TRUE(refuses(lcd, attach(lcd, ""), 1, "another device has 0x27"));
	EXPECT_TRUE(prints("ls " FOLDERS, ""));
}

TEST(a_busy_line_is_named_and_leaves_nothing)
{
	struct lcd *lcd = BARE();
	struct job holder = job_start("exec lcdctl %s clock", gpio_options(lcd));

	while (!lcd_counts(lcd).ddram_writes)
		sleep_ms(10);
	EXPECT_TRUE(warns(text("! %s", attach(lcd, "")), "line 4 (d4) is held by 'lcdctl'"));
	ASSERT_TRUE(stops_cleanly(holder, SIGTERM));
	ASSERT_TRUE(nothing_is_left());

	EXPECT_TRUE(refuses(lcd, attach(lcd, " --param brightness=1"), 1, "no backlight\n"));
	ASSERT_TRUE(nothing_is_left());
	ASSERT_TRUE(works(attach(lcd, "")));
	EXPECT_TRUE(refuses(lcd, attach(lcd, ""), 1, "the kernel has it"));
	ASSERT_TRUE(works("lcdctl detach"));
	ASSERT_TRUE(nothing_is_left());
}

TEST(new_device_gives_each_boards_defaults)
{
	static const struct {
		const char *name;
		struct model_config model;
	} cases[] = {
		{ "hd44780-pcf8574", { MODEL_PCF8574, .cols = 16, .rows = 2 } },
		{ "hd44780-mcp23008", { MODEL_MCP23008, .cols = 16, .rows = 2 } },
		{ "hd44780-mcp23017", { MODEL_MCP23017, .cols = 16, .rows = 2,
		  .expander = { 0, MODEL_PIN_RS, MODEL_PIN_E1, 4, 5, 6, 7 } } },
		{ "rgb-lcd-plate", { MODEL_PLATE } },
		{ "aip31068", { MODEL_AIP31068 } },
		{ "st7032", { MODEL_ST7032 } },
		{ "st7036", { MODEL_ST7036 } },
		{ "nhd-0220d3z", { MODEL_NHD_I2C } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lcd *lcd = BARE(.model = cases[i].model);
		const struct model_config *model = &lcd->info.config;
		char *adapter = text("/sys/bus/i2c/devices/%s", lcd->info.port);

		/* udev loads a module by this name. */
		ASSERT_TRUE(works(text("modprobe i2c:%s && echo %s %#x >%s/new_device",
				       cases[i].name, cases[i].name, model->address, adapter)));
		ASSERT_TRUE(lcd_comes_to_show(lcd, text("lcd0\n%ux%u", model->cols, model->rows),
					      PATIENCE_MS));
		ASSERT_TRUE(says_hello(lcd, "/dev/lcd0"));
		ASSERT_TRUE(warns("! lcdctl detach", "was not attached"));
		ASSERT_TRUE(works(text("echo %#x >%s/delete_device", model->address, adapter)));
		ASSERT_TRUE(lcd_unharmed(lcd));
		lcd_destroy(lcd);
	}
}

TEST_HARNESS_MAIN
