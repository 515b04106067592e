// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup on a machine that is no Raspberry Pi. The stand-in for systemctl runs the service's
 * real command with the file that setup has written.
 */

#include <signal.h>

#include "kselftest_harness.h"
#include "lib/dialogue.h"
#include "lib/setup.h"

#define FOLDER		"/etc/textlcd/"
#define CONF		FOLDER "display.conf"
#define SERVICE		"textlcd-display@display.service"
#define STATUS		"textlcd-status@textlcd-by\\x2dlabel-default.service"
#define PINS		"rs=8,e=10,d4=4,d5=5,d6=6,d7=7"
#define ON_BRIDGE	"lcdctl setup -y --i2c bridge:0x27"
#define WHICH_BUS	"Which bus is it on?"
#define BARE(...)	LCD_START(.model = { __VA_ARGS__ }, .driver = LCD_NO_DRIVER)
#define BRIDGE		BARE(MODEL_PCF8574, .name = "bridge")

static void start_machine(const char *programs)
{
	cover("/boot");
	cover("/run/pi");
	cover(FOLDER);
	write_file(PI_CALLS, "");
	setenv("PATH", text("/run/pi:%s", getenv("PATH")), 1);
	pi_provide(programs);
}

static bool is_untouched(struct lcd *lcd)
{
	return !lcd_counts(lcd).transfers && !lcd_counts(lcd).strobes;
}

/* Whether a 20x4 without a label is stored, with setup's @options and then the user's @own. */
static bool options_are(const char *options, const char *own)
{
	return prints("grep ^OPTIONS= " CONF,
		      text("OPTIONS=--size 20x4 %s --label default%s\n", options, own));
}

/* Whether the display with @label comes to be there, and what is written to it shows. */
static bool takes_text(struct lcd *lcd, const char *label)
{
	for (int tries = PATIENCE_MS / 50; tries && run("lcdctl -d %s info", label).status; tries--)
		sleep_ms(50);
	return draws(lcd, text("lcdctl -d %1$s clear && lcdctl -d %1$s print %1$s", label), label);
}

static bool is_undone(void)
{
	return works(UNDO) && prints("ls " FOLDER " | grep -v backup; ls /sys/class/textlcd", "");
}

TEST(a_backpack_on_the_bus_that_the_user_picks)
{
	struct lcd *smbus = BARE(MODEL_PCF8574, .adapter = MODEL_I801);
	struct lcd *monitor = BARE(MODEL_PCF8574, .adapter = MODEL_I915);
	struct lcd *other = BARE(MODEL_PCF8574, .adapter = MODEL_TINY_USB);
	struct lcd *lcd = BARE(MODEL_PCF8574, .adapter = MODEL_MCP2221);

	start_machine("systemctl");
	dialogue_start("lcdctl setup --status yes");
	hear("is not offered: it is only an SMBus");
	hear("is not offered: it is a monitor's");
	hear("3  None of these");
	answer(WHICH_BUS, "");
	hear(WHICH_BUS);
	ASSERT_TRUE(is_untouched(lcd));
	press("mcp2221\n");
	answer("Something answers at 0x27", "y");
	hear("pass the test");
	answer("how many rows?", "20x4");
	answer("Does it look like that?", "1");
	answer("Write that?", "y");
	ASSERT_TRUE(dialogue_ends(0, "The display is /dev/lcd0, now and at every boot"));

	EXPECT_TRUE(is_untouched(smbus) && is_untouched(monitor) && is_untouched(other));
	EXPECT_TRUE(options_are("--i2c \"MCP2221 usb-i2c bridge:0x27\" --model pcf8574 --rom a00",
				""));
	EXPECT_TRUE(prints("cut -d ' ' -f 2- " PI_CALLS,
			   "enable " STATUS "\nenable " SERVICE "\nrestart " SERVICE
			   "\nstart --no-block " STATUS "\n"));
	ASSERT_TRUE(works("echo hello >/dev/lcd0"));
	EXPECT_TRUE(lcd_comes_to_show(lcd, "hello", PATIENCE_MS));

	/* The adapter comes back with the number of another. */
	lcd_unplug(lcd);
	lcd_unplug(other);
	lcd_connect(lcd);
	EXPECT_TRUE(takes_text(lcd, "default"));
	EXPECT_TRUE(is_undone());
	EXPECT_TRUE(contains(read_file(PI_CALLS), "disable --now " STATUS));
}

TEST(nothing_is_guessed_and_nothing_is_sent)
{
	struct lcd *smbus = BARE(MODEL_PCF8574, .adapter = MODEL_I801);
	struct lcd *lcd = BRIDGE;

	start_machine("systemctl");
	EXPECT_TRUE(fails("lcdctl setup -y --type backpack", 2, "--yes needs --i2c"));
	EXPECT_TRUE(fails("lcdctl setup -y --i2c SMBus:0x27", 1, "is only an SMBus"));
	EXPECT_TRUE(fails("lcdctl setup -y --i2c 99:0x27", 1, "there is no I2C bus 99"));
	EXPECT_TRUE(fails("lcdctl setup -y --i2c absent:0x27", 1, "there is no I2C bus 'absent'"));
	EXPECT_TRUE(fails("lcdctl setup -y --cs 0", 1, "is no Raspberry Pi"));
	EXPECT_TRUE(fails("lcdctl setup -y --type newhaven-uart", 1, "is no Raspberry Pi"));
	EXPECT_TRUE(works(ON_BRIDGE " --dry-run | grep '+ OPTIONS=--size 16x2 --i2c bridge:0x27'"));
	EXPECT_TRUE(works(AS_OUTSIDER ON_BRIDGE " --dry-run"));
	EXPECT_TRUE(is_untouched(smbus) && is_untouched(lcd));
	EXPECT_TRUE(prints("ls " FOLDER "; cat " PI_CALLS, ""));
}

TEST(the_menu_has_only_what_can_work)
{
	struct outcome outcome;

	BRIDGE;
	start_machine("systemctl");
	outcome = run("printf 'none\\nnewhaven\\n' | lcdctl setup");
	EXPECT_TRUE(contains(outcome.out, "1  A Newhaven serial module on a USB adapter\n"
			     "   2  A Newhaven serial module on I2C\nWhich one?"));
}

TEST(lines_on_two_chips_are_recorded_by_label)
{
	struct lcd *lcd = BARE(.name = "bank a", .second_name = "bank-b", .line_prefix = "P8_",
			       .second_pins = 1 << MODEL_PIN_E1);
	const char *recorded = "d4=4,d5=5,d6=6,d7=7,rs=P8_8,e=bank-b:10,chip=bank a";

	start_machine("systemctl");
	dialogue_start("lcdctl setup --type gpio --size 20x4 --rom a00");
	hear("bank a, with lines 0 to");
	answer("Which pins?", PINS);
	hear("does not say which GPIO chip");
	answer("Which pins?", text("rs=P8_8,e=%s:10,d4=4,d5=5,d6=6,d7=7,chip=/dev/%s",
				   lcd->info.second_port, lcd->info.port));
	hear("They become outputs");
	ASSERT_TRUE(is_untouched(lcd));
	press("y\n");
	hear("Does it show 'Hello'?");
	ASSERT_TRUE(lcd_shows(lcd, "Hello"));
	press("y\n");
	answer("Write that?", "y");
	ASSERT_TRUE(dialogue_ends(0, "The display is /dev/lcd0"));
	EXPECT_TRUE(options_are(text("--gpio \"%s\" --rom a00", recorded), ""));
	EXPECT_TRUE(takes_text(lcd, "default"));

	/* The second run offers the same pins, and tries the display that the service has. */
	dialogue_start("lcdctl setup --type gpio --size 20x4 --rom a02");
	answer("Which pins?", "");
	answer("They become outputs", "y");
	answer("Borrow it", "y");
	hear("Does it show 'Hello'?");
	ASSERT_TRUE(lcd_shows(lcd, "Hello"));
	press("y\n");
	answer("Write that?", "y");
	ASSERT_TRUE(dialogue_ends(0, "The display is /dev/lcd0"));
	EXPECT_TRUE(prints("cat /sys/class/textlcd/lcd0/rom", "a02\n"));
	EXPECT_TRUE(takes_text(lcd, "default"));
	EXPECT_TRUE(is_undone());
}

TEST(lines_that_are_taken_are_refused)
{
	struct lcd *lcd = BARE(.name = "chip");

	start_machine("systemctl");
	ASSERT_TRUE(works("lcdctl attach --gpio " PINS ",chip=chip --size 20x4 --label mine"));
	EXPECT_TRUE(fails("lcdctl setup -y --gpio " PINS ",chip=chip", 1, "run 'lcdctl detach'"));
	EXPECT_TRUE(takes_text(lcd, "mine"));
	EXPECT_TRUE(prints("lcdctl detach && ls " FOLDER, ""));
}

TEST(a_monitors_bus_has_to_be_named)
{
	struct lcd *lcd = BARE(MODEL_AIP31068, .adapter = MODEL_I915);

	start_machine("systemctl");
	EXPECT_TRUE(fails("lcdctl setup --type grove", 1, "has no I2C bus for a display"));
	EXPECT_TRUE(fails("lcdctl setup --i2c i915:0x3e", 1, "Another display on I2C"));
	EXPECT_TRUE(is_untouched(lcd));
	ASSERT_TRUE(works("lcdctl setup -y --i2c i915:0x3e --type grove"));
	EXPECT_TRUE(takes_text(lcd, "default"));
	EXPECT_TRUE(is_undone());
}

TEST(a_borrowed_display_comes_back_if_setup_is_stopped)
{
	struct lcd *lcd = BRIDGE;

	start_machine("systemctl");
	ASSERT_TRUE(works(ON_BRIDGE " --size 20x4"));
	dialogue_start("lcdctl setup");
	answer(WHICH_BUS " [1]", "");
	answer("Something answers at 0x27", "y");
	answer("Borrow it", "y");
	hear("how many rows? [20x4]");
	press("\3");
	ASSERT_TRUE(dialogue_ends(1, "no file was changed"));
	EXPECT_TRUE(takes_text(lcd, "default"));
	EXPECT_TRUE(is_undone());
}

TEST(a_second_run_keeps_the_users_parameters)
{
	const char *own = " --param \"halt_message=It is #1\" --param repair_ms=0 --param charlcd";
	struct lcd *lcd = BRIDGE, *moved = BARE(MODEL_PCF8574, .name = "other");

	start_machine("systemctl");
	ASSERT_TRUE(works(ON_BRIDGE " --size 20x4 --exec-time 60"));
	ASSERT_TRUE(takes_text(lcd, "default"));
	ASSERT_TRUE(works(ON_BRIDGE " | grep 'right lines already'"));
	EXPECT_TRUE(lcd_shows(lcd, "default"));

	ASSERT_TRUE(works(text("sed -i '/^OPTIONS=/s/$/%s/' " CONF, own)));
	ASSERT_TRUE(works(ON_BRIDGE " --rom a02"));
	EXPECT_TRUE(options_are("--i2c bridge:0x27 --model pcf8574 --rom a02 --exec-time 60", own));
	EXPECT_TRUE(prints("cat /sys/class/textlcd/lcd0/halt_message", "It is #1\n"));

	ASSERT_TRUE(works("lcdctl setup -y --i2c other:0x27 --size 20x4"));
	EXPECT_TRUE(options_are("--i2c other:0x27 --model pcf8574", own));
	EXPECT_TRUE(takes_text(moved, "default"));
	EXPECT_TRUE(is_undone());
}

TEST(a_newhaven_on_a_serial_port_keeps_them_too)
{
	struct lcd *lcd = BARE(MODEL_NHD_UART);
	char *line = text("lcdctl setup -y --serial /dev/%s", lcd->info.port);

	start_machine("systemctl");
	ASSERT_TRUE(works(text("%s && lcdctl detach", line)));
	ASSERT_TRUE(works("sed -i '/^OPTIONS=/s/$/ --param repair_ms=0 --param=brightness=3/' "
			  FOLDER "*.conf"));
	ASSERT_TRUE(works(text("%s --contrast 30", line)));
	EXPECT_TRUE(prints("grep -h ^OPTIONS= " FOLDER "*.conf | cut -d ' ' -f 2-",
			   "20x2 --contrast 30 --param repair_ms=0 --param brightness=3\n"));
	EXPECT_EQ(30, lcd_glass(lcd).contrast);
	EXPECT_TRUE(works("lcdctl detach") && is_undone());
}

TEST(two_displays_and_a_new_label)
{
	struct lcd *first = BRIDGE, *second = BARE(.name = "chip");

	start_machine("systemctl");
	ASSERT_TRUE(works(ON_BRIDGE " --size 20x4"));
	ASSERT_TRUE(works("lcdctl setup -y --gpio " PINS ",chip=chip --size 20x4 --label back"));
	EXPECT_TRUE(takes_text(first, "default") && takes_text(second, "back"));

	ASSERT_TRUE(works(ON_BRIDGE " --label front"));
	ASSERT_TRUE(works(ON_BRIDGE " | grep 'by-label/front, now and at every boot'"));
	EXPECT_TRUE(prints("cd " FOLDER " && ls *.conf",
			   "display-back.conf\ndisplay-front.conf\n"));
	EXPECT_TRUE(takes_text(first, "front"));

	ASSERT_TRUE(works(UNDO " --label front && ! lcdctl -d front info 2>/dev/null"));
	EXPECT_TRUE(takes_text(second, "back"));
	EXPECT_TRUE(is_undone());
}

TEST(a_display_that_was_attached_by_hand_goes_to_the_service)
{
	struct lcd *lcd = BRIDGE;

	start_machine("systemctl");
	ASSERT_TRUE(works("lcdctl attach --i2c bridge:0x27 && " ON_BRIDGE " --size 20x4"));
	EXPECT_TRUE(takes_text(lcd, "default"));
	EXPECT_TRUE(is_undone());

	ASSERT_EQ(0, write_file(FOLDER "mine.conf", "OPTIONS=\"--i2c=bridge:0x27\"\n"));
	EXPECT_TRUE(fails(ON_BRIDGE, 1, "mine.conf has a display in that place"));
}

TEST(a_name_reaches_attach_as_text)
{
	struct lcd *lcd = BARE(MODEL_PCF8574, .name = "A (b): [c] #1 \"d\" 'e' $f `g` \\h %i");

	start_machine("systemctl");
	for (int again = 0; again < 2; again++) {
		ASSERT_TRUE(works(text("lcdctl setup -y --i2c %s:0x27 --size 20x4",
				       lcd->info.port + strlen("i2c-"))));
		EXPECT_TRUE(prints("wc -l <" CONF "; grep -c ' #1 ' " CONF,
				   "4\n1\n"));
	}
	EXPECT_TRUE(takes_text(lcd, "default"));
	EXPECT_TRUE(is_undone());
}

TEST(without_systemd_it_says_what_to_run)
{
	struct lcd *lcd = BARE(MODEL_PCF8574, .adapter = MODEL_MCP2221);
	struct outcome outcome;
	struct job job;
	char *line;

	start_machine("");
	outcome = run("lcdctl setup -y --i2c MCP2221:0x27 --size 20x4 --status yes");
	ASSERT_EQ(1, outcome.status);
	ASSERT_TRUE(contains(outcome.err, "lcdctl -d default status"));
	ASSERT_TRUE(contains(outcome.err, "lcdctl attach --wait"));
	line = strtok(strstr(outcome.err, "lcdctl attach --wait"), "\n");
	job = job_start("exec %s", line);
	EXPECT_TRUE(takes_text(lcd, "default"));
	EXPECT_TRUE(stops_cleanly(job, SIGTERM));
	EXPECT_TRUE(works(UNDO " | grep 'your init system'"));
}

TEST_HARNESS_MAIN
