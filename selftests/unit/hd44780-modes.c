// SPDX-License-Identifier: GPL-2.0
/* The exact instructions and waits that each relative of the HD44780 gets, and after an error. */
#include "lib/display.h"
#include "lib/unit.h"
#include "paint/painter.h"
#include "protocol/hd44780.h"
#include "protocol/modules.h"

static struct display display;
static struct textlcd_painter painter;
static struct textlcd_hd44780 hd;
static struct textlcd_link link_to_log;

/*
 * The log has a word for each operation: hexadecimal for an instruction, after ^ for one strobe
 * and after ' for data. A wait other than the module's usual one follows in microseconds.
 */
static char log_text[1024];
static int operations, failing;

static int note(const char *word, u32 ns)
{
	sprintf(strchr(log_text, 0), "%s%s", *log_text ? " " : "", word);
	if (ns != display.panel.exec_us * NSEC_PER_USEC)
		sprintf(strchr(log_text, 0), "+%u", ns / 1000);
	return ++operations == failing ? -EIO : 0;
}

static int log_write(struct textlcd_link *link, u8 enables, enum textlcd_transfer transfer,
		     u8 value, u32 busy_ns)
{
	static const char *const marks[] = {
		[TEXTLCD_INSTRUCTION] = "", [TEXTLCD_DATA] = "'", [TEXTLCD_STROBE] = "^"
	};
	char word[8];

	sprintf(word, "%s%02x", marks[transfer], value);
	return note(word, busy_ns);
}

static int log_pause(struct textlcd_link *link, u32 ns)
{
	return note("", ns);
}

static int log_reset(struct textlcd_link *link)
{
	return note("reset", display.panel.exec_us * NSEC_PER_USEC);
}

static int log_light(struct textlcd_link *link, u32 level, u32 color)
{
	return note("light", display.panel.exec_us * NSEC_PER_USEC);
}

static int log_flush(struct textlcd_link *link)
{
	return ++operations == failing ? -EIO : 0;
}

static void connect_module(enum textlcd_module module, int width, int rows)
{
	static const struct textlcd_link_ops ops = {
		log_reset, log_write, log_pause, log_flush, .backlight = log_light
	};

	display = (struct display){ .panel = textlcd_modules[module] };
	display.panel.cols = 2;
	display.panel.rows = rows;
	link_to_log = (struct textlcd_link){ &ops, width, 1, .max_brightness = 1 };
	textlcd_hd44780_describe(&display.panel, &link_to_log);
	textlcd_screen_init(&display.screen, &display.panel, TEXTLCD_SWITCHES);
	textlcd_hd44780_init(&hd, &display.panel, &link_to_log);
	textlcd_painter_init(&painter, &hd.protocol);
}

static const char *paint(const char *bytes, enum textlcd_paint_mode mode)
{
	*log_text = 0;
	operations = 0;
	say(&display, bytes);
	return textlcd_paint(&painter, &display.frame, mode) ? "failed" : log_text;
}

#define HITACHI_8	"+4100 ^38+4100 ^38+100 ^38+100"
#define THEN_CLEAR	"06 02+4100 08 01+4100 0c light"
#define ZEROS		"reset +500000 +6200 ^00+6200 ^00+100 ^00+100 ^00+100 ^00+100"

TEST(the_start_of_each_kind)
{
	static const struct {
		enum textlcd_module module;
		int width, rows;
		const char *sent;
	} cases[] = {
		{ TEXTLCD_HD44780, 8, 2, "reset +50000 " HITACHI_8 " 38 " THEN_CLEAR },
		{ TEXTLCD_HD44780, 4, 2, "reset +50000 " HITACHI_8 " ^20+100 28 " THEN_CLEAR },
		{ TEXTLCD_HD44780, 4, 1,
		  "reset +50000 +4100 ^30+4100 ^30+100 ^30+100 ^20+100 20 " THEN_CLEAR },
		{ TEXTLCD_WS0010, 4, 2, ZEROS " ^20+100 28 17 06 02+6200 08 01+6200 0c light" },
		{ TEXTLCD_WS0010, 8, 2,
		  ZEROS " ^38+100 ^38+100 38 17 06 02+6200 08 01+6200 0c light" },
		{ TEXTLCD_ST7032, 8, 2,
		  "reset +50000 " HITACHI_8 " 39 14 70 56 6c+200000 38 " THEN_CLEAR },
		{ TEXTLCD_ST7036, 8, 2,
		  "reset +50000 " HITACHI_8 " 39 14 70 56 6d+200000 38 " THEN_CLEAR },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		connect_module(cases[i].module, cases[i].width, cases[i].rows);
		EXPECT_STREQ(cases[i].sent, paint("", TEXTLCD_PAINT_CHANGES));
	}
}

TEST(each_change_is_its_instructions)
{
	static const char *const steps[][2] = {
		{ "a", "80 '61 light" }, { "b", "'62 light" }, { "\nc", "c0 '63 light" },
		{ "\e[LC", "0e light" }, { "\e[H\e[LB", "80 0f light" }, { "\e[Lc", "0d light" },
		{ "\e[LG10102030405060708;", "48 '01 '02 '03 '04 '05 '06 '07 '08 80 light" },
		{ "\e[Lb", "0c light" }, { "\e[Ld", "08 light light" },
	};

	connect_module(TEXTLCD_ST7032, 8, 2);
	paint("", TEXTLCD_PAINT_CHANGES);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		EXPECT_STREQ(steps[i][1], paint(steps[i][0], TEXTLCD_PAINT_CHANGES));

	display.panel.booster = false;
	set(&display, TEXTLCD_IOC_SET_CONTRAST, 0x1f);
	EXPECT_STREQ("39 14 7f 51 38 light", paint("", TEXTLCD_PAINT_CHANGES));
	EXPECT_STREQ("light", paint("", TEXTLCD_PAINT_CHANGES));
}

TEST(fonts_are_bits_of_the_function_set_and_a_contrast_is_not_for_hitachi)
{
	connect_module(TEXTLCD_WS0010, 4, 1);
	display.panel.ws0010_font = 2;
	display.panel.max_contrast = 100;
	paint("", TEXTLCD_PAINT_CHANGES);
	EXPECT_STREQ("26 light", paint("\e[LF", TEXTLCD_PAINT_CHANGES));
	set(&display, TEXTLCD_IOC_SET_CONTRAST, 1);
	EXPECT_STREQ("light", paint("", TEXTLCD_PAINT_CHANGES));
}

TEST(a_slow_module_gets_its_own_times_from_the_first_strobe)
{
	connect_module(TEXTLCD_HD44780, 8, 2);
	display.panel.exec_us = 101;
	display.panel.clear_us = 4101;
	EXPECT_STREQ("reset +50000 +4101 ^38+4101 ^38 ^38 38 06 02+4101 08 01+4101 0c light",
		     paint("", TEXTLCD_PAINT_CHANGES));
}

TEST(nothing_but_the_flush_follows_a_failure_at_any_operation)
{
	int count;

	connect_module(TEXTLCD_ST7032, 4, 2);
	paint("aé\e[LC", TEXTLCD_PAINT_CHANGES);
	count = operations;
	for (failing = 1; failing <= count; failing++) {
		connect_module(TEXTLCD_ST7032, 4, 2);
		EXPECT_STREQ("failed", paint("aé\e[LC", TEXTLCD_PAINT_CHANGES));
		EXPECT_EQ(min(failing + 1, count), operations);
	}
}

TEST_HARNESS_MAIN
