// SPDX-License-Identifier: GPL-2.0
/*
 * Choosing a display, list, info, the settings, repair and test
 */

#include <errno.h>
#include <linux/textlcd.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "kselftest_harness.h"
#include "lib/tool.h"

#define SMALL	TOOL_START(.model.cols = 16, .model.rows = 2)
#define G	LCD_ANY_GLYPH
#define VIDEO	44

TEST(a_path_a_number_or_a_label)
{
	struct lcd *first = SMALL;
	struct lcd *second = LCD_START(.properties = "label = \"front door\";");

	ASSERT_TRUE(draws(first, "lcdctl print lowest", "lowest"));
	ASSERT_TRUE(draws(second, text("lcdctl -d %s print path", second->path), "path"));
	ASSERT_TRUE(draws(second, text("lcdctl print -d %d number", second->index), "number"));
	ASSERT_TRUE(draws(second, "LCDCTL_DEVICE='front door' lcdctl print label", "label"));
	ASSERT_TRUE(draws(first, "LCDCTL_DEVICE='front door' lcdctl -d 0 print wins", "wins"));

	ASSERT_TRUE(draws(first, "LCDCTL_DEVICE= lcdctl print unset", "unset"));
	ASSERT_TRUE(refuses(first, "lcdctl -d '' clear", 2, "--device is empty"));
	ASSERT_TRUE(refuses(first, "lcdctl -d back clear", 1, "lcdctl list"));
	ASSERT_TRUE(refuses(first, "lcdctl -d /dev/null clear", 1, "not a textlcd display"));
	ASSERT_EQ(0, lcd_set_attr(first, "label", "front door"));
	ASSERT_TRUE(refuses(first, "lcdctl -d 'front door' clear", 1, "both have the label"));
}

TEST(a_label_that_is_another_displays_number)
{
	struct lcd *first = LCD_START(.properties = LCD_NO_REPAIR "label = \"1\";");
	struct lcd *second = LCD_START(.properties = LCD_NO_REPAIR "label = \"2\";");

	ASSERT_TRUE(draws(first, "lcdctl -d /dev/lcd0 print path", "path"));
	ASSERT_TRUE(refuses(second, "lcdctl -d 1 print wrong", 1, "'1' is ambiguous"));
	ASSERT_TRUE(lcd_shows(first, "path"));
	ASSERT_TRUE(draws(second, "lcdctl -d 2 print --clear label", "label"));
	ASSERT_TRUE(draws(second, "lcdctl -d lcd1 print node", "node"));

	ASSERT_EQ(0, lcd_set_attr(first, "label", "lcd1"));
	ASSERT_TRUE(refuses(second, "LCDCTL_DEVICE=lcd1 lcdctl clear", 1, "is ambiguous"));
	ASSERT_EQ(0, lcd_set_attr(first, "label", "0"));
	ASSERT_TRUE(draws(first, "lcdctl -d 0 print both", "both"));
}

TEST(output_that_is_lost_is_a_failure)
{
	static const char *const commands[] = {
		"list", "info --json", "show", "show --svg", "show --watch", "cursor", "shift",
		"mode", "display", "backlight", "contrast", "rom", "serial address", "doctor", "-h",
	};
	struct lcd *lcd = TOOL_START(.model.kind = MODEL_NHD_I2C);

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		EXPECT_TRUE(refuses(lcd, text("lcdctl %s >/dev/full", commands[i]), 1, "No space"));
		EXPECT_TRUE(refuses(lcd, text("lcdctl %s >&-", commands[i]), 1, "Bad file"));
	}
}

TEST(no_display)
{
	struct outcome outcome = run("lcdctl clear");

	ASSERT_EQ(1, outcome.status);
	ASSERT_TRUE(contains(outcome.err, "lcdctl doctor"));
	ASSERT_TRUE(prints("lcdctl list --json", "[]\n"));
}

TEST(the_outsider_is_told_the_group)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(refuses(lcd, AS_MEMBER "lcdctl print no", 1, "udev rules"));
	ASSERT_EQ(0, chown(lcd->path, 0, VIDEO));
	ASSERT_EQ(0, chmod(lcd->path, 0660));
	ASSERT_TRUE(draws(lcd, AS_MEMBER "lcdctl print member", "member"));
	ASSERT_TRUE(refuses(lcd, AS_OUTSIDER "lcdctl print no", 1, "usermod -aG video outsider"));
	ASSERT_TRUE(prints(AS_OUTSIDER "lcdctl list | grep -c lcd0", "1\n"));
}

TEST(list_and_info)
{
	struct lcd *lcd = LCD_START(.model.flags = MODEL_LED_PWM,
				    .compatible = "crystalfontz,cfah2004d");
	char *port = text("%s", lcd_attr(lcd, "port"));
	char *identity = text("{%s, %s, %s, \"port\": \"%s\", \"columns\": 20, \"rows\": 4",
			      "\"device\": \"/dev/lcd0\", \"index\": 0",
			      "\"label\": \"\\\"ä\\\\\ufffd\", \"model\": \"CFAH2004D\"",
			      "\"bus\": \"gpio\"", port);

	ASSERT_TRUE(prints("lcdctl list | sed 1d | xargs",
			   text("/dev/lcd0 20x4 CFAH2004D gpio %s -\n", port)));
	ASSERT_TRUE(prints("lcdctl info | grep -E '^(rom|baud|wrap)'",
			   "rom:            st0b\nwrap:           on\n"));

	ASSERT_EQ(0, lcd_set_attr(lcd, "label", "\"ä\\\xff"));
	lcd_say(lcd, "\033[2;3H\033[LB\033[?7l");
	ASSERT_TRUE(prints("lcdctl list --json", text("[%s}]\n", identity)));
	ASSERT_TRUE(prints("lcdctl info --json",
			   text("%s, %s, %s, %s, %s, %s, %s}\n", identity,
				"\"controllers\": 1, \"baud\": null, \"address\": null",
				"\"backlight\": 255, \"max_backlight\": 255, \"contrast\": null",
				"\"min_contrast\": null, \"max_contrast\": null, \"rom\": \"st0b\"",
				"\"display\": true, \"cursor\": \"blink\", \"cursor_row\": 1",
				"\"cursor_column\": 2, \"shift\": 0, \"wrap\": false, \"scroll\": true",
				"\"utf8\": true, \"direction\": \"right\", \"autoshift\": false")));
	ASSERT_TRUE(refuses(lcd, "lcdctl info >/dev/full", 1, "No space"));
}

TEST(cursor)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(works("lcdctl cursor -r 1 -c 0 underline"));
	ASSERT_TRUE(lcd_shows_cursor(lcd, 1, 0, MODEL_UNDERLINE));
	ASSERT_TRUE(works("lcdctl cursor left both"));
	ASSERT_TRUE(lcd_shows_cursor(lcd, 0, 15, MODEL_UNDERLINE | MODEL_BLINK));
	ASSERT_TRUE(prints("lcdctl cursor home right && lcdctl cursor blink && lcdctl cursor",
			   "0 1 blink\n"));
	ASSERT_TRUE(lcd_shows_cursor(lcd, 0, 1, MODEL_BLINK));
	ASSERT_TRUE(refuses(lcd, "lcdctl cursor home sideways", 2, "not 'sideways'"));
	ASSERT_TRUE(works("lcdctl cursor off"));
	ASSERT_EQ(0, lcd_glass(lcd).cursors);
}

TEST(display_and_shift)
{
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "abc\ndef");
	ASSERT_TRUE(prints("lcdctl display off && lcdctl display", "off\n"));
	ASSERT_FALSE(lcd_glass(lcd).on);
	ASSERT_TRUE(draws(lcd, "lcdctl display on", "abc\ndef"));
	ASSERT_TRUE(draws(lcd, "lcdctl shift right 2", "  abc\n  def"));
	ASSERT_TRUE(prints("lcdctl shift left 3 && lcdctl shift", "1\n"));
	ASSERT_TRUE(lcd_shows(lcd, "bc\nef"));
	ASSERT_TRUE(refuses(lcd, "lcdctl shift left 41", 2, "from 1 to 40"));
	ASSERT_TRUE(prints("lcdctl shift reset && lcdctl cursor", "1 3 off\n"));
	ASSERT_TRUE(lcd_shows(lcd, "abc\ndef"));
}

TEST(backlight_and_contrast)
{
	struct lcd *lcd = TOOL_START(.model.flags = MODEL_LED_PWM | MODEL_CONTRAST_PWM);
	static const struct { const char *word; __u32 level; } levels[] = {
		{ "off", 0 }, { "0.1%", 1 }, { "20%", 51 }, { "200", 200 },
		{ "'40 %'", 102 }, { "2,5 %", 6 }, { "on", 255 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		ASSERT_TRUE(works(text("lcdctl backlight %s", levels[i].word)));
		ASSERT_EQ(levels[i].level, lcd_glass(lcd).backlight);
	}
	ASSERT_TRUE(prints("lcdctl contrast 70 && lcdctl contrast && lcdctl backlight",
			   "70\n255\n"));
	ASSERT_EQ(30, lcd_glass(lcd).contrast);
	ASSERT_TRUE(refuses(lcd, "lcdctl backlight 256", 2, "from 0 to 255"));
	ASSERT_TRUE(refuses(lcd, "lcdctl contrast 101%", 2, "0% to 100%"));
}

TEST(missing_hardware_has_a_cure)
{
	struct lcd *lcd = SMALL;

	ASSERT_TRUE(refuses(lcd, "lcdctl backlight on", 1, "a device tree backlight-gpios"));
	ASSERT_TRUE(refuses(lcd, "lcdctl contrast 5", 1, "potentiometer"));
	ASSERT_TRUE(refuses(lcd, "lcdctl serial baud 9600", 1, "has no baud rate"));
	ASSERT_TRUE(refuses(lcd, "lcdctl detach", 1, "was not attached"));
	ASSERT_TRUE(refuses(lcd, "lcdctl --size 20x4 clear", 2, "needs --gpio or --serial"));
}

TEST(rom_and_mode)
{
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 2);

	lcd_say(lcd, "°");
	ASSERT_TRUE(prints("lcdctl rom st0b && lcdctl rom", "st0b\n"));
	ASSERT_TRUE(lcd_shows(lcd, "\xb2"));

	ASSERT_TRUE(refuses(lcd, "lcdctl mode scroll=off utf8=maybe", 2, "on or off"));
	ASSERT_TRUE(prints("lcdctl mode wrap=off utf8=off direction=left && lcdctl mode",
			   "wrap=off\nscroll=on\nutf8=off\ndirection=left\nautoshift=off\n"));
	lcd_say(lcd, "\f\xc3\2443456789");
	ASSERT_TRUE(lcd_shows(lcd, "876543\xa4\xc3"));

	ASSERT_TRUE(works("lcdctl mode direction=right autoshift=on"));
	lcd_say(lcd, "\f\033[1;5Hab");
	ASSERT_TRUE(lcd_shows(lcd, "  ab"));
}

TEST(repair)
{
	struct lcd *lcd = LCD_START(.properties = "textlcd,repair-interval-ms = <0>;");

	lcd_say(lcd, "sound");
	LCD_FAULT(lcd, .type = MODEL_POWER_LOSS);
	sleep_ms(100);
	ASSERT_FALSE(lcd_glass(lcd).on);
	ASSERT_TRUE(draws(lcd, "lcdctl repair", "sound"));
}

TEST(a_bus_error_is_a_failure)
{
	struct lcd *lcd = TOOL_START(.model.kind = MODEL_PCF8574);

	LCD_FAULT(lcd, .type = MODEL_BUS_ERROR, .value = EREMOTEIO, .arg = 1000);
	ASSERT_TRUE(refuses(lcd, "lcdctl print lost", 1, "the bus failed"));
}

TEST(test_patterns)
{
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 2);
	struct outcome outcome = run("lcdctl test --keep rom");
	__u8 step[8] = {};

	ASSERT_TRUE(contains(outcome.out, "a return arrow"));
	ASSERT_TRUE(lcd_shows(lcd, "\xc4 <- ROM"));
	ASSERT_TRUE(draws(lcd, "lcdctl test --keep rows", "0abcdef0\n1abcdef1"));
	ASSERT_TRUE(draws(lcd, "lcdctl test --keep halves", "Upper Ri\nLower Ri"));
	ASSERT_TRUE(draws(lcd, "lcdctl test --keep contrast",
			  G " " G " " G " " G "\n " G " " G " " G " " G));
	ASSERT_TRUE(works("lcdctl test --keep glyphs"));
	for (int col = 0; col < 8; col++) {
		step[7 - col] = 0x1f;
		ASSERT_TRUE(lcd_shows_dots(lcd, 1, col, step));
	}
}

TEST(test_puts_the_screen_back)
{
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 2);
	struct model_glass before, after;
	struct job job;

	lcd_say(lcd, "\033[LG10102030405060708;\1é\nab\033[LC\033[LR");
	before = lcd_glass(lcd);
	ASSERT_TRUE(prints("lcdctl test --delay 0 | grep -c 'You should see'", "5\n"));
	after = lcd_glass(lcd);
	ASSERT_TRUE(glass_equal(&before, &after));

	job = job_start("exec lcdctl test --delay 20 rows rom");
	ASSERT_TRUE(lcd_comes_to_show(lcd, "0abcdef0\n1abcdef1", PATIENCE_MS));
	ASSERT_TRUE(stops_cleanly(job, SIGINT));
	after = lcd_glass(lcd);
	ASSERT_TRUE(glass_equal(&before, &after));
	ASSERT_TRUE(prints("lcdctl glyph list", "1 0102030405060708\n"));
}

TEST(test_leaves_what_others_write_meanwhile_even_when_killed)
{
	struct lcd *lcd = TOOL_START(.model.cols = 8, .model.rows = 2);
	struct job job = job_start("exec lcdctl test --delay 600 rows");

	ASSERT_TRUE(lcd_comes_to_show(lcd, "0abcdef0\n1abcdef1", PATIENCE_MS));
	lcd_say(lcd, "\f0abc\nnews");
	ASSERT_TRUE(lcd_shows(lcd, "0abcdef0\n1abcdef1"));
	job_finish(job, SIGKILL);
	ASSERT_TRUE(lcd_comes_to_show(lcd, "0abc\nnews", PATIENCE_MS));

	lcd_say(lcd, "\033[LR\033[Ld");
	ASSERT_TRUE(draws(lcd, "lcdctl test --keep --delay 0 contrast rows", "0abcdef0\n1abcdef1"));
	ASSERT_TRUE(prints("lcdctl glyph list", ""));
}

TEST(test_puts_it_back_when_its_reader_leaves)
{
	struct lcd *lcd = SMALL;

	lcd_say(lcd, "mine");
	ASSERT_TRUE(draws(lcd, "lcdctl test --delay 600 | head -n 1", "mine"));
	ASSERT_TRUE(draws(lcd, "trap '' PIPE HUP; lcdctl test --delay 0,2s | true", "mine"));
}

TEST(test_has_no_overlay_for_another_chip_than_the_header)
{
	struct lcd *lcd = LCD_START(.driver = LCD_NO_DRIVER);
	struct outcome outcome = run("lcdctl %s test --keep rom", gpio_options(lcd));

	ASSERT_EQ(0, outcome.status);
	ASSERT_TRUE(lcd_shows(lcd, "\xc4 <- ROM"));
	ASSERT_EQ(NULL, strstr(outcome.out, "config.txt"));
	ASSERT_EQ(NULL, strstr(outcome.out, "dtoverlay"));
}

TEST(test_names_a_faulty_line)
{
	static const struct { __u32 type, line; const char *words; } faults[] = {
		{ MODEL_STUCK_LOW, 5, "DB5 is stuck low" },
		{ MODEL_STUCK_HIGH, 6, "DB6 is stuck high" },
		{ MODEL_OPEN_LINES, 2, "DB2 is open" },
	};
	struct lcd *lcd = LCD_START(.model.bits = 8, .model.flags = MODEL_RW_WIRED,
				    .properties = "textlcd,busy-flag;");

	lcd_say(lcd, "kept");
	ASSERT_TRUE(prints("lcdctl test lines", "lines     All 8 data lines work.\n"));
	ASSERT_TRUE(lcd_shows(lcd, "kept"));

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		struct outcome outcome;

		LCD_FAULT(lcd, .type = faults[i].type, .value = 1 << faults[i].line);
		outcome = run("lcdctl test lines");
		LCD_FAULT(lcd, .type = faults[i].type);
		ASSERT_EQ(1, outcome.status);
		ASSERT_TRUE(contains(outcome.out, faults[i].words));
	}
}

TEST_HARNESS_MAIN
