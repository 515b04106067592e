// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor on what a Raspberry Pi has in store: on two small trees, and
 * on Raspberry Pi's own where PI_TREES has them.
 */

#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/pi.h"
#include "lib/tool.h"

#define UART	"dtoverlay=textlcd-nhd-0220d3z-uart\n"
#define ADAPTER	"/sys/bus/usb/devices/1-2"
#define PENDING	"A reboot is pending"
#define PWM	"dtoverlay=textlcd,pwm_bl=12\n"

static char *examine(const char *lines)
{
	pi_configure(lines);
	return run("lcdctl doctor").out;
}

/* Whether @part is in the report exactly when it should be. */
static bool tells(const char *report, const char *part, bool expected)
{
	if (expected || strstr(report, part))
		return contains(report, expected ? part : text("anything but: %s", part));
	return true;
}

enum { JACK = 1, MINI_UART = 2, DEBUG_UART = 4 };

FIXTURE(board) {};

FIXTURE_VARIANT(board) {
	const char *tree;
	const char *filter;
	const char *other_filter;
	unsigned int has;
};

FIXTURE_VARIANT_ADD(board, small_4) { "small-4", "pi4", "cm4", JACK | MINI_UART };
FIXTURE_VARIANT_ADD(board, small_5) { "small-5", "pi5", "pi4", DEBUG_UART };
FIXTURE_VARIANT_ADD(board, zero) { "bcm2708-rpi-zero", "pi0", "pi0w" };
FIXTURE_VARIANT_ADD(board, zero_w) { "bcm2708-rpi-zero-w", "pi0w", "pi02", MINI_UART };
FIXTURE_VARIANT_ADD(board, zero_2_w) { "bcm2710-rpi-zero-2-w", "pi0w", "pi3", MINI_UART };
FIXTURE_VARIANT_ADD(board, 3b_plus) { "bcm2710-rpi-3-b-plus", "pi3+", "cm3", JACK | MINI_UART };
FIXTURE_VARIANT_ADD(board, 4b) { "bcm2711-rpi-4-b", "pi4", "pi400", JACK | MINI_UART };
FIXTURE_VARIANT_ADD(board, 5b) { "bcm2712-rpi-5-b", "pi5", "cm5", DEBUG_UART };

FIXTURE_SETUP(board)
{
	pi_start_with(variant->tree,
		      "dtoverlay=textlcd,pin_rs=2,pin_d4=14,pin_d6=9,pwm_contrast=13\n");
}

FIXTURE_TEARDOWN(board)
{
}

/* One test has them all, as a real tree takes long to unpack. */
TEST_F(board, traps)
{
	struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER, .model.bits = 8);
	bool debug_uart = variant->has & DEBUG_UART, jack = variant->has & JACK;
	char *report;

	pi_wire(lcd);
	ASSERT_TRUE(draws(lcd, text("lcdctl %s print free", gpio_options(lcd)), "free"));
	pi_enable("i2c1");
	pi_enable("spi0");
	pi_enable("serial0");

	report = examine("dtoverlay=textlcd,pin_rs=2,pin_d4=14,pin_d6=9,pwm_contrast=13\n");
	EXPECT_TRUE(tells(report, PENDING, false));
	report = examine(text("[%s]\ndtoverlay=textlcd-pcf8574\n[%s]\n" PWM UART,
			      variant->other_filter, variant->filter));
	EXPECT_TRUE(contains(report, text("pcf8574' in line 28, under [%s], which is not for",
					  variant->other_filter)));
	EXPECT_TRUE(contains(report, "uart' in line 31, but this or an earlier overlay is not"));
	EXPECT_TRUE(tells(report, "Add enable_uart=1", variant->has & MINI_UART));
	EXPECT_TRUE(tells(report, "Take console=serial0,115200 out", !debug_uart));
	EXPECT_TRUE(tells(report, "'dtparam=audio=on' in line 7, and the audio", jack));

	EXPECT_TRUE(contains(report, text("2 of the header (rs-gpios) belongs to the I2C bus %s",
					  pi_node("i2c1"))));
	EXPECT_TRUE(contains(report, "line 9 of the header (data-gpios) belongs to the SPI bus"));
	EXPECT_TRUE(contains(report, "line 14 of the header (data-gpios) belongs to the UART"));
	EXPECT_TRUE(contains(report, "has line 13 both in data-gpios and as its PWM"));
	EXPECT_TRUE(tells(report, "line 21 ", false));

	if (strncmp(variant->tree, "small", strlen("small"))) {
		report = examine("dtoverlay=textlcd-pcf8574,i2c-path=i2c_vc\n");
		EXPECT_TRUE(tells(report, "Add dtparam=i2c_vc=on", !debug_uart));
		EXPECT_TRUE(tells(report, "names no node", false));
	}

	report = run("lcdctl %s doctor /dev/serial0", gpio_options(lcd)).out;
	EXPECT_TRUE(contains(report, "(d3) belongs to the I2C bus"));
	EXPECT_TRUE(contains(report, "take dtparam=spi=on out"));
	EXPECT_TRUE(tells(report, "(d5)", false));
	EXPECT_TRUE(tells(report, "is the debug connector", debug_uart));
	EXPECT_TRUE(refuses(lcd, text("lcdctl %s clear", gpio_options(lcd)), 1,
			    "line 2 (d2) belongs to the I2C bus"));
}

TEST(the_uart_put_right)
{
	pi_start("small-4");
	EXPECT_TRUE(contains(examine("enable_uart=1\nenable_uart=0\n" UART), "UART is off"));
	EXPECT_TRUE(contains(examine("[pi5]\nenable_uart=1\n[all]\n" UART), "UART is off"));
	EXPECT_TRUE(tells(examine("enable_uart=1\n" UART), "UART is off", false));
	EXPECT_TRUE(tells(examine(UART "dtparam=uart-path=serial3\n"), "UART", false));

	ASSERT_TRUE(works("sed -i s/serial0/ttyS0/ " PI_CMDLINE));
	EXPECT_TRUE(contains(examine(UART), "Take console=ttyS0,115200 out"));
	ASSERT_TRUE(works("sed -i s/ttyS0/ttyAMA0/ " PI_CMDLINE));
	EXPECT_TRUE(tells(examine(UART), "console", false));
	EXPECT_TRUE(contains(run("lcdctl doctor /dev/serial0").out, "add enable_uart=1"));
}

TEST(audio_off_in_the_wrong_place)
{
	char *report;

	pi_start("small-4");
	report = examine("dtparam=audio=off\n" PWM);
	EXPECT_TRUE(contains(report, "the audio jack takes"));
	EXPECT_TRUE(contains(report, "in line 27, where it goes to the overlay vc4-kms-v3d"));
	EXPECT_TRUE(tells(examine("dtoverlay=\ndtparam=audio=off\n" PWM), "jack", false));
	EXPECT_TRUE(tells(examine(PWM "dtparam=audio=off\n"), "jack", false));
	EXPECT_TRUE(tells(examine("dtoverlay=textlcd\n"), "jack", false));
	EXPECT_TRUE(contains(examine("dtoverlay=textlcd\ndtparam=pwm_bl=12\n"), "jack"));
}

TEST(filters)
{
	static const struct {
		const char *lines;
		const char *verdict;
	} cases[] = {
		{ "[pi5]\n[pi4]", "'sudo vclog" },
		{ "[pi5]\n[ALL] # again", "'sudo vclog" },
		{ "[none]\n[pi4]", "under [none]" },
		{ "[pi5]\n[gpio4=1]", "under [pi5]" },
		{ "[gpio4=1]\n[pi4]", "depends on [gpio4=1]" },
		{ "[0xcafe1234]", "'sudo vclog" },
		{ "[0xcafe1235]\n[pi4]", "under [0xcafe1235]" },
		{ "[board-type=0x11]", "'sudo vclog" },
		{ "[board-type=0x14]", "under [board-type=0x14]" },
		{ "include more.txt", "under [cm5]" },
		{ "[pi5]\ninclude more.txt\n[pi4]", "'sudo vclog" },
	};

	pi_start("small-4");
	ASSERT_EQ(0, write_file(PI_BOOT "/more.txt", "[cm5]"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_TRUE(contains(examine(text("%s\ndtoverlay=textlcd\n", cases[i].lines)),
				     cases[i].verdict));
}

TEST(lines_that_go_astray)
{
	char *full = text("dtoverlay=textlcd,shutdown_message=%063d", 0);

	pi_start("small-4");
	EXPECT_TRUE(tells(examine(text("%s \r\n", full)), "ignores", false));
	EXPECT_TRUE(tells(examine(text("%s # why\n", full)), "ignores", false));
	EXPECT_TRUE(contains(examine(text("%s,linear\n", full)), "the firmware ignores ',linear'"));
	EXPECT_TRUE(contains(examine("dtoverlay = textlcd\n"), "with no space"));
	EXPECT_TRUE(contains(examine("dtoverlay=textlcd,width=20\n"), "no parameter 'width'"));
	EXPECT_TRUE(tells(examine("dtoverlay=textlcd:rom=a02,spi=on\n"), "no parameter", false));
	EXPECT_TRUE(contains(examine("dtoverlay=textlcd\ndtoverlay=w1-gpio\ndtparam=rom=a02\n"),
			     "line 29, where 'rom' does not reach the display"));
	EXPECT_TRUE(tells(examine(PWM "dtoverlay=hd44780-lcd\ndtparam=pin_rs=5\n"), "reach",
			  false));

	ASSERT_EQ(0, write_file(PI_BOOT "/more.txt", "\357\273\277dtoverlay=textlcd\r\n"));
	EXPECT_TRUE(contains(examine("include more.txt\n"), "more.txt has 'dtoverlay=textlcd' in"));
	EXPECT_TRUE(contains(examine("include config.txt\n"), "the includes never end"));
	EXPECT_TRUE(contains(examine("a=1\rdtoverlay=textlcd\r"), "carriage return alone"));
	EXPECT_TRUE(contains(run("printf 'd\\0t\\0' >" PI_CONFIG "; lcdctl doctor").out, "UTF-16"));
}

TEST(values_that_are_refused_or_misread)
{
	static const char *const cases[][3] = {
		{ "-pcf8574,addr=3f", "'3f' is not a number", "Write addr=0x3f," },
		{ "-pcf8574,addr=3Fh", "is not a number", "Write addr=0x3F," },
		{ "-pcf8574,addr=27", "is decimal, and means 0x1b", "write addr=0x27," },
		{ "-pcf8574,addr=027", "is octal, and means 23", "Write addr=0x27," },
		{ "-aip31068,bl_addr=60", "is decimal, and means 0x3c", "write bl_addr=0x60," },
		{ "-aip31068,color=ff8000", "is not a number", "Write color=0xff8000," },
		{ "-aip31068,color=#00ff00", "is not a number", "Write color=0x00ff00," },
		{ "-aip31068,color=004000", "is octal", "Write color=0x004000," },
		{ "-aip31068,color=808080", "is decimal", "write color=0x808080," },
		{ "-aip31068,color=red", "is not a number", "color=0xRRGGBB" },
		{ ",pin_rs=08", "'08' is not a number", "Write pin_rs=8," },
		{ ",pin_rs=017", "is octal, and means 15", "Write pin_rs=17," },
		{ ",pin_rs=GPIO17", "is not a number", "Write pin_rs=17," },
		{ ",pin_rs=17 ,rom=a02", "'17 ' is not a number", "Write pin_rs=17," },
		{ ",pin_rs=", "is empty, and means 0", "pin_rs=NUMBER" },
		{ ",pin_rs=-1", "does not fit", "pin_rs=NUMBER" },
		{ ",pin_rs=4294967313", "does not fit", "pin_rs=NUMBER" },
		{ ",pin_rw=off", "is taken for the number 0", "pin_rw=NUMBER" },
		{ ",pin_bl", "is taken for the number 1", "pin_bl=NUMBER" },
		{ ",repair_ms=5s", "is not a number", "repair_ms=NUMBER" },
		{ ",8bit=OFF", "is neither on nor off", "Write 8bit=off," },
		{ ",split=True", "is neither on nor off", "Write split=on," },
		{ ",bl_active_low=2", "is neither on nor off", "bl_active_low=on or" },
		{ "-pcf8574,i2c_gpio=", "is neither on nor off", "i2c_gpio=on or" },
		{ ",halt_message=\\e[2J", "has the unknown escape \\e", "\\x1b" },
		{ ",halt_message=a\\x2", "has the unknown escape \\x2", "\\x2c" },
		{ ",halt_message=\\400", "has the unknown escape \\400", "\\x2c" },
		{ ",label=a\\", "has the unknown escape \\", "\\\\ for a backslash" },
		{ ",halt_message=a\\0b", "ends at \\0", "\\x2c" },
		{ ",label=\"front\"", "keeps its quotes", "Write label=front," },
		{ "-pcf8574,i2c-path=1", "names no node", "alias" },
		{ "-nhd-0220d3z-uart,uart-path=/dev/ttyS0", "names no node", "alias" },
	};

	pi_start("small-4");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *report = examine(text("dtoverlay=textlcd%s\n", cases[i][0]));

		EXPECT_TRUE(contains(report, text("%s' in line 27, where ", cases[i][0])) &&
			    contains(report, cases[i][1]) && contains(report, cases[i][2]));
	}
	EXPECT_TRUE(contains(examine("dtoverlay=textlcd-pcf8574\ndtparam=addr=3f\n"),
			     "PROBLEM  " PI_CONFIG " has 'dtparam=addr=3f' in line 28"));
	EXPECT_TRUE(tells(examine("dtoverlay=textlcd,pin_rs=08\n"), "vclog", false));
}

TEST(values_that_are_read_as_they_were_meant)
{
	pi_start("small-4");
	EXPECT_TRUE(tells(examine("dtoverlay=textlcd,pin_rs=07,pin_en=0x11,pin_e2=0,pwm_bl=12\n"
				  "dtparam=8bit,split=n,linear=1,repair_ms=off,audio=off\n"
				  "dtparam=label=08,halt_message=Bye\\x2c\\nnow\\\\e\\33\n"
				  "dtoverlay=textlcd-pcf8574,addr=39,i2c-path=i2c1\n"
				  "dtoverlay=textlcd-aip31068,bl_addr=96,color=16744448\n"
				  "dtparam=i2c-path=/soc/i2c@2,addr=0X3E\n"
				  "[pi5]\ndtparam=addr=3f\n[all]\n"
				  "dtoverlay=w1-gpio\ndtparam=gpiopin=08\n"), "where", false));
}

TEST(a_bus_behind_a_multiplexer_that_is_off)
{
	const char *cure = "Add dtparam=i2c_vc=on";

	pi_start("small-4");
	ASSERT_TRUE(works("mkdir -p " PI_TREE "/soc/i2c0mux/i2c@0"));
	ASSERT_TRUE(works("printf 'disabled\\0' >" PI_TREE "/soc/i2c0mux/status"));
	ASSERT_TRUE(works("printf '/soc/i2c0mux/i2c@0\\0' >" PI_TREE "/aliases/i2c0"));
	EXPECT_TRUE(contains(examine("dtoverlay=textlcd-pcf8574,i2c-path=i2c0\n"), cure));
	EXPECT_TRUE(contains(examine("dtoverlay=textlcd-st7032\ndtparam=i2c-path=i2c_vc\n"), cure));
	EXPECT_TRUE(tells(examine("dtoverlay=textlcd-st7032,i2c-path=i2c0\ndtparam=i2c_vc=on\n"),
			  cure, false));
	ASSERT_TRUE(works("printf 'okay\\0' >" PI_TREE "/soc/i2c0mux/status"));
	EXPECT_TRUE(tells(examine("dtoverlay=textlcd-pcf8574,i2c-path=i2c0\n"), cure, false));
}

/* Each line of a group is applied in turn. The others must then count as pending, and it not. */
TEST(any_change_of_a_display_awaits_a_reboot)
{
	static const char *const groups[][8] = {
		{ "", ",pin_bl=12", ",pin_bl=18", ",pin_bl=18,bl_active_low", ",8bit" },
		{ "", ",pwm_bl=12", ",pwm_bl=13", ",pwm_bl=12,bl_active_low", ",pwm_contrast=12",
		  ",pwm_bl=12,pwm_contrast=13" },
		{ "-st7032", "-st7032,5v", "-st7032,label=a\\x2cb", "-st7032,label=a\\x2cc" },
		{ "-pcf8574", "-pcf8574,i2c_gpio", "-pcf8574,pin_sda=5", "-pcf8574,pin_scl=6",
		  "-pcf8574,i2c_gpio,i2c_timeout_ms=33", "-pcf8574,i2c-path=/soc/pwm@4" },
		{ "-nhd-0220d3z-uart", "-nhd-0220d3z-uart,uart-path=serial1", "-nhd-0220d3z-spi" },
	};

	pi_start("small-4");
	for (size_t i = 0; i < ARRAY_SIZE(groups); i++) {
		for (const char *const *runs = groups[i]; *runs; runs++) {
			pi_configure(text("dtoverlay=textlcd%s\n", *runs));
			pi_reboot();
			for (const char *const *next = groups[i]; *next; next++) {
				char *report = examine(text("dtoverlay=textlcd%s\n", *next));

				EXPECT_TRUE(tells(report, PENDING, next != runs))
					TH_LOG("from '%s' to '%s'", *runs, *next);
			}
		}
	}
}

TEST(lines_that_say_the_same_await_no_reboot)
{
	const char *shared = "dtoverlay=textlcd-pcf8574,i2c_gpio\n"
			     "dtoverlay=textlcd-nhd-0220d3z-i2c,i2c_gpio,i2c_timeout_ms=33\n"
			     "dtoverlay=textlcd-st7032,i2c-path=/i2c-textlcd\n";

	pi_start_with("small-4", "dtoverlay=textlcd-pcf8574,pwm_bl=12,bl_active_low\n");
	EXPECT_TRUE(tells(examine("dtoverlay=textlcd-pcf8574,bl_active_low=yes,i2c_gpio=off\n"
				  "dtparam=i2c-path=i2c1,addr=39,pwm_bl=12,spi=on\n"),
			  PENDING, false));
	EXPECT_TRUE(tells(examine("dtoverlay=textlcd-pcf8574,pwm_bl=12,bl_active_low\n"
				  "[pi5]\ndtparam=addr=0x3f\n"), PENDING, false));
	pi_configure(shared);
	pi_reboot();
	EXPECT_TRUE(tells(examine(shared), PENDING, false));
}

TEST(os_prefix)
{
	const char *lines = "os_prefix=current/\n" UART;

	pi_start("small-4");
	ASSERT_TRUE(works("mkdir -p " PI_BOOT "/current/overlays"));
	EXPECT_TRUE(tells(examine(lines), "os_prefix or", false));
	EXPECT_TRUE(tells(examine(lines), "console", false));

	ASSERT_EQ(0, write_file(PI_BOOT "/current/overlays/README", ""));
	ASSERT_TRUE(works("cp " PI_CMDLINE " " PI_BOOT "/current"));
	EXPECT_TRUE(contains(examine(lines), "looks for " PI_BOOT "/current/overlays/textlcd-nhd"));
	EXPECT_TRUE(contains(examine(lines), "current/cmdline.txt makes the display's UART"));

	/* The firmware has found no kernel there. */
	ASSERT_TRUE(works("printf '\\0' >" PI_TREE "/chosen/os_prefix"));
	EXPECT_TRUE(tells(examine(lines), "os_prefix or", false));
}

TEST(brltty_on_an_adapter)
{
	const char *rules = "udev/rules.d/85-brltty.rules";

	cover("/sys/bus");
	cover("/lib/udev");
	cover("/etc/udev");
	ASSERT_TRUE(works("mkdir -p " ADAPTER "/1-2:1.0 /lib/udev/rules.d /etc/udev/rules.d"));
	ASSERT_TRUE(works("cd " ADAPTER " && echo 1a86 >idVendor && echo 7523 >idProduct"));
	EXPECT_TRUE(tells(run("lcdctl doctor").out, "brltty", false));

	ASSERT_EQ(0, write_file(text("/lib/%s", rules), "# rules\n"));
	EXPECT_TRUE(contains(run("lcdctl doctor").out, "PROBLEM  the CH340 at USB 1-2 has no"));
	EXPECT_TRUE(contains(run("lcdctl --serial /dev/ttyUSB0 doctor").out, "apt remove brltty"));

	ASSERT_EQ(0, symlink("/dev/null", text("/etc/%s", rules)));
	EXPECT_TRUE(tells(run("lcdctl doctor").out, "brltty", false));
	ASSERT_EQ(0, unlink(text("/etc/%s", rules)));
	ASSERT_TRUE(works("mkdir " ADAPTER "/1-2:1.0/ttyUSB0"));
	EXPECT_TRUE(tells(run("lcdctl doctor").out, "brltty", false));
}

TEST_HARNESS_MAIN
