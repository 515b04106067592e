// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup, with a user at a terminal who looks at the glass. What it
 * writes is then applied as the firmware would, and given to the real driver.
 */

#include <sys/stat.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/dialogue.h"
#include "lib/pi.h"
#include "lib/tool.h"

#define WHAT	"What is connected?"
#define WHICH	"Which one?"
#define LOOKS	"Does it look like that?"
#define WRONG	"What is wrong?"
#define HELLO	"Does it show 'Hello'?"
#define LIGHT	"Is the display's light on?"
#define SIZE	"how many rows?"
#define CLEAR	"is clear:"
#define WRITE	"Write that?"
#define ATTACHED "attached until the reboot"

#define PINS	"rs=8,e=10,d4=4,d5=5,d6=6,d7=7"
#define FRAME_16X2	"1--------------A\n2--------------B"
#define FRAME_20X2	"1------------------A\n2------------------B"
/* With the character that tells the ROM */
#define ROM_16X2	"1--\xc4-----------A\n2--------------B"
#define ROM_20X2	"1--\xc4---------------A\n2------------------B"
#define ROM_20X4	ROM_20X2 "\n3------------------C\n4------------------D"

static struct lcd *plug_in(struct model_config model)
{
	struct lcd *lcd = lcd_start(&(struct lcd_setup){ model, LCD_NO_DRIVER });

	pi_wire(lcd);
	return lcd;
}

/* Waits for the question, which is when a user would look. */
static bool shows_at(const char *question, struct lcd *lcd, const char *rows)
{
	hear(question);
	return lcd_shows(lcd, rows);
}

static bool is_untouched(struct lcd *lcd)
{
	struct model_counts counts = lcd_counts(lcd);

	return !counts.strobes && !counts.wire_bytes && lcd_unharmed(lcd);
}

/* Whether the driver, given the node that the overlay has made, writes to both ends of the glass */
static bool drives(struct model_config model)
{
	struct lcd *lcd = pi_display_start(model);
	int cols = lcd->info.config.cols, rows = lcd->info.config.rows;
	bool right;

	lcd_say(lcd, "\fA\033[%d;%dHZ", rows, cols);
	right = lcd_shows(lcd, text("A%.*s%*s", rows - 1, "\n\n\n", cols - (rows == 1), "Z")) &&
		lcd_unharmed(lcd);
	lcd_destroy(lcd);
	return right;
}

static bool boots_with(struct lcd *tried)
{
	struct model_config model = tried->info.config;

	lcd_destroy(tried);
	pi_merge();
	return drives(model);
}

TEST(a_rare_backpack_on_a_fresh_pi)
{
	struct model_config model = {
		MODEL_PCF8574, MODEL_LED_ACTIVE_LOW, .address = 0x3f,
		.expander = { 4, 5, 6, 7, MODEL_PIN_E1, MODEL_PIN_RW, MODEL_PIN_RS, MODEL_PIN_LED },
	};
	struct lcd *lcd;

	pi_start("small-4");
	pi_provide("dtoverlay dtparam systemctl");
	dialogue_start("lcdctl setup --status yes");
	answer("Turn it on", "y");
	hear("dtparam waits");
	lcd = plug_in(model);
	press("\n");

	hear("Something answers at 0x3f");
	ASSERT_TRUE(is_untouched(lcd));
	press("y\n");
	hear("with the wiring of mjkdz");
	answer(LIGHT, "n");
	ASSERT_TRUE(shows_at(SIZE, lcd, "Hello"));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	ASSERT_EQ(0, lcd_counts(lcd).violations[MODEL_BUS_FIGHT]);
	lcd_zero_counts(lcd);
	press("\n");

	ASSERT_TRUE(shows_at(LOOKS, lcd, ROM_16X2));
	press("n\n");
	answer(WRONG, "3");
	answer(SIZE, "20x3");
	hear("there is no 20x3 display");
	answer(SIZE, "20x4");
	ASSERT_TRUE(shows_at(LOOKS, lcd, ROM_20X4));
	press("2\n");

	hear("+ dtoverlay=textlcd-pcf8574,");
	ASSERT_TRUE(shows_at(WRITE, lcd, "Hello"));
	ASSERT_TRUE(lcd_unharmed(lcd));
	ASSERT_TRUE(works("cmp " PI_CONFIG " " PI_STOCK "/config.txt"));
	press("y\n");

	hear("dtoverlay waits");
	lcd_destroy(lcd);
	lcd = pi_display_start(model);
	press("\n");
	ASSERT_TRUE(dialogue_ends(0, "The display is /dev/lcd0, now and at every boot"));
	ASSERT_TRUE(lcd_greets(lcd));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	ASSERT_STREQ("a02", lcd_attr(lcd, "rom"));
	ASSERT_TRUE(prints("grep -v ^dtoverlay " PI_CALLS, "dtparam i2c_arm=on\n"
			   "systemctl enable textlcd-status@lcd0.service\n"
			   "systemctl start --no-block textlcd-status@lcd0.service\n"));
	ASSERT_TRUE(boots_with(lcd));
	ASSERT_STREQ(text("%s/display@3f", pi_node("i2c1")), pi_display_node());
}

TEST(a_backpack_with_an_inverted_light)
{
	struct lcd *lcd;

	pi_start("small-4");
	lcd = plug_in((struct model_config){ MODEL_PCF8574, MODEL_LED_ACTIVE_LOW });
	dialogue_start("lcdctl setup --type backpack --size 20x4 --rom a00");
	answer("at 0x27", "y");
	answer(LIGHT, "n");
	hear(LOOKS);
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	press("y\n");
	answer(WRITE, "y");
	ASSERT_TRUE(dialogue_ends(0, ATTACHED));
	ASSERT_TRUE(draws(lcd, "lcdctl clear && lcdctl print attached", "attached"));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	ASSERT_TRUE(boots_with(lcd));
	ASSERT_TRUE(contains(pi_display_source(), "backlight-active-low;"));
}

TEST(a_display_that_is_at_work_is_borrowed)
{
	struct lcd *lcd;

	pi_start("small-4");
	pi_provide("dtoverlay");
	pi_configure("dtoverlay=textlcd-pcf8574,bl_timeout_ms=9000\n");
	lcd = TOOL_START(.model.kind = MODEL_PCF8574);
	pi_wire(lcd);

	for (int interrupted = 1; interrupted >= 0; interrupted--) {
		dialogue_start("lcdctl setup --rom a00");
		answer("at 0x27", "y");
		answer("using this display as /dev/lcd0", "y");
		ASSERT_TRUE(shows_at(SIZE, lcd, "Hello"));
		if (interrupted) {
			press("\3");
			ASSERT_TRUE(dialogue_ends(1, "no file was changed"));
			ASSERT_TRUE(lcd_find(lcd));
		}
	}
	press("20x4\n");
	answer(LOOKS, "y");
	answer(WRITE, "y");
	ASSERT_TRUE(dialogue_ends(0, "sudo reboot"));
	ASSERT_TRUE(lcd_find(lcd));
	ASSERT_STREQ("", read_file(PI_CALLS));
	ASSERT_TRUE(boots_with(lcd));
	ASSERT_TRUE(contains(pi_display_source(), "backlight-timeout-ms = <9000>"));
}

TEST(a_display_on_gpio)
{
	struct model_config model = { MODEL_GPIO, MODEL_LINEAR | MODEL_LED_GPIO, 16, 1 };
	struct lcd *lcd;

	pi_start("small-5");
	pi_provide("dtoverlay");
	pi_enable("i2c1");
	lcd = plug_in(model);
	dialogue_start("lcdctl setup");
	answer(WHAT, "99");
	hear("Type the number of a line, from 1 to 4.");
	answer(WHAT, "gpio");
	answer("Which pins? [d4=6,d5=13,d6=19,d7=26,rs=20,e=21]", "rs=8,e=10");
	hear("the answer lacks d4");
	answer("Which pins?", PINS ",bl=3");
	hear("line 3 (bl) belongs to the I2C bus");
	answer("Which pins?", PINS ",bl=37");
	hear("BCM numbers");
	answer("Which pins?", "RS=8, E=10, DB4=GPIO4, DB5=5 DB6 = 6; DB7:7, BL=BCM 12");
	answer("They become outputs", "");
	hear("Type y for yes or n for no");
	hear("They become outputs");
	ASSERT_TRUE(is_untouched(lcd));
	press("yes\n");

	ASSERT_TRUE(shows_at(HELLO, lcd, "Hello"));
	ASSERT_EQ(1, lcd_glass(lcd).backlight);
	press("y\n");
	answer(SIZE, "16x1");
	ASSERT_TRUE(shows_at(LOOKS, lcd, "1--\xc4----"));
	press("No\n");
	answer(WRONG, "3.");
	ASSERT_TRUE(shows_at(LOOKS, lcd, "1--\xc4-----------A"));
	press("y\n");
	hear("That fits more than one line");
	answer(LOOKS, "ト");
	answer(WRITE, "y");
	ASSERT_TRUE(lcd_unharmed(lcd));

	hear("dtoverlay waits");
	lcd_destroy(lcd);
	lcd = pi_display_start(model);
	press("\n");
	ASSERT_TRUE(dialogue_ends(0, "lcdctl -d /dev/lcd0 print Hello"));
	ASSERT_TRUE(draws(lcd, "lcdctl -d /dev/lcd0 print Hello", "Hello"));
	ASSERT_TRUE(boots_with(lcd));
	ASSERT_TRUE(contains(pi_display_source(), "textlcd,linear;"));
	ASSERT_TRUE(contains(pi_display_source(), "backlight-gpios = <&gpio 12 0>;"));
}

static bool offers(const char *options, const char *pins)
{
	return contains(run("lcdctl setup --type gpio %s </dev/null", options).out,
			text("Which pins? [%s]", pins));
}

TEST(only_free_pins_are_offered)
{
	pi_start("small-4");
	pi_configure("dtoverlay=textlcd\n");
	EXPECT_TRUE(offers("--label second", "d4=16,d5=17,d6=22,d7=23,rs=24,e=25"));
	pi_configure("dtoverlay=textlcd,pin_bl=17,pin_rw=23\n");
	EXPECT_TRUE(offers("--label second", "d4=16,d5=22,d6=24,d7=25,rs=27,e=5"));
	pi_configure("dtoverlay=textlcd\n");

	pi_enable("i2s");
	EXPECT_TRUE(offers("", "d4=6,d5=13,d6=16,d7=26,rs=17,e=22"));
	pi_configure("");
	dialogue_start("lcdctl setup --type gpio --dry-run");
	hear("the sound interface");
	answer("Which pins? [d4=6,d5=13,d6=16,d7=26,rs=17,e=22]", "");
	answer("They become outputs", "y");
	answer(SIZE, "");
	EXPECT_TRUE(dialogue_ends(0, "pin_d6=16"));
}

TEST(a_newhaven_on_usb)
{
	struct lcd *lcd, *other;
	char *unit;

	pi_start("small-4");
	pi_provide("systemctl");
	other = LCD_START(.model.kind = MODEL_NHD_UART, .driver = LCD_NO_DRIVER);
	lcd = LCD_START(.model = { MODEL_NHD_UART, .rows = 4 }, .driver = LCD_NO_DRIVER);
	cover("/dev/serial");
	ASSERT_EQ(0, mkdir("/dev/serial/by-id", 0755));
	ASSERT_EQ(0, symlink(text("/dev/%s", other->info.port), "/dev/serial/by-id/usb-a"));
	ASSERT_EQ(0, symlink(text("/dev/%s", lcd->info.port), "/dev/serial/by-id/usb-b"));

	dialogue_start("lcdctl setup");
	answer(WHAT, "4");
	answer(WHICH, "usb");
	answer("by-id/usb-a. Is the display on it?", "n");
	hear("by-id/usb-b. Is the display on it?");
	ASSERT_TRUE(is_untouched(lcd));
	press("y\n");
	ASSERT_TRUE(shows_at(CLEAR, lcd, "Hello"));
	ASSERT_EQ(40, lcd_glass(lcd).contrast);
	press("-\n");
	hear(CLEAR);
	ASSERT_EQ(36, lcd_glass(lcd).contrast);
	press("51\n");
	hear("from 1 to 50");
	answer(CLEAR, "");
	answer(HELLO, "y");
	answer(SIZE " [20x2]", "20x4");
	ASSERT_TRUE(shows_at(LOOKS, lcd, ROM_20X4));
	press("1\n");
	answer(WRITE, "y");
	ASSERT_TRUE(dialogue_ends(0, "The display is /dev/lcd0"));

	ASSERT_TRUE(draws(lcd, "lcdctl print -r 3 attached", "\n\n\nattached"));
	ASSERT_EQ(36, lcd_glass(lcd).contrast);
	ASSERT_TRUE(lcd_unharmed(lcd));
	ASSERT_TRUE(is_untouched(other));
	ASSERT_TRUE(works("cmp " PI_CONFIG " " PI_STOCK "/config.txt"));

	ASSERT_TRUE(works("lcdctl setup -y --serial /dev/serial/by-id/usb-b | grep 'right lines'"));
	ASSERT_TRUE(works("lcdctl setup -y --undo && lcdctl detach"));
	ASSERT_TRUE(prints("ls /etc/textlcd", ""));
	unit = "textlcd-attach@serial-by\\x2did-usb\\x2db.service";
	ASSERT_TRUE(prints("cut -d ' ' -f 2- " PI_CALLS,
			   text("enable %1$s\nrestart %1$s\nenable %1$s\ndisable --now %1$s\n",
				unit)));
}

TEST(a_file_that_cannot_be_read_is_reported_before_the_trial)
{
	struct lcd *lcd;

	pi_start("small-4");
	lcd = LCD_START(.model.kind = MODEL_NHD_UART, .driver = LCD_NO_DRIVER);
	ASSERT_TRUE(works(text("mkdir -p /etc/textlcd && printf 'O\\0P\\0' >/etc/textlcd/%s.conf",
			       lcd->info.port)));
	dialogue_start(text("lcdctl setup -y --serial /dev/%s", lcd->info.port));
	ASSERT_TRUE(dialogue_ends(1, "has NUL bytes"));
	EXPECT_TRUE(is_untouched(lcd));
}

TEST(a_newhaven_on_the_uart)
{
	struct lcd *lcd;

	pi_start("small-4");
	pi_provide("dtoverlay");
	lcd = plug_in((struct model_config){ MODEL_NHD_UART });
	dialogue_start("lcdctl setup");
	answer(WHAT, "4");
	answer(WHICH, "2");
	answer(CLEAR, "25");
	answer(CLEAR, "");
	answer(HELLO, "y");
	answer(SIZE, "");
	ASSERT_TRUE(shows_at(LOOKS, lcd, ROM_20X2));
	press("5\n");
	hear("+ enable_uart=1");
	hear("- console=serial0,115200 console=tty1");
	answer(WRITE, "y");
	ASSERT_TRUE(dialogue_ends(0, "sudo reboot"));
	ASSERT_TRUE(lcd_shows(lcd, "Hello"));

	ASSERT_TRUE(works("! lcdctl doctor 2>&1 | grep 'UART is off\\|Take console'"));
	ASSERT_TRUE(boots_with(lcd));
	ASSERT_TRUE(contains(pi_display_source(), "default-contrast = <25>"));
	ASSERT_TRUE(works("lcdctl setup --undo -y && cd " PI_STOCK " && cmp cmdline.txt " PI_CMDLINE
			  " && cmp config.txt " PI_CONFIG));
}

TEST(a_newhaven_on_i2c)
{
	struct lcd *lcd;

	pi_start("small-4");
	lcd = plug_in((struct model_config){ MODEL_NHD_I2C });
	dialogue_start("lcdctl setup --type newhaven-i2c");
	answer("at 0x28", "y");
	hear("the bus is too fast");
	answer(SIZE, "");
	answer(WRITE, "y");
	ASSERT_TRUE(dialogue_ends(0, "sudo reboot"));
	ASSERT_TRUE(is_untouched(lcd));

	pi_reboot();
	dialogue_start("lcdctl setup --type newhaven-i2c --contrast 30 --size 20x2 --rom a00");
	answer("at 0x28", "y");
	ASSERT_TRUE(shows_at(HELLO, lcd, "Hello"));
	ASSERT_EQ(30, lcd_glass(lcd).contrast);
	press("y\n");
	answer(WRITE, "y");
	ASSERT_TRUE(dialogue_ends(0, ATTACHED));
	ASSERT_TRUE(boots_with(lcd));
}

TEST(a_newhaven_on_spi)
{
	struct lcd *lcd;

	pi_start("small-5");
	pi_provide("dtoverlay");
	dialogue_start("lcdctl setup");
	answer(WHAT, "newhaven");
	answer(WHICH, "4");
	answer("chip select", "");
	answer(SIZE, "16x2");
	answer(WRITE, "y");
	hear("dtoverlay waits");
	lcd = pi_display_start((struct model_config){ MODEL_NHD_SPI, .cols = 16 });
	press("\n");
	ASSERT_TRUE(dialogue_ends(0, "The display is /dev/lcd0"));
	ASSERT_TRUE(lcd_greets(lcd));
	ASSERT_TRUE(boots_with(lcd));
}

TEST(adafruits_boards)
{
	static const struct {
		const char *number;
		struct model_config model;
	} boards[] = {
		{ "1", { MODEL_MCP23008, .cols = 16, .rows = 2, .address = 0x21 } },
		{ "2", { MODEL_PLATE } },
		{ "3", { MODEL_MCP23017, .cols = 16, .rows = 2 } },
	};

	pi_start("small-4");
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		struct lcd *lcd = plug_in(boards[i].model);

		pi_configure("");
		dialogue_start("lcdctl setup");
		answer(text("at 0x%x", lcd->info.config.address), "y");
		hear("is not a PCF8574");
		answer(WHICH, boards[i].number);
		if (boards[i].model.kind == MODEL_MCP23017)
			answer("Which pins", "rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7");
		answer(HELLO, "y");
		answer(SIZE, "");
		ASSERT_TRUE(shows_at(LOOKS, lcd, ROM_16X2));
		press("1\n");
		answer(WRITE, "y");
		ASSERT_TRUE(dialogue_ends(0, ATTACHED));
		ASSERT_TRUE(lcd_unharmed(lcd));
		ASSERT_TRUE(boots_with(lcd));
	}
}

TEST(a_grove_module_is_never_read)
{
	struct lcd *lcd;

	pi_start("small-4");
	lcd = plug_in((struct model_config){ MODEL_AIP31068, .led_chip = MODEL_SGM31323 });
	dialogue_start("lcdctl setup --type backpack");
	hear("most often a Grove");
	hear("give the address to try");
	press("\3");
	ASSERT_TRUE(dialogue_ends(1, "stopped"));
	ASSERT_TRUE(refuses(lcd, text("lcdctl setup -y --i2c %s:0x3e", lcd->info.port + 4), 2,
			    "--yes needs --type"));

	dialogue_start("lcdctl setup --size 16x2 --rom a00");
	answer(WHAT, "3");
	answer(WHICH, "Grove");
	answer("at 0x3e", "y");
	hear("Grove v5: something answers");
	hear("Which module");
	ASSERT_TRUE(is_untouched(lcd));
	press("3\n");
	ASSERT_TRUE(shows_at(HELLO, lcd, "Hello"));
	ASSERT_NE(0, lcd_glass(lcd).backlight);
	press("y\n");
	answer(WRITE, "y");
	ASSERT_TRUE(dialogue_ends(0, ATTACHED));
	ASSERT_TRUE(lcd_unharmed(lcd));
	ASSERT_TRUE(boots_with(lcd));
	ASSERT_TRUE(contains(pi_display_source(), "backlight-chip = \"sgm31323\""));
}

TEST(an_adapter_that_cannot_send_an_address_alone)
{
	struct lcd *lcd;

	pi_start("small-4");
	lcd = plug_in((struct model_config){ MODEL_PCF8574, MODEL_NO_EMPTY_WRITE });
	dialogue_start("lcdctl setup --type backpack");
	answer("Something answers at 0x27", "n");
	hear("no safe way to look at 0x3f 0x3d 0x3c.");
	press("\3");
	ASSERT_TRUE(dialogue_ends(1, "stopped"));
	ASSERT_EQ(0, lcd_counts(lcd).strobes);
	lcd_destroy(lcd);

	lcd = plug_in((struct model_config){ MODEL_ST7036, MODEL_NO_EMPTY_WRITE });
	dialogue_start("lcdctl setup --type st7036");
	answer("give the address to try", "0x3c");
	hear("its supply?");
	ASSERT_TRUE(is_untouched(lcd));
	press("1\n");
	ASSERT_TRUE(shows_at(CLEAR, lcd, "Hello"));
	press("\3");
	ASSERT_TRUE(dialogue_ends(1, "stopped"));
}

TEST(sitronix_controllers)
{
	pi_start("small-4");
	for (int five = 0; five < 2; five++) {
		struct lcd *lcd = plug_in((struct model_config){
			five ? MODEL_ST7032 : MODEL_ST7036, five ? MODEL_5V : 0
		});
		unsigned int before;

		pi_configure("");
		dialogue_start("lcdctl setup --type %s", five ? "st7032" : "st7036");
		answer("Is that the display?", "y");
		answer("its supply?", five ? "2" : "1");
		ASSERT_TRUE(shows_at(CLEAR, lcd, "Hello"));
		before = lcd_glass(lcd).contrast;
		press("+\n");
		answer(CLEAR, "");
		answer(HELLO, "y");
		answer(SIZE, "");
		ASSERT_TRUE(shows_at(LOOKS, lcd, five ? FRAME_16X2 : FRAME_20X2));
		press("y\n");
		answer(WRITE, "y");
		ASSERT_TRUE(dialogue_ends(0, ATTACHED));
		ASSERT_TRUE(draws(lcd, "lcdctl clear", ""));
		ASSERT_EQ(before + 5, lcd_glass(lcd).contrast);
		ASSERT_TRUE(lcd_unharmed(lcd));
		ASSERT_TRUE(boots_with(lcd));
		ASSERT_TRUE(contains(pi_display_source(), text("contrast = <%u>", before + 5)));
		ASSERT_EQ(five, !!strstr(pi_display_source(), "millivolt = <5000>"));
	}
}

TEST(a_no_is_final)
{
	struct lcd *lcd;

	pi_start("small-4");
	lcd = plug_in((struct model_config){ MODEL_PCF8574 });
	dialogue_start("lcdctl setup --type backpack");
	answer("at 0x27", "n");
	hear("give the address to try");
	press("\4");
	ASSERT_TRUE(dialogue_ends(1, "give --i2c and --yes"));
	ASSERT_TRUE(is_untouched(lcd));

	dialogue_start("lcdctl setup --type backpack");
	answer("at 0x27", "y");
	answer(SIZE, "");
	answer(LOOKS, "6");
	answer(WRONG, "4");
	ASSERT_TRUE(dialogue_ends(1, "Check the contrast"));

	dialogue_start("lcdctl setup --type backpack --size 20x4 --rom a00");
	answer("at 0x27", "y");
	answer(LOOKS, "y");
	answer(WRITE, "n");
	ASSERT_TRUE(dialogue_ends(1, "no file was changed"));
	ASSERT_TRUE(works("diff -r " PI_BOOT " " PI_STOCK));
}

TEST_HARNESS_MAIN
