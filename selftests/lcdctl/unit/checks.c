// SPDX-License-Identifier: GPL-2.0
/*
 * Doctor's verdicts and the search for a node, on machines that are made up. A node is a link to
 * /dev/null, /dev/zero or /dev/full, whose minor numbers make it the display 3, 5 or 7.
 */

#include <sys/ioctl.h>
#include <sys/klog.h>

#include "lcdctl/doctor/doctor.h"
#include "lib/display/lookup.h"
#include "lib/findings.h"
#include "lib/root.h"

#define LCD3	"/sys/class/textlcd/lcd3/"
#define USABLE	"F /dev/lcd3 is a 0x0  on , and you may use it\n"

static u32 level = 1, contrast = 9;
static bool answers = true;

int klogctl(int type, char *buffer, int size)
{
	return -1;
}

bool check_access(const char *path)
{
	return !access(rooted(path), F_OK);
}

int fsync(int fd)
{
	return 0;
}

int ioctl(int fd, unsigned long request, ...)
{
	va_list args;
	void *arg;

	va_start(args, request);
	arg = va_arg(args, void *);
	va_end(args);
	if (!answers)
		return -1;
	if ((u32)request == TEXTLCD_IOC_GET_INFO)
		*(struct textlcd_info *)arg = (struct textlcd_info){ .max_contrast = 63 };
	else if ((u32)request == TEXTLCD_IOC_GET_BACKLIGHT)
		*(u32 *)arg = level;
	else if ((u32)request == TEXTLCD_IOC_GET_CONTRAST)
		*(u32 *)arg = contrast;
	return 0;
}

static void put_display(unsigned int index, const char *label)
{
	put_text(format_string("/sys/class/textlcd/lcd%u/dev", index), "1:0\n");
	put_text(format_string("/sys/class/textlcd/lcd%u/label", index), label);
}

TEST(each_choice_of_a_node)
{
	static const char *const cases[][2] = {
		{ "", "/dev/lcd2" }, { "2", "/dev/lcd2" }, { "lcd7", "/dev/lcd2" },
		{ "lcd3", "/dev/lcd3" }, { "5", "/dev/lcd3" }, { "door", "/dev/lcd10" },
		{ "11", "/dev/lcd11" }, { "10", "'10' is ambiguous*/dev/lcd10,*/dev/lcd2\n*" },
		{ "9", "*lcd9 has no node*" }, { "far", "*lcd9 has no node*" },
		{ "02", "no display has*" }, { "4", "no display has*" }, { "6", "no display has*" },
	};
	const char *path;

	scratch_enter(_metadata->name);
	put_link("/dev/lcd2", "/dev/full");
	put_link("/dev/lcd3", "/dev/zero");
	put_link("/dev/lcd10", "/dev/null");
	put_link("/dev/lcd11", "/dev/null");
	put_link("/dev/lcd4x", "/dev/null");
	put_text("/dev/lcd6", "");
	put_display(3, "door");
	put_display(5, "5");
	put_display(7, "10");
	put_display(9, "far");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		findings = lookup_choice(cases[i][0], &path) ?: (char *)path;
		EXPECT_TRUE(found(cases[i][1]));
	}
	EXPECT_STREQ("/dev/lcd10", lookup_index(3));
	EXPECT_EQ(NULL, lookup_index(2));
	put_display(5, "door");
	EXPECT_TRUE(contains(lookup_choice("door", &path), "lcd3 and lcd10 both have"));

	/* A node of another driver has the minor number of a display. */
	put_text(LCD3 "dev", "240:3\n");
	answers = false;
	EXPECT_EQ(NULL, lookup_index(3));
}

TEST(each_setting_of_a_display_has_its_verdict)
{
	scratch_enter(_metadata->name);
	put_link("/dev/lcd3", "/dev/null");
	put_display(3, "");
	check_display(3);
	EXPECT_TRUE(found(USABLE));

	level = 0;
	contrast--;
	put_text("/sys/kernel/debug/textlcd/lcd3/bus_errors", "1\n");
	check_display(3);
	EXPECT_TRUE(found(USABLE "N *backlight off*\nP *little contrast*\nN *bus errors: 1 *"));

	answers = false;
	check_display(3);
	EXPECT_TRUE(found("P *is not this display's node*"));
}

TEST(only_a_newhaven_minds_a_bus_above_50_khz)
{
	static const struct {
		const char *driver;
		u32 hz, delay_us;
		const char *findings;
	} cases[] = {
		{ "textlcd-i2c", 50000, 0, USABLE }, { "textlcd-i2c", 50001, 0, "*P *50001 Hz*" },
		{ "textlcd-i2c", 100000, 10, USABLE }, { "textlcd-i2c", 0, 9, "*P *55555 Hz*" },
		{ "textlcd-pcf8574", 100000, 0, USABLE },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		scratch_enter(_metadata->name);
		put_link("/dev/lcd3", "/dev/null");
		put_text(LCD3 "device/uevent", "OF_FULLNAME=/i2c/lcd\n");
		put_text(format_string(LCD3 "device/%s", cases[i].driver), "");
		put_link(LCD3 "device/driver", cases[i].driver);
		PUT_STRINGS("/i2c/lcd/status", "okay");
		PUT_CELLS("/i2c/clock-frequency", cases[i].hz);
		PUT_CELLS("/i2c/i2c-gpio,delay-us", cases[i].delay_us);
		check_display(3);
		EXPECT_TRUE(found(cases[i].findings));
	}
}

TEST(old_scripts_are_mentioned_for_each_parallel_bus_of_the_device_tree)
{
	static const char *const buses[] = {
		"gpio", "pcf8574", "mcp23008", "mcp23017", "i2c", "tty",
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		put_text(LCD3 "bus", buses[i]);
		put_text(LCD3 "device/uevent", "");
		check_old_scripts();
		EXPECT_TRUE(found(""));
		put_text(LCD3 "device/uevent", "OF_FULLNAME=/lcd\n");
		check_old_scripts();
		EXPECT_TRUE(found(i < 4 ? "N *textlcd.run*" : ""));
	}
}

TEST(names_that_mislead)
{
	scratch_enter(_metadata->name);
	put_display(3, "lcd3");
	check_label(3);
	EXPECT_TRUE(found("N *also means /dev/lcd3 *"));
	put_text("/dev/lcd12", "");
	check_plain_files();
	EXPECT_TRUE(found("P /dev/lcd12 *and reboot.\n"));
	put_text("/dev/lcd", "");
	check_plain_files();
	EXPECT_TRUE(found("P /dev/lcd is*has charlcd*"));
}

TEST(a_device_without_a_driver_on_each_bus)
{
	static const char *const cases[][3] = {
		{ "platform", "textlcd,hd44780", "textlcd-gpio" },
		{ "i2c", "newhaven,nhd-0220d3z", "textlcd-i2c" },
		{ "spi", "newhaven,nhd-0220d3z", "textlcd-spi" },
		{ "serial", "newhaven,nhd-0220d3z", "textlcd-serdev" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *bus = format_string("/sys/bus/%s", cases[i][0]);
		unsigned int count;

		/* The count goes on from call to call. */
		scratch_enter(_metadata->name);
		count = check_descriptions();
		put_text(format_string("%s/devices/d1/uevent", bus),
			 format_string("OF_FULLNAME=/lcd1\nOF_COMPATIBLE_0=%s\n", cases[i][1]));
		put_strings("/lcd1/compatible", cases[i][1], strlen(cases[i][1]) + 1);
		EXPECT_EQ(count + 1, check_descriptions());
		EXPECT_TRUE(found(format_string("F *\nP *modprobe %s\n", cases[i][2])));

		put_text(format_string("%s/drivers/%s", bus, cases[i][2]), "");
		put_text("/sys/kernel/debug/devices_deferred", "d10\tother\nxd1\tother\n");
		check_descriptions();
		EXPECT_TRUE(found("*d1 failed*'sudo dmesg' has*"));
		put_text(format_string("%s/devices/d1/waiting_for_supplier", bus), "1\n");
		check_descriptions();
		EXPECT_TRUE(found("*d1 is deferred Load*"));
		put_text("/sys/kernel/debug/devices_deferred", "d1\tno PWM\nd2\tother\n");
		check_descriptions();
		EXPECT_TRUE(found("*d1 is deferred: no PWM Load*"));

		put_strings("/lcd/compatible", cases[i][1], strlen(cases[i][1]) + 1);
		EXPECT_EQ(count + 6, check_descriptions());
		EXPECT_TRUE(found("*P *at /lcd, but its bus is not up*"));
	}
}

TEST(each_port_that_is_missing_gets_its_own_hint)
{
	static const char *const adapters[] = { "/dev/ttyUSB0", "/dev/ttyACM0", "/dev/serial/a" };

	scratch_enter(_metadata->name);
	PUT_STRINGS("/aliases/serial0", "/uart");
	PUT_STRINGS("/aliases/console", "/debug");
	put_text("/sys/bus/amba/devices/u/uevent", "OF_FULLNAME=/uart\n");
	findings = "";
	check_port("/dev/ttyAMA0");
	check_port("/dev/serial0");
	EXPECT_TRUE(found(""));

	PUT_STRINGS("/compatible", "raspberrypi,5-model-b");
	check_port("/dev/ttyAMA0");
	EXPECT_TRUE(found("*N *has no port*add dtparam=uart0=on *"));
	for (size_t i = 0; i < ARRAY_SIZE(adapters); i++) {
		check_port(adapters[i]);
		EXPECT_EQ(NULL, strstr(findings, "header"));
		findings = "";
	}

	put_text("/sys/bus/amba/devices/u/tty/ttyAMA2", "");
	check_port("/dev/ttyAMA0");
	EXPECT_TRUE(found("*N the header's port is /dev/ttyAMA2\n"));
	put_link("/dev/ttyAMA2", "/dev/null");
	put_text("/proc/consoles", "tty1 -WU (EC p  )    1:4\nttyS0 -W- (E  p a)    4:3\n");
	check_header_port();
	EXPECT_TRUE(found("F /dev/ttyAMA2 is not the console\n"));
	put_text("/proc/consoles", "a -WU (E)  4:1\nb -W- (E  p a)    1:3\nc -W- (E) 4:2\n");
	check_header_port();
	EXPECT_TRUE(found("N /dev/ttyAMA2 is the kernel's console*"));
}

#define LINE	"dtoverlay=textlcd-pcf8574"

TEST(a_doubt_in_config_txt_is_a_problem_only_without_a_display)
{
	/* The file, and the findings with one display and with none */
	static const char *const cases[][3] = {
		{ "a=1", "N *no line for the running*", "P no overlay describes*" },
		{ "overlay_prefix=textlcd/", "N *no line for*", "P no overlay describes*" },
		{ "a=1\rb=2", "N *alone*CRLF.\n", "P *alone*CRLF.\n" },
		{ "[none]\n" LINE, "N *under*reboot.\n", "P *under*reboot.\n" },
		{ "DTOVERLAY TEXTLCD", "N *not how*quote.\n", "P *not how*quote.\n" },
		{ LINE ",addr=27", "N *is decimal*", "P *is decimal*\nP *but the overlay is not*" },
		{ LINE "\n[gpio4=1]\n" LINE, "N *line 3*depends*", "P *line 1*\nP *line 3*" },
		{ LINE "\n" LINE,
		  "P *line 2, but this or an earlier*", "P *\nP *line 2, but the*" },
		{ LINE ",i2c-path=x\ndtparam=i2c-path=/i2c", "", "P *line 1, but the overlay*" },
		{ LINE ",i2c-path=/soc/i2c0mux/a\ndtparam=i2c0=on", "", "P *but the overlay*" },
		{ "dtparam=i2c_vc=on\ndtparam=i2c_vc=off\n" LINE ",i2c-path=/soc/i2c0mux/a",
		  "P *behind i2c0mux*", "P *behind i2c0mux*" },
		{ "dtparam=audio=on\n" LINE ",pwm_contrast=13",
		  "P *audio jack*", "P *audio jack*" },
		{ "[none]\ndtparam=audio=on\n[all]\n" LINE ",pwm_bl=12",
		  "", "P *line 4, but the*" },
		{ LINE "\ndtparam=label=" LINE LINE LINE LINE,
		  "P *line 2*ignores*", "P *ignores*" },
	};

	scratch_enter(_metadata->name);
	put_link("/boot/firmware/overlays", BUILD "/overlays");
	PUT_STRINGS("/i2c/status", "okay");
	PUT_STRINGS("/soc/i2c0mux/status", "disabled");
	PUT_STRINGS("/soc/i2c0mux/a/status", "okay");
	PUT_STRINGS("/__overrides__/audio", "\0\0\0\1bootargs{on='snd.enable_headphones=1'}");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		put_text("/boot/firmware/config.txt", cases[i][0]);
		for (int lacking = 0; lacking <= 1; lacking++) {
			check_boot_config(!lacking, lacking);
			EXPECT_TRUE(found(cases[i][1 + lacking]));
		}
	}
}

TEST_HARNESS_MAIN
