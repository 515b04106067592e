// SPDX-License-Identifier: GPL-2.0
/*
 * What lcdctl setup does to files: unattended, again, undone, and when things go wrong.
 */

#include <sys/mount.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/dialogue.h"
#include "lib/setup.h"

#define PINS		"rs=8,e=10,d4=4,d5=5,d6=6,d7=7"
#define ON_PINS \
	"dtoverlay=textlcd,display_width=20,display_height=4," DATA_PINS ",pin_rs=8\n"
#define DATA_PINS	"pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7"

TEST(unattended_and_once_however_often)
{
	const char *line = "lcdctl setup -y --gpio " PINS " --size 20x4 --rom a02 --status yes";
	struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER);
	const char *lines = BEGIN ON_PINS "dtparam=pin_en=10,rom=a02\n"
		"# lcdctl setup: enabled: textlcd-status@lcd0.service\n" END;

	pi_start_without_attach("small-4");
	pi_provide("systemctl");
	pi_wire(lcd);
	ASSERT_TRUE(draws(lcd, line, "Hello"));
	ASSERT_TRUE(config_is(lines));
	ASSERT_TRUE(works(text("%s | grep 'right lines already'", line)));
	ASSERT_TRUE(works("lcdctl setup -y --gpio " PINS " | grep 'right lines already'"));
	ASSERT_TRUE(config_is(lines));
	ASSERT_TRUE(works("cmp " PI_CONFIG ".lcdctl-backup " PI_STOCK "/config.txt"));

	ASSERT_TRUE(works(BACKPACK " --status no"));
	ASSERT_TRUE(config_is(BEGIN USUAL END));
	ASSERT_TRUE(prints("uniq " PI_CALLS, "systemctl enable textlcd-status@lcd0.service\n"
			   "systemctl disable --now textlcd-status@lcd0.service\n"));
	ASSERT_TRUE(works(UNDO));
	ASSERT_TRUE(config_is(""));
	ASSERT_TRUE(works(UNDO " | grep 'no lines'"));
}

TEST(a_dry_run_changes_nothing)
{
	struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER);

	pi_start("small-4");
	pi_provide("dtoverlay dtparam systemctl");
	pi_wire(lcd);
	ASSERT_TRUE(works("lcdctl setup -ny --gpio " PINS " --status yes | grep '+ dtoverlay='"));
	ASSERT_TRUE(works(AS_OUTSIDER BACKPACK " --dry-run | grep '+ dtoverlay=textlcd-pcf8574'"));
	ASSERT_TRUE(works("lcdctl setup -ny --type newhaven-uart | grep '+ console=tty1'"));
	ASSERT_EQ(0, lcd_counts(lcd).strobes);
	ASSERT_TRUE(is_pristine());

	pi_configure(BEGIN USUAL END);
	ASSERT_TRUE(works(UNDO " --dry-run | grep -e '- dtoverlay=textlcd-pcf8574'"));
	ASSERT_TRUE(config_is(BEGIN USUAL END));
}

TEST(the_section_and_the_line_ends)
{
	pi_start("small-4");
	pi_configure("[cm5]\nkernel=x\n");
	ASSERT_TRUE(works(BACKPACK " && echo arm_freq=1 >>" PI_CONFIG " && " BACKPACK));
	ASSERT_TRUE(config_is("[cm5]\nkernel=x\n" BEGIN USUAL END "arm_freq=1\n"));
	ASSERT_TRUE(works(UNDO));
	ASSERT_TRUE(config_is("[cm5]\nkernel=x\n[all]\narm_freq=1\n"));

	ASSERT_TRUE(works("printf 'a=1\\r\\nb=2' >" PI_CONFIG " && " BACKPACK " && " BACKPACK));
	ASSERT_TRUE(prints("grep -c '\r$' " PI_CONFIG " && wc -l <" PI_CONFIG, "6\n6\n"));
	pi_merge();
	ASSERT_TRUE(contains(pi_display_source(), "reg = <39>"));
	ASSERT_TRUE(works(UNDO));
	ASSERT_TRUE(prints("cat " PI_CONFIG, "a=1\r\nb=2\r\n"));
}

TEST(the_stock_overlay_is_replaced)
{
	const char *before = "dtoverlay=hd44780-i2c-lcd,addr=0x26\n"
		"dtoverlay=hd44780-lcd,pin_rs=8,pin_en=10,display_width=20\n"
		"dtparam=display_height=4\ndtparam=audio=off\n"
		"[pi5]\ndtoverlay=hd44780-lcd\n";
	struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER);

	pi_start("small-4");
	pi_wire(lcd);
	pi_configure(before);
	ASSERT_TRUE(works("echo | lcdctl setup --type gpio 2>&1 | grep -F 'd7=26,rs=8,e=10]'"));
	for (int again = 0; again < 2; again++) {
		ASSERT_TRUE(works("lcdctl setup -y --gpio " PINS));
		ASSERT_TRUE(config_is("dtoverlay=hd44780-i2c-lcd,addr=0x26\n"
			"# lcdctl setup: next\ndtoverlay=\n"
			OFF "dtoverlay=hd44780-lcd,pin_rs=8,pin_en=10,display_width=20\n"
			OFF "dtparam=display_height=4\ndtparam=audio=off\n"
			"[pi5]\ndtoverlay=hd44780-lcd\n"
			BEGIN ON_PINS "dtparam=pin_en=10\n" END));
	}
	ASSERT_TRUE(works(UNDO));
	ASSERT_TRUE(config_is(before));
}

TEST(the_stock_driver_is_left_to_run)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PCF8574, .driver = LCD_MAINLINE);
	char *line = text("lcdctl setup -y --i2c %s:0x27", lcd->info.port + strlen("i2c-"));

	pi_start("small-4");
	pi_provide("dtoverlay");
	pi_wire(lcd);
	ASSERT_TRUE(refuses(lcd, line, 1, "another driver has"));
	ASSERT_TRUE(is_pristine());

	pi_configure("include user.txt\n");
	ASSERT_EQ(0, write_file(PI_BOOT "/user.txt", "dtoverlay=hd44780-i2c-lcd\n"));
	ASSERT_TRUE(works(text("%s | grep 'sudo reboot'", line)));
	ASSERT_TRUE(prints("cat " PI_BOOT "/user.txt " PI_CALLS,
			   OFF "dtoverlay=hd44780-i2c-lcd\n"));
	ASSERT_TRUE(works(UNDO));
	ASSERT_TRUE(prints("cat " PI_BOOT "/user.txt", "dtoverlay=hd44780-i2c-lcd\n"));
}

TEST(a_wrong_line_is_mended)
{
	pi_start("small-4");
	pi_configure("dtoverlay=textlcd-pcf8574,display_height=3,rom=latin\n");
	ASSERT_TRUE(works(BACKPACK));
	ASSERT_TRUE(config_is(OFF "dtoverlay=textlcd-pcf8574,display_height=3,rom=latin\n"
			      BEGIN USUAL END));

	pi_configure(BEGIN "dtoverlay=textlcd-st7036,display_width=20,display_height=2,contrast=9\n"
		     END);
	ASSERT_TRUE(works(BACKPACK));
	ASSERT_TRUE(config_is(BEGIN USUAL END));
}

TEST(a_wrong_value_is_not_inherited_in_silence)
{
	const char *elsewhere = "dtoverlay=textlcd-pcf8574,addr=3f,label=back\n";

	pi_start("small-4");
	pi_configure(elsewhere);
	ASSERT_TRUE(works(BACKPACK));
	EXPECT_TRUE(config_is(text("%s" BEGIN USUAL END, elsewhere)));

	pi_configure("dtoverlay=textlcd-pcf8574,rom=latin,gain=3\n");
	ASSERT_TRUE(works(BACKPACK " | grep 'left out: rom must be'"));
	EXPECT_TRUE(config_is(OFF "dtoverlay=textlcd-pcf8574,rom=latin,gain=3\n" BEGIN USUAL END));

	pi_configure("dtoverlay=textlcd-pcf8574,pin_rs=6,pin_bl=8\n");
	EXPECT_TRUE(fails(BACKPACK, 2, "the chip has no bit 8 for bl"));
}

TEST(labels_keep_displays_apart)
{
	pi_start("small-4");
	pi_provide("systemctl");
	ASSERT_TRUE(works(BACKPACK));
	ASSERT_TRUE(works("lcdctl setup -y --cs 1 --label a-b --status yes"));
	ASSERT_TRUE(works("lcdctl setup -y --i2c 1:0x26 --label a"));
	ASSERT_TRUE(prints("grep -c ^dtoverlay=textlcd " PI_CONFIG, "3\n"));
	ASSERT_TRUE(works(UNDO " --label a && grep label=a-b " PI_CONFIG));
	ASSERT_TRUE(works(UNDO " --label a-b"));
	ASSERT_TRUE(config_is(BEGIN USUAL END));
	ASSERT_TRUE(contains(read_file(PI_CALLS),
			     "disable --now textlcd-status@textlcd-by\\x2dlabel-a\\x2db.service"));
}

TEST(a_label_that_reads_as_a_node_is_refused_unless_it_is_stored)
{
	const char *stored = "# lcdctl setup 1: begin\n[all]\n"
		"dtoverlay=textlcd-pcf8574,display_width=16,display_height=2,addr=0x27,label=1\n"
		"# lcdctl setup 1: end\n";
	struct lcd *lcd = LCD_START(.model.kind = MODEL_NHD_UART, .driver = LCD_NO_DRIVER);
	char *on_usb = text("lcdctl setup -y --type newhaven-usb --serial /dev/%s", lcd->info.port);

	pi_start("small-4");
	EXPECT_TRUE(fails(BACKPACK " --label 1", 2, "reads as a node"));
	EXPECT_TRUE(fails(BACKPACK " --label lcd0", 2, "reads as a node"));
	EXPECT_TRUE(is_pristine());

	pi_configure(stored);
	EXPECT_TRUE(works(BACKPACK " --label 1"));
	EXPECT_TRUE(config_is(stored));
	EXPECT_TRUE(fails(BACKPACK " --label 2", 2, "reads as a node"));
	EXPECT_TRUE(works(UNDO " --label 1"));
	EXPECT_TRUE(config_is(""));

	pi_provide("systemctl");
	ASSERT_TRUE(draws(lcd, text("%s --label xx && lcdctl detach && %s && %s -n --label 7",
				    on_usb, "sed -i s/xx/7/ /etc/textlcd/*.conf", on_usb), ""));
	EXPECT_TRUE(prints(UNDO " --label 7 >/dev/null && ls /etc/textlcd", ""));
}

TEST(a_service_that_fails_is_a_failure)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_NHD_UART, .driver = LCD_NO_DRIVER);
	char *on_usb = text("lcdctl setup -y --type newhaven-usb --serial /dev/%s", lcd->info.port);

	pi_start("small-4");
	pi_provide("systemctl");
	EXPECT_TRUE(fails(text("FAILING=restart %s", on_usb), 1, "could not be started"));
	EXPECT_TRUE(fails(text("FAILING=start %s --status yes", on_usb), 1,
			  "could not be started"));
	EXPECT_TRUE(fails("FAILING=disable " UNDO, 1, "could not be disabled"));
}

TEST(a_missing_overlay_is_a_failure)
{
	pi_start("small-4");
	ASSERT_TRUE(works("rm " PI_BOOT "/overlays/textlcd-pcf8574.dtbo"));
	EXPECT_TRUE(warns(BACKPACK " --dry-run", "is not installed"));
	EXPECT_TRUE(fails(BACKPACK, 1, "cannot start without its overlay"));
	EXPECT_TRUE(config_is(BEGIN USUAL END));
}

TEST(a_missing_module_is_a_failure)
{
	pi_start("small-4");
	cover("/sys/class");
	cover("/lib/modules");
	EXPECT_TRUE(fails(BACKPACK, 1, "cannot start without the module"));
	EXPECT_TRUE(config_is(BEGIN USUAL END));

	/* In an image's chroot, the running kernel is the host's, and has no folder. */
	ASSERT_TRUE(works("cd /lib/modules; mkdir next; echo textlcd.ko: >next/modules.dep"));
	EXPECT_EQ(0, run(BACKPACK).status);
	ASSERT_TRUE(works("mkdir /lib/modules/$(uname -r)"));
	EXPECT_TRUE(fails(BACKPACK, 1, "cannot start without the module"));
}

TEST(a_console_that_is_back_already_is_not_added_again)
{
	pi_start("small-4");
	ASSERT_TRUE(works("lcdctl setup -y --type newhaven-uart && ! grep serial0 " PI_CMDLINE));
	ASSERT_TRUE(works("cp " PI_STOCK "/cmdline.txt " PI_CMDLINE " && " UNDO));
	ASSERT_TRUE(config_is(""));
	ASSERT_TRUE(works("cmp " PI_CMDLINE " " PI_STOCK "/cmdline.txt"));
}

TEST(debian_makes_config_txt_anew)
{
	const char *custom = "/etc/default/raspi-firmware-custom";

	pi_start("small-4");
	pi_configure(text("# Generated: use %s or the like.\n", custom));
	ASSERT_TRUE(works(BACKPACK " && " BACKPACK " && grep ^dtoverlay=textlcd " PI_CONFIG));
	ASSERT_TRUE(prints(text("cat %s", custom), BEGIN USUAL END));
	ASSERT_TRUE(works(UNDO " && ! grep lcdctl " PI_CONFIG));
	ASSERT_TRUE(prints("ls /etc/default", ""));
}

static void start_to_the_last_question(void)
{
	dialogue_start("lcdctl setup --type newhaven-uart --size 20x2");
	hear("Write that?");
}

TEST(an_interrupt)
{
	pi_start("small-4");
	start_to_the_last_question();
	press("\3");
	ASSERT_TRUE(dialogue_ends(1, "no file was changed"));
	ASSERT_TRUE(is_pristine());
}

TEST(another_editor)
{
	pi_start("small-4");
	start_to_the_last_question();
	pi_configure("theirs=1\n");
	press("y\n");
	ASSERT_TRUE(dialogue_ends(1, "was changed meanwhile"));
	ASSERT_TRUE(config_is("theirs=1\n"));
	ASSERT_TRUE(works("cmp " PI_CMDLINE " " PI_STOCK "/cmdline.txt"));
}

static void use_fat(void)
{
	if (!load_module("loop") || !load_module("vfat"))
		skip_test("the kernel has no FAT");
	if (!succeeds("truncate -s 400k /run/pi/fat && mkdosfs /run/pi/fat") ||
	    !succeeds("mount -t vfat -o loop /run/pi/fat " PI_BOOT) ||
	    !succeeds("cp -r " PI_STOCK "/* " PI_BOOT))
		fail_test("cannot make a boot partition");
}

TEST(a_boot_partition_that_takes_nothing)
{
	pi_start("small-4");
	use_fat();
	start_to_the_last_question();
	ASSERT_TRUE(works("mount -o remount,ro " PI_BOOT));
	press("y\n");
	ASSERT_TRUE(dialogue_ends(1, "Read-only file system"));
	ASSERT_TRUE(fails("lcdctl setup --type gpio", 1, "remount,rw"));
	ASSERT_TRUE(is_pristine());

	/* There is room for the first file, and not for its backup. */
	ASSERT_TRUE(works("mount -o remount,rw " PI_BOOT));
	ASSERT_TRUE(works("cp " PI_CONFIG " " PI_BOOT "/room"));
	ASSERT_TRUE(works("cd " PI_BOOT " && ! dd if=/dev/zero of=full 2>/dev/null && rm room"));
	ASSERT_TRUE(fails(BACKPACK, 1, "No space left"));
	ASSERT_EQ(0, unlink(PI_BOOT "/full"));
	ASSERT_TRUE(is_pristine());

	ASSERT_TRUE(works(BACKPACK));
	ASSERT_TRUE(config_is(BEGIN USUAL END));
}

TEST(mistakes)
{
	static const struct {
		const char *line;
		int status;
		const char *message;
	} cases[] = {
		{ AS_MEMBER BACKPACK, 1, "needs root" },
		{ "lcdctl setup", 1, "give --type and --yes" },
		{ "lcdctl setup -y", 2, "--yes needs --type" },
		{ "lcdctl setup -y --type backpack", 2, "--yes needs --i2c" },
		{ "lcdctl setup -y --type gpio", 2, "--yes needs --gpio" },
		{ "lcdctl setup -y --type newhaven-usb", 2, "--yes needs --serial" },
		{ "lcdctl setup -y --serial /tmp", 1, "not a serial port" },
		{ "lcdctl setup -y --i2c 7:0x27", 1, "no I2C bus 7" },
		{ "lcdctl setup -y --cs 0 --exec-time 90", 2, "--exec-time" },
		{ BACKPACK " --type gpio", 2, "--i2c is not for the type gpio" },
		{ BACKPACK " --type grove --model st7032", 2, "is not for the type grove" },
		{ BACKPACK " --contrast 5", 2, "potentiometer" },
		{ BACKPACK " --size 20x3", 2, "no 20x3" },
		{ BACKPACK " --label 'a\nkernel=b'", 2, "--label must be" },
		{ "lcdctl setup -y --cs 0 --cs 1", 2, "is given twice" },
		{ BACKPACK " --type grove --type backpack", 2, "is given twice" },
		{ BACKPACK " --undo", 2, "exclude each other" },
	};

	pi_start("small-4");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_TRUE(fails(cases[i].line, cases[i].status, cases[i].message));
	ASSERT_TRUE(is_pristine());

	pi_configure(BEGIN USUAL "theirs=1\n");
	ASSERT_TRUE(fails(UNDO, 1, "no such line with 'end'"));
	ASSERT_TRUE(config_is(BEGIN USUAL "theirs=1\n"));
	ASSERT_TRUE(fails("printf 'a\\0' >" PI_CONFIG " && " BACKPACK, 1, "UTF-16"));
	ASSERT_TRUE(fails("rm " PI_CONFIG " && " BACKPACK, 1, "there is no config.txt"));
}

TEST(a_display_that_does_not_answer)
{
	struct lcd *lcd = LCD_START(.model.kind = MODEL_PCF8574, .driver = LCD_NO_DRIVER);

	pi_start("small-4");
	pi_wire(lcd);
	ASSERT_TRUE(refuses(lcd, text("lcdctl setup -y --i2c %s:0x3f", lcd->info.port + 4), 1,
			    "nothing answers"));
	ASSERT_TRUE(is_pristine());
}

/* An overlay for it would put the display on the header's bus. */
TEST(a_usb_adapter_on_a_pi_gets_no_overlay)
{
	const char *options = "--size 20x4 --i2c CP2112:0x27";
	struct lcd *lcd = LCD_START(.model = { MODEL_PCF8574, .adapter = MODEL_CP2112 },
				    .driver = LCD_NO_DRIVER);

	pi_start("small-4");
	pi_wire(LCD_START(.model.kind = MODEL_PCF8574, .driver = LCD_NO_DRIVER));
	ASSERT_TRUE(load_module("i2c-dev"));
	EXPECT_TRUE(fails(text("lcdctl setup -y %s", options), 1, "textlcd-display@usb"));
	EXPECT_TRUE(is_pristine());
	EXPECT_EQ(0, lcd_counts(lcd).transfers);
	EXPECT_TRUE(works(text("lcdctl %s test --delay 0 | grep textlcd-display@usb", options)));
}

TEST(another_board_has_a_config_txt_of_its_own)
{
	pi_start("small-4");
	LCD_START(.model = { MODEL_PCF8574, .name = "rk3x-i2c" }, .driver = LCD_NO_DRIVER);
	ASSERT_TRUE(works("printf 'asus,rk3288-tinker\\0' >" PI_TREE "/compatible"));
	pi_provide("systemctl");
	EXPECT_TRUE(works("lcdctl setup -y --i2c rk3x-i2c:0x27 --size 20x4"));
	EXPECT_TRUE(works("diff -r " PI_BOOT " " PI_STOCK " && test -s /etc/textlcd/display.conf"));
	EXPECT_TRUE(works(UNDO));
}

FIXTURE(board) {};

FIXTURE_VARIANT(board) {
	const char *tree;
	bool mini_uart;
	bool debug_uart;
};

FIXTURE_VARIANT_ADD(board, small_5) { "small-5", .debug_uart = true };
FIXTURE_VARIANT_ADD(board, zero) { "bcm2708-rpi-zero" };
FIXTURE_VARIANT_ADD(board, 4b) { "bcm2711-rpi-4-b", .mini_uart = true };
FIXTURE_VARIANT_ADD(board, 5b) { "bcm2712-rpi-5-b", .debug_uart = true };

FIXTURE_SETUP(board)
{
	pi_start(variant->tree);
}

FIXTURE_TEARDOWN(board)
{
}

TEST_F(board, the_uart_is_made_ready)
{
	ASSERT_TRUE(works("lcdctl setup -y --type newhaven-uart --baud 19200"));
	ASSERT_EQ(variant->mini_uart, !!strstr(read_file(PI_CONFIG), "enable_uart=1"));
	ASSERT_EQ(variant->debug_uart, !!strstr(read_file(PI_CMDLINE), "console=serial0"));
	pi_merge();
	ASSERT_STREQ(text("%s/display", pi_node("serial0")), pi_display_node());
	ASSERT_TRUE(contains(pi_display_source(), "current-speed = <19200>"));
}

TEST_HARNESS_MAIN
