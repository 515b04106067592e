// SPDX-License-Identifier: GPL-2.0
/*
 * What lcdctl makes of a board: its header, its boot files, its modules and its USB adapters.
 */

#include <elf.h>
#include <sys/utsname.h>

#include "lib/base/text-file.h"
#include "lib/findings.h"
#include "lib/root.h"
#include "pi/boot.h"
#include "pi/checks.h"
#include "pi/claims.h"
#include "pi/header.h"

#define BOOT	"/boot/firmware/"

static struct utsname kernel = { .release = "6.12.1-arm64", .machine = "aarch64" };

int uname(struct utsname *name)
{
	*name = kernel;
	return 0;
}

static struct config *configure(const char *text)
{
	static struct config config;

	put_text(BOOT "config.txt", text);
	config = config_read(boot_config_path(), text_file_read);
	return &config;
}

static void put_device(const char *device, const char *node)
{
	put_text(format_string("/sys/bus/%s/uevent", device),
		 format_string("OF_NAME=x\nOF_FULLNAME=%s\nOF_TYPE=x\n", node));
}

TEST(each_board_has_its_label_for_the_header)
{
	EXPECT_TRUE(header_has_chip("pinctrl-bcm2835") && header_has_chip("pinctrl-bcm2711") &&
		    header_has_chip("pinctrl-rp1"));
	EXPECT_FALSE(header_has_chip("pinctrl-bcm2712") || header_has_chip("raspberrypi-exp-gpio"));
}

TEST(the_headers_uart_in_mainlines_trees)
{
	scratch_enter(_metadata->name);
	PUT_STRINGS("/aliases/serial0", "/first");
	PUT_STRINGS("/aliases/serial1", "/second");
	PUT_STRINGS("/first/bluetooth/status", "okay");
	EXPECT_STREQ("/second", header_uart_node());
	PUT_STRINGS("/first/bluetooth/status", "disabled");
	PUT_STRINGS("/chosen/stdout-path", "serial10:115200n8");
	EXPECT_STREQ("/first", header_uart_node());
	PUT_STRINGS("/chosen/stdout-path", "serial1:115200n8");
	EXPECT_STREQ("/second", header_uart_node());
}

TEST(the_headers_tty_in_each_layout_of_sysfs)
{
	static const char *const layouts[][2] = {
		{ "amba/devices/u", "tty" }, { "platform/devices/u", "u:0/u:0.0/tty" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		scratch_enter(_metadata->name);
		PUT_STRINGS("/aliases/serial0", "/uart");
		put_device(layouts[i][0], "/uart");
		EXPECT_EQ(NULL, header_tty());
		put_text(format_string("/sys/bus/%s/%s/ttyX3", layouts[i][0], layouts[i][1]), "");
		EXPECT_STREQ("/dev/ttyX3", header_tty() ?: "none");
	}
}

TEST(a_software_bus_is_named_with_the_pins_that_are_unusual)
{
	struct spec spec = { .bus = 7 };

	scratch_enter(_metadata->name);
	put_device("i2c/devices/i2c-7", SOFTWARE_BUS);
	PUT_CELLS(SOFTWARE_BUS "/sda-gpios", 1, SOFTWARE_SDA, 6);
	PUT_CELLS(SOFTWARE_BUS "/scl-gpios", 1, 26, 6);
	header_name_i2c_bus(&spec);
	findings = "";
	for (const struct parameter *each = spec.others.parameters; each; each = each->next)
		findings = format_string("%s%s=%s ", findings, each->name, each->value);
	EXPECT_TRUE(found("i2c_gpio=on pin_scl=26 "));
}

TEST(a_device_routes_its_pins_only_while_it_has_a_driver)
{
	static const char *const buses[] = { "platform", "amba", "i2c" };
	const struct claim bus = { 4, "/bus", CLAIM_ROUTED }, ours = { 4, "/lcd", "gpios", &bus };
	const struct claim led = { 4, "/led", "gpios" }, beside = { 4, "/lcd", "gpios", &led };
	const struct claim own = { 4, "/bus", "gpios", &bus };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		scratch_enter(_metadata->name);
		put_device(format_string("%s/devices/d", buses[i]), "/bus");
		EXPECT_TRUE(!claim_of_bus(&ours, 4) && !claim_conflict(&ours, &ours));
		EXPECT_EQ(&bus, claim_conflict(&own, &own));
		put_text(format_string("/sys/bus/%s/devices/d/driver", buses[i]), "");
		EXPECT_TRUE(claim_of_bus(&ours, 4) == &bus && claim_conflict(&ours, &ours) == &bus);
	}
	EXPECT_EQ(NULL, claim_conflict(&ours, &bus));
	EXPECT_EQ(NULL, claim_conflict(&beside, &beside));
}

TEST(each_way_to_name_the_file_for_users)
{
	static const char *const cases[][2] = {
		{ "include userconfig.txt", "userconfig.txt" },
		{ "include USERCFG.TXT", "USERCFG.TXT" },
		{ "include usercfg.txt\ninclude userconfig.txt", "userconfig.txt" },
		{ "# Do NOT edit; use my.txt\ninclude my.txt\ninclude b.txt", "my.txt" },
		{ "\n# DO NOT MODIFY\n\n# Use my.txt\ninclude my.txt", "my.txt" },
		{ "# Use my.txt\ninclude my.txt", "config.txt" },
		{ "# Use my.txt\na=1\n# Do not edit\ninclude my.txt", "config.txt" },
		{ "# Do not edit\na=1\n# Use my.txt\ninclude my.txt", "config.txt" },
		{ "[gpio4=1]\ninclude usercfg.txt", "config.txt" },
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_STREQ(format_string(BOOT "%s", cases[i][1]),
			     boot_user_config_path(configure(cases[i][0])));
}

TEST(each_prefix_of_the_firmwares_files)
{
	static const char *const cases[][3] = {
		{ "", "cmdline.txt", "overlays/" },
		{ "os_prefix=a/\ncmdline=b.txt", "a/b.txt", "overlays/" },
		{ "os_prefix=a/\ncmdline=/b.txt", "b.txt", "overlays/" },
		{ "os_prefix=a/\noverlay_prefix=o-", "a/cmdline.txt", "a/o-" },
		{ "os_prefix=b/\noverlay_prefix=o-", "b/cmdline.txt", "o-" },
	};

	scratch_enter(_metadata->name);
	put_text(BOOT "a/o-README", "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct config *config = configure(cases[i][0]);

		EXPECT_STREQ(format_string(BOOT "%s", cases[i][1]), boot_cmdline_path(config));
		EXPECT_STREQ(format_string(BOOT "%s", cases[i][2]), boot_overlay_prefix(config));
	}
}

/* Return: a digit for each word, which is 1 if the word makes the header's UART a console. */
static char *consoles(void)
{
	static const char *const words[] = {
		"console=serial0", "console=ttyAMA0,9600", "console=ttyS0", "console=ttyS1",
		"console=ttyAMA01", "console=ttyS", "console=", "xconsole=serial0",
	};
	char *digits = allocate(ARRAY_SIZE(words) + 1);

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		char *line = format_string(" console=tty1\t%s\r\n", words[i]);
		size_t length;
		const char *word = boot_find_console(line, &length);

		digits[i] = word ? length == strlen(words[i]) ? '1' : '?' : '0';
	}
	return digits;
}

TEST(each_kind_of_uart_has_its_names_and_its_switch)
{
	scratch_enter(_metadata->name);
	PUT_STRINGS("/aliases/serial0", "/uart");
	EXPECT_STREQ("11000000", consoles());
	EXPECT_FALSE(boot_uart_is_off(configure("")));
	EXPECT_TRUE(boot_uart_is_off(configure("enable_uart=0")));

	PUT_STRINGS("/uart/compatible", "brcm,other\0brcm,bcm2835-aux-uart");
	EXPECT_STREQ("10110000", consoles());
	EXPECT_TRUE(boot_uart_is_off(configure("")));
	EXPECT_FALSE(boot_uart_is_off(configure("enable_uart=0x1")));

	PUT_STRINGS("/uart/compatible", "arm,pl011");
	PUT_STRINGS("/aliases/console", "/debug");
	EXPECT_STREQ("01000000", consoles());
	EXPECT_FALSE(boot_uart_is_off(configure("enable_uart=0")));
}

TEST(each_adapter_and_each_place_of_brlttys_rules)
{
	static const char *const cases[][4] = {
		{ "/lib", "0403", "6001", "N the FT232 at USB 1-2 *" },
		{ "/usr/lib", "10c4", "ea60", "N the CP2102 *" },
		{ "/etc", "1a86", "7523", "N the CH340 *" },
		{ "/lib", "0403", "7523", "" },
		{ "/opt", "0403", "6001", "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		scratch_enter(_metadata->name);
		put_text(format_string("%s/udev/rules.d/85-brltty.rules", cases[i][0]), "# rules");
		put_text("/sys/bus/usb/devices/1-1/idVendor", "1d6b");
		put_text("/sys/bus/usb/devices/1-2/idVendor", cases[i][1]);
		put_text("/sys/bus/usb/devices/1-2/idProduct", cases[i][2]);
		check_usb_adapters(NOTE);
		EXPECT_TRUE(found(cases[i][3]));
		put_text("/sys/bus/usb/devices/1-2/1-2:1.0/tty/ttyACM0", "");
		check_usb_adapters(NOTE);
		EXPECT_TRUE(found(""));
	}
}

TEST(each_kernel_has_its_package_of_headers)
{
	static const char *const cases[][2] = {
		{ "6.12.25+rpt-rpi-v8", "rpi-v8" }, { "6.1.0-rpi7-rpi-2712", "rpi-2712" },
		{ "6.1.0-30-rt-arm64", "rt-arm64" }, { "6.12.1+deb13-arm64", "arm64" },
		{ "6.6.51-v8+", "6.6.51-v8+" }, { "6.8.0", "6.8.0" },
	};

	scratch_enter(_metadata->name);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(kernel.release, sizeof(kernel.release), "%s", cases[i][0]);
		EXPECT_FALSE(check_module());
		EXPECT_TRUE(found(format_string("P * linux-headers-%s linux-headers-%s Then*",
						cases[i][0], cases[i][1])));
	}

	/* A 32-bit system can build for a 32-bit kernel. */
	snprintf(kernel.machine, sizeof(kernel.machine), "%s", "armv7l");
	put_text("/usr/bin/dpkg", ELFMAG "\1");
	check_module();
	EXPECT_TRUE(found("P *nor headers*"));
}

TEST(a_module_for_another_kernel_counts_only_in_a_chroot)
{
	scratch_enter(_metadata->name);
	put_text("/lib/modules/2/modules.dep", "a.ko:\n");
	EXPECT_FALSE(module_awaits_other_kernel());
	put_text("/lib/modules/1/modules.dep", "a.ko:\nupdates/textlcd.ko.xz:\nb.ko:\n");
	EXPECT_TRUE(module_awaits_other_kernel());
	put_text("/lib/modules/6.12.1-arm64/modules.dep", "textlcd.ko:\n");
	EXPECT_FALSE(module_awaits_other_kernel());
	EXPECT_TRUE(check_module() && found("F *is built for*needed\n"));
}

TEST(a_display_outside_the_tree_is_compared_by_each_side)
{
	scratch_enter(_metadata->name);
	put_text("/sys/class/textlcd/lcd2/columns", "16\n");
	put_text("/sys/class/textlcd/lcd2/rows", "2\n");
	EXPECT_TRUE(display_has_size(2, NULL, NULL) && display_has_size(2, "0x10", "2"));
	EXPECT_FALSE(display_has_size(2, "20", NULL) || display_has_size(2, "16", "4"));
}

TEST_HARNESS_MAIN
