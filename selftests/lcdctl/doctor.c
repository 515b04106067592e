// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor. Files that the guest lacks, such as config.txt, are made up in
 * a mount namespace of the test's own.
 */

#include <elf.h>
#include <endian.h>
#include <fcntl.h>
#include <linux/textlcd.h>
#include <signal.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/buses.h"
#include "lib/pi.h"
#include "lib/tool.h"

/* Whether the line finds a problem, and has both the cause and the cure. */
static bool finds(const char *line, const char *cause, const char *cure)
{
	struct outcome outcome = run("%s", line);

	return contains(outcome.out, cause) && contains(outcome.out, cure) && outcome.status == 1;
}

/* Otherwise the guest is some other board. */
static void become_pi(void)
{
	cover("/boot");
	write_file("/boot/config.txt", "");
}

TEST(a_healthy_display)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_GPIO | MODEL_CONTRAST_PWM);
	struct outcome outcome;

	lcd_say(lcd, "fine");
	outcome = run("lcdctl doctor");
	ASSERT_EQ(0, outcome.status);
	ASSERT_TRUE(contains(outcome.out, "the module textlcd is loaded"));
	ASSERT_TRUE(contains(outcome.out, "/dev/lcd0 is a 20x4"));
	ASSERT_TRUE(lcd_shows(lcd, "fine"));

	ASSERT_TRUE(works("lcdctl display off && lcdctl backlight off && lcdctl contrast 3"));
	ASSERT_TRUE(finds("lcdctl doctor", "switched off", "very little contrast"));
	ASSERT_TRUE(works("lcdctl doctor 2>&1 | sed -n 's/^ *Run: //p' | sh && lcdctl doctor"));
	ASSERT_TRUE(lcd_shows(lcd, "fine"));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
}

TEST(the_contrast_that_a_module_starts_with_is_no_problem)
{
	LCD_START(.model = { MODEL_ST7032, MODEL_5V });
	ASSERT_TRUE(prints("lcdctl contrast", "10\n"));
	ASSERT_TRUE(works("lcdctl doctor"));
}

TEST(the_bus_fails)
{
	struct lcd *lcd = TOOL_START(.model.kind = MODEL_PCF8574);

	LCD_FAULT(lcd, MODEL_BUS_ERROR, .value = EREMOTEIO, .arg = 100000);
	ASSERT_TRUE(refuses(lcd, "lcdctl print lost", 1, "the bus failed"));
	EXPECT_TRUE(finds("lcdctl doctor", "/dev/lcd0: the bus failed", "Check the wiring"));
	LCD_FAULT(lcd, MODEL_BUS_ERROR, .arg = 0);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "lost", PATIENCE_MS));
	ASSERT_TRUE(works("lcdctl doctor"));
}

/* Each display takes the names of the one before, whose warning stays in the log. */
TEST(the_kernel_warns)
{
	struct lcd *lcd = LCD_START(.model = { MODEL_NHD_I2C, .clock_hz = 100000 });

	EXPECT_TRUE(finds("lcdctl doctor", "runs at 100000 Hz", "lower its clock-frequency"));
	lcd_destroy(lcd);
	lcd = LCD_START(.model.kind = MODEL_NHD_I2C);
	EXPECT_TRUE(works("lcdctl doctor"));
	lcd_destroy(lcd);

	lcd = TOOL_START(.model = { MODEL_AIP31068, .led_chip = MODEL_PCA9633 });
	LCD_FAULT(lcd, MODEL_OUTPUT_ERROR, .value = 1);
	lcd_say(lcd, "\033[L-");
	EXPECT_TRUE(contains(run("lcdctl doctor").out, "the backlight's chip"));

	/* The driver gets over that, so the warning is no proof of a fault. */
	LCD_FAULT(lcd, MODEL_OUTPUT_ERROR, .value = 0);
	ASSERT_TRUE(works("lcdctl repair"));
	EXPECT_EQ(0, lcd_glass(lcd).backlight);
	EXPECT_TRUE(works("lcdctl doctor"));
	lcd_destroy(lcd);
	TOOL_START(.model = { MODEL_AIP31068, .led_chip = MODEL_PCA9633 });
	EXPECT_TRUE(works("! lcdctl doctor | grep warned"));
}

TEST(a_label_reads_as_a_node_or_is_there_twice)
{
	struct lcd *first = LCD_START(.properties = "label = \"1\";"), *second;

	EXPECT_TRUE(contains(run("lcdctl doctor").out, "note     /dev/lcd0 has the label '1'"));
	second = LCD_START();
	EXPECT_TRUE(finds("lcdctl doctor", "PROBLEM  /dev/lcd0 has the label '1'", "a word"));

	/* The cures that doctor gives are not ambiguous. */
	ASSERT_TRUE(works("lcdctl -d /dev/lcd1 display off"));
	EXPECT_TRUE(works("lcdctl doctor 2>&1 | sed -n 's/^ *Run: //p' | sh"));
	EXPECT_TRUE(lcd_glass(second).on);

	ASSERT_EQ(0, lcd_set_attr(first, "label", "door"));
	EXPECT_TRUE(works("lcdctl doctor"));
	ASSERT_EQ(0, lcd_set_attr(second, "label", "door"));
	EXPECT_TRUE(finds("lcdctl doctor", "both have the label 'door'", "its own"));
}

TEST(a_cover_has_an_owner)
{
	struct lcd *lcd = TOOL_START();
	struct job job = job_start("exec lcdctl notify --for 600 'Do\033or'");
	char *owner = text("process %d (lcdctl notify --for 600 Do?or)", job.pid);
	struct outcome outcome;

	await_idle(job, -1);
	outcome = run("lcdctl doctor");
	EXPECT_TRUE(contains(outcome.out, text("note     /dev/lcd0 is covered by %s", owner)));
	EXPECT_EQ(0, outcome.status);
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_COVER, 1));
	EXPECT_TRUE(contains(run("lcdctl info").out, text("   process %d (", getpid())));
	EXPECT_TRUE(contains(run("lcdctl info --json").out, text("), %s\"", owner)));
	ASSERT_EQ(0, lcd_set(lcd, TEXTLCD_IOC_SET_COVER, 0));

	freeze(job);
	EXPECT_TRUE(finds("lcdctl doctor", text("%s, which is stopped", owner),
			  text("kill -KILL %d", job.pid)));
	job_finish(job, SIGKILL);
	EXPECT_TRUE(works("! lcdctl info | grep covers && ! lcdctl doctor | grep covered"));
}

TEST(a_plain_file_has_a_nodes_name)
{
	static const char *const paths[] = { "/dev/lcd", "/dev/lcd1", "/dev/textlcd/by-label/a" };
	struct lcd *lcd = LCD_START();

	ASSERT_TRUE(works("mkdir -p /dev/textlcd/by-label"));
	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		ASSERT_EQ(0, write_file(paths[i], "Hello\n"));
		EXPECT_TRUE(finds("lcdctl doctor", text("%s is a plain file", paths[i]),
				  text("sudo rm %s", paths[i])));
		EXPECT_TRUE(works(text("ln -sf %s %s && lcdctl doctor", lcd->path, paths[i])));
		ASSERT_EQ(0, unlink(paths[i]));
	}

	ASSERT_TRUE(works("mv /dev/lcd0 /dev/aside && echo Hello >/dev/lcd0"));
	EXPECT_TRUE(contains(run("lcdctl doctor").err, "1 problem found"));
	ASSERT_TRUE(works("mv /dev/aside /dev/lcd0"));
}

TEST(lcdd_does_not_use_the_display)
{
	static const char *const cases[][2] = {
		{ "[server]\nDriver=hd44780\n[hd44780]\nConnectionType=i2c\n", "PROBLEM  " },
		{ "[Server] # main\r\n driver = \"hd44780\" ; old\r\n#Driver=textlcd\r\n",
		  "PROBLEM  " },
		{ "[server]\nDriver=front\n[front]\nFile=hd44780.so", "PROBLEM  " },
		{ "[server]\nDriver=textlcd\n[textlcd]\nDevice=/dev/lcd7\n", "PROBLEM  " },
		{ "[server]\nDriver=hd44780\n[hd44780]\nConnectionType=lcd2usb\n", "note     " },
		{ "[server]\nDriver=hd44780\nDriver=textlcd\n", "note     " },
		{ "[server]\nDriver=curses\n", "note     " },
		{ "[server]\n#Driver=hd44780\nDriver=textlcd\n[menu]\nDriver=hd44780\n" },
		{ "[server]\nDriver=front\nDriver=linux_input\n[front]\nFile=textlcd.so\n" },
	};

	LCD_START();
	cover("/usr/local");
	ASSERT_TRUE(works("ln -s /bin/sh /usr/local/LCDd"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *report;

		ASSERT_EQ(0, write_file("/etc/LCDd.conf", cases[i][0]));
		report = run("PATH=$PATH:/usr/local lcdctl doctor").out;
		if (cases[i][1]) {
			EXPECT_TRUE(contains(report, text("%s/etc/LCDd.conf", cases[i][1])));
			continue;
		}
		EXPECT_EQ(NULL, strstr(report, "LCDd"));
	}
	ASSERT_EQ(0, unlink("/etc/LCDd.conf"));
}

TEST(the_group)
{
	struct lcd *lcd = LCD_START();

	ASSERT_TRUE(works(text("chgrp video %s && chmod 660 %s", lcd->path, lcd->path)));
	ASSERT_TRUE(works(AS_MEMBER "lcdctl doctor"));
	ASSERT_TRUE(finds(AS_OUTSIDER "lcdctl doctor", "no permission", "-aG video outsider"));
}

TEST(the_module_is_not_built)
{
	cover("/sys/class");
	ASSERT_TRUE(finds("lcdctl doctor", "the module textlcd is built", "no display is set up"));
	cover("/lib/modules");
	ASSERT_TRUE(finds("lcdctl doctor", "nor headers", "apt install linux-headers-"));
	ASSERT_TRUE(works("mkdir -p /lib/modules/$(uname -r)/build"));
	ASSERT_TRUE(finds("lcdctl doctor", "is not built for Linux", "dkms autoinstall"));
}

TEST(a_32_bit_system_on_the_64_bit_kernel)
{
	cover("/sys/class");
	cover("/lib/modules");
	/* In some guests it is a link to busybox. */
	unlink("/usr/bin/dpkg");
	ASSERT_EQ(0, write_file("/usr/bin/dpkg", ELFMAG "\1"));
	EXPECT_TRUE(works("! lcdctl doctor 2>&1 | grep config.txt"));
	become_pi();
	EXPECT_TRUE(finds("lcdctl doctor", "32-bit system cannot build", "arm_64bit=0"));
	ASSERT_EQ(0, write_file("/usr/bin/dpkg", ELFMAG "\2"));
	EXPECT_TRUE(finds("lcdctl doctor", "nor headers", "apt install linux-headers-"));
	ASSERT_EQ(0, unlink("/usr/bin/dpkg"));
}

TEST(the_headers_do_not_follow_upgrades)
{
	const char *lists = "/var/lib/dpkg/info/linux-headers";

	if (!succeeds("uname -r | grep -q -- -arm64$"))
		SKIP(return, "this is not one of Debian's kernels");
	LCD_START();
	cover("/var");
	ASSERT_TRUE(works(text("mkdir -p /var/lib/dpkg/info && : >%s-$(uname -r).list", lists)));
	ASSERT_TRUE(contains(run("lcdctl doctor").out, "apt install linux-headers-arm64\n"));
	ASSERT_TRUE(works(text(": >%s-arm64.list && ! lcdctl doctor | grep headers", lists)));
}

TEST(the_overlay_is_not_applied)
{
	const char *config = "/boot/firmware/config.txt";

	cover("/boot");
	ASSERT_TRUE(works("mkdir -p /boot/firmware/overlays"));
	ASSERT_EQ(0, write_file(config, "#dtoverlay=textlcd\n"));
	ASSERT_TRUE(finds("lcdctl doctor", "no overlay describes", config));
	ASSERT_EQ(0, write_file(config, "[all]\r\ndtoverlay=textlcd-pcf8574,addr=0x3f\r\n"));
	ASSERT_TRUE(finds("lcdctl doctor", "lacks textlcd-pcf8574.dtbo", "install textlcd again"));
	ASSERT_EQ(0, write_file("/boot/firmware/overlays/textlcd-pcf8574.dtbo", ""));
	ASSERT_TRUE(finds("lcdctl doctor", "is not applied", "Reboot"));
}

TEST(the_bus_is_not_up)
{
	cover(PI_TREE);
	ASSERT_TRUE(works("mkdir -p " PI_TREE "/i2c/lcd@27"));
	ASSERT_EQ(0, write_file(PI_TREE "/i2c/lcd@27/compatible", "textlcd,hd44780-pcf8574"));
	ASSERT_TRUE(finds("lcdctl doctor", "/i2c/lcd@27, but its bus is not up",
			  "Enable that bus or UART in the device tree"));
}

TEST(the_bus_driver_is_not_loaded)
{
	struct lcd *lcd = LCD_START();

	lcd_close(lcd);
	ASSERT_TRUE(works("rmmod textlcd-gpio"));
	EXPECT_TRUE(finds("lcdctl doctor", "has no driver", "sudo modprobe textlcd-gpio"));
	ASSERT_TRUE(works("modprobe textlcd-gpio && lcdctl doctor"));
}

TEST(each_display_on_i2c_has_its_driver_named)
{
	static const struct {
		enum bus bus;
		const char *module;
	} kinds[] = {
		{ BUS_PCF8574, "pcf8574" }, { BUS_I2C, "i2c" }, { BUS_PLATE, "mcp230xx" },
		{ BUS_MCP23008, "mcp230xx" }, { BUS_MCP23017, "mcp230xx" },
		{ BUS_AIP31068, "aip31068" }, { BUS_ST7032, "aip31068" },
		{ BUS_ST7036, "aip31068" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct lcd *lcd = BUS_START(kinds[i].bus);

		ASSERT_TRUE(works("lcdctl doctor"));
		lcd_close(lcd);
		ASSERT_TRUE(works(text("rmmod textlcd-%s", kinds[i].module)));
		EXPECT_TRUE(finds("lcdctl doctor", "has no driver",
				  text("modprobe textlcd-%s\n", kinds[i].module)));
		lcd_destroy(lcd);
	}
}

TEST(an_address_on_i2c)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PCF8574);
	char *check = text("lcdctl --i2c %s:0x27 doctor", lcd->info.port + strlen("i2c-"));

	ASSERT_TRUE(load_module("i2c-dev"));
	ASSERT_TRUE(refuses(lcd, check, 1, "as /dev/lcd0"));
	lcd_unbind(lcd);
	lcd_zero_counts(lcd);
	ASSERT_TRUE(works(check));
	EXPECT_TRUE(finds(text("lcdctl --i2c %s:0x26 doctor", lcd->info.port + strlen("i2c-")),
			  "nothing answers at 0x26", "Something does at 0x27:"));
	ASSERT_EQ(0, lcd_counts(lcd).strobes);
	lcd_destroy(lcd);

	lcd = LCD_START(.model = { MODEL_AIP31068, MODEL_NO_EMPTY_WRITE }, .driver = LCD_NO_DRIVER);
	check = text("lcdctl doctor --i2c %s", lcd->info.port + strlen("i2c-"));
	EXPECT_TRUE(contains(run("%s:0x3e --model aip31068", check).out, "no safe way to look"));
	EXPECT_TRUE(finds(text("%s:0x27", check), "nothing answers at 0x27", "SDA is pin 3"));
	EXPECT_TRUE(lcd_unharmed(lcd));
}

TEST(what_is_no_serial_port)
{
	static const char *const lines[] = {
		"--serial /tmp doctor", "doctor /tmp", "doctor /etc/passwd", "doctor /dev/null",
	};
	struct lcd *lcd = BUS_START(BUS_TTY);

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		EXPECT_TRUE(refuses(lcd, text("lcdctl %s", lines[i]), 1, "is not a serial port"));
	ASSERT_TRUE(works(text("lcdctl --serial /dev/%s doctor", lcd->info.port)));
}

TEST(the_probe_is_deferred)
{
	struct lcd_setup setup = {};
	struct lcd *lcd = lcd_create(&setup);

	lcd_describe(lcd, &setup);
	ASSERT_TRUE(finds("lcdctl doctor", "is deferred", "its GPIO chip"));
	lcd_connect(lcd);
	lcd_open(lcd);
	ASSERT_TRUE(works("lcdctl doctor"));
}

TEST(the_probe_failed)
{
	lcd_plug(&(struct lcd_setup){ .properties = "display-height-chars = <3>;" });
	ASSERT_TRUE(finds("lcdctl doctor", "failed", "display-height-chars"));
}

/* The rig's nodes are not in the kernel's tree, so one property is put where they would be. */
static void show_property(struct lcd *lcd, const char *property, const __u32 *cells, size_t size)
{
	char *name = run("sed -n 's/^OF_FULLNAME=//p' %s/uevent | tr -d '\\n'", lcd->device).out;
	int fd;

	if (!succeeds("cp -r " PI_TREE " /tmp/tree"))
		fail_test("cannot copy the tree");
	cover(PI_TREE);
	if (!succeeds("mv /tmp/tree/* " PI_TREE " && rmdir /tmp/tree") ||
	    !succeeds("mkdir -p " PI_TREE "%s", name))
		fail_test("cannot make the node");
	fd = creat(text(PI_TREE "%s/%s", name, property), 0644);
	if (write(fd, cells, size) != size)
		fail_test("cannot write the property");
	close(fd);
}

static void show_rs_gpios(struct lcd *lcd)
{
	__u32 cells[] = { htobe32(lcd->info.gpio_phandle), htobe32(MODEL_PIN_RS), 0 };

	show_property(lcd, "rs-gpios", cells, sizeof(cells));
}

TEST(the_bus_rate_is_found_without_the_log)
{
	struct lcd *lcd = LCD_START(.model = { MODEL_NHD_I2C, .clock_hz = 100000 });

	ASSERT_TRUE(works("chmod 666 /dev/lcd0 && echo 1 >/proc/sys/kernel/dmesg_restrict"));
	EXPECT_TRUE(contains(run(AS_MEMBER "lcdctl doctor").out, "log was not read"));
	show_property(lcd, "../clock-frequency", &(__u32){ htobe32(100000) }, sizeof(__u32));
	EXPECT_TRUE(finds(AS_MEMBER "lcdctl doctor", "runs at 100000 Hz", "its serial input"));
	become_pi();
	EXPECT_TRUE(finds(AS_MEMBER "lcdctl doctor", "runs at 100000 Hz", "i2c_gpio"));
	EXPECT_TRUE(contains(run("lcdctl doctor").err, "1 problem found"));
}

TEST(someone_else_holds_the_pins)
{
	struct lcd *lcd = LCD_START();
	char *check = text("lcdctl %s doctor", gpio_options(lcd));
	struct job job;

	ASSERT_TRUE(finds(check, "(rs) is held by", "leave out --gpio"));
	lcd_unbind(lcd);
	ASSERT_TRUE(works(check));

	job = job_start("exec lcdctl %s clock --format held", gpio_options(lcd));
	ASSERT_TRUE(lcd_comes_to_show(lcd, "held", PATIENCE_MS));
	show_rs_gpios(lcd);
	ASSERT_TRUE(finds("lcdctl doctor", "(rs-gpios) is held by 'lcdctl'", "Stop the other"));
	ASSERT_TRUE(stops_cleanly(job, SIGTERM));
}

TEST(the_stock_driver)
{
	lcd_plug(&(struct lcd_setup){ .compatible = "hit,hd44780" });
	ASSERT_TRUE(finds("lcdctl doctor", "the stock driver", "compatible to textlcd,hd44780"));
	become_pi();
	ASSERT_TRUE(finds("lcdctl doctor", "the stock driver", "change hd44780-lcd to textlcd"));
	LCD_START();
	ASSERT_TRUE(works("lcdctl doctor"));
}

TEST(the_port_is_the_console)
{
	struct lcd *lcd = BUS_START(BUS_SERDEV);

	ASSERT_TRUE(finds("lcdctl doctor /dev/$(awk '{ print $1; exit }' /proc/consoles)",
			  "is the kernel's console", "Remove its console="));
	ASSERT_TRUE(works("lcdctl doctor"));
	cover("/sys/class/tty/console");
	ASSERT_EQ(0, write_file("/sys/class/tty/console/active", text("%s\n", lcd->info.port)));
	ASSERT_TRUE(finds("lcdctl doctor", "is also the kernel's console", "raspi-config"));
}

TEST_HARNESS_MAIN
