// SPDX-License-Identifier: GPL-2.0
/*
 * The advice of doctor and test on a machine that is no Raspberry Pi, and has no display in a
 * device tree. Where the advice is a command, the test runs it.
 */

#include <errno.h>

#include "kselftest_harness.h"
#include "lib/attach.h"
#include "lib/pi.h"

#define RECORD		"/etc/textlcd/display.conf"
#define UNIT		"textlcd-display@display.service"
#define WANTS		"/etc/systemd/system/multi-user.target.wants"
#define PI_WORDS	"config.txt|(the|an|no) overlay|dtoverlay|dtparam|header|textlcd.run"
#define MISSING		"PROBLEM  the display of " RECORD " is missing"

/* Whether the line ends with @status, has both of the words, and has none that only a Pi knows. */
static bool advises(const char *line, int status, const char *cause, const char *cure)
{
	struct outcome outcome = run("%s >/tmp/advice 2>&1; s=$?; cat /tmp/advice; exit $s", line);

	return contains(outcome.out, cause) && contains(outcome.out, cure) &&
	       outcome.status == status &&
	       prints("grep -iE '" PI_WORDS "' /tmp/advice; true", "");
}

static bool doctor_finds(const char *cause, const char *cure)
{
	return advises("lcdctl doctor", 1, cause, cure) &&
	       contains(read_file("/tmp/advice"), "1 problem found");
}

static bool all_is_well(const char *words)
{
	return advises("lcdctl doctor", 0, words, "No problem found");
}

static void record(const char *path, const char *text)
{
	cover("/etc/textlcd");
	write_file(path, text);
}

TEST(there_is_no_display)
{
	EXPECT_TRUE(advises("lcdctl print a", 1, "there is no display", "lcdctl doctor"));
	EXPECT_TRUE(doctor_finds("'sudo lcdctl setup'", "sudo lcdctl attach --i2c BUS:ADDRESS"));
	EXPECT_TRUE(advises("lcdctl doctor /dev/ttyS9", 1, "cannot open /dev/ttyS9", "PROBLEM"));
}

TEST(the_kernel_had_no_configfs)
{
	ASSERT_TRUE(works("grep -v textlcd-attach /lib/modules/*/modules.dep >/tmp/modules.dep"));
	cover("/sys/kernel");
	cover(text("/lib/modules/%s", run("uname -r | tr -d '\\n'").out));
	ASSERT_TRUE(works("mv /tmp/modules.dep /lib/modules/$(uname -r)"));
	EXPECT_TRUE(advises("lcdctl doctor", 1, "textlcd-attach is not built", "CONFIGFS_FS"));
}

TEST(the_line_that_test_prints_makes_the_node)
{
	static const struct {
		struct model_config model;
		const char *options;
	} cases[] = {
		{ { MODEL_PCF8574, .address = 0x3f }, " --model pcf8574 --size 20x4" },
		{ { MODEL_ST7032, MODEL_5V }, ",5v --model st7032" },
		{ { MODEL_GPIO, .cols = 40, .rows = 4, .exec_us = 90 }, " --model nhd-0440az" },
	};

	ASSERT_TRUE(load_module("i2c-dev"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lcd *lcd = BARE(.model = cases[i].model);
		const struct model_config *model = &lcd->info.config;
		char *where = model->kind == MODEL_GPIO ? gpio_options(lcd) :
							  text("--i2c %s", place(lcd));

		ASSERT_TRUE(advises(text("lcdctl %s%s --rom a02 test --delay 0", where,
					 cases[i].options), 0, "until the reboot", "lcdctl setup"));
		ASSERT_TRUE(prints("sed -n 's/^sudo //p' /tmp/advice | sh", "/dev/lcd0\n"));
		EXPECT_TRUE(says_hello(lcd, "/dev/lcd0"));
		EXPECT_TRUE(prints("cd /sys/class/textlcd/lcd0 && cat columns rows rom",
				   text("%u\n%u\na02\n", model->cols, model->rows)));
		EXPECT_TRUE(all_is_well("/dev/lcd0 is a"));
		EXPECT_TRUE(advises("lcdctl test --delay 0", 0, "You should see", "parameter rom"));
		ASSERT_TRUE(works("lcdctl detach"));
		EXPECT_TRUE(lcd_unharmed(lcd));
		lcd_destroy(lcd);
	}
}

TEST(an_attached_display_lacks_a_control)
{
	struct lcd *lcd = BARE();

	ASSERT_TRUE(works(attach(lcd, "")));
	EXPECT_TRUE(advises("lcdctl test wires", 1, "cannot be read", "the parameter busy_flag"));
	EXPECT_TRUE(advises("lcdctl backlight on", 1, "no backlight control", "attach bl="));
	EXPECT_TRUE(advises("lcdctl contrast 1", 1, "no contrast control", "potentiometer"));
	ASSERT_TRUE(works("lcdctl detach"));
}

TEST(a_display_from_new_device)
{
	struct lcd *lcd = BARE(.model = { MODEL_PCF8574, .cols = 16, .rows = 2 });
	char *bus = text("/sys/bus/i2c/devices/%s", lcd->info.port);

	run("rmmod textlcd-pcf8574");
	ASSERT_TRUE(works(text("echo hd44780-pcf8574 0x27 >%s/new_device", bus)));
	EXPECT_TRUE(advises("lcdctl doctor", 1, "-0027 has no driver", "modprobe textlcd-pcf8574"));
	ASSERT_TRUE(works("modprobe textlcd-pcf8574"));
	EXPECT_TRUE(says_hello(lcd, "/dev/lcd0"));
	EXPECT_TRUE(all_is_well("/dev/lcd0 is a 16x2"));

	ASSERT_TRUE(works("cd /sys/bus/i2c/drivers/textlcd-pcf8574 && echo *-0027 >unbind"));
	EXPECT_TRUE(advises("lcdctl doctor", 1, "or it was unbound", "delete_device"));
}

TEST(a_recorded_backpack_is_missing)
{
	struct lcd *lcd = BARE(.model = { MODEL_PCF8574, .name = "a bridge" });
	char *bus = text("/sys/bus/i2c/devices/%s", lcd->info.port);

	ASSERT_TRUE(load_module("i2c-dev"));
	cover("/run");
	cover("/etc/systemd");
	record(RECORD, "OPTIONS=--size 20x4 --i2c \"a bridge:0x27\" --label default\n");
	write_file("/etc/textlcd/lcd0.conf", "OPTIONS=--interval 5\n");
	EXPECT_TRUE(doctor_finds(MISSING, "systemd is not running"));
	ASSERT_TRUE(prints("sed -n 's/.*at boot: \\(.*\\) --wait/\\1/p' /tmp/advice | sh",
			   "/dev/lcd0\n"));
	EXPECT_TRUE(says_hello(lcd, "/dev/lcd0"));
	EXPECT_TRUE(all_is_well("the display of " RECORD " is /dev/lcd0"));
	ASSERT_TRUE(works("lcdctl detach"));

	ASSERT_TRUE(works("mkdir -p /run/systemd/system " WANTS));
	EXPECT_TRUE(doctor_finds("is not enabled", "sudo systemctl enable --now '" UNIT "'"));
	write_file(WANTS "/" UNIT, "");
	lcd_zero_counts(lcd);
	EXPECT_TRUE(doctor_finds("has not attached it", "sudo systemctl restart '" UNIT "'"));
	EXPECT_EQ(0, lcd_counts(lcd).transfers);

	ASSERT_TRUE(works(text("echo dummy 0x27 >%s/new_device", bus)));
	EXPECT_TRUE(doctor_finds(MISSING, "dummy"));
	lcd_unplug(lcd);
	EXPECT_TRUE(doctor_finds("there is no I2C bus 'a bridge'", "Plug its adapter in"));
	record(RECORD, "OPTIONS=--size 20x4 --i2c 77:0x27\n");
	EXPECT_TRUE(doctor_finds(MISSING, "there is no I2C bus 77"));
	record(RECORD, "OPTIONS=--size 20x4 --i2c 77:0x27 --rom none\n");
	EXPECT_TRUE(doctor_finds(MISSING, "--rom"));
}

TEST(recorded_lines_are_missing)
{
	struct lcd *lcd = BARE();

	record(RECORD, text("OPTIONS=%s --label front\n", gpio_options(lcd)));
	ASSERT_TRUE(works(attach(lcd, " --label other")));
	EXPECT_TRUE(doctor_finds(MISSING, "is held by"));
	ASSERT_EQ(0, write_file("/sys/class/textlcd/lcd0/label", "front"));
	EXPECT_TRUE(all_is_well("the display of " RECORD " is /dev/lcd0"));
	ASSERT_TRUE(works("lcdctl detach"));
	lcd_unplug(lcd);
	EXPECT_TRUE(doctor_finds(MISSING, "GPIO chip"));
}

TEST(a_recorded_serial_module_is_missing)
{
	struct lcd *lcd = BARE(.model.kind = MODEL_NHD_UART);

	record("/etc/textlcd/by\\x2did-a.conf",
	       "# lcdctl setup: begin\nOPTIONS=--size 20x2\n# lcdctl setup: end\n");
	EXPECT_TRUE(doctor_finds("there is no /dev/by-id/a\n", "Plug its adapter in"));
	cover("/dev/by-id");
	ASSERT_TRUE(works(text("ln -s /dev/%s /dev/by-id/a", lcd->info.port)));
	EXPECT_TRUE(doctor_finds("is missing", "lcdctl attach --size 20x2 /dev/by-id/a"));

	ASSERT_TRUE(advises("lcdctl --serial /dev/by-id/a test --delay 0", 0, "sudo", "setup"));
	ASSERT_TRUE(prints("sed -n 's/^sudo //p' /tmp/advice | sh", "/dev/lcd0\n"));
	EXPECT_TRUE(says_hello(lcd, "/dev/lcd0"));
	EXPECT_TRUE(all_is_well("a.conf is /dev/lcd0"));
	ASSERT_TRUE(works("lcdctl detach"));
}

TEST_HARNESS_MAIN
