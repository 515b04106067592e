// SPDX-License-Identifier: GPL-2.0
/*
 * The cells that LCDproc's plug-in makes of each widget, its guess at a client's encoding, and
 * its settings.
 */

/* The plug-in has a name of its own like this. */
#undef TOP

#include <fcntl.h>

#include "lcdproc/charset.c"
#include "lcdproc/draw.c"
#include "lcdproc/output.c"
#include "lcdproc/plugin.c"
#include "lcdproc/text.c"

#include "lib/base/utf8.h"
#include "lib/unit.h"

static struct plugin small = { .cols = 3, .rows = 2, .slots = 8 };
static struct lcdd_driver lcdd = { .private_data = &small };

/* Return: the rows with a bar between them, and a full stop for no cell. It clears the frame. */
static const char *drawn(void)
{
	const char *text = "";

	for (int row = 0; row < small.rows; row++) {
		for (int col = 0; col < small.cols; col++)
			text = format_string("%s%s%s", text, row && !col ? "|" : "",
					     utf8_string(small.next.cells[row][col] ?: '.'));
	}
	textlcd_clear(&lcdd);
	return text;
}

TEST(each_icon)
{
	static const struct {
		int number;
		const char *cells;
	} cases[] = {
		{ LCDD_BLOCK, "█." }, { LCDD_HEART_OPEN, "♡." }, { LCDD_HEART_FILLED, "♥." },
		{ LCDD_UP, "↑." }, { LCDD_DOWN, "↓." }, { LCDD_LEFT, "←." },
		{ LCDD_RIGHT, "→." }, { LCDD_BOX_OFF, "☐." }, { LCDD_BOX_ON, "☑." },
		{ LCDD_BOX_GRAY, "▒." }, { LCDD_ELLIPSIS, "…." },
		{ LCDD_SELECTOR_AT_LEFT, "▶." }, { LCDD_SELECTOR_AT_RIGHT, "◀." },
		{ LCDD_STOP, "■ " }, { LCDD_PAUSE, "⏸ " }, { LCDD_PLAY, "▶ " },
		{ LCDD_PLAY_BACK, "◀ " }, { LCDD_FORWARD, "▶▶" }, { LCDD_REWIND, "◀◀" },
		{ LCDD_NEXT, "▶|" }, { LCDD_PREVIOUS, "|◀" }, { LCDD_RECORD, "● " },
	};

	small.cols = 2;
	small.rows = 1;
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		small.slots = 0;
		EXPECT_EQ(i ? -1 : 0, textlcd_icon(&lcdd, 1, 1, cases[i].number));
		small.slots = 1;
		for (int again = 0; again < 2; again++)
			EXPECT_EQ(0, textlcd_icon(&lcdd, 1, 1, cases[i].number));
		EXPECT_STREQ(cases[i].cells, drawn());
	}
	EXPECT_EQ(-1, textlcd_icon(&lcdd, 1, 1, 0));
}

TEST(an_icon_competes_only_with_its_own_half_of_two_controllers)
{
	small.rows = 4;
	small.slots = 1;
	for (u32 controllers = 1; controllers <= 2; controllers++) {
		small.info.controllers = controllers;
		for (int first = 1; first <= 4; first++) {
			for (int y = 1; y <= 4; y++) {
				bool apart = controllers == 2 && (first + 1) / 2 != (y + 1) / 2;

				textlcd_clear(&lcdd);
				ASSERT_EQ(0, textlcd_icon(&lcdd, 1, first, LCDD_UP));
				EXPECT_EQ(apart ? 0 : -1, textlcd_icon(&lcdd, 2, y, LCDD_DOWN));
			}
		}
	}
}

TEST(bars_at_each_limit)
{
	static const struct {
		int x, y, cells, promille;
		const char *level, *upright;
	} cases[] = {
		{ 1, 2, 2, 0, "...|...", "...|..." }, { 1, 2, -2, -500, "...|...", "...|..." },
		{ 1, 2, 2, 1, "...|▏..", "...|▁.." },
		{ 1, 2, 2, 500, "...|█..", "...|█.." },
		{ 1, 2, 2, 501, "...|█▏.", "▁..|█.." },
		{ 1, 2, 1, 2000, "...|█..", "...|█.." },
		{ 3, 1, 9, 1000, "..█|...", "..█|..." },
		{ 0, 3, 9, 1000, "...|...", "...|..." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		textlcd_hbar(&lcdd, cases[i].x, cases[i].y, cases[i].cells, cases[i].promille, 0);
		EXPECT_STREQ(cases[i].level, drawn());
		textlcd_vbar(&lcdd, cases[i].x, cases[i].y, cases[i].cells, cases[i].promille, 0);
		EXPECT_STREQ(cases[i].upright, drawn());
	}
}

TEST(a_number_out_of_range_or_with_no_room_to_be_large)
{
	textlcd_num(&lcdd, 1, -1);
	textlcd_num(&lcdd, 1, LCDD_COLON + 1);
	textlcd_num(&lcdd, 2, LCDD_COLON);
	EXPECT_STREQ(".·.|.·.", drawn());
	small.rows = 1;
	textlcd_num(&lcdd, 1, 0);
	textlcd_num(&lcdd, 3, LCDD_COLON);
	EXPECT_STREQ(".0:", drawn());
}

TEST(a_cursor_shows_only_on_the_screen)
{
	for (int x = 0; x <= 4; x++) {
		for (int y = 0; y <= 3; y++) {
			textlcd_cursor(&lcdd, x, y, LCDD_CURSOR_BLOCK);
			EXPECT_EQ(x % 4 && y % 3, !!small.next.cursor_style);
		}
	}
}

TEST(each_edge_of_latin1)
{
	static const char bytes[] = "\t\x1f ~\x7f\x9f\xa0\xad\xff";
	static const char cells[] = " ? ~??\xa0-\xff";

	for (size_t i = 0; bytes[i]; i++)
		EXPECT_EQ((u8)cells[i], text_latin1_cell(bytes[i]));
}

TEST(each_kind_of_evidence_for_an_encoding)
{
	static const struct {
		const char *text;
		bool whole_is_utf8, cut_is_utf8;
	} cases[] = {
		{ "plain", true, true }, { "\xc2\x80", true, true }, { "\xe0\xa0\xbf", true, true },
		{ "\xf0\x90\x80\x80", true, true }, { "\xf4\x80\x80\x80", true, true },
		{ "\xc1\x80" }, { "\xf5\x80\x80\x80" }, { "\xdf\xab" }, { "a\xe9z" },
		/* The majority decides. */
		{ "\xc3\xa4 \xe4 ", true, true }, { "\xc3\xa4 \xe4 \xe4 " },
		/* These may be the end of a character. */
		{ "\x9f!", true, true }, { "\xa0!", false, true }, { "\xb0z", false, true },
		{ "\xa1Z" }, { "\xbfZ" }, { "\2435" }, { "\xabZ" }, { "\xb0Z" }, { "\2615" },
		{ "\xa4Z", false, true }, { "..\xa4z", true, true }, { "..\xb0Z" },
		/* These may be the start of one. */
		{ "a\xc3", true, true }, { "A\xc3", false, true }, { "a\xc4", false, true },
		{ "a\xe9" }, { " \xe9", false, true }, { "a\xd6", false, true }, { "A\xd6" },
		{ "a\xdf" }, { "a\xe9\x80", false, true }, { "a\xe2..", true, true }, { "a\xe9.." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_TRUE(cases[i].whole_is_utf8 == text_is_utf8(cases[i].text, false) &&
			    cases[i].cut_is_utf8 == text_is_utf8(cases[i].text, true))
			TH_LOG("case %zu", i);
	}
	for (const char *lead = "\xc2\xc3\xc4\xc5\xcc\xe2\xef\xf0"; *lead; lead++)
		EXPECT_TRUE(text_is_utf8(format_string("A%c", *lead), true));
}

TEST(only_a_title_between_its_blocks_is_known_to_be_whole)
{
	char title[] = "\xa4Z", *widget = strdup(title);

	small.cols = 9;
	small.rows = 1;
	textlcd_string(&lcdd, 4, 1, widget);
	EXPECT_STREQ("...¤Z....", drawn());
	for (int blocks = 0; blocks < 4; blocks++) {
		small.sent.cells[0][1] = blocks & 1 ? FULL_BLOCK : 0;
		small.sent.cells[0][8] = blocks & 2 ? FULL_BLOCK : 0;

		/* ASan may keep an array off the stack, but never what alloca() gives. */
		textlcd_string(&lcdd, 4, 1, strdupa(title));
		EXPECT_STREQ(blocks == 3 ? "...¤Z...." : "...Z.....", drawn());
	}
}

/* From here on, these take the place of the display, of LCDd's settings and of its log. */
static struct textlcd_info panel = {
	.cols = 2, .rows = 2, .caps = TEXTLCD_CAP_BACKLIGHT | TEXTLCD_CAP_CONTRAST,
	.max_brightness = 7, .min_contrast = 1, .max_contrast = 50,
};

static u32 slots = 8, level, contrast = 50, style, cursor_moves;
static const char *key = "", *value, *logged = "";
static int open_error;

struct opener *opener_for(const char *path)
{
	return allocate(sizeof(struct opener) + 1);
}

int opener_open(struct opener *opener)
{
	return open_error ? -open_error : open("/dev/null", O_WRONLY);
}

int ioctl(int fd, unsigned long request, ...)
{
	va_list args;
	u32 *arg;

	va_start(args, request);
	arg = va_arg(args, u32 *);
	va_end(args);
	if (request == TEXTLCD_IOC_GET_INFO)
		memcpy(arg, &panel, sizeof(panel));
	else if (request == TEXTLCD_IOC_GET_SLOTS)
		*arg = slots;
	else if (request == TEXTLCD_IOC_GET_BACKLIGHT)
		*arg = level;
	else if (request == TEXTLCD_IOC_GET_CONTRAST)
		*arg = contrast;
	else if (request == TEXTLCD_IOC_SET_BACKLIGHT)
		level = *arg;
	else if (request == TEXTLCD_IOC_SET_CONTRAST)
		contrast = *arg;
	else if (request == TEXTLCD_IOC_SET_CURSOR_STYLE)
		style = *arg;
	cursor_moves += request == TEXTLCD_IOC_SET_CURSOR;
	return 0;
}

void report(int severity, const char *format, ...)
{
	char line[256];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	logged = format_string("%s", line);
}

static const char *setting(const char *section, const char *name, int skip, const char *fallback)
{
	return strcmp(name, key) ? fallback : value;
}

/* Starts the plug-in with one line in its section. Return: as textlcd_init(). */
static int start(const char *name, const char *text)
{
	key = name;
	value = text;
	logged = "";
	lcdd = (struct lcdd_driver){
		.num = &lcdd, .get_contrast = &lcdd, .get_brightness = &lcdd,
		.get_info = textlcd_get_info, .name = "lcd", .config_get_string = setting,
	};
	return textlcd_init(&lcdd);
}

TEST(each_setting_at_its_limits)
{
	/* The display's light and contrast are 3 and 20 before. */
	static const struct {
		const char *key, *value;
		u32 lit, unlit, contrast;
		bool ignored;
	} cases[] = {
		{ "", "", 3, 0, 20 }, { "Brightness", "0", 0, 0, 20 },
		{ "Brightness", "1", 1, 0, 20 }, { "Brightness", "1000", 7, 0, 20 },
		{ "Brightness", "214", 1, 0, 20 }, { "Brightness", "0215", 2, 0, 20 },
		{ "Brightness", "-1", 3, 0, 20, true }, { "Brightness", "", 3, 0, 20, true },
		{ "OffBrightness", "1", 3, 0, 20 }, { "OffBrightness", "1000", 3, 7, 20 },
		{ "Contrast", "0", 3, 0, 1 }, { "Contrast", "1000", 3, 0, 50 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		level = 3;
		contrast = 20;
		ASSERT_EQ(0, start(cases[i].key, cases[i].value));
		EXPECT_EQ(cases[i].ignored, !!*logged);
		textlcd_flush(&lcdd);
		EXPECT_EQ(cases[i].lit, level);
		EXPECT_EQ(cases[i].contrast, contrast);
		textlcd_backlight(&lcdd, false);
		textlcd_flush(&lcdd);
		EXPECT_EQ(cases[i].unlit, level);
	}
}

TEST(the_menu_takes_only_thousandths_and_others_keep_their_changes)
{
	static const int steps[][2] = { { 0, 0 }, { -1, 0 }, { 1001, 0 }, { 1000, 1000 } };

	style = TEXTLCD_CURSOR_BLINK;
	ASSERT_EQ(0, start("", ""));
	EXPECT_EQ(1000, textlcd_get_contrast(&lcdd));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		textlcd_set_contrast(&lcdd, steps[i][0]);
		textlcd_set_brightness(&lcdd, false, steps[i][0]);
		EXPECT_EQ(steps[i][1], textlcd_get_contrast(&lcdd));
		EXPECT_EQ(steps[i][1], textlcd_get_brightness(&lcdd, false));
		EXPECT_EQ(1000, textlcd_get_brightness(&lcdd, true));
	}

	/* A light that was off comes on, and a cursor that was left behind goes. */
	textlcd_flush(&lcdd);
	EXPECT_TRUE(level == 7 && !style);
	level = 2;
	contrast = 2;
	style = TEXTLCD_CURSOR_BLINK;
	textlcd_flush(&lcdd);
	EXPECT_TRUE(level == 2 && contrast == 2 && style && !cursor_moves);
}

TEST(each_name_of_a_charset)
{
	static const char *const names[] = { "Latin-1", "latin1", "ISO-8859-1", "utf-8", "UTF8" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		ASSERT_EQ(0, start("Charset", names[i]));
		EXPECT_EQ(i < 3 ? CHARSET_LATIN1 : CHARSET_UTF8, plugin_of(&lcdd)->charset);
	}
}

TEST(lcdd_gets_only_the_functions_that_suit_the_display)
{
	for (int kind = 0; kind < 4; kind++) {
		slots = kind & 1;
		panel.rows = kind & 2 ? 4 : 2;
		panel.max_brightness = 1 + slots;
		panel.caps = slots ? TEXTLCD_CAP_CONTRAST : TEXTLCD_CAP_BACKLIGHT;
		ASSERT_EQ(0, start("OffBrightness", "500"));
		EXPECT_EQ(kind != 2, !!lcdd.num);
		EXPECT_TRUE(!!lcdd.get_brightness == slots && !!lcdd.get_contrast == slots);
		EXPECT_EQ(slots, !!strstr(logged, "cannot set it"));
	}
}

TEST(a_display_that_comes_back_in_another_size_is_reported)
{
	for (int side = 0; side < 3; side++) {
		ASSERT_EQ(0, start("", ""));
		panel.cols += side == 1;
		panel.rows += side == 2;
		plugin_of(&lcdd)->fd = -1;
		textlcd_flush(&lcdd);
		EXPECT_TRUE(contains(logged, side ? "restart LCDd to use that size" : "is back"));
	}
}

TEST(a_node_that_is_closed_has_its_cure)
{
	open_error = EACCES;
	EXPECT_EQ(-1, start("", ""));
	EXPECT_TRUE(contains(logged, "member of the node's group"));
}

TEST_HARNESS_MAIN
